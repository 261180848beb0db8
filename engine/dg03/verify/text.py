"""What verifying found, for a terminal."""

from collections.abc import Iterator

from dg03 import bundled
from dg03.report.description import MARKS
from dg03.report.text.result import STYLES
from dg03.report.text.terminal import Line
from dg03.verify.verification import Verification

_MOST_DETAILS = 12
_STATUS = {True: "pass", False: "fail", None: "not-applicable"}


def verification_lines(found: Verification) -> Iterator[Line]:
    made = f"made by dg03 {found.other_version or bundled.VERSION}"
    now = f", and this is {bundled.VERSION}" if found.other_version else ""
    yield Line(f"{found.path}: {made}{now}", 2, "bold")
    for held in found.held:
        status = _STATUS[held.agrees]
        yield Line(f"  {MARKS[status]} {held.text}", 4, STYLES.get(status, ""), 3)
        yield from (Line(f"      {text}", 8) for text in held.details[:_MOST_DETAILS])
        if len(held.details) > _MOST_DETAILS:
            yield Line(f"      and {len(held.details) - _MOST_DETAILS:,} more")
    yield Line()
    yield Line(_conclusion(found), 9, STYLES[_STATUS[found.agrees]], 8)


def _conclusion(found: Verification) -> str:
    inputs = found.held[:-1]
    if found.agrees and found.other_version:
        return (
            "AGREES   This version changes no verdict and no number that it shows. Its words and"
            " figures can be verified only by the version that made it."
        )
    if found.agrees:
        return "AGREES   It is what these files give."
    if any(each.agrees is False for each in inputs):
        return "DIFFERS  These are not known to be the files that it was made from."
    if found.other_version:
        return (
            "DIFFERS  The files are the same. Either this version gives other results, as"
            " docs/upgrading.md explains, or it was edited."
        )
    return "DIFFERS  The files are the same, so it was changed after it was made."
