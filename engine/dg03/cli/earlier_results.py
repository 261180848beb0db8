"""Tells a file that `dg03 check` has written from any other, by its content alone."""

import re
from contextlib import suppress
from pathlib import Path

_LONGEST_START = 2**16
_STARTS = (
    r"[^\n]* · [^\n]*(\n[^\n]+)*\n\n(Requirements|Advice)\n",  # text
    r"\s*Could not be checked\n  - ",
    r"#+ ((PASS|FAIL|UNDETERMINED): |Comparison\n|Specs that could not be checked\n)",  # Markdown
    r'\{\s*"format": \d+,\s*"results": \[',
    r'<\?xml [^\n]*\n<testsuites name="dg03"',
    r'<!DOCTYPE html>(?s:.{0,400})<meta name="generator" content="dg03 ',
)


def is_result_of_check(path: Path) -> bool:
    if path.suffix.lower() == ".xlsx":
        from dg03.report.workbook import is_our_workbook

        return is_our_workbook(path)
    with suppress(OSError), path.open(encoding="utf-8-sig", errors="replace") as file:
        start = file.read(_LONGEST_START)
        return any(re.match(pattern, start) for pattern in _STARTS)
    return False
