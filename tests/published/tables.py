"""The printed tables and those of the rules in one form, so that they can be compared.

That form maps each cell's place, which is its column and its point on each axis, to its number.
"""

from fractions import Fraction
from pathlib import Path

import yaml

# Everything stays text, so that 1/3 and the printed words are read alike.
PRINTED = yaml.load(Path(__file__).with_suffix(".yaml").read_text("utf-8"), yaml.BaseLoader)


def agrees_with_print(table):
    printed = printed_cells(table.name), printed_misprints(table.name)
    return (encoded_cells(table), encoded_misprints(table)) == printed


def printed_cells(name, corrected=True):
    table = PRINTED[name]
    axis = table.get("axis") or next(column for column in table["columns"] if column != "-")
    cells = {}
    for row in table["rows"]:
        pairs = list(zip(table["columns"], row, strict=True))
        point = dict(pairs)[axis]
        if point in table.get("left_out", []):
            continue
        down = (axis, table["words"][point] if "words" in table else _number(point))
        values = [pair for pair in pairs if pair[0] not in (axis, "-")]
        for position, (column, text) in enumerate(values):
            place = (column, down)
            if across := table.get("across"):
                place += ((across["axis"], _number(across["points"][position])),)
            assert place not in cells, f"{name} has {place} twice"
            cells[place] = _number(text)
    for misprint in table.get("misprints", []) if corrected else []:
        (place,) = (p for p in cells if _points(p) == [*map(_number, misprint["at"])])
        assert cells[place] == _number(misprint["printed"])
        cells[place] = _number(misprint["right"])
    return cells


def encoded_cells(table):
    cells = {}
    for column in table.columns.values():
        for row, values in enumerate(column.cells):
            for position, value in enumerate(values):
                points = map(_point, table.axes, (row, position))
                cells[(_heading(column), *points)] = _number(value / column.type.unit.factor)
    return cells


def printed_misprints(name):
    """The printed number of each cell that is wrong."""
    return dict(printed_cells(name, corrected=False).items() - printed_cells(name).items())


def encoded_misprints(table):
    misprints = {}
    for correction in table.corrections:
        name, *positions = correction.cell
        column = table.columns[name]
        place = (_heading(column), *map(_point, table.axes, positions))
        misprints[place] = _number(correction.printed / column.type.unit.factor)
    return misprints


def _point(axis, position):
    if axis.type.choices:
        return axis.name, axis.type.choices[position]
    return _heading(axis), _number(axis.points[position] / axis.type.unit.factor)


def _points(place):
    return [point for _, point in place[1:]]


def _heading(part):
    unit = part.type.unit.text
    return part.name if unit in ("", "1") else f"{part.name} in {unit}"


def _number(value):
    """Without the last bits, which the way through SI units changes."""
    return float(f"{float(Fraction(value)):.12g}")
