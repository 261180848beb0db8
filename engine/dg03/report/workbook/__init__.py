"""A check as a workbook with live formulas, for any rule set.

`formulas` prints the rules' trees into a `ledger` of named values, and `judging` adds the verdicts.
The modules of the sheets then lay the ledger out, and `paper` writes the cells.
"""

import zipfile
from collections.abc import Sequence
from pathlib import Path

from dg03.errors import Problem
from dg03.report.workbook import front, input_sheets, sheets
from dg03.report.workbook.formulas import Translator
from dg03.report.workbook.judging import Judge
from dg03.report.workbook.ledger import Ledger
from dg03.report.workbook.names import Namer
from dg03.report.workbook.paper import MAKER, XlsxFile
from dg03.report.workbook.placing import Placer
from dg03.spec.checking import Checked

__all__ = ["is_our_workbook", "refusal_bytes", "workbook_bytes"]


def workbook_bytes(checked: Checked) -> bytes:
    """An xlsx file. It raises `InputError` if the calculation would not fit into one."""
    ledger = Ledger(checked.assessment)
    translator = Translator(ledger)
    judge = Judge(translator)
    xlsx = XlsxFile(checked.title, ledger.namer)
    placer = Placer(xlsx, translator)
    first_fault = ledger.namer.name("first_bad_input")
    front.write_front(xlsx.page("Verdict", front.WIDTHS), checked, judge, first_fault)
    input_sheets.write_inputs(placer)
    for table in translator.fields.tables:
        input_sheets.write_rows(placer, table)
    checks = xlsx.page("Input checks", [34, 10, 130])
    for topic, slots in ledger.topics.items():
        if slots:
            sheets.write_topic(placer, topic, slots)
    for table in translator.fields.tables:
        sheets.write_row_values(placer, table)
    sheets.write_tables(placer)
    placer.write_faults(checks, first_fault)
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
    try:
        with zipfile.ZipFile(path) as archive, archive.open("docProps/custom.xml") as properties:
            return MAKER.encode() in properties.read(2**20)
    except (OSError, KeyError, RuntimeError, zipfile.BadZipFile):
        return False
