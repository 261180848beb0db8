"""A run as CSV or TSV with a column of time, such as measurements."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np

from dg03.bearing.loads.formats.recording import Channel, Files, Recording, Signal, require_no_gap
from dg03.errors import InputError, Place, refusal
from dg03.tables.delimited import read_delimited
from dg03.tables.header import SheetColumn, heading_row, read_header
from dg03.tables.headings import HeadingReading, folded, readings
from dg03.tables.sheet import Sheet
from dg03.units.number import DecimalMark, split_number
from dg03.units.unit import parse_unit

_TIME_NAMES = ("time", "t", "simulationtime", "elapsedtime", "zeit")
_ROWS_FOR_DECIMAL_MARK = 500
_LONGEST_STEP = 50  # a logger may vary its step, but this is a dropout


def open_run(path: Path, files: Files) -> Recording:
    time_name = files.time_name
    names = readings(time_name)[0].names[:1] if time_name else _TIME_NAMES

    def recognise(text: str) -> tuple[str, HeadingReading] | None:
        found = (each for each in readings(text) if each.names and each.names[0] in names)
        return next((("time", each) for each in found), None)

    sheet = read_delimited(files.read(path), str(path), recognise)
    row = heading_row(sheet, recognise)
    if row is None:
        raise refusal(Place(str(path)), "no column is headed Time; name it as 'time' in 'channels'")
    header = read_header(sheet, row, recognise)
    rows = [row for row in range(header.first_data_row, len(sheet.rows)) if any(sheet.rows[row])]
    channels = [_channel(column) for column in header.columns]
    clock = next(column.index for column in header.columns if column.key)
    second, stated = parse_unit("s"), header.columns[clock].unit or readings(time_name)[-1].unit
    if stated and stated.dimension != second.dimension:
        raise refusal(sheet.place(header.row, clock), f"time cannot be in {stated.text}")
    sheet.require_width(header.row, rows)
    if rows and len(sheet.rows[rows[-1]]) < len(sheet.rows[rows[0]]):
        raise refusal(
            sheet.place(rows[-1]), f"the file is cut short at {sheet.cell(rows[-1], clock)}"
        )

    def decode(wanted: Sequence[Channel]) -> tuple[Signal, list[Signal]]:
        columns = [clock, *(channel.number - 1 for channel in wanted)]
        sample = rows[:: 1 + len(rows) // _ROWS_FOR_DECIMAL_MARK]
        mark = sheet.decimal_mark((row, column) for row in sample for column in columns)
        time, *values = (_numbers(sheet, rows, column, mark) for column in columns)
        require_no_gap(time * (stated or second).factor, path, _LONGEST_STEP)
        return time * (stated or second).factor, values

    assumed = () if stated else (f"{channels[clock].name} [no unit, taken as s]",)
    return Recording(path, channels, decode, assumed)


def _channel(column: SheetColumn) -> Channel:
    heading, unit = column.heading, column.unit.text if column.unit else column.unit_text
    stated = next((each for each in readings(heading) if each.unit and each.names), None)
    if stated is None or stated.unit != column.unit:
        return Channel(column.index + 1, heading, unit)
    # The name is the heading up to its unit.
    ends = (end for end in range(len(heading) + 1) if folded(heading[:end]) == stated.names[0])
    return Channel(column.index + 1, heading[: next(ends, len(heading))], unit, heading)


def _numbers(sheet: Sheet, rows: list[int], column: int, mark: DecimalMark) -> Signal:
    cells = [sheet.cell(row, column) for row in rows]
    if mark == ".":
        with suppress(ValueError):
            return np.array([float(cell) for cell in cells])
    values = np.full(len(cells), np.nan)
    for index, cell in enumerate(cells):
        with suppress(InputError):
            number, rest = split_number(cell, mark)
            values[index] = np.nan if rest else number
    return values
