"""The entries that a rule set is made of. Every number in them is in SI units."""

from collections.abc import Iterable, Iterator
from typing import Any, ClassVar, Literal

from msgspec import Struct

from dg03.errors import Place
from dg03.files.nodes import Node
from dg03.language.tree import Expr, Name, walk
from dg03.language.values import ValueType
from dg03.units.display import RELATIVE_TOLERANCE, Rounding

# Each section of a rule file, with the word for one of its entries.
SECTIONS = {
    "inputs": "input", "constants": "constant", "tables": "table", "models": "model",
    "formulas": "formula", "quantities": "quantity", "criteria": "criterion", "checks": "check",
}  # fmt: skip
Level = Literal["requirement", "advice"]
Effect = Literal["undetermined", "warning", "assumption"]


class Entry(Struct, frozen=True, eq=False, kw_only=True):
    section: ClassVar[str]

    name: str
    title: str
    source: str
    note: str
    misprint: str = ""  # a misprint in the source that this entry corrects
    accepted: dict[str, str] = {}  # accepted findings of `rules test --strict`: the reason, by kind
    origin: str  # the last rule set that defined or changed it
    topic: str  # the heading of the file that first defined it
    place: Place

    def expressions(self) -> Iterator[Expr]:
        yield from ()

    def nodes(self) -> Iterator[Expr]:
        """Every node of each of its expressions."""
        return (node for expression in self.expressions() for node in walk(expression))

    def mentions(self) -> list[Name]:
        """The names that its messages show or blame, and that its value does not depend on."""
        return []


class Bound(Struct, frozen=True):
    relation: str  # above, at_least, below or at_most
    value: float
    text: str

    def admits(self, value: Any) -> Any:
        """Whether a number, or each in an array, meets the bound. Close values count as equal."""
        is_lower_bound = self.relation in ("above", "at_least")
        inside = value - self.value if is_lower_bound else self.value - value
        slack = RELATIVE_TOLERANCE * abs(self.value)
        return inside > slack if self.relation in ("above", "below") else inside >= -slack

    def __str__(self) -> str:
        return f"{self.relation.replace('_', ' ')} {self.text}"


class Input(Entry, frozen=True, kw_only=True):
    section = "inputs"

    key: str
    form: str  # number, integer, list, choice, boolean, evidence or rows
    type: ValueType
    default: float | None
    bounds: tuple[Bound, ...]
    absent: str = ""  # what the rules assume where they ask for it and it is left out
    times: Expr | None = None  # the name of a factor on what the spec gives
    former_keys: tuple[str, ...] = ()  # the keys that older specs use for it
    load: bool | None = None  # whether a load factor scales it; None if its rule set does not say

    def expressions(self) -> Iterator[Expr]:
        return filter(None, [self.times])


class Constant(Entry, frozen=True, kw_only=True):
    section = "constants"

    type: ValueType
    value: float


class Case(Struct, frozen=True):
    """One way to calculate a value. If it has no formula, `undetermined` gives the reason."""

    when: Expr | None
    formula: Expr | None
    source: str
    undetermined: str = ""
    assumption: str = ""
    warning: str = ""


class Placeholder(Struct, frozen=True):
    """A `{name}` in a message, to be replaced by that value."""

    name: Name
    rounding: Rounding


Sentence = tuple[str | Placeholder, ...]


def _names_in(sentences: Iterable[Sentence]) -> list[Name]:
    return [part.name for sentence in sentences for part in sentence if not isinstance(part, str)]


class Guard(Struct, frozen=True):
    """A condition that makes a value undetermined, or adds a warning or an assumption to it.

    It applies whichever case gives the value.
    """

    when: Expr
    effect: Effect
    sentences: tuple[Sentence, ...]
    name: str = ""  # lets an overlay replace or remove the guard


class Calculation(Entry, frozen=True, kw_only=True):
    """A value from the first case that holds. It does not apply where `when` is false."""

    type: ValueType
    when: Expr | None
    guards: tuple[Guard, ...]
    cases: tuple[Case, ...]
    examples: tuple[Node, ...]

    def expressions(self) -> Iterator[Expr]:
        of_cases = (part for case in self.cases for part in (case.when, case.formula))
        return filter(None, (self.when, *of_cases, *(guard.when for guard in self.guards)))

    def mentions(self) -> list[Name]:
        return _names_in(sentence for guard in self.guards for sentence in guard.sentences)


class Quantity(Calculation, frozen=True, kw_only=True):
    section = "quantities"


class Formula(Calculation, frozen=True, kw_only=True):
    section = "formulas"

    takes: dict[str, ValueType]


class Condition(Calculation, frozen=True, kw_only=True):
    """Something that must hold, with the sentences to say when it does not."""

    sentences: tuple[Sentence, ...]

    @property
    def require(self) -> Expr:
        assert self.cases[0].formula
        return self.cases[0].formula

    def mentions(self) -> list[Name]:
        return [*super().mentions(), *_names_in(self.sentences)]


class Criterion(Condition, frozen=True, kw_only=True):
    section = "criteria"

    level: Level
    remark: tuple[Sentence, ...] = ()  # said whether it passes or fails

    def mentions(self) -> list[Name]:
        return [*super().mentions(), *_names_in(self.remark)]


class Check(Condition, frozen=True, kw_only=True):
    """What the inputs must satisfy to make sense at all."""

    section = "checks"

    blame: tuple[Name, ...]

    def mentions(self) -> list[Name]:
        return [*super().mentions(), *self.blame]
