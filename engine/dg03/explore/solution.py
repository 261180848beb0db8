"""What a search for a passing value finds."""


from msgspec import Struct

from dg03.explore.variable import Variable
from dg03.spec.checking import Checked

SHOWN_DIGITS, EXACT_DIGITS = 4, 7


class Point(Struct, frozen=True):
    value: float  # in SI, as all values here
    shown: float  # with fewer digits, and still on the same side
    governing: str | None
    utilisation: float | None


class PassingValue(Struct, frozen=True):
    checked: Checked
    variable: Variable
    start: float | None
    start_passes: bool
    found: Point | None
    closest: Point | None  # if nothing is found
    edges: tuple[Point | None, Point | None]  # of the passing stretch; None where none was met
    undecided: list[str]  # requirements that no value decides
    has_effect: bool = True
    # Undecided requirements that rest on a number known to be wrong, each with the reason.
    unsound: dict[str, str] = {}
    is_unconfirmed: bool = False  # the scan found a value, and a whole check did not pass it
