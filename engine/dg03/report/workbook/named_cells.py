"""What a workbook holds, before it is laid out. Formulas refer to cells only by name."""

import math
import re
from collections.abc import Callable

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import ArrayLike

from dg03.errors import quoted, refusal
from dg03.evaluation.assessment import Assessment
from dg03.language.linker import Extent
from dg03.language.values import BOOLEAN, ValueType
from dg03.report.workbook.names import Namer
from dg03.report.workbook.terms import TOLERANCE, Term, text_literal, with_unit
from dg03.units.display import in_unit
from dg03.units.unit import parse_unit

Content = float | bool | str | None  # of a cell
Grid = list[list[Content]]  # a table's rows, and the items of a list in each
UNDETERMINED = "#N/A"
MOST_CELLS = 400_000
# Names that the sheets define themselves.
BAD_INPUT, CHANGED, TYPED_OVER, VERDICT = "has_bad_input", "has_changed", "typed_over", "verdict"
FIRST_FAULT, WARNING_COUNT = "first_bad_input", "warnings_raised"
TYPED_OVER_LATER = "typed_over_later"  # as TYPED_OVER, for the formulas that depend on that cell
_LONGEST_WORD = 255
_PERCENT_AS_FRACTION = replace(parse_unit("%"), factor=1.0)


class Slot(Struct, eq=False, kw_only=True):
    """A named value: one cell, a column with a cell for each row, or a grid of lists by row.

    Its name refers to the cell in the same row and item as the formula that uses the name.
    """

    name: str
    symbol: str
    title: str = ""
    type: ValueType = BOOLEAN
    extent: Extent = ()
    values: Grid  # as dg03 found them
    formula: str | Callable[[int], str] = (
        ""  # or one for each row; empty if the values are typed in
    )
    rule: str = ""  # the formula as the rules write it
    source: str = ""
    is_pasted: bool = False  # dg03's result is copied in, as no formula can calculate it
    steps: list["Slot"] = []  # the intermediate steps that lead up to it
    range_name: str = ""  # of its whole column or a row's items, once a formula needs it

    def __post_init__(self) -> None:
        self.type = cell_type(self.type)

    @property
    def term(self) -> Term:
        return with_unit(Term(self.name), self.type.unit)

    def formula_in(self, row: int) -> str:
        return self.formula if isinstance(self.formula, str) else self.formula(row)


class Fault(Struct, frozen=True):
    """A test for bad input, listed on the sheet `Checks`. Its formula is true if input is bad."""

    subject: str
    message: str
    formula: str
    message_formula: str = ""  # a formula for the text that replaces the message while input is bad


class NamedCells:
    """The slots of a workbook by topic, its tests for bad input, and the names in use."""

    def __init__(self, assessment: Assessment) -> None:
        self.assessment = assessment
        self.rules = assessment.rules
        self.design = assessment.design
        self.namer = Namer()
        self.topics: dict[str, list[Slot]] = {e.topic: [] for e in self.rules.entries.values()}
        self.faults: list[Fault] = []
        self._words: dict[str, str] = {}
        self._cells = 0
        for name in (
            TOLERANCE,
            BAD_INPUT,
            CHANGED,
            TYPED_OVER,
            TYPED_OVER_LATER,
            VERDICT,
            FIRST_FAULT,
            WARNING_COUNT,
        ):
            self.namer.name(name)
        # The rules' symbols are named first, so that no step or input cell takes one of them.
        self.names = {name: self.namer.name(name) for name in self.rules.entries}

    def slots(self) -> list[Slot]:
        """The slots of all topics, each after its intermediate steps."""
        return [
            each for topic in self.topics.values() for slot in topic for each in (*slot.steps, slot)
        ]

    def shape(self, extent: Extent) -> tuple[int, int]:
        """The number of rows, and of items in each. A table that the spec lacks gets one row."""
        rows = len(self.design.rows.get(extent[0], [None])) if extent else 1
        return rows, len(self.design.values[extent[1]]) if len(extent) > 1 else 1

    def numbers(self, value: ArrayLike, extent: Extent) -> list[list[float]]:
        """An evaluated value as numbers in SI, by row and item. They count towards MOST_CELLS."""
        rows, items = self.shape(extent)
        self._cells += rows * items
        if self._cells > MOST_CELLS:
            raise self._too_large()
        spread = np.broadcast_to(np.asarray(value, float), (items, rows, 1))
        listed: list[list[float]] = spread[..., 0].T.tolist()
        return listed

    def grid(self, value: ArrayLike, kind: ValueType, extent: Extent) -> Grid:
        """An evaluated value as the contents of cells, by row and item."""
        return [[cell_content(each, kind) for each in row] for row in self.numbers(value, extent)]

    def range_name(self, slot: Slot) -> str:
        """The name of a slot's whole column, or of a row's items. It is made on first use."""
        slot.range_name = slot.range_name or self.namer.name(f"{slot.name}_all")
        return slot.range_name

    def choice_literal(self, word: str) -> str:
        """A choice as a text literal. Refuses one that Excel could silently match with another."""
        other = self._words.setdefault(word.casefold(), word)
        if other != word:
            reason = f"it differs from {quoted(other)} only in case"
        elif re.search(r"[*?~]", word) or not word.isprintable() or len(word) > _LONGEST_WORD:
            reason = (
                f"a choice must have at most {_LONGEST_WORD} plain characters, and no *, ? or ~"
            )
        else:
            return text_literal(word)
        raise refusal(None, f"a workbook cannot hold the choice {quoted(word)}: {reason}")

    def _too_large(self) -> Exception:
        rows = max(self.design.rows.values(), key=len, default=[])
        size = f" ({rows[0].table} has {len(rows):,} rows)" if rows else ""
        return refusal(
            None,
            f"the workbook would pass its limit of {MOST_CELLS:,} cells{size};"
            " gather the rows into fewer, or write the HTML report",
        )


def cell_type(kind: ValueType) -> ValueType:
    """The type in which cells hold a value: its own, except that a percentage is a fraction.

    A fraction is what typing `80%` puts into a cell.
    """
    is_percentage = kind.kind == "number" and not kind.dimension and kind.unit.factor == 0.01
    return replace(kind, unit=_PERCENT_AS_FRACTION) if is_percentage else kind


def percent_style(kind: ValueType, otherwise: str = "") -> str:
    """The cell style for a percentage if this type is one, or else `otherwise`."""
    return "share" if cell_type(kind).unit is _PERCENT_AS_FRACTION else otherwise


def cell_content(value: float, kind: ValueType) -> Content:
    """An evaluated value as a cell holds it: a number in its unit, a word, a bool or #N/A."""
    if not math.isfinite(value):
        return UNDETERMINED
    if kind.kind == "choice":
        return kind.word(value)
    return bool(value) if kind.kind == "boolean" else in_unit(value, cell_type(kind).unit)
