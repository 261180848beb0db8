"""A check as an Excel workbook with live formulas, for any rule set.

`formulas` translates each value of the rules into a `Slot`: named cells with a formula, and with
the value that dg03 found. `judging` adds slots for the verdicts and warnings. The modules of the
sheets then lay the slots out through `placing`, and `xlsx_file` writes them.
"""

import zipfile
from collections.abc import Sequence
from pathlib import Path

from dg03.errors import Problem
from dg03.report import phrases
from dg03.report.workbook import checks, input_sheets, sheets, summary, verdict_sheet
from dg03.report.workbook.formulas import Translator
from dg03.report.workbook.judging import Judge
from dg03.report.workbook.named_cells import NamedCells
from dg03.report.workbook.names import Namer
from dg03.report.workbook.placing import Placer
from dg03.report.workbook.xlsx_file import VERSION_PROPERTY, XlsxFile
from dg03.spec.checking import Checked

__all__ = ["is_our_workbook", "refusal_bytes", "workbook_bytes"]


def workbook_bytes(checked: Checked) -> bytes:
    """The check as an xlsx file. Raises `InputError` if the calculation would not fit into one."""
    named = NamedCells(checked.assessment)
    translator = Translator(named)
    judge = Judge(translator)
    xlsx = XlsxFile(checked.title, named.namer, phrases.document_line(checked))
    placer = Placer(xlsx, translator)
    summary.write_summary(xlsx.page("Summary", summary.WIDTHS), checked, translator, judge)
    verdict_sheet.write_verdicts(xlsx.page("Verdict", verdict_sheet.WIDTHS), checked, judge)
    input_sheets.write_inputs(placer)
    for table in translator.fields.tables:
        input_sheets.write_rows(placer, table)
    checks_page = xlsx.page("Checks", checks.WIDTHS)
    sheets.write_calculation(placer)
    for table in translator.fields.tables:
        sheets.write_lists(placer, table)
    sheets.write_tables(placer)
    checks.write_checks(checks_page, judge.warnings, named.faults)
    placer.write_copies()
    return xlsx.close()


def refusal_bytes(problems: Sequence[Problem]) -> bytes:
    """A workbook that only says why there is no result, to take the place of an older one."""
    xlsx = XlsxFile("No result", Namer())
    page = xlsx.page("Verdict", [140])
    page.title("NO RESULT", "dg03 could not write the calculation, for these reasons.")
    for problem in problems:
        page.paragraph(": ".join(map(str, filter(None, (problem.place, problem.message)))))
    return xlsx.close()


def is_our_workbook(path: Path) -> bool:
    """Whether dg03 wrote this file, going by its custom document properties."""
    try:
        with zipfile.ZipFile(path) as archive, archive.open("docProps/custom.xml") as properties:
            return VERSION_PROPERTY.encode() in properties.read(2**20)
    except (OSError, KeyError, RuntimeError, zipfile.BadZipFile):
        return False
