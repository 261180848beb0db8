"""Measured friction torques, each with the loads that it was measured under."""

from pathlib import Path

import numpy as np
from msgspec import Struct

from dg03.bearing.loads.vocabulary import vocabulary
from dg03.errors import Problems, listed, quoted, refusal
from dg03.evaluation.arrays import Value
from dg03.language.values import ValueType
from dg03.tables.headings import folded
from dg03.tables.plain import open_plain_table
from dg03.units.unit import parse_unit

MOST_MEASUREMENTS = 2000
_UNITS = {"radial": "kN", "axial": "kN", "moment": "kNm", "torque": "kNm"}


class Measurements(Struct, frozen=True):
    """The measured loads and torques, as sizes without sign, in SI."""

    path: Path
    radial: Value
    axial: Value
    moment: Value
    torque: Value
    notes: list[str]


def read_measurements(path: Path) -> Measurements:
    names = {key: (key, f"{key} load", *vocabulary().columns[key]) for key in _UNITS}
    known = {folded(name): key for key in _UNITS for name in names[key]}
    table = open_plain_table(path, known.get, "torque [Nm]")
    columns = {column.key: column for column in table.header.columns if column.key}
    head, rows = table.place(), table.plain_rows()
    if "torque" not in columns:
        raise refusal(head, "no column is the torque; head it as in 'torque [Nm]'")
    if len(rows) > MOST_MEASUREMENTS:
        raise refusal(head, f"a fit takes at most {MOST_MEASUREMENTS:,} rows; average them first")
    problems = Problems()
    others = [column for column in table.header.columns if not column.key and column.heading]
    for column in others:
        # Ignoring a column of loads would give a wrong fit that looks right.
        if column.unit and column.unit.dimension in (
            parse_unit(u).dimension for u in _UNITS.values()
        ):
            message = f"{quoted(column.heading)} holds a load; head it {listed(_UNITS)}"
            problems.add(table.place(column), f"{message}, or remove it")
    table.prepare(rows, list(columns.values()))
    values = {key: np.zeros(len(rows)) for key in _UNITS}
    for key, column in columns.items():
        kind = ValueType("number", parse_unit(_UNITS[key]))
        with problems.collecting():
            for index, row in enumerate(rows):
                cell = table.quantity(table.text(row, column), column, _UNITS[key])
                if cell.is_blank:
                    raise refusal(cell.place, f"this row has no {key}; write 0 if it is zero")
                values[key][index] = abs(kind.read(cell, key))
    problems.raise_any()
    if not values["torque"].any():
        raise refusal(
            table.place(columns["torque"]), "every torque is 0, so there is nothing to fit"
        )
    notes = [f"{path} has no column for {key}, so it is 0." for key in _UNITS if key not in columns]
    notes += [f"The column {quoted(column.heading)} is not used." for column in others]
    return Measurements(path, **values, notes=table.warnings + notes)
