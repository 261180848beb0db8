"""The interface through which rows come from outside a spec, as nodes that it could have held."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from msgspec import Struct

from dg03.errors import Place
from dg03.evaluation.arrays import Value
from dg03.evaluation.design import Breakdown, DataSource
from dg03.files.nodes import MapNode, Node, Scalar
from dg03.language.plugins import Plugin
from dg03.language.ruleset import RuleSet
from dg03.spec.layout import Keys
from dg03.spec.source import Spec


class FactoredRow(MapNode):
    """A row whose loads are all multiplied by a factor, wherever each of them is written."""

    factor: float = 1.0


class PlainRows(FactoredRow, kw_only=True):
    """Many rows that hold only plain numbers, kept by column. As a node it is the first of them."""

    names: list[str]
    numbers: dict[str, Value]  # in SI, by the key of their column
    typed: dict[str, list[str]]  # likewise, with their units
    row: Callable[[int], MapNode]  # one of them, as any other row would be


def one_by_one(rows: Iterable[MapNode]) -> list[MapNode]:
    single: list[MapNode] = []
    for row in rows:
        single += map(row.row, range(len(row.names))) if isinstance(row, PlainRows) else [row]
    return single


class Unsettled(Struct, frozen=True):
    """Stands for a cell to which a source can give no value that could be trusted."""

    reason: str


class Resolved(Struct):
    rows: dict[str, list[MapNode]] = {}  # by the key of their table
    warnings: list[str] = []
    sources: list[DataSource] = []
    unknown: dict[str, str] = {}  # the reason, by the key of a column
    breakdowns: list[Breakdown] = []
    implied: dict[str, str] = {}  # values for keys that the spec omits

    def absorb(self, other: "Resolved") -> None:
        """Takes over all but the rows."""
        self.warnings += other.warnings
        self.sources += other.sources
        self.unknown |= other.unknown
        self.breakdowns += other.breakdowns
        self.implied |= other.implied

    def add(
        self,
        table: str,
        place: Place,
        cells: Mapping[str, Node | str | Unsettled],
        factor: float = 1,
    ) -> None:
        self.rows.setdefault(table, []).append(self.row(table, place, cells, factor))

    def row(
        self, table: str, place: Place, cells: Mapping[str, Node | str | Unsettled], factor: float
    ) -> FactoredRow:
        nodes: dict[str, Node] = {}
        for column, cell in cells.items():
            if isinstance(cell, Unsettled):
                self.unknown[f"{table}.{column}"] = cell.reason
            else:
                nodes[column] = Scalar(place, cell) if isinstance(cell, str) else cell
        return FactoredRow(place, nodes, {key: node.place for key, node in nodes.items()}, factor)


class Context(Struct, frozen=True):
    spec: Spec
    rules: RuleSet
    keys: Keys
    tables: Mapping[str, Node]  # what the spec writes under each table's key
    value: Callable[[str], float | str | None]  # of an input or quantity that needs no rows

    def folder(self, node: Node) -> Path:
        """A path in a spec starts from the spec, and any other from the working folder."""
        path = self.spec.path
        folder = path.parent if path and node.place.path == str(path) else Path()
        return folder.absolute() if self.spec.workers.are_elsewhere else folder


class RowSource(Plugin, frozen=True, kw_only=True):
    """A spec picks it by writing its `key` in place of a row, as in `{table: loads.csv}`."""

    key: str
    options: Callable[[str], dict[str, str]]  # for a table's key, what each option means
    read: Callable[[str, MapNode, Context], Resolved]  # from a table's key and the options
