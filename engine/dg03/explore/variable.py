"""An input that a command varies, named as `--set` names it."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from msgspec import Struct

from dg03.errors import Place, quoted, refusal
from dg03.evaluation.arrays import UNKNOWN, Value
from dg03.evaluation.design import Design
from dg03.evaluation.wording import MOST_DIGITS, value_text
from dg03.files.nodes import Node, Scalar
from dg03.language.entries import Constant, Input
from dg03.language.ruleset import RuleSet
from dg03.language.tables import Table
from dg03.language.tree import Name, Number
from dg03.spec.layout import Keys, split_row
from dg03.spec.load_factor import LOAD_FACTOR, load_names, scaled_loads


class Variable(Struct, frozen=True):
    key: str
    entry: Input
    rivals: tuple[Input, ...] = ()  # inputs that share its key, in units of another kind
    table: str = ""
    row: int | None = None  # from 0; None in a table means every row
    is_load: bool = False

    @property
    def is_load_factor(self) -> bool:
        return self.entry.key == LOAD_FACTOR.key

    def overlaps(self, other: "Variable") -> bool:
        rows = {self.row, other.row}
        return self.entry.key == other.entry.key and (None in rows or len(rows) == 1)

    def current(self, design: Design) -> float | None:
        """The value that the design has now, or the largest of them if it is in several rows."""
        if self.is_load_factor:
            return design.load_factor
        if self.entry.name not in design.values:
            return self.entry.default
        given = design.values[self.entry.name] / self._scale(design)
        values = np.ravel(given if self.row is None else given[self.row])
        known = values[~np.isnan(values)]
        return float(known[abs(known).argmax()]) if len(known) else self.entry.default

    def is_read_with_files(self, rules: RuleSet, design: Design) -> bool:
        """Whether the rows from the design's files may change with it."""
        is_option = self.row is None and self.entry.key in design.option_keys
        return is_option or self.entry.name in rules.dependencies(design.read_names)

    def text(self, value: float) -> str:
        """The value with all its digits, as it could be typed into a spec."""
        return value_text(value, self.entry.type, MOST_DIGITS, grouped=False)

    def override(self, value: float) -> dict[str, Node]:
        """What `--set` would be given for this value."""
        kind, text = self.entry.type, ""
        if kind.kind == "number" and not np.isnan(value):
            text = f"{kind.unit.from_si(value):.15g} {kind.unit.text}".strip()
        elif not np.isnan(value):
            text = value_text(value, kind)
        return {self.key: Scalar(Place(self.key), text, is_blank=not text)}

    def _scale(self, design: Design) -> Value | float:
        """The factor, or each row's, that turns a value as `--set` gives it into the design's."""
        if self.is_load_factor:
            return 1 / design.load_factor
        if self.is_load:
            return design.load_factor * design.row_factors.get(self.table, 1.0)
        return 1.0

    def applied(
        self, rules: RuleSet, design: Design, values: dict[str, Value], new: Value
    ) -> dict[str, Value]:
        """The inputs that change from `values`, given one new value for each design."""
        if self.table and self.table not in values:
            return {}
        scale = self._scale(design)
        new = new if np.all(scale == 1) else new * scale
        if self.is_load_factor:
            return scaled_loads(rules, values, new) | {LOAD_FACTOR.name: new}
        changes = {each.name: UNKNOWN for each in self.rivals if each.name in values}
        changes[self.entry.name] = new
        if not self.table:
            return changes
        rows = np.arange(len(values[self.table]))[:, None]
        is_changed = rows >= 0 if self.row is None else rows == self.row
        return {
            name: np.where(is_changed, value, values.get(name, UNKNOWN))
            for name, value in changes.items()
        }


def find_variables(rules: RuleSet, design: Design, typed: str) -> list[Variable]:
    """A variable for each input with that key. The one that the spec gives comes first."""
    if typed == LOAD_FACTOR.key:
        return [Variable(typed, LOAD_FACTOR)]
    keys, (key, number) = Keys(rules), split_row(typed)
    if key not in keys.inputs:
        message = f"{key} holds several keys" if key in keys.groups else keys.unknown(key)
        if any(key.startswith(f"{source.table}.") for source in design.sources):
            message += ". An option of a file or of runs can be set with --set, but not varied"
        raise refusal(None, message)
    inputs = sorted(
        keys.inputs[key], key=lambda each: not np.nan_to_num(design.values.get(each.name, 0)).any()
    )
    if inputs[0].form in ("rows", "list", "evidence"):
        raise refusal(None, f"{quoted(typed)} is not a single value, so it cannot be varied")
    table = next(iter(rules.extent(Name(inputs[0].name))), "")
    count = len(design.rows.get(table, ()))
    if (table and not count) or (number is not None and not 1 <= number <= count):
        raise refusal(None, f"the spec has no row for {quoted(typed)}; rows count from 1")
    for other in design.overridden:
        if number is None and other != typed and split_row(other)[0] == key:
            raise refusal(None, f"varying {typed} in every row would undo what {other} is set to")
    loads = load_names(rules)
    if table and inputs[0].name in loads:
        for each in rules.all(Input):
            is_list_of_loads = (
                each.form == "list" and each.name in loads and each.name in design.values
            )
            if is_list_of_loads and rules.extent(Name(each.name))[0] == table:
                advice = "leave them out, or vary load-factor"
                raise refusal(None, f"{each.key} would not follow {typed}; {advice}")
    row = None if number is None else number - 1
    return [
        Variable(
            typed,
            entry,
            tuple(each for each in inputs if each is not entry),
            table,
            row,
            entry.name in loads,
        )
        for entry in inputs
    ]


def thresholds(rules: RuleSet, entry: Input) -> tuple[float, ...]:
    """The numbers of an input's dimension in the rules that rest on it."""
    return _thresholds(rules, entry.name) if entry.name in rules.entries else ()


@lru_cache(maxsize=256)
def _thresholds(rules: RuleSet, name: str) -> tuple[float, ...]:
    return tuple(_numbers_like(rules, rules.get(name, Input)))


def _numbers_like(rules: RuleSet, entry: Input) -> Iterator[float]:
    for name in sorted(rules.dependents(entry.name)):
        for node in rules.entries[name].nodes():
            if isinstance(node, Number) and node.unit.dimension == entry.type.dimension:
                yield node.unit.to_si(node.number)
        for used in map(rules.entries.get, rules.uses[name]):
            if isinstance(used, Constant) and entry.type.accepts(used.type):
                yield used.value
            elif isinstance(used, Table):
                for axis in used.axes:
                    if entry.type.accepts(axis.type):
                        yield from axis.points
