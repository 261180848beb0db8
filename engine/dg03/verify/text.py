"""The outcome of a verification, as lines for a terminal."""

from collections.abc import Iterator

from dg03 import bundled
from dg03.report.description import MARKS
from dg03.report.text.result import STYLES
from dg03.report.text.terminal import Line
from dg03.verify.verification import Verification

_MOST_DETAILS = 12
_STATUS = {True: "pass", False: "fail", None: "not-applicable"}


def verification_lines(verification: Verification) -> Iterator[Line]:
    made = f"made by dg03 {verification.other_version or bundled.VERSION}"
    now = f", and this is {bundled.VERSION}" if verification.other_version else ""
    yield Line(f"{verification.path}: {made}{now}", 2, "bold")
    for item in verification.items:
        status = _STATUS[item.agrees]
        yield Line(f"  {MARKS[status]} {item.text}", 4, STYLES.get(status, ""), 3)
        yield from (Line(f"      {text}", 8) for text in item.details[:_MOST_DETAILS])
        if len(item.details) > _MOST_DETAILS:
            yield Line(f"      and {len(item.details) - _MOST_DETAILS:,} more")
    yield Line()
    yield Line(_conclusion(verification), 9, STYLES[_STATUS[verification.agrees]], 8)


def _conclusion(verification: Verification) -> str:
    inputs = verification.items[:-1]
    if verification.agrees and verification.other_version:
        return (
            "AGREES   This version changes no verdict and no number that it shows. Its words and"
            " figures can be verified only by the version that made it."
        )
    if verification.agrees:
        return "AGREES   It is what these files give."
    if any(each.agrees is False for each in inputs):
        return "DIFFERS  These are not known to be the files that it was made from."
    if verification.other_version:
        return (
            "DIFFERS  The files are the same. Either this version gives other results, as"
            " docs/upgrading.md explains, or it was edited."
        )
    return "DIFFERS  The files are the same, so it was changed after it was made."
