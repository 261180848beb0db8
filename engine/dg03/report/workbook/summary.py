"""The first sheet, which is the report's first page with live values."""

from dg03.language.entries import Input
from dg03.language.tree import Name
from dg03.report import phrases
from dg03.report.description import describe
from dg03.report.key_results import KeyLine, key_lines
from dg03.report.sketch import drawing_of
from dg03.report.workbook.formulas import Translator
from dg03.report.workbook.judging import Judge
from dg03.report.workbook.named_cells import (
    BAD_INPUT,
    CHANGED,
    UNDETERMINED,
    VERDICT,
    WARNING_COUNT,
    Slot,
)
from dg03.report.workbook.placing import unit_text, value_style
from dg03.report.workbook.terms import text_literal
from dg03.report.workbook.verdict_sheet import colour_verdicts, write_stamp, write_value
from dg03.report.workbook.xlsx_file import Page
from dg03.spec.checking import Checked

WIDTHS = (14, 16, 36, 14, 9, 14)
_WARNINGS_ON_A_PAGE = 8
_ALIGNED = ("", "", "", "right", "unit")


def write_summary(page: Page, checked: Checked, translator: Translator, judge: Judge) -> None:
    rules, assessment = checked.rules, checked.assessment
    page.sheet.set_portrait()
    page.sheet.fit_to_pages(1, 1 + len(phrases.warnings(checked)) // _WARNINGS_ON_A_PAGE)
    page.title(checked.spec.name, f"Checked against {rules.title}, rule set {rules.label}.")
    for field, text in assessment.design.document.items():
        page.labelled(field.capitalize(), text)
    page.row += 1
    write_stamp(page, page.row, checked, VERDICT)
    page.row += 2
    if drawing := drawing_of(assessment.evaluation):
        page.line(["Dimension", "", "", "Value", "Unit", ""], "heading", _ALIGNED)
        for name in dict.fromkeys(each.name for each in drawing.measures):
            _write_line(page, translator.slots[Name(name)], "")
        page.row += 1
    if lines := list(key_lines(assessment)):
        page.line(["Key result", "", "", "Value", "Unit", "Verdict"], "heading", _ALIGNED)
        for line in lines:
            _write_key_result(page, line, translator, judge)
        page.row += 1
    _write_warnings(page, checked, judge)
    page.row += 1
    page.line(["", "Name", "", "Date", "Signature", ""], "heading")
    for role in ("Prepared", "Checked", "Approved"):
        author = assessment.design.document.get("author", "") if role == "Prepared" else ""
        page.ensure_height(page.row, 30)
        page.line([role, author, "", "", "", ""], "ruled middle")


def _write_line(
    page: Page, slot: Slot, style: str, only_if: str = "", is_shown: bool = True
) -> None:
    """Writes a slot's title, value and unit. The value is blank unless `only_if` holds."""
    row = page.row
    page.line(["", "", "", "", unit_text(slot), ""], "ruled", _ALIGNED)
    page.put(row, 0, slot.title, f"ruled {style}", span=3)
    formula = f"IF({only_if},{slot.name},NA())" if only_if else slot.name
    value = slot.values[0][0] if is_shown else UNDETERMINED
    with_fewer_digits = value_style(slot).replace("number", "brief")
    without_indent = style.replace("part", "quiet")
    write_value(page, row, 3, value, f"{with_fewer_digits} {without_indent}", formula)


def _write_key_result(page: Page, line: KeyLine, translator: Translator, judge: Judge) -> None:
    """Writes a key result, its verdict, and the values that are shown beside it.

    The number is blanked once a change leaves its criterion undetermined, as it may then be wrong.
    """
    judged = [each.verdict for each in judge.judgements if each.outcome.name == line.criterion]
    row, only_if = page.row, ""
    for verdict in judged:
        only_if = f'{verdict.name}<>"undetermined"'
        only_if = f"OR({only_if},NOT({CHANGED}))" if line.is_known else only_if
    _write_line(page, translator.slots[Name(line.value.name)], "bold", only_if, line.is_known)
    for verdict in judged:
        formula = f'IF({BAD_INPUT},"bad input",{verdict.name})'
        page.put(row, 5, verdict.values[0][0], "ruled bold", formula)
        colour_verdicts(page, (row, 5, row, 5))
    # Another choice, such as of the method, may bring other factors into use.
    flags = translator.change_flags.by_entry
    choices = [e for e in translator.named.rules.all(Input) if e.name in flags and e.type.choices]
    is_same = f"{'+'.join([*(flags[each.name] for each in choices), '0'])}=0"
    for value in line.beside:
        _write_line(page, translator.slots[Name(value.name)], "part", is_same)


def _write_warnings(page: Page, checked: Checked, judge: Judge) -> None:
    result, heading = describe(checked), "Read before signing"
    outdated = text_literal("OUT OF DATE: what dg03 said before the workbook was changed")
    page.paragraph(heading, "heading", f"IF({CHANGED},{outdated},{text_literal(heading)})")
    first = page.row
    findings = [
        f"{each.name}: {each.finding}" for each in result.needing_action if each.status != "warning"
    ]
    questions = [f"{', '.join(each.criteria)}: {each}." for each in result.questions]
    remarks = [
        *phrases.conditions(checked),
        *questions,
        *phrases.warnings(checked),
        *result.unmet_advice,
    ]
    for text in (result.headline, *findings, *remarks):
        page.paragraph(text)
    page.colour((first, 0, page.row - 1, 0), CHANGED, "faded")
    start, end = "Warnings that the present values raise: ", ". The sheet Checks has them."
    count = sum(each.is_raised for each in judge.warnings)
    page.paragraph(
        f"{start}{count}{end}",
        "quiet",
        f"{text_literal(start)}&{WARNING_COUNT}&{text_literal(end)}",
    )
