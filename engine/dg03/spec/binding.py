"""Makes a design from a spec and a rule set, and reports every mistake in the spec at once."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from functools import partial
from itertools import count, repeat
from pathlib import Path
from typing import Any

import numpy as np
from msgspec import Struct

from dg03.errors import (
    Place,
    Problems,
    abbreviated_list,
    distinct,
    listed,
    quoted,
    refusal,
)
from dg03.evaluation.arrays import UNKNOWN, Indexes, Mask, Value, element
from dg03.evaluation.design import Answers, Design, Question, Row
from dg03.evaluation.paths import rows_of
from dg03.evaluation.program import start
from dg03.evaluation.verdicts import Verdict, row_verdicts
from dg03.evaluation.wording import filled_in
from dg03.files.nodes import Node, Scalar, as_typed
from dg03.language.entries import Check, Input
from dg03.language.loader import rule_set_with_choice
from dg03.language.ruleset import ReleaseDoubt, RuleSet
from dg03.language.tree import Name
from dg03.spec.evidence import read_evidence
from dg03.spec.from_example import note_example_values
from dg03.spec.layout import DOCUMENT_FIELDS, Keys, LayoutReader
from dg03.spec.load_factor import (
    LOAD_FACTOR,
    load_names,
    read_factor,
    scaled_loads,
    unmarked_loads_warnings,
)
from dg03.spec.readings import all_readings
from dg03.spec.row_block import NumberColumn, RowBlock
from dg03.spec.row_source import Context, Rows
from dg03.spec.rows import option_keys, resolve_rows, takes_option
from dg03.spec.source import Spec
from dg03.spec.values import read_value
from dg03.tables.header import ROW_NAME

_MOST_ROWS_REPORTED = 20
_NO_FACTOR = np.ones(1)
_Cell = float | list[float]


def bind(
    spec: Spec,
    rules: RuleSet,
    overrides: Mapping[str, Node] | None = None,
    tolerated: Collection[str] = (),
) -> Design:
    """The design that a spec gives. `tolerated` keys belong to another rule set that is in use."""
    shared: dict[RuleSet, dict[Hashable, Any]] = defaultdict(dict)

    def read(answers: Answers, design: Design) -> None:
        if pin := rules.release_doubt:
            question = _which_release(pin)
            design.answers[question] = answers.get(question, 0)
            # The first answer is the rule set as it was loaded.
            design.other_rules = [None, *pin.others.values()][design.answers[question]]
        rules_in_use = design.other_rules or rules
        with rules_in_use.using_own_units():
            binder = _Binder(spec, rules_in_use, design)
            binder.bind(overrides or {}, tolerated, answers, shared[rules_in_use])

    return all_readings(rules, read)


def _which_release(pin: ReleaseDoubt) -> Question:
    """The open question of which release of dg03 an overlay of rules was written for."""
    files = listed(distinct(Path(place.path).name for place in pin.doubtful.values()), "and")
    text = (
        f"In {files}, {abbreviated_list([*pin.doubtful])} may change dg03's own, or be a new entry"
        " from before dg03 had that name."
    )
    lines = [
        f"written_for: '{each}'" if each else "# as it is" for each in (pin.shown, *pin.others)
    ]
    return Question("", text, tuple(lines), "beside 'extends' in the rule set")


class _Binder:
    """Fills a design, for one reading of the spec's files."""

    def __init__(self, spec: Spec, rules: RuleSet, design: Design) -> None:
        self._spec = spec
        self._rules = rules
        self._keys = Keys.of(rules)
        self._problems = Problems()
        self._design = design
        self._places: dict[tuple[str, int], Place] = {}  # by input and row
        self._blocks: list[tuple[str, range, RowBlock]] = []  # (table's key, its rows, block)
        self._unreadable: set[str] = set()

    def bind(
        self,
        overrides: Mapping[str, Node],
        tolerated: Collection[str],
        answers: Answers,
        shared: dict[Hashable, Any],
    ) -> None:
        reader = LayoutReader(
            self._keys, self._problems, tolerated, partial(takes_option, self._rules)
        )
        reader.read(self._spec.root)
        reader.override({key: node for key, node in overrides.items() if key != LOAD_FACTOR.key})
        layout, design = reader.layout, self._design
        design.document = {
            key: text for key in DOCUMENT_FIELDS if (text := layout.document.get(key))
        }
        with self._problems.collecting():
            note_example_values(layout, self._keys, design)
        self._read_values(layout.values)
        context = Context(self._spec, self._rules, layout.tables, design, answers, shared)
        resolved = resolve_rows(reader, context, self._problems)
        design.warnings += distinct([*self._spec.notes, *resolved.warnings])
        design.assumptions += resolved.assumptions
        design.sources += resolved.sources
        design.unknown |= resolved.unknown
        design.breakdowns += resolved.breakdowns
        design.option_keys = option_keys(self._rules, layout.tables)
        for key, text in resolved.implied.items():
            if key in self._keys.inputs and key not in layout.values:
                self._read_values({key: Scalar(self._spec.root.place, text)})
        for key, rows in resolved.rows.items():
            if key in layout.places:
                self._places[self._keys.inputs[key][0].name, 0] = layout.places[key]
            self._read_table(key, rows)
        if layout.ignored:
            unused = listed(layout.ignored, "and")
            design.warnings.append(f"{self._rules.name} does not use {unused}.")
        design.overridden = tuple(overrides)
        with self._problems.collecting():
            if factor := overrides.get(LOAD_FACTOR.key):
                design.load_factor = read_factor(factor)
                design.values |= scaled_loads(self._rules, design.values, design.load_factor)
        self._run_checks()
        if factor or design.row_factors:
            design.warnings += unmarked_loads_warnings(self._rules, design.values)
        self._problems.raise_any()

    def _read_values(self, nodes: Mapping[str, Node]) -> None:
        for key, node in nodes.items():
            for name, value in self._read(key, node, 0).items():
                self._design.values[name] = np.array(value, float)[()]

    def _read(self, key: str, node: Node, row: int) -> dict[str, _Cell]:
        """Reads one value, as `{input's name: value}`. A mistake is noted, and gives `{}`."""
        with self._problems.collecting():
            entry, value = self._input_and_value(key, node)
            self._places[entry.name, row] = node.place
            self._design.typed.setdefault(entry.name, {})[row] = as_typed(node)
            return {entry.name: value}
        self._unreadable |= {entry.name for entry in self._keys.inputs[key]}
        return {}

    def _input_and_value(self, key: str, node: Node) -> tuple[Input, _Cell]:
        """The input that a node is for, and its value. Evidence is also noted in the design."""
        candidates = self._keys.inputs[key]
        word = as_typed(node) if candidates[0].form == "choice" else ""
        is_foreign = word and word not in candidates[0].type.choices
        if is_foreign and (owner := rule_set_with_choice(key, word)) not in (
            None,
            self._rules.name,
        ):
            message = f"{self._rules.name} has no {key} {quoted(word)}, but {owner} has"
            raise refusal(
                node.place,
                f"{message}; write 'rules: {owner}' in the spec, or name it with --rules",
            )
        if candidates[0].form != "evidence":
            return read_value(candidates, node)
        evidence = read_evidence(key, node)
        self._design.evidence[candidates[0].name] = node
        if evidence.doubt:
            self._design.unknown[key] = evidence.doubt
        return candidates[0], evidence.value

    def _read_table(self, key: str, rows: Rows) -> None:
        """Puts a table's rows into the design, as one array for each column."""
        if not rows:
            return
        table = self._keys.inputs[key][0].name
        names: list[str] = []
        row_factors: list[Value] = []
        columns: _Columns = defaultdict(_Column)
        for row in rows:
            if isinstance(row, RowBlock):
                self._read_block(key, row, len(names), columns)
                row_factors.append(np.broadcast_to(row.factors, len(row)))
                names += row.names
                continue
            for column in filter(row.get, row.values):
                self._read_cell(f"{key}.{column}", row.values[column], [len(names)], columns)
            row_factors.append(_NO_FACTOR)
            names.append("")
            with self._problems.collecting():
                names[-1] = row.text(ROW_NAME)
        self._design.values[table] = np.ones((len(names), 1))
        self._design.rows[table] = list(map(Row, repeat(key), count(1), names))
        factors = np.concatenate(row_factors)[:, None]
        if (factors != 1).any():
            self._design.row_factors[table] = factors
        if (factors < 1).any():
            self._design.warnings.append(
                f"A factor of {factors.min():g} makes loads of {key} smaller."
            )
        for name, collected in columns.items():
            scale = factors if name in load_names(self._rules) else 1
            self._design.values[name] = collected.array(len(names)) * scale

    def _read_cell(self, key: str, node: Node, rows: Sequence[int], into: "_Columns") -> None:
        """Reads one value into its column, in each of these rows."""
        key = self._keys.current(key)
        if key not in self._keys.inputs:
            return
        for name, value in self._read(key, node, rows[0]).items():
            into[name].cells.update(dict.fromkeys(rows, value))
            if len(rows) > 1:
                self._design.typed[name].update(dict.fromkeys(rows, as_typed(node)))
                self._places.update(dict.fromkeys(zip(repeat(name), rows), node.place))

    def _read_block(self, table: str, block: RowBlock, first: int, into: "_Columns") -> None:
        """Reads a source's rows into the columns. `first` is the index of its first row."""
        rows = range(first, first + len(block))
        self._blocks.append((table, rows, block))
        for column, node in block.shared.items():
            self._read_cell(f"{table}.{column}", node, rows, into)
        for column, nodes in block.nodes.items():
            for row, node in nodes.items():
                self._read_cell(f"{table}.{column}", node, [first + row], into)
        columns = self._keys.columns(table) | self._keys.former_columns(table)
        for column, inputs in columns.items():
            for numbers in block.numbers.get(column, ()):
                entry, is_valid = _fitting_input(inputs, numbers)
                # An invalid cell is read again as a typed value, which gives the usual error.
                for row in np.flatnonzero(~is_valid)[:_MOST_ROWS_REPORTED].tolist():
                    self._read(entry.key, block.cell(row, column, numbers), first + row)
                filled = np.flatnonzero(is_valid & ~np.isnan(numbers.values))
                if len(filled):
                    into[entry.name].parts.append((first + filled, numbers.values[filled]))
                    texts = map(numbers.texts.__getitem__, filled.tolist() if numbers.texts else ())
                    typed = zip((first + filled).tolist(), texts, strict=False)
                    self._design.typed.setdefault(entry.name, {}).update(typed)

    def _run_checks(self) -> None:
        """Adds a problem for each check of the rule set that the inputs fail."""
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
                for row in rows_of(failed, len(rows))[:_MOST_ROWS_REPORTED]:
                    sentences = filled_in(evaluation, check.sentences, (row,))
                    self._report_failed_check(check, sentences, row)
            elif element(failed, ()):
                self._report_failed_check(check, filled_in(evaluation, check.sentences), 0)

    def _report_failed_check(self, check: Check, sentences: list[str], row: int) -> None:
        """Adds a failed check's problem, at the first input that it blames and the spec gives."""
        places = (self._place(name.name, at) for at in (row, 0) for name in check.blame)
        place = next(filter(None, places), self._spec.root.place)
        names = [*(each.name for each in check.blame), *sorted(self._rules.needs(check.require))]
        keys = distinct(e.key for e in map(self._rules.entries.get, names) if isinstance(e, Input))
        self._problems.add(place, " ".join(sentences) or check.title, keys=tuple(keys))

    def _place(self, name: str, row: int) -> Place | None:
        """Where an input's value in a row is written, if it has one."""
        if (name, row) in self._places or name not in self._design.values:
            return self._places.get((name, row))
        key, _, column = self._rules.get(name, Input).key.rpartition(".")
        for table, rows, block in self._blocks:
            if (
                table == key
                and row in rows
                and not np.isnan(self._design.values[name][..., row, :]).all()
            ):
                return block.place(row - rows.start, column)
        return None


def _fitting_input(inputs: list[Input], numbers: NumberColumn) -> tuple[Input, Mask]:
    """The input whose dimension these numbers have, and a mask of those that are valid for it.

    Zero needs no unit, and a blank (NaN) counts as valid.
    """
    values = numbers.values
    fitting = [each for each in inputs if each.type.dimension == numbers.unit.dimension]
    entry = (fitting or inputs)[0]
    is_valid = np.isfinite(values) if fitting else (values == 0) & (not numbers.unit.text)
    # A unit with an offset, such as degC, suits only an input that has one too. For such an
    # input, even zero needs a unit.
    has_offset, takes_offset = bool(numbers.unit.offset), bool(entry.type.unit.offset)
    if (has_offset and not takes_offset) or (takes_offset and not fitting):
        is_valid = np.zeros(len(values), bool)
    if entry.form == "integer":
        is_valid &= values == values.round()
    for bound in entry.bounds:
        is_valid &= bound.admits(values)
    return entry, is_valid | np.isnan(values)


class _Column(Struct):
    """The values of one input in a table, collected while the rows are read."""

    cells: dict[int, _Cell] = {}  # by row
    parts: list[tuple[Indexes, Value]] = []  # from blocks: indexes of rows, and their values

    def array(self, rows: int) -> Value:
        """The values in the shape (rows, 1), or (items, rows, 1) for lists. A blank is NaN."""
        lists = {row: cell for row, cell in self.cells.items() if isinstance(cell, list)}
        if lists:
            array = np.full((max(map(len, lists.values())), rows, 1), UNKNOWN)
            for row, items in lists.items():
                array[: len(items), row, 0] = items
            return array
        array = np.full((rows, 1), UNKNOWN)
        array[list(self.cells), 0] = list(self.cells.values())
        for filled, numbers in self.parts:
            array[filled, 0] = numbers
        return array


_Columns = defaultdict[str, _Column]
