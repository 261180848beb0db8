"""What differs between two specs: their inputs as values, their files and their rules."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, reduce

import numpy as np

from dg03.compare.changes import Change, change_kind
from dg03.compare.details import Detail
from dg03.compare.equivalence import REAL, Equivalence
from dg03.errors import counted, distinct
from dg03.evaluation import verdicts
from dg03.evaluation.arrays import UNKNOWN, Value
from dg03.evaluation.assessment import Assessment
from dg03.evaluation.program import Evaluation, start
from dg03.evaluation.verdicts import Verdict
from dg03.evaluation.wording import value_text
from dg03.files.nodes import MapNode, as_typed
from dg03.language.entries import Check, Input, Quantity
from dg03.spec.checking import Checked
from dg03.spec.layout import RULES_KEY, Keys
from dg03.units.display import RELATIVE_TOLERANCE

_DIGITS = 7
_MOST_CELLS = 12  # of one table that are listed singly
_LEFT_OUT = "not given"


class DesignPair:
    """Two checked specs, and the changes between them.

    `changes` has one item for each key, and one for a table whose rows do not line up.
    """

    def __init__(self, before: Checked, after: Checked) -> None:
        self._old, self._new = old, new = before.assessment, after.assessment
        self._roots = before.spec.root, after.spec.root
        self._keys = Keys.of(old.rules).inputs | Keys.of(new.rules).inputs
        self._input_names: dict[str, list[str]] = {}  # the inputs of each change
        self._evaluation = cache(self._evaluation_with_change)
        tables = Keys.of(old.rules).tables | Keys.of(new.rules).tables
        self._files = {key: list(_file_details(old, new, key)) for key in sorted(tables)}
        self.changes = [*self._rule_set_changes()]
        for key, inputs in self._keys.items():
            if key in tables:
                self.changes += self._table_changes(key, inputs[0])
            elif key.rpartition(".")[0] not in tables:
                self.changes += self._input_changes(key, inputs)
        self.changes += self._file_changes(tables)
        self.changes.sort(key=lambda change: not change.is_real)

    def single_changes(self, criterion: str) -> Iterator[tuple[tuple[str, ...], Evaluation | None]]:
        """For each real change that reaches a criterion, the old design with that change alone."""
        reaching = (each for each in self.changes if each.is_real and criterion in each.criteria)
        yield from dict(self._evaluation(each.name) for each in reaching).items()

    def _evaluation_with_change(self, key: str) -> tuple[tuple[str, ...], Evaluation | None]:
        """The keys changed and the old design with one change, plus any that the checks need.

        The evaluation is None if a check still fails. A key that is no input stands for the change
        of rule set.
        """
        old, group = self._old, {key}
        if key not in self._input_names:
            return (key,), start(self._new.rules, old.design.values)
        while True:
            names = {name for each in group for name in self._input_names[each]}
            kept = {name: value for name, value in old.design.values.items() if name not in names}
            taken = {name: v for name, v in self._new.design.values.items() if name in names}
            evaluation = old.evaluation.with_inputs(kept | taken)
            checks = old.rules.all(Check)
            failed = [
                c.name for c in checks if verdicts.single_verdict(evaluation, c) == Verdict.FAIL
            ]
            at_fault = old.rules.dependencies(failed)
            tied = {
                each for each, inputs in self._input_names.items() if at_fault.intersection(inputs)
            } - group
            if not tied:
                return tuple(sorted(group)), None if failed else evaluation
            group |= tied

    def _rule_set_changes(self) -> Iterator[Change]:
        old, new = self._old.rules, self._new.rules
        if old.sha256 != new.sha256:
            details = [Detail(RULES_KEY, old.label, new.label)]
            yield Change(RULES_KEY, "changed", RULES_KEY, details, criteria=[*self._new.outcomes])

    def _file_changes(self, tables: set[str]) -> Iterator[Change]:
        """A change for each table whose files or options differ.

        One file may hold the rows of several tables, so it is real if any table's values differ.
        """
        keys = (change.name for change in self.changes)
        is_real = any(key in tables or key.rpartition(".")[0] in tables for key in keys)
        judgement = REAL if is_real else Equivalence("structure")
        for key, details in self._files.items():
            if details:
                yield Change(key, "changed", "files", details, judgement, self._keys[key][0].title)

    def _input_changes(self, key: str, inputs: list[Input]) -> Iterator[Change]:
        old, new = (_input_text(side, inputs, 0) for side in (self._old, self._new))
        if self._differing_rows(inputs).any() or (inputs[0].form == "evidence" and old != new):
            yield self._change(key, inputs, [Detail(key, old, new)])

    def _table_changes(self, key: str, table: Input) -> Iterator[Change]:
        """A table's changes: cell by cell for each column, or else one summary of the whole."""
        sides = self._old, self._new
        columns = {c: inputs for c, inputs in self._keys.items() if c.rpartition(".")[0] == key}
        counts = [len(side.design.rows.get(table.name, ())) for side in sides]
        has_files = any(side.design.sources for side in sides)
        old_text, new_text = (_typed_text(root, key) for root in self._roots)
        if old_text == new_text and has_files and not any(self._files.values()):
            return  # its rows can differ only by the other inputs that they are read with
        if counts[0] == counts[1]:
            rows = {
                c: np.flatnonzero(self._differing_rows(inputs)) for c, inputs in columns.items()
            }
            if not has_files or sum(map(len, rows.values())) <= _MOST_CELLS:
                for column in (column for column in columns if len(rows[column])):
                    cells = [
                        self._cell_detail(table, columns[column], row)
                        for row in rows[column].tolist()
                    ]
                    yield self._change(column, columns[column], cells)
                return
        summaries = (_table_summary(side, table, columns) for side in sides)
        old, new = summaries
        details = [Detail(what, old.get(what), new.get(what)) for what in old | new]
        details = [each for each in details if each.old != each.new]
        details = details or [Detail("rows", "", "other values in them")]
        everything = [table, *(entry for inputs in columns.values() for entry in inputs)]
        yield self._change(key, everything, details)

    def _cell_detail(self, table: Input, inputs: list[Input], row: int) -> Detail:
        old, new = (_input_text(side, inputs, row) for side in (self._old, self._new))
        return Detail(str(self._new.design.rows[table.name][row]), old, new)

    def _differing_rows(self, inputs: list[Input]) -> Value:
        """For each row, whether any of these inputs has another value in it."""
        differs = np.zeros(1, bool)
        for entry in inputs:
            old, new = (_values(side, entry) for side in (self._old, self._new))
            items = max(len(old), len(new))
            old, new = (
                np.pad(each, [(0, items - len(each)), (0, 0)], constant_values=UNKNOWN)
                for each in (old, new)
            )
            tolerance = RELATIVE_TOLERANCE if entry.type.kind == "number" else 0.0
            differs = differs | ~np.isclose(old, new, tolerance, 0, equal_nan=True).all(0)
        return differs.astype(float)

    def _change(self, key: str, inputs: list[Input], details: list[Detail]) -> Change:
        names = self._input_names[key] = [entry.name for entry in inputs]
        sides = self._old, self._new
        was, now = (not side.design.values.keys().isdisjoint(names) for side in sides)
        rules = [(side.rules, name) for side in sides for name in names]
        reached = {each for rule_set, name in rules for each in rule_set.dependents(name)}
        return Change(
            key,
            change_kind(was, now),
            "inputs",
            details,
            REAL,
            inputs[0].title,
            criteria=distinct(
                each.name for rule_set, name in rules for each in rule_set.criteria_reached(name)
            ),
            quantities=[
                each.name for each in self._new.rules.all(Quantity) if each.name in reached
            ],
        )


def _typed_text(root: MapNode, key: str) -> str:
    """The text that a spec gives under a dotted key, or "" if it has none."""
    *groups, last = key.split(".")
    node = reduce(MapNode.section, groups, root).get(last)
    return as_typed(node) if node else ""


def _values(side: Assessment, entry: Input) -> Value:
    """An input's values as an array of list items by rows. A default counts as given."""
    given = side.design.values.get(entry.name, UNKNOWN)
    if entry.default is not None:
        given = np.where(np.isnan(given), entry.default, given)
    return np.reshape(given, (len(given) if given.ndim == 3 else 1, -1))


def _input_text(side: Assessment, inputs: Sequence[Input], row: int) -> str:
    """A key's value in one row, in words. `inputs` are those that share the key."""
    for entry in inputs:
        if node := side.design.evidence.get(entry.name):
            return as_typed(node)
        values = _values(side, entry)
        items = values[:, min(row, values.shape[1] - 1)]
        if len(items := items[~np.isnan(items)]):
            if entry.form == "list":
                return f"{len(items)} values up to {value_text(items.max(), entry.type, _DIGITS)}"
            text = value_text(items[0], entry.type, _DIGITS)
            return text if entry.name in side.design.values else f"{text}, by default"
    return _LEFT_OUT


def _table_summary(
    side: Assessment, table: Input, columns: Mapping[str, list[Input]]
) -> dict[str, str]:
    """A table's number of rows and each column's largest magnitude, by label."""
    summary = {"rows": counted(len(side.design.rows.get(table.name, ())), "row")}
    for key, inputs in columns.items():
        for entry in (each for each in inputs if each.type.kind == "number"):
            if (sizes := np.nan_to_num(abs(_values(side, entry)))).any():
                largest = value_text(sizes.max(), entry.type, _DIGITS)
                summary[f"largest {key.rpartition('.')[2]}"] = largest
    return summary


def _file_details(old: Assessment, new: Assessment, table: str) -> Iterator[Detail]:
    """The differences in the files that were read for a table, and in their options."""

    def facts(side: Assessment) -> dict[str, str]:
        found: dict[str, str] = {}
        sources = [each for each in side.design.sources if each.table == table]
        for number, source in enumerate(sources, start=1):
            prefix = f"{number}." if len(sources) > 1 else ""
            found |= {prefix + option: text for option, text in source.settings.items() if text}
            found |= {f"file {each.path}": f"sha256 {each.sha256[:12]}" for each in source.files}
        return found

    before, after = facts(old), facts(new)
    for what in before | after:
        if before.get(what) != after.get(what):
            yield Detail(what, before.get(what), after.get(what))
