"""A table with a row for each run: its hours or occurrences in a year, or its share of time."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cached_property
from pathlib import PurePosixPath

from msgspec import Struct
from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.loads.vocabulary import YEAR, matching_words, spans_in, vocabulary
from dg03.errors import Place, Problems, did_you_mean, quoted, refusal
from dg03.evaluation.design import DataFile
from dg03.files.frames import Frame
from dg03.files.nodes import MapNode, Node, Scalar, as_map, as_scalar, as_typed
from dg03.language.values import ValueType
from dg03.spec.row_source import Context
from dg03.spec.table_rows import BLANKS, FILLER, chosen_mark, stated_mark
from dg03.tables.header import ROW_NAME, SheetColumn
from dg03.tables.headings import folded, languages
from dg03.tables.plain import open_plain_table
from dg03.tables.table import SheetTable
from dg03.units.unit import parse_unit

_HOURS, _FILE = "hours", "file"
_EVENTS, _SHARE = "occurrences", "share"
_UNITS = {_HOURS: "h", _EVENTS: "", _SHARE: "%"}
_PER_YEAR = re.compile(r" *[(\[](?:1?/|per )(?:year|yr|a)[)\]]", re.IGNORECASE)
_ABOVE_ZERO = re.compile(r"[0.,]*[1-9]")


class _Weight(Struct, frozen=True):
    place: Place
    time: float = 0
    events: float = 0


class WeightsTable(Struct, frozen=True, dict=True):
    file: DataFile
    warnings: list[str]
    weights: dict[str, _Weight]  # by the run's name as the table has it
    has_shares: bool  # whether it gives shares of the time, rather than hours or occurrences
    mark: str  # the decimal mark that it was read by

    def times(self, labels: Sequence[str], durations: Sequence[float]) -> list[float]:
        """Each run's time in a year."""
        problems, times = Problems(), []
        taken: dict[str, str] = {}
        for label, duration in zip(labels, durations, strict=True):
            if (name := self._row_name(label)) is None:
                hint = did_you_mean(PurePosixPath(label).stem, self.weights)
                problems.add(Place(str(self.file.location)), f"no row weights {label}{hint}")
                continue
            weight = self.weights[name]
            if taken.setdefault(name, label) != label:
                message = f"this row fits both {taken[name]} and {label}; add the folder to it"
                problems.add(weight.place, message)
            times.append(weight.time + weight.events * duration)
        for name in self.weights.keys() - taken.keys():
            problems.add(self.weights[name].place, f"'runs' has no run {quoted(name)}")
        problems.raise_any()
        return times

    def is_event(self, label: str) -> bool:
        name = self._row_name(label)
        return name is not None and not self.weights[name].time

    def _row_name(self, label: str) -> str | None:
        """The name of the row for a run. A row may give the run's folder and extension, or not."""
        path = PurePosixPath(_spelling(label))
        spellings = (str(path), str(path.with_suffix("")), path.name, path.stem)
        return next((self._names[each] for each in spellings if each in self._names), None)

    @cached_property
    def _names(self) -> dict[str, str]:
        return {_spelling(name): name for name in self.weights}


def _spelling(name: str) -> str:
    return unicodedata.normalize("NFC", name).lower().replace("\\", "/")


def read_weights(node: Node, context: Context) -> WeightsTable:
    if isinstance(node, Scalar):
        node = MapNode(node.place, {"table": node}, {"table": node.place})
    options = as_map(node, "weights")
    options.allow_only(("table", "sheet", "decimal"), "'weights'")
    if not (typed := options.text("table").replace("\\", "/")):
        raise refusal(options.place, "'weights' needs a table")
    path = context.folder(options.values["table"]) / typed
    sheet = as_scalar(named_sheet, "sheet") if (named_sheet := options.get("sheet")) else None
    keys = {folded(text): key for key, texts in vocabulary().weights.items() for text in texts}
    frame = options.values["table"]
    source = frame if isinstance(frame, Frame) else path
    opened = context.once(
        (source.sha256 if isinstance(source, Frame) else path, as_typed(options)),
        lambda: open_plain_table(source, keys.get, "Hours per year", sheet, _spellings),
    )
    table = replace(opened, warnings=list(opened.warnings))
    columns = {column.key: column for column in table.header.columns if column.key}
    if _HOURS in columns:
        columns.pop(_SHARE, None)  # shares beside hours only repeat them
        if (unit := columns[_HOURS].unit) and spans_in(unit.text):
            columns[_HOURS] = replace(columns[_HOURS], unit=None)  # as in h/year
    by_case = columns.pop(ROW_NAME, None)
    named = columns.pop(_FILE, by_case)
    if named is None:
        raise refusal(table.place(), "no column names the runs; head it 'Load case'")
    rows = _rows_of_runs(table)
    table.warnings += table.require_readable(rows, list(columns.values()))
    mark = stated_mark(options) or table.decimal_mark(rows, list(columns.values()))
    table.mark = chosen_mark(
        mark, names.duty_cycle, options, context, "beside 'table' in 'weights'"
    )

    problems = Problems()
    weights: dict[str, _Weight] = {}
    for row in rows:
        with problems.collecting():
            name = table.text(row, named)
            if name.text in weights:
                raise refusal(name.place, "this run has a row already", weights[name.text].place)
            weights[name.text] = _weight(table, row, list(columns.values()))
    problems.raise_any()
    _require_no_other_weights(table, {row: weights[table.text(row, named).text] for row in rows})
    read = {"weights": [column.heading for column in (named, *columns.values())]}
    file, has_shares = DataFile(path, typed, table.sha256, read), [*columns] == [_SHARE]
    return WeightsTable(file, table.warnings, weights, has_shares, table.mark)


def _spellings(heading: str) -> list[str]:
    """Spellings of a heading to look up, with a unit such as '[1/year]' turned into 'per year'."""
    return [heading, *(_PER_YEAR.sub(" per year", part) for part in languages(heading))]


def _rows_of_runs(table: SheetTable) -> list[int]:
    """The rows that weight a run: without totals, and without notes or filler at the end."""
    rows = [row for row in table.filled_rows() if not table.is_total(row)]
    while rows:
        cells = list(filter(None, table.sheet.rows[rows[-1]]))
        if len(cells) == 1:
            place = table.sheet.place(rows[-1])
            table.warnings.append(f"{place}: {quoted(cells[0])} has no weight and is passed over.")
        elif not all(map(FILLER.fullmatch, cells)):
            break
        rows.pop()
    return rows


def _require_no_other_weights(table: SheetTable, weights: dict[int, _Weight]) -> None:
    """Refuses an unrecognised column that seems to weight the runs which have no other weight."""
    weightless = {row for row, weight in weights.items() if not (weight.time or weight.events)}
    for column in (column for column in table.header.columns if not column.key):
        filled = {row for row in weights if _ABOVE_ZERO.match(table.sheet.cell(row, column.index))}
        is_alone = filled <= weightless and not matching_words("safety_factor", column.heading)
        if filled & weightless and (is_alone or matching_words("weight", column.heading)):
            message = (
                f"{quoted(column.heading)} seems to weight the runs that have no other weight;"
                " head it 'Hours per year' or 'Occurrences per year', or else remove it"
            )
            raise refusal(table.place(column), message)


def _weight(table: SheetTable, row: int, columns: list[SheetColumn]) -> _Weight:
    place = table.sheet.place(row)
    given = {}
    for column in columns:
        cell = table.text(row, column)
        if cell.text.lower() not in BLANKS:
            cell = table.quantity(cell, column)
            if column.key == _HOURS and " " not in cell.text:
                cell = Scalar(cell.place, f"{cell.text} h")
            unit = parse_unit(_UNITS[column.key or ""])
            given[column.key] = ValueType("number", unit).read(cell, column.heading)
    if not given or min(given.values()) < 0 or sum(map(bool, given.values())) > 1:
        raise refusal(place, "give this run either its hours or its occurrences, as 0 or more")
    return _Weight(place, given.get(_HOURS, 0) + YEAR * given.get(_SHARE, 0), given.get(_EVENTS, 0))
