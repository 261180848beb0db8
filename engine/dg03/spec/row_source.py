"""The interface through which rows come from outside a spec."""

from collections.abc import Callable, Hashable, Mapping
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
from msgspec import Struct

from dg03.errors import Place
from dg03.evaluation.arrays import Value, element
from dg03.evaluation.design import Breakdown, DataSource, Design, Question
from dg03.evaluation.program import Evaluation, start
from dg03.files.nodes import MapNode, Node, Scalar
from dg03.language.entries import Constant, Input, Quantity
from dg03.language.plugins import Plugin
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.spec.layout import Keys
from dg03.spec.row_block import RowBlock
from dg03.spec.source import Spec

_Result = TypeVar("_Result")
Rows = list[MapNode | RowBlock]


class SourceRows(Struct):
    """What a source gives: the rows, and what a result must say about them."""

    rows: dict[str, Rows] = {}  # by the key of their table
    warnings: list[str] = []
    assumptions: list[str] = []
    sources: list[DataSource] = []
    unknown: dict[str, str] = {}  # why cells are left out, by the key of their column
    breakdowns: list[Breakdown] = []
    implied: dict[str, str] = {}  # values for keys that the spec omits

    def absorb(self, other: "SourceRows") -> None:
        """Adds everything from `other` except its rows."""
        self.warnings += other.warnings
        self.assumptions += other.assumptions
        self.sources += other.sources
        self.unknown |= other.unknown
        self.breakdowns += other.breakdowns
        self.implied |= other.implied

    def add(self, table: str, place: Place, cells: Mapping[str, Node | str]) -> None:
        """Adds one row, as a spec would have it."""
        nodes = {key: Scalar(place, c) if isinstance(c, str) else c for key, c in cells.items()}
        row = MapNode(place, nodes, {key: node.place for key, node in nodes.items()})
        self.rows.setdefault(table, []).append(row)


def single_value(evaluation: Evaluation, name: str) -> float | str | None:
    """An entry's value, as a number in SI or a word. None if it is unknown or has no value."""
    entry = evaluation.program.rules.entries.get(name)
    if not isinstance(entry, Input | Constant | Quantity):
        return None
    value = element(evaluation.evaluate(Name(name)), ())
    if np.isnan(value):
        return None
    return entry.type.word(value) if entry.type.choices else value


class Context(Struct, frozen=True):
    """What a source may ask, while the files of one spec are read in one way."""

    spec: Spec
    rules: RuleSet
    tables: Mapping[str, Node]  # what the spec writes under each table's key
    _design: Design  # as filled so far, with the inputs that need no rows
    _answers: Mapping[Question, int]  # of this reading; other questions get their first answer
    _shared: dict[Hashable, Any]  # the cache of `once`, which all readings share

    @property
    def keys(self) -> Keys:
        return Keys.of(self.rules)

    def folder(self, node: Node) -> Path:
        """The folder that a path starts from.

        That is the spec's folder for a path in the spec's file, and else the working folder.
        """
        path = self.spec.path
        folder = path.parent if path and node.place.path == str(path) else Path()
        return folder.absolute() if self.spec.workers.are_external else folder

    def ask(self, question: Question, beside: Node | None = None) -> int:
        """The index of the answer to read by. The source is called again for each of the others.

        `beside` is the value in the spec next to which the answer's line goes.
        """
        if beside:
            self._design.asked_at.setdefault(question, set()).add(beside.place)
        return self._design.answers.setdefault(question, self._answers.get(question, 0))

    def once(self, key: Hashable, work: Callable[[], _Result]) -> _Result:
        """The result of `work`, calculated once and shared by all readings of the spec.

        `key` must hold every answer that the work depends on.
        """
        if key not in self._shared:
            self._shared[key] = work()
        return cast(_Result, self._shared[key])

    def value(self, name: str) -> float | str | None:
        """The value of an entry that needs no rows. If it changes, the source is called again."""
        self._design.read_names.add(name)
        return self.untracked_value(name)

    def untracked_value(self, name: str) -> float | str | None:
        """As `value`, but a change does not call the source again: the rows must stay right."""
        return single_value(start(self.rules, self._design.values), name)

    def call(self, formula: str, arguments: Mapping[str, Value]) -> Value:
        """The result of one of the rules' formulas, for values that the source has measured."""
        self._design.read_names.update(self.rules.dependencies([formula]))
        return start(self.rules, self._design.values).call(formula, arguments)


class RowSource(Plugin, frozen=True, kw_only=True):
    """A plugin that gives a table's rows from outside the spec.

    A spec picks it by writing its `key` in place of a row, as in `{table: loads.csv}`.
    """

    key: str
    options: Callable[[str], dict[str, str]]  # for a table's key, what each option means
    read: Callable[[str, MapNode, Context], SourceRows]  # from a table's key and the options
