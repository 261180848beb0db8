"""A run as CSV or TSV with a column of time, such as measurements."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np

from dg03.bearing.loads.formats.recording import Channel, Files, Recording, Signal, require_no_gap
from dg03.errors import InputError, Place, refusal
from dg03.tables.delimited import HEADER_WITHIN, read_delimited
from dg03.tables.headings import folded, readings, unit_in
from dg03.tables.sheet import Sheet
from dg03.units.number import DecimalMark, split_number
from dg03.units.unit import parse_unit

_TIME_NAMES = ("time", "t", "simulationtime", "elapsedtime", "zeit")
_ROWS_FOR_DECIMAL_MARK = 500
_LONGEST_STEP = 50  # a logger may vary its step, but this is a dropout


def open_run(path: Path, files: Files, time_name: str) -> Recording:
    names = readings(time_name)[0].names[:1] if time_name else _TIME_NAMES

    def time_column(row: list[str]) -> list[int]:
        return [
            i
            for i, cell in enumerate(row)
            if any(h.names and h.names[0] in names for h in readings(cell))
        ]

    sheet = read_delimited(
        files.read(path), str(path), lambda row: len(row) * bool(time_column(row))
    )
    header = max(
        range(min(HEADER_WITHIN, len(sheet.rows))),
        key=lambda row: len(sheet.rows[row]) * bool(time_column(sheet.rows[row])),
    )
    if not time_column(sheet.rows[header]):
        raise refusal(Place(str(path)), "no column is headed Time; name it as 'time' in 'channels'")
    rows = [row for row in range(header + 1, len(sheet.rows)) if any(sheet.rows[row])]
    clock = time_column(sheet.rows[header])[0]
    has_units = bool(rows and unit_in(sheet.cell(rows[0], clock)))
    units = sheet.rows[rows.pop(0)] if has_units else []
    channels = [
        _channel(index, heading, units[index] if index < len(units) else "")
        for index, heading in enumerate(sheet.rows[header])
    ]
    second, stated = parse_unit("s"), unit_in(channels[clock].unit) or readings(time_name)[-1].unit
    if stated and stated.dimension != second.dimension:
        raise refusal(sheet.place(header, clock), f"time cannot be in {stated.text}")
    sheet.require_width(header, rows)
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


def _channel(index: int, heading: str, unit: str) -> Channel:
    stated = next((each for each in readings(heading) if each.unit and not unit), None)
    if stated is None or stated.unit is None:
        return Channel(index + 1, heading, unit.strip(" ()[]"))
    # The name is the heading up to its unit.
    ends = (end for end in range(len(heading) + 1) if folded(heading[:end]) == stated.names[0])
    name = heading[: next(ends, len(heading))] if stated.names else heading
    return Channel(index + 1, name, stated.unit.text, heading)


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
