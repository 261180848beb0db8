"""The entries that a rule set is made of. Every number in them is in SI units."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Literal

from dg03.errors import Place
from dg03.files.nodes import MapNode
from dg03.language.tree import Expr, Name
from dg03.language.values import ValueType
from dg03.units.display import RELATIVE_TOLERANCE, Rounding

Level = Literal["requirement", "advice"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Entry:
    section: ClassVar[str]

    name: str
    title: str
    source: str
    note: str
    misprint: str = ""  # in the source's text, which this entry puts right
    origin: str  # the last rule set that defined or changed it
    topic: str  # the heading of the file that first defined it
    place: Place

    def expressions(self) -> Iterator[Expr]:
        yield from ()

    def mentions(self) -> list[Name]:
        """Names that it shows or points to, without resting on them."""
        return []


@dataclass(frozen=True, slots=True)
class Bound:
    relation: str  # above, at_least, below or at_most
    value: float
    text: str

    def admits(self, value: Any) -> Any:
        """For a number or an array. As in a rule, values that are close count as equal."""
        inside = (
            value - self.value if self.relation in ("above", "at_least") else self.value - value
        )
        slack = RELATIVE_TOLERANCE * abs(self.value)
        return inside > slack if self.relation in ("above", "below") else inside >= -slack

    def __str__(self) -> str:
        return f"{self.relation.replace('_', ' ')} {self.text}"


@dataclass(frozen=True, eq=False, kw_only=True)
class Input(Entry):
    section = "inputs"

    key: str
    form: str  # number, integer, list, choice, boolean, evidence or rows
    type: ValueType
    default: float | None
    bounds: tuple[Bound, ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class Constant(Entry):
    section = "constants"

    type: ValueType
    value: float


@dataclass(frozen=True, slots=True)
class Case:
    """One way to calculate a value. Without a formula it is `undetermined`, for that reason."""

    when: Expr | None
    formula: Expr | None
    source: str
    undetermined: str = ""
    assumption: str = ""
    warning: str = ""


def expressions_in(when: Expr | None, cases: tuple[Case, ...]) -> Iterator[Expr]:
    parts = [when, *(part for case in cases for part in (case.when, case.formula))]
    return (part for part in parts if part)


@dataclass(frozen=True, eq=False, kw_only=True)
class Calculation(Entry):
    """A value from the first case that holds. It does not apply where `when` is false."""

    type: ValueType
    when: Expr | None
    cases: tuple[Case, ...]
    examples: tuple[MapNode, ...]

    def expressions(self) -> Iterator[Expr]:
        return expressions_in(self.when, self.cases)


@dataclass(frozen=True, eq=False, kw_only=True)
class Quantity(Calculation):
    section = "quantities"


@dataclass(frozen=True, eq=False, kw_only=True)
class Formula(Calculation):
    section = "formulas"

    takes: dict[str, ValueType]


@dataclass(frozen=True, slots=True)
class Placeholder:
    name: Name
    rounding: Rounding


Sentence = tuple[str | Placeholder, ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class Condition(Calculation):
    """Something that must hold, with the sentences to say when it does not."""

    sentences: tuple[Sentence, ...]

    @property
    def require(self) -> Expr:
        assert self.cases[0].formula
        return self.cases[0].formula

    def mentions(self) -> list[Name]:
        return [p.name for sentence in self.sentences for p in sentence if not isinstance(p, str)]


@dataclass(frozen=True, eq=False, kw_only=True)
class Criterion(Condition):
    section = "criteria"

    level: Level


@dataclass(frozen=True, eq=False, kw_only=True)
class Check(Condition):
    """What the inputs must satisfy to make sense at all."""

    section = "checks"

    blame: tuple[Name, ...]

    def mentions(self) -> list[Name]:
        return [*super().mentions(), *self.blame]
