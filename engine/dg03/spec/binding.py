"""A spec and a rule set to a design, with every mistake in the spec reported at once."""

from collections.abc import Collection, Mapping
from functools import partial
from itertools import count, repeat

import numpy as np
from msgspec import Struct

from dg03.errors import Place, Problems, listed
from dg03.evaluation.arrays import UNKNOWN, Value, element
from dg03.evaluation.design import Design, Row
from dg03.evaluation.paths import rows_of
from dg03.evaluation.program import start
from dg03.evaluation.verdicts import Verdict, row_verdicts
from dg03.evaluation.wording import filled_in
from dg03.files.nodes import MapNode, Node, Scalar, as_typed
from dg03.language.entries import Check, Constant, Input, Quantity
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.spec.evidence import read_evidence
from dg03.spec.layout import Keys, LayoutReader
from dg03.spec.load_factor import LOAD_FACTOR, is_load, read_factor, scaled_loads
from dg03.spec.row_source import Context, FactoredRow, PlainRows
from dg03.spec.rows import resolve_rows, takes_option
from dg03.spec.source import Spec
from dg03.spec.values import read_value
from dg03.tables.header import ROW_NAME

_MOST_ROWS_BLAMED = 20
_Cell = float | list[float]


def bind(
    spec: Spec,
    rules: RuleSet,
    overrides: Mapping[str, Node] | None = None,
    tolerated: Collection[str] = (),
) -> Design:
    """The design that a spec gives. `tolerated` keys belong to another rule set that is in use."""
    return _Binder(spec, rules).bind(overrides or {}, tolerated)


class _Binder:
    def __init__(self, spec: Spec, rules: RuleSet) -> None:
        self._spec = spec
        self._rules = rules
        self._keys = Keys.of(rules)
        self._problems = Problems()
        self._design = Design(warnings=list(spec.notes))
        self._places: dict[tuple[str, int], Place] = {}  # by input and row
        self._plain_places: list[
            tuple[str, range, PlainRows, str]
        ] = []  # the input, and its column
        self._unreadable: set[str] = set()

    def bind(self, overrides: Mapping[str, Node], tolerated: Collection[str]) -> Design:
        reader = LayoutReader(
            self._keys, self._problems, tolerated, partial(takes_option, self._rules)
        )
        reader.read(self._spec.root)
        reader.override({key: node for key, node in overrides.items() if key != LOAD_FACTOR.key})
        layout = reader.layout
        self._read_values(layout.values)
        resolved = resolve_rows(
            reader,
            Context(self._spec, self._rules, self._keys, layout.tables, self._value),
            self._problems,
        )
        self._design.warnings += resolved.warnings
        self._design.sources += resolved.sources
        self._design.unknown |= resolved.unknown
        self._design.breakdowns += resolved.breakdowns
        for key, text in resolved.implied.items():
            if key in self._keys.inputs and key not in layout.values:
                self._read_values({key: Scalar(self._spec.root.place, text)})
        for key, rows in resolved.rows.items():
            if key in layout.places:
                self._places[self._keys.inputs[key][0].name, 0] = layout.places[key]
            self._read_table(key, rows)
        if layout.ignored:
            unused = listed(layout.ignored, "and")
            self._design.warnings.append(f"{self._rules.name} does not use {unused}.")
        self._run_checks()
        design = self._design
        design.overridden = tuple(overrides)
        with self._problems.collecting():
            if factor := overrides.get(LOAD_FACTOR.key):
                design.load_factor = read_factor(factor)
                design.values |= scaled_loads(self._rules, design.values, design.load_factor)
        self._problems.raise_any()
        return self._design

    def _read_values(self, nodes: Mapping[str, Node]) -> None:
        for key, node in nodes.items():
            for name, value in self._read(key, node, 0).items():
                self._design.values[name] = np.array(value, float)[()]

    def _value(self, name: str) -> float | str | None:
        if not isinstance(entry := self._rules.entries.get(name), Input | Constant | Quantity):
            return None
        value = element(start(self._rules, self._design.values).evaluate(Name(name)), ())
        if np.isnan(value):
            return None
        return entry.type.word(value) if entry.type.choices else value

    def _read(self, key: str, node: Node, row: int) -> dict[str, _Cell]:
        """The value by the name of its input; nothing if it cannot be read."""
        with self._problems.collecting():
            entry, value = self._understood(key, node)
            self._places[entry.name, row] = node.place
            self._design.typed.setdefault(entry.name, {})[row] = as_typed(node)
            return {entry.name: value}
        self._unreadable |= {entry.name for entry in self._keys.inputs[key]}
        return {}

    def _understood(self, key: str, node: Node) -> tuple[Input, _Cell]:
        candidates = self._keys.inputs[key]
        if candidates[0].form != "evidence":
            return read_value(candidates, node)
        evidence = read_evidence(key, node)
        self._design.evidence[candidates[0].name] = node
        if evidence.doubt:
            self._design.unknown[key] = evidence.doubt
        return candidates[0], evidence.value

    def _read_table(self, key: str, rows: list[MapNode]) -> None:
        if not rows:
            return
        table = self._keys.inputs[key][0].name
        listed_rows: list[Row] = []
        columns: dict[str, _Column] = {}
        counts = [len(row.names) if isinstance(row, PlainRows) else 1 for row in rows]
        for row in rows:
            index = len(listed_rows)
            read = self._read_row(key, row, index)
            for name, value in read.values():
                columns.setdefault(name, _Column()).cells[index] = value
            names = [""]
            with self._problems.collecting():
                names = row.names if isinstance(row, PlainRows) else [row.text(ROW_NAME)]
            listed_rows += map(Row, repeat(key), count(index + 1), names)
            if isinstance(row, PlainRows):
                for column, (name, _) in read.items():
                    self._read_plain(
                        row, index, column, self._rules.get(name, Input), columns[name]
                    )
        self._design.values[table] = np.ones((len(listed_rows), 1))
        self._design.rows[table] = listed_rows
        own_factors = [row.factor if isinstance(row, FactoredRow) else 1 for row in rows]
        factors = np.repeat(own_factors, counts)[:, None]
        if (factors != 1).any():
            self._design.row_factors[table] = factors
        if (factors < 1).any():
            self._design.warnings.append(
                f"A factor of {factors.min():g} makes loads of {key} smaller."
            )
        for name, found in columns.items():
            scale = factors if is_load(self._rules.get(name, Input)) else 1
            self._design.values[name] = found.array(len(listed_rows)) * scale

    def _read_row(self, key: str, row: MapNode, index: int) -> dict[str, tuple[str, _Cell]]:
        """For each column that can be read, the name of its input and its value."""
        return {
            column: name_and_value
            for column in row.values
            if (node := row.get(column)) and f"{key}.{column}" in self._keys.inputs
            for name_and_value in self._read(f"{key}.{column}", node, index).items()
        }

    def _read_plain(
        self, rows: PlainRows, first: int, column: str, entry: Input, into: "_Column"
    ) -> None:
        """The first of the rows is read already, and the others have its units."""
        indexes = range(first, first + len(rows.names))
        self._plain_places.append((entry.name, indexes, rows, column))
        typed = self._design.typed[entry.name]
        if column not in rows.numbers:  # one value stands for all rows
            into.cells.update(dict.fromkeys(indexes, into.cells[first]))
            typed.update(dict.fromkeys(indexes, typed[first]))
            return
        numbers = into.runs[first] = rows.numbers[column]
        typed.update(zip(indexes, rows.typed[column], strict=True))
        is_sound = np.isfinite(numbers) & ((entry.form != "integer") | (numbers == numbers.round()))
        for bound in entry.bounds:
            is_sound &= bound.admits(numbers)
        # Reading such a cell in the usual way gives the usual error.
        for offset in np.flatnonzero(~is_sound)[:_MOST_ROWS_BLAMED].tolist():
            self._read(entry.key, rows.row(offset).values[column], first + offset)

    def _run_checks(self) -> None:
        evaluation = start(self._rules, self._design.values)
        for check in self._rules.all(Check):
            definition = self._rules.definition(Name(check.name))
            assert definition
            # A value that could not be read counts as left out, which could raise a false alarm.
            if definition.needs & self._unreadable:
                continue
            failed = row_verdicts(evaluation, check) == Verdict.FAIL
            rows = self._design.rows.get(definition.extent[0], []) if definition.extent else []
            if rows:
                for row in rows_of(failed, len(rows))[:_MOST_ROWS_BLAMED]:
                    self._blame(check, filled_in(evaluation, check.sentences, (row,)), row)
            elif element(failed, ()):
                self._blame(check, filled_in(evaluation, check.sentences), 0)

    def _blame(self, check: Check, said: list[str], row: int) -> None:
        for name, indexes, rows, column in self._plain_places:
            if row in indexes:
                self._places[name, row] = rows.row(row - indexes.start).values[column].place
        wanted = [(name.name, at) for at in (row, 0) for name in check.blame]
        place = next((self._places[key] for key in wanted if key in self._places), None)
        self._problems.add(place or self._spec.root.place, " ".join(said) or check.title)


class _Column(Struct):
    cells: dict[int, _Cell] = {}  # by row
    runs: dict[int, Value] = {}  # of many rows, by the first

    def array(self, rows: int) -> Value:
        """In the shape (rows, 1), or (items, rows, 1) for lists. A blank is NaN."""
        lists = {row: cell for row, cell in self.cells.items() if isinstance(cell, list)}
        if lists:
            array = np.full((max(map(len, lists.values())), rows, 1), UNKNOWN)
            for row, items in lists.items():
                array[: len(items), row, 0] = items
            return array
        array = np.full((rows, 1), UNKNOWN)
        array[list(self.cells), 0] = list(self.cells.values())
        for first, numbers in self.runs.items():
            array[first : first + len(numbers), 0] = numbers
        return array
