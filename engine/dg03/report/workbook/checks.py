"""The sheet `Checks`: the rules' warnings, and a test for each input that dg03 would refuse."""

from collections.abc import Sequence

from dg03.report.workbook.judging import LiveWarning
from dg03.report.workbook.named_cells import (
    BAD_INPUT,
    FIRST_FAULT,
    TYPED_OVER_LATER,
    WARNING_COUNT,
    Fault,
)
from dg03.report.workbook.terms import text_literal
from dg03.report.workbook.xlsx_file import Page

WIDTHS = (34, 10, 130)
_TYPED_OVER = Fault(
    "formulas",
    "No value may be typed over a formula that rests on a pasted value, or on an open question.",
    TYPED_OVER_LATER,
)


def write_checks(page: Page, warnings: Sequence[LiveWarning], faults: Sequence[Fault]) -> None:
    page.title("Checks", "The warnings that the present values raise, and what dg03 would refuse.")
    _write_warnings(page, warnings)
    page.printed_rows = page.row  # the rest is not printed: bad input shows beside the verdict
    page.row += 1
    _write_faults(page, [*faults, _TYPED_OVER])


def _write_warnings(page: Page, warnings: Sequence[LiveWarning]) -> None:
    page.line(["Warning of", "State", "What it says while it is raised"], "heading")
    first = page.row
    for warning in warnings:
        test = f"IFERROR({warning.condition.name},FALSE)"
        row, message = page.row, warning.message
        page.line([warning.subject, "", message.text], "ruled")  # this makes room for the text
        state, text = ("RAISED", message.text) if warning.is_raised else ("not raised", "")
        page.put(row, 1, state, "ruled", f'IF({test},"RAISED","not raised")')
        page.put(row, 2, text, "ruled", f'IF({test},{message.formula},"")')
    page.colour((first, 1, page.row, 1), '@="RAISED"', "warning")
    count = sum(each.is_raised for each in warnings)
    states = page.area(first - 1, 1, len(warnings) + 1)
    page.line(["Raised"], "bold")
    page.put(page.row - 1, 1, count, "", f'COUNTIF({states},"RAISED")')
    page.define(WARNING_COUNT, page.area(page.row - 1, 1))


def _write_faults(page: Page, faults: Sequence[Fault]) -> None:
    page.line(
        ["Check of", "State", "What it asks. While one is bad, there is no verdict"], "heading"
    )
    first = page.row
    for fault in faults:
        row = page.row
        page.line([fault.subject, "", fault.message], "ruled")
        page.put(row, 1, "ok", "ruled", f'IF(IFERROR({fault.formula},TRUE),"bad","ok")')
        if fault.message_formula:
            is_ok = f'{page.area(row, 1)}="ok"'
            live_message = f"IF({is_ok},{text_literal(fault.message)},{fault.message_formula})"
            page.put(row, 2, fault.message, "ruled", live_message)
    page.colour((first, 1, page.row - 1, 1), '@<>"ok"', "fail")
    states, messages = (page.area(first, column, len(faults)) for column in (1, 2))
    page.line(["Any is bad"], "bold")
    page.put(page.row - 1, 1, False, "truth", f'COUNTIF({states},"ok")<{len(faults)}')
    page.define(BAD_INPUT, page.area(page.row - 1, 1))
    page.line(["The first that is"], "bold")
    page.put(page.row - 1, 2, "", "", f'IFERROR(INDEX({messages},MATCH("bad",{states},0)),"")')
    page.define(FIRST_FAULT, page.area(page.row - 1, 2))
