"""The sheet `Verdict`: each criterion's live verdict, and what dg03 found when it checked."""

from collections.abc import Sequence

from dg03 import bundled
from dg03.language.printer import show
from dg03.report import phrases
from dg03.report.description import describe
from dg03.report.workbook.judging import Judge, Judgement
from dg03.report.workbook.named_cells import (
    BAD_INPUT,
    CHANGED,
    FIRST_FAULT,
    UNDETERMINED,
    VERDICT,
    Content,
    Slot,
    percent_style,
)
from dg03.report.workbook.placing import unit_text
from dg03.report.workbook.terms import TOLERANCE, text_literal
from dg03.report.workbook.xlsx_file import Page
from dg03.spec.checking import Checked
from dg03.units.display import RELATIVE_TOLERANCE

WIDTHS = (20, 14, 11, 72, 14, 14, 8, 20, 14)
_HEADINGS = (
    "Verdict", "Utilisation", "What must hold", "Left side", "Right side", "Unit", "Source",
    "dg03 gave",
)  # fmt: skip
_ALIGNED = ("", "", "right", "unit", "right", "right", "unit")
_AS_CHECKED = "The inputs are those that dg03 checked."
_CHANGED = "CHANGED since dg03 checked it. To sign, put the changes into the spec and check again."
_LEGEND = (
    "Only requirements decide the verdict. Utilisation is demand over capacity."
    " Evidence is taken as it is stated, and is not checked."
)


def write_verdicts(page: Page, checked: Checked, judge: Judge) -> None:
    rules = checked.rules
    against = f"Checked against {rules.title or rules.name}, rule set {rules.label}."
    page.title(checked.spec.name, " ".join([against, *phrases.conditions(checked)]))
    stamp_row = page.row
    page.row += 2
    required = [each for each in judge.judgements if each.outcome.level == "requirement"]
    verdicts = _write_criteria(page, "Requirement", required)
    _write_criteria(page, "Advice", [each for each in judge.judgements if each not in required])
    page.paragraph(_LEGEND, "quiet")
    _write_overall_verdict(page, stamp_row, checked, verdicts, judge.outdated_checks)
    _write_findings(page, checked)
    _write_record(page, checked)


def _write_overall_verdict(
    page: Page, row: int, checked: Checked, verdicts: str, outdated_checks: list[str]
) -> None:
    """Writes and names the overall verdict. `verdicts` is the address of the requirements' own."""
    formula = '"UNDETERMINED"'
    if verdicts:
        is_open = ",".join([f'COUNTIF({verdicts},"pass")=0', *outdated_checks])
        # Counting what is settled, and not what is open, keeps a broken cell from passing.
        settled = f'COUNTIF({verdicts},"pass")+COUNTIF({verdicts},"not-applicable")'
        formula = f'IF(OR({settled}<ROWS({verdicts}),{is_open}),{formula},"PASS")'
        formula = f'IF(COUNTIF({verdicts},"fail")>0,"FAIL",{formula})'
    write_stamp(page, row, checked, f'IF({BAD_INPUT},"BAD INPUT",{formula})')
    page.define(VERDICT, page.area(row, 0))


def write_stamp(page: Page, row: int, checked: Checked, formula: str) -> None:
    """Writes the box with the verdict, and beside it whether the inputs are still as checked."""
    page.put(row, 0, str(checked.assessment.verdict).upper(), "stamp", formula, span=2)
    if_valid = f"IF({CHANGED},{text_literal(_CHANGED)},{text_literal(_AS_CHECKED)})"
    state = f"IF({BAD_INPUT},{FIRST_FAULT},{if_valid})"
    page.put(row, 2, _AS_CHECKED, "bold unit middle", state, span=page.printed_columns - 2)
    page.ensure_height(row, 36)
    page.colour((row, 2, row, 2), f"OR({BAD_INPUT},{CHANGED})", "warning")
    colour_verdicts(page, (row, 0, row, 0))


def _write_criteria(page: Page, level: str, judgements: Sequence[Judgement]) -> str:
    """Writes a table of criteria. Returns the address of their verdicts, or "" without any."""
    if not judgements:
        return ""
    page.line([level, *_HEADINGS], "heading", _ALIGNED)
    first = page.row
    for each in judgements:
        row, criterion = page.row, each.outcome.criterion
        rule = "\n".join(filter(None, (criterion.title, show(criterion.require))))
        as_checked = f"{each.outcome.verdict} {phrases.percent(each.outcome.utilisation)}".strip()
        page.line([criterion.name, "", "", rule, "", "", "", criterion.source], "ruled", _ALIGNED)
        page.put(row, 8, as_checked, "ruled quiet")
        verdict = f'IF({BAD_INPUT},"bad input",{each.verdict.name})'
        page.put(row, 1, each.verdict.values[0][0], "ruled bold", verdict)
        if utilisation := each.utilisation:
            write_value(page, row, 2, utilisation.values[0][0], "percent", utilisation.name)
        if each.sides:
            _write_sides(page, row, each.sides)
    last = page.row - 1
    colour_verdicts(page, (first, 1, last, 1), "fail" if level == "Requirement" else "warning")
    return page.area(first, 1, len(judgements))


def write_value(
    page: Page, row: int, column: int, value: Content, style: str, formula: str
) -> None:
    """Writes a live value, which is blank while it is undetermined or any input is bad."""
    shown = "" if value == UNDETERMINED else value
    page.put(
        row, column, shown, f"ruled value {style}", f'IF({BAD_INPUT},"",IFERROR({formula},""))'
    )


def _write_sides(page: Page, row: int, sides: tuple[Slot, Slot]) -> None:
    """Writes both sides of a comparison in one unit, and that unit."""
    leading = max(sides, key=lambda side: (side.type.is_temperature, bool(side.type.unit.text)))
    unit = leading.type.unit
    for column, side in enumerate(sides, 4):
        value = side.values[0][0]
        shown = (
            unit.from_si(side.type.unit.to_si(value)) if isinstance(value, float) else UNDETERMINED
        )
        style = percent_style(leading.type, "number")
        write_value(page, row, column, shown, style, side.term.in_unit(unit).text)
    page.put(row, 6, unit_text(leading), "ruled unit")


def colour_verdicts(page: Page, area: tuple[int, int, int, int], failing: str = "fail") -> None:
    page.colour(area, '@="pass"', "pass")
    page.colour(area, 'OR(@="fail",@="bad input")', failing)
    page.colour(area, '@="undetermined"', "warning")


def _write_findings(page: Page, checked: Checked) -> None:
    result = describe(checked)
    page.row += 1
    heading = "What dg03 found"
    outdated = text_literal(f"OUT OF DATE: {heading.lower()} before the workbook was changed")
    page.paragraph(heading, "heading", f"IF({CHANGED},{outdated},{text_literal(heading)})")
    first = page.row
    findings = [
        result.headline,
        *(f"{line.name}: {line.finding}" for line in result.needing_action),
    ]
    questions = [f"{', '.join(each.criteria)}: {each}." for each in result.questions]
    for title, texts in {"Findings": findings, "Questions": questions, **result.sections}.items():
        for index, text in enumerate(texts):
            page.labelled("" if index else title, text)
    page.colour((first, 0, page.row - 1, 1), CHANGED, "faded")


def _write_record(page: Page, checked: Checked) -> None:
    page.row += 1
    page.paragraph("Record", "heading")
    spec, sources = checked.spec, checked.assessment.design.sources
    record = [
        (
            "Program",
            f"dg03 {bundled.VERSION}. It aids an engineer's judgement, and is no certificate.",
        ),
        ("Rule set", f"{checked.rules.label}, SHA-256 {checked.rules.sha256}"),
        ("Spec", f"{spec.path.name if spec.path else spec.name}, SHA-256 {spec.sha256}"),
        *(("Data", f"{file.path}, SHA-256 {file.sha256}") for s in sources for file in s.files),
    ]
    for label, text in record:
        page.labelled(label, text)
    page.put(page.row, 0, TOLERANCE, "bold")
    page.put(page.row, 1, RELATIVE_TOLERANCE, "value", repr(RELATIVE_TOLERANCE).upper())
    page.put(page.row, 2, "Values this close, relatively, count as equal.", "unit", span=4)
    page.define(TOLERANCE, page.area(page.row, 1))
    page.row += 1
