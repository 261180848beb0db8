"""A run as a sheet with a column of time, such as measurements: CSV, TSV or xlsx."""

import io
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from dg03.bearing.loads.runs.formats.files import Files, Stream
from dg03.bearing.loads.runs.formats.recording import Channel, Recording, Signal, require_no_gap
from dg03.bearing.loads.runs.formats.text import joined_columns
from dg03.errors import InputError, Place, quoted, refusal
from dg03.files.disk import decode
from dg03.tables.delimited import read_delimited, split_cells
from dg03.tables.header import Header, Recognise, SheetColumn, heading_row, read_header
from dg03.tables.headings import HeadingReading, folded, readings
from dg03.tables.sheet import DecimalDoubt, Sheet
from dg03.tables.table import TableSearch, open_table
from dg03.units.number import DecimalMark, split_number
from dg03.units.unit import parse_unit

_TIME_NAMES = (
    "time", "t", "simulationtime", "elapsedtime", "zeit", "timestamp", "datetime", "dateandtime",
)  # fmt: skip
_NO_TIME = "; one must be headed Time, or be named as 'time' under 'channels'"
_HEAD_LINES = 100  # enough for a title, the headings and the first rows
_ROWS_FOR_DECIMAL_MARK = 500
_USUAL_STEPS = (5e-4, 5)  # s
_LONGEST_STEP = 50  # in usual steps; a logger may vary its step, but a longer one is a dropout


def open_text(path: Path, files: Files) -> Recording:
    recognise = _clock_finder(files.time_name)
    with files.peek(path) as stream:
        head = next(_pieces(stream), b"").splitlines(keepends=True)[:_HEAD_LINES]
    series = TimeSeries.of(read_delimited(b"".join(head), str(path), recognise), files.time_name)

    def decode_run(wanted: Sequence[Channel]) -> tuple[Signal, list[Signal]]:
        columns, blocks, line = series.columns(wanted), [], 1
        with files.stream(path) as stream:
            for piece in _pieces(stream):
                if line == 1:
                    *above, piece = piece.split(b"\n", series.first_line - 1)
                    line += len(above)
                blocks.append(series.text_block(piece, line, columns))
                line += piece.count(b"\n")
        return series.signals(joined_columns(blocks, len(columns)))

    return Recording(path, series.channels, decode_run, series.unitless_clock)


def open_workbook(path: Path, files: Files) -> Recording:
    search = TableSearch(_clock_finder(files.time_name), _NO_TIME, "give each run its own file")
    table = open_table(files.read(path), str(path), search)
    series, rows = TimeSeries(table.sheet, table.header, files.time_name), table.filled_rows()

    def decode_run(wanted: Sequence[Channel]) -> tuple[Signal, list[Signal]]:
        columns = series.columns(wanted)
        table.sheet.require_trusted(rows, columns)
        return series.signals(list(series.block(table.sheet, rows, columns).T.copy()))

    return Recording(path, series.channels, decode_run, series.unitless_clock)


def _clock_finder(time_name: str) -> Recognise:
    """A function that recognises the heading of the time column."""
    names = readings(time_name)[0].names[:1] if time_name else _TIME_NAMES

    def recognise(text: str) -> tuple[str, HeadingReading] | None:
        # Loggers write [S] for seconds.
        options = readings(text.replace("[S]", "[s]").replace("(S)", "(s)"))
        return next((("time", r) for r in options if r.names and r.names[0] in names), None)

    return recognise


def _pieces(stream: Stream) -> Iterator[bytes]:
    """The file in pieces of whole lines, with every line end turned into a line feed."""
    return (piece.replace(b"\r\n", b"\n").replace(b"\r", b"\n") for piece in stream.lines())


class TimeSeries:
    """The channels and the time column of a sheet, found from its head. It reads the rows too."""

    def __init__(self, sheet: Sheet, header: Header, time_name: str) -> None:
        self.channels = [_channel(column) for column in header.columns]
        self._sheet, self._header = sheet, header
        clock = next(column for column in header.columns if column.key)
        self._clock = clock.index
        self._unit = clock.unit or readings(time_name)[-1].unit
        if self._unit and self._unit.dimension != parse_unit("s").dimension:
            message = f"{quoted(clock.heading)} is no time; give its unit, as in 'Time [s]'"
            raise refusal(sheet.place(header.row, clock.index), message)
        below = range(header.first_data_row, len(sheet.rows))
        first = next((row for row in below if any(sheet.rows[row])), None)
        if first is None:
            raise refusal(sheet.place(header.row), "there are no rows under these headings")
        self.first_line = sheet.lines[first] if sheet.lines else 0
        self._width = len(sheet.rows[first])
        self._has_dates = _is_date(sheet.cell(first, clock.index))
        is_unit_known = self._unit or self._has_dates
        self.unitless_clock = "" if is_unit_known else clock.heading

    @classmethod
    def of(cls, sheet: Sheet, time_name: str) -> "TimeSeries":
        recognise = _clock_finder(time_name)
        if (row := heading_row(sheet, recognise)) is None:
            raise refusal(Place(sheet.path), f"no column holds the time{_NO_TIME}")
        return cls(sheet, read_header(sheet, row, recognise), time_name)

    def columns(self, wanted: Sequence[Channel]) -> list[int]:
        return [self._clock, *(channel.number - 1 for channel in wanted)]

    def signals(self, columns: list[Signal]) -> tuple[Signal, list[Signal]]:
        """The time in seconds, and the other columns. Refuses gaps and unlikely unitless steps."""
        time, *values = columns
        if self._has_dates and len(time):
            time -= time[0]
        elif self._unit:
            time *= self._unit.factor
        elif (
            len(time) > 1
            and not _USUAL_STEPS[0] < (step := np.median(np.diff(time))) < _USUAL_STEPS[1]
        ):
            message = f"this time has no unit, and its step of {step:.3g} is unlikely in seconds"
            place = self._sheet.place(self._header.row, self._clock)
            raise refusal(place, f"{message}; give the unit, as in 'Time [ms]'")
        require_no_gap(time, Path(self._sheet.path), _LONGEST_STEP)
        return time, values

    def text_block(self, piece: bytes, first_line: int, columns: list[int]) -> Signal:
        if (block := self._plain_block(piece, columns)) is not None:
            return block
        path, delimiter = self._sheet.path, self._sheet.delimiter
        sheet = split_cells(decode(piece, path).split("\n"), path, delimiter, first_line)
        rows = [row for row, cells in enumerate(sheet.rows) if any(cells)]
        sheet.require_width(len(self._header.columns), rows)
        if rows and len(sheet.rows[rows[-1]]) < self._width:
            message = f"the file is cut short at {sheet.cell(rows[-1], self._clock)}"
            raise refusal(sheet.place(rows[-1]), message)
        return self.block(sheet, rows, columns)

    def block(self, sheet: Sheet, rows: list[int], columns: list[int]) -> Signal:
        sample = rows[:: 1 + len(rows) // _ROWS_FOR_DECIMAL_MARK]
        numeric = columns[1:] if self._has_dates else columns
        mark = sheet.decimal_mark((row, column) for row in sample for column in numeric)
        mark = mark.settled() if isinstance(mark, DecimalDoubt) else mark
        values = [_numbers([sheet.cell(row, column) for row in rows], mark) for column in numeric]
        if self._has_dates:
            values.insert(0, np.array([_seconds(sheet, row, self._clock) for row in rows]))
        return np.array(values).T

    def _plain_block(self, piece: bytes, columns: list[int]) -> Signal | None:
        """The columns, read quickly by NumPy. None unless the rows are regular and plain."""
        delimiter, width = self._sheet.delimiter, len(self._header.columns)
        if delimiter == ";" or b'"' in piece or not piece.strip():
            return None
        with suppress(ValueError):
            block = np.loadtxt(
                io.BytesIO(piece),
                delimiter=delimiter,
                usecols=(*columns, width - 1),  # a row that lacks the last one is too short
                comments=None,
                ndmin=2,
                encoding="latin-1",
            )
            if piece.count(delimiter.encode()) == len(block) * (width - 1):
                return block[:, :-1]
        return None


def _channel(column: SheetColumn) -> Channel:
    """A column as a channel, with its unit from the heading or from the row of units below it."""
    heading, unit = column.heading, column.unit.text if column.unit else column.unit_text
    stated = next((each for each in readings(heading) if each.unit and each.names), None)
    if stated is None or stated.unit is None:
        return Channel(column.index + 1, heading, unit)
    in_heading, below = stated.unit, column.unit
    if below and (in_heading.factor, in_heading.dimension) != (below.factor, below.dimension):
        if not heading.endswith((")", "]")):
            return Channel(column.index + 1, heading, unit)  # its name only ends like a unit
        # A dash states no unit. If two that are stated disagree, the channel has none to go by.
        unit = " or ".join(filter(None, (in_heading.text, below.text)))
    # The name is the heading up to its unit.
    ends = (end for end in range(len(heading) + 1) if folded(heading[:end]) == stated.names[0])
    return Channel(column.index + 1, heading[: next(ends, len(heading))], unit, heading)


def _numbers(cells: list[str], mark: DecimalMark) -> Signal:
    if mark == ".":
        with suppress(ValueError):
            return np.array([float(cell) for cell in cells])
    values = np.full(len(cells), np.nan)
    for index, cell in enumerate(cells):
        with suppress(InputError):
            number, rest = split_number(cell, mark)
            values[index] = np.nan if rest else number
    return values


def _is_date(text: str) -> bool:
    return ":" in text or text.count("/") == 2 or (text.count("-") == 2 and "e" not in text.lower())


def _seconds(sheet: Sheet, row: int, column: int) -> float:
    """A cell's date and time as seconds. It must be ISO 8601, since 01/02/2022 is ambiguous."""
    text = sheet.cell(row, column)
    is_time_of_day = ":" in text[:3]
    try:
        moment = datetime.fromisoformat(f"2000-01-01 {text}" if is_time_of_day else text)
    except ValueError:
        message = "write the time in seconds, or year first as in 2022-01-31 14:05:00"
        raise refusal(sheet.place(row, column), message) from None
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()
