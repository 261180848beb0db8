"""Expressions as trees. Two trees are equal when they say the same, wherever they were written."""

from collections.abc import Callable, Iterator

from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import Place, refusal
from dg03.files.nodes import Scalar
from dg03.units.unit import ONE, Unit

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
# With one argument these run over the rows of a table. `min` and `max` also take several.
REDUCTIONS = ("sum", "min", "max", "count", "any", "all")
TRIGONOMETRY = ("sin", "cos", "tan")
INVERSE_TRIGONOMETRY = ("asin", "acos", "atan")
# These names are not reserved, since an older rule set may use them for its own entries.
LATER_FUNCTIONS = ("ceil", "floor", "log10")
PLAIN_NUMBER_FUNCTIONS = ("exp", "log", *LATER_FUNCTIONS)
# The fewest and the most arguments of each function.
FUNCTIONS = {
    **dict.fromkeys(
        (*REDUCTIONS, *TRIGONOMETRY, *INVERSE_TRIGONOMETRY, *PLAIN_NUMBER_FUNCTIONS), (1, 1)
    ),
    **dict.fromkeys(("abs", "sqrt", "given", "known"), (1, 1)),
    **dict.fromkeys(("min", "max"), (1, 16)),
    "solve": (4, 4),
}


class Span(Struct, frozen=True, eq=False):
    """Where a node was written. All spans are equal, so that they do not affect comparing trees."""

    source: Scalar | None = None
    start: int = 0
    end: int = 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Span)

    def __hash__(self) -> int:
        return 0


class Expr(Struct, frozen=True, kw_only=True, cache_hash=True):
    span: Span = Span()

    @property
    def place(self) -> Place | None:
        source = self.span.source
        return source.place_of(self.span.start, self.span.end) if source else None


class Number(Expr, frozen=True):
    number: float
    unit: Unit = ONE
    text: str = "1"

    def __eq__(self, other: object) -> bool:
        """How the number was spelt does not count."""
        return isinstance(other, Number) and (self.number, self.unit) == (other.number, other.unit)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self.number, self.unit))


class Word(Expr, frozen=True):
    text: str


class Truth(Expr, frozen=True):
    holds: bool


class Name(Expr, frozen=True):
    name: str


class Apply(Expr, frozen=True):
    """An operator or one of `FUNCTIONS`, applied to its arguments.

    Four operators have internal names: `neg`; `if` (condition, then, otherwise); and the two halves
    of an empirical formula, `strip` (value, unit) and `attach` (plain number, unit). A diff adds
    `mark` (a term to highlight, never evaluated) and `finite` (a step that it has inlined).
    """

    op: str
    args: tuple[Expr, ...]

    @property
    def is_reduction(self) -> bool:
        return self.op in REDUCTIONS and len(self.args) == 1


class Call(Expr, frozen=True):
    """A use of one of the rule set's `formulas`."""

    name: str
    args: tuple[Expr, ...]


class Lookup(Expr, frozen=True):
    """A column of a table, or a result of a model."""

    table: str
    column: str
    args: tuple[Expr, ...]
    keywords: tuple[str, ...]  # the names of the last arguments

    def names(self, in_order: list[str]) -> list[str]:
        """The names of its arguments. Those without a keyword take the first of `in_order`."""
        return [*in_order[: len(self.args) - len(self.keywords)], *self.keywords]

    def arguments_for(self, wanted: list[str], in_order: list[str]) -> dict[str, Expr]:
        """The arguments by name, in the order of `wanted`. Any other set of names is refused."""
        names = self.names(in_order)
        if len(self.args) != len(wanted) or sorted(names) != sorted(wanted):
            form = f"{self.table}.{self.column}({', '.join(f'{name}=...' for name in wanted)})"
            raise refusal(self.place, f"this look-up is written {form}")
        by_name = dict(zip(names, self.args, strict=True))
        return {name: by_name[name] for name in wanted}


Reference = Name | Call
_WITH_ARGUMENTS = (Apply, Call, Lookup)


def children(node: Expr) -> tuple[Expr, ...]:
    return node.args if isinstance(node, _WITH_ARGUMENTS) else ()


def walk(node: Expr) -> Iterator[Expr]:
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        if isinstance(node, _WITH_ARGUMENTS):
            pending += reversed(node.args)


def map_children(node: Expr, change: Callable[[Expr], Expr]) -> Expr:
    if isinstance(node, Apply):
        return Apply(node.op, tuple(map(change, node.args)), span=node.span)
    if isinstance(node, Call | Lookup):
        return replace(node, args=tuple(map(change, node.args)))
    return node


def substitute(node: Expr, values: dict[str, Expr]) -> Expr:
    if isinstance(node, Name):
        return values.get(node.name, node)
    return map_children(node, lambda child: substitute(child, values))


def named_entry(node: Expr) -> str | None:
    """The name of the rule that this node itself refers to."""
    if isinstance(node, Reference):
        return node.name
    return node.table if isinstance(node, Lookup) else None
