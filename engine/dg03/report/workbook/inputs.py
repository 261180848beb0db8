"""Two slots for each input: the cells to type in, and the value that the rules then use."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import ArrayLike

from dg03.errors import listed
from dg03.language.entries import Input
from dg03.language.linker import Extent
from dg03.language.tree import Name
from dg03.report.workbook import terms
from dg03.report.workbook.named_cells import (
    UNDETERMINED,
    Content,
    Fault,
    NamedCells,
    Slot,
    cell_content,
)
from dg03.report.workbook.terms import NO, NOT_AVAILABLE, YES, Term
from dg03.spec.load_factor import LOAD_FACTOR, load_names

_OPERATORS = {"above": ">", "at_least": ">=", "below": "<", "at_most": "<="}
_YES_NO_WORDS = {"boolean": ("yes", "no"), "evidence": ("accepted", "rejected")}


class Field(Struct, frozen=True, eq=False):
    """One input, with the slot that is typed in and the slot that formulas use."""

    entry: Input
    typed: Slot
    used: Slot
    factors: tuple["Field", ...]  # the load factors by which the typed value is multiplied

    @property
    def words(self) -> tuple[str, ...]:
        """The words that may be typed. There are none for a number."""
        return _YES_NO_WORDS.get(self.entry.form, self.entry.type.choices)

    @property
    def valid_values(self) -> str:
        """What may be typed, as a phrase such as "a number above 0"."""
        if self.words:
            return listed(self.words)
        kind = "a whole number" if self.entry.form == "integer" else "a number"
        return f"{kind} {listed(map(str, self.entry.bounds), 'and')}".strip()


class Fields:
    """The inputs by name. A list that the spec does not give has no cells, and is left out."""

    def __init__(self, named: NamedCells) -> None:
        self._named = named
        self.by_name: dict[str, Field] = {}
        rules, design = named.rules, named.design
        self.tables = [entry for entry in rules.all(Input) if entry.form == "rows"]
        extents = {entry: rules.extent(Name(entry.name)) for entry in rules.all(Input)}
        loads = load_names(rules)
        overall = [self._add(LOAD_FACTOR, (), design.load_factor)] if loads else []
        by_row = {
            table: self._add(_row_factor(rules.get(table, Input)), (table,), factors)
            for table, factors in design.row_factors.items()
        }
        for entry, extent in extents.items():
            if entry.form == "rows" or (entry.form == "list" and entry.name not in design.values):
                continue
            value, factors = design.values.get(entry.name, np.float64("nan")), []
            if entry.name in loads:
                table = extent[0] if extent else ""
                value = value / design.load_factor / design.row_factors.get(table, 1)
                factors = [*filter(None, [by_row.get(table)]), *overall]
            self._add(entry, extent, value, tuple(factors))
        named.faults += self._faults()

    def of(self, extent: Extent) -> list[Field]:
        """The fields with this extent: `()` for single inputs, `(table,)` for a table's columns."""
        return [each for each in self.by_name.values() if each.used.extent == extent]

    def given(self, entry: Input) -> Term:
        """The term that tests whether an input is given."""
        if entry.form == "rows":
            if entry.name in self._named.design.rows:
                return YES
            columns = ",".join(
                self._named.range_name(each.typed) for each in self.of((entry.name,))
            )
            return (
                Term(f"COUNTA({columns})>0", precedence=terms.COMPARISON, is_always_known=True)
                if columns
                else NO
            )
        if (field := self.by_name.get(entry.name)) is None:
            return NO
        if entry.form == "list":
            filled = f"COUNTA({self._named.range_name(field.typed)})>0"
            return Term(filled, precedence=terms.COMPARISON, is_always_known=True)
        return Term(f"NOT(ISBLANK({field.typed.name}))", is_always_known=True)

    def _add(
        self, entry: Input, extent: Extent, typed: ArrayLike, factors: tuple[Field, ...] = ()
    ) -> Field:
        named, kind = self._named, entry.type
        is_declared = entry.name in named.names
        name = named.names[entry.name] if is_declared else named.namer.name(entry.name)
        value = named.assessment.evaluation.evaluate(Name(entry.name)) if is_declared else typed
        field = Field(
            entry,
            Slot(
                name=named.namer.name(f"{name}_typed"),
                symbol=entry.key.rpartition(".")[2],
                title=entry.title,
                type=kind,
                extent=extent,
                values=[[_as_typed(entry, v) for v in row] for row in named.numbers(typed, extent)],
            ),
            Slot(
                name=name,
                symbol=entry.name,
                title=entry.title,
                type=kind,
                extent=extent,
                values=named.grid(value, kind, extent),
            ),
            factors,
        )
        field.used.formula = self._used_formula(field)
        self.by_name[entry.name] = field
        if entry.form == "list":
            blank_beyond_lists(field.used, field)
        return field

    def _used_formula(self, field: Field) -> str:
        """The formula of the value used: the typed value if valid, or the default if blank."""
        entry, cell, word = field.entry, Term(field.typed.name), self._named.choice_literal
        if entry.form in _YES_NO_WORDS:
            yes, no = map(terms.text_literal, field.words)
            read = f"IF({cell}={yes},TRUE,IF({cell}={no},FALSE,NA()))"
        elif field.words:
            words = ",".join(map(word, field.words))
            read = f'IF(OR({cell}&""={{{words}}}),{cell}&"",NA())'
        else:
            tests = [
                terms.compared(
                    field.typed.term, _OPERATORS[bound.relation], terms.numeral(bound.value)
                ).text
                for bound in entry.bounds
            ]
            if entry.form == "integer":
                tests.append(f"{cell}=INT({cell})")
            factors = [factor.used.name for factor in field.factors]
            if isinstance(entry.times, Name):
                factors.append(self._named.names[entry.times.name])
            read = "*".join([cell.text, *factors])
            read = f"IF({terms.grouped_call('AND', tests)},{read},NA())" if tests else read
            read = f"IF(ISNUMBER({cell}),{read},NA())"
        if entry.default is None:
            return read
        default = literal(self._named, cell_content(entry.default, entry.type))
        return f"IF(ISBLANK({cell}),{default},{read})"

    def _faults(self) -> Iterator[Fault]:
        for field in self.by_name.values():
            if field.entry.form != "list":  # `write_rows` adds the fault of a list
                typed, used = self._cells(field.typed), self._cells(field.used)
                yield invalid_input_fault(field, typed, used)
        for first, second in combinations(self.by_name.values(), 2):
            if first.entry.key == second.entry.key:
                units = listed(each.entry.type.unit.text or "no unit" for each in (first, second))
                both = "*".join(f"(1-ISBLANK({self._cells(f.typed)}))" for f in (first, second))
                message = f"{first.entry.key} must be given in {units}, not in both."
                yield Fault(first.entry.key, message, f"SUMPRODUCT({both})>0")

    def _cells(self, slot: Slot) -> str:
        return self._named.range_name(slot) if slot.extent else slot.name


def invalid_input_fault(field: Field, typed: str, used: str) -> Fault:
    """The fault of an input that is filled in, but whose value used is an error.

    A bad factor also leaves its loads without a value, but its own fault is listed first.
    """
    return Fault(
        field.entry.key,
        f"{field.entry.key} must be {field.valid_values}.",
        f"SUMPRODUCT((1-ISBLANK({typed}))*ISERROR({used}))>0",
    )


def blank_beyond_lists(slot: Slot, items: Field) -> None:
    """Makes a slot's cells hold empty text past the end of each list, which SUM and MAX skip."""
    slot.formula = f'IF(ISBLANK({items.typed.name}),"",{slot.formula})'
    slot.values = [
        ["" if typed is None else value for value, typed in zip(*rows, strict=True)]
        for rows in zip(slot.values, items.typed.values, strict=True)
    ]


def literal(named: NamedCells, value: Content) -> Term:
    """A cell's content as a literal in a formula."""
    if value is None or value == UNDETERMINED:
        return NOT_AVAILABLE
    if isinstance(value, bool):
        return YES if value else NO
    return Term(named.choice_literal(value)) if isinstance(value, str) else terms.numeral(value)


def _as_typed(entry: Input, value: float) -> Content:
    """A value as a user would type it: yes or no for a bool, and nothing if it is missing."""
    shown = cell_content(value, entry.type)
    if shown == UNDETERMINED:
        return None
    if entry.form in _YES_NO_WORDS:
        yes, no = _YES_NO_WORDS[entry.form]
        return yes if shown else no
    return shown


def _row_factor(table: Input) -> Input:
    """An input for the load factor that each row of this table may have."""
    title = "Factor on the loads of this row"
    return replace(LOAD_FACTOR, name=f"{table.name} factor", key=f"{table.key}.factor", title=title)
