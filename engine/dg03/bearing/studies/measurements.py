"""Measured friction torques, each with the loads that it was measured under."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from dg03.errors import Problems, listed, quoted, refusal
from dg03.evaluation.arrays import Value
from dg03.language.values import ValueType
from dg03.spec.plain_table import PlainTable
from dg03.tables.headings import folded, vocabulary
from dg03.units.unit import parse_unit

MOST_MEASUREMENTS = 2000
_UNITS = {"radial": "kN", "axial": "kN", "moment": "kNm", "torque": "kNm"}


@dataclass(frozen=True, slots=True)
class Measurements:
    """Sizes without sign, in SI."""

    path: Path
    radial: Value
    axial: Value
    moment: Value
    torque: Value
    notes: list[str]


def read_measurements(path: Path) -> Measurements:
    names = {key: (key, f"{key} load", *vocabulary().columns[key]) for key in _UNITS}
    known = {folded(name): key for key in _UNITS for name in names[key]}
    table = PlainTable(path, known.get, "torque [Nm]")
    columns = {column.key: column for column in table.columns if column.key}
    head = table.columns[0].heading.place
    if "torque" not in columns:
        raise refusal(head, "no column is the torque; head it as in 'torque [Nm]'")
    if len(table.rows) > MOST_MEASUREMENTS:
        raise refusal(head, f"a fit takes at most {MOST_MEASUREMENTS:,} rows; average them first")
    problems = Problems()
    others = [column for column in table.columns if not column.key and column.heading.text]
    for column in others:
        # Passing over a load would give a wrong fit that looks right.
        if column.unit and column.unit.dimension in (
            parse_unit(u).dimension for u in _UNITS.values()
        ):
            message = f"{quoted(column.heading.text)} holds a load; head it {listed(_UNITS)}"
            problems.add(column.heading.place, f"{message}, or remove it")
    mark = table.decimal_mark(list(columns.values()))
    values = {key: np.zeros(len(table.rows)) for key in _UNITS}
    for key, column in columns.items():
        kind = ValueType("number", parse_unit(_UNITS[key]))
        with problems.collecting():
            for row, cell in enumerate(table.quantities(column, mark)):
                if cell.is_blank:
                    raise refusal(cell.place, f"this row has no {key}; write 0 if it is zero")
                values[key][row] = abs(kind.read(cell, key))
    problems.raise_any()
    if not values["torque"].any():
        raise refusal(
            columns["torque"].heading.place, "every torque is 0, so there is nothing to fit"
        )
    notes = [f"{path} has no column for {key}, so it is 0." for key in _UNITS if key not in columns]
    notes += [f"The column {quoted(column.heading.text)} is not used." for column in others]
    return Measurements(path, **values, notes=table.notes + notes)
