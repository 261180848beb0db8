"""Reads what a sweep varies: ranges, lists, arrays and catalogues."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import numpy as np
from msgspec.structs import replace

from dg03.errors import Place, Problems, listed, located, quoted, refusal
from dg03.evaluation.arrays import UNKNOWN
from dg03.evaluation.assessment import Assessment
from dg03.explore.columns import ResultColumn
from dg03.explore.space import SweepAxis, Varied
from dg03.explore.variable import Variable, find_variables
from dg03.files.nodes import Scalar, as_scalar
from dg03.language.entries import Input
from dg03.language.loader import bundled_keys
from dg03.language.tree import Name
from dg03.spec.layout import Keys
from dg03.spec.load_factor import LOAD_FACTOR
from dg03.spec.source import override_nodes
from dg03.tables.header import ROW_NAME
from dg03.tables.headings import folded
from dg03.tables.plain import open_plain_table
from dg03.units.quantity import Measure, matching_unit, parse_quantity, split_pint
from dg03.units.unit import ONE, parse_unit

_TYPO_LIKENESS = 0.75
_RESULTS = ("verdict", "governing", "utilisation", "remark")
MOST_POINTS = 10**7  # of one range, which is held in memory


def read_axis(base: Assessment, key: str, text: Scalar) -> SweepAxis:
    """An axis from a range `FROM:TO:COUNT`, or from a list `A,B,C`."""
    with located(text.place):
        variables = find_variables(base.rules, base.design, key)
        if ":" in text.text:
            return _range(variables, text)
        cells = [Scalar(text.place, part.strip()) for part in text.text.split(",")]
        if not all(cell.text for cell in cells):
            raise refusal(None, "a value is missing; write KEY=FROM:TO:COUNT or KEY=A,B,C")
        return SweepAxis([read_cells(variables, cells)])


def _range(variables: list[Variable], text: Scalar) -> SweepAxis:
    *ends, count = (part.strip() for part in text.text.split(":"))
    if len(ends) != 2 or variables[0].entry.type.kind != "number":
        raise refusal(None, "a range is FROM:TO:COUNT, of numbers; a list is A,B,C")
    is_number = count.isascii() and count.isdigit() and len(count) < 10
    if not (is_number and 2 <= int(count) <= MOST_POINTS):
        raise refusal(
            None, f"COUNT is how many values, from 2 to {MOST_POINTS:,}, not {quoted(count)}"
        )
    first, last = map(parse_quantity, ends)
    if first.unit == ONE:
        ends[0] = f"{ends[0]} {last.unit.text}".strip()
    varied = read_cells(variables, [Scalar(text.place, end) for end in ends])
    values, notes = np.linspace(varied.values[0], varied.values[1], int(count)), []
    if varied.variable.entry.form == "integer" and not np.allclose(values, values.round(), 0, 1e-9):
        values = np.array(list(dict.fromkeys(values.round())))
        notes = [f"{varied.variable.key} is rounded to whole numbers, which gives {len(values):,}."]
    elif varied.variable.entry.form == "integer":
        values = values.round()
    return SweepAxis([replace(varied, values=values)], notes=notes)


def read_cells(variables: list[Variable], cells: Sequence[Scalar]) -> Varied:
    """An input's values from texts. A value out of its range makes an impossible design later."""
    variable, unit = variables[0], None
    given = [cell for cell in cells if not cell.is_blank]
    if variable.entry.type.kind == "number":
        # A zero needs no unit, so it must not choose one.
        for cell in given:
            with located(cell.place, variable.key):
                if (quantity := parse_quantity(cell.text)).unit != ONE:
                    variable, unit = _with_unit(variables, quantity, cell.text), quantity.unit
                    break
    problems, values = Problems(), np.full(len(cells), UNKNOWN)
    for index, cell in enumerate(cells):
        with problems.collecting():
            values[index] = (
                UNKNOWN if cell.is_blank else variable.entry.type.read(cell, variable.key)
            )
    problems.raise_any()
    return Varied(variable, values, unit or variable.entry.type.unit)


def array_axis(base: Assessment, arrays: Mapping[str, Any]) -> SweepAxis:
    """An axis from a caller's arrays: pint quantities, or texts, or numbers with `KEY [unit]`."""
    inputs, names = [], []
    for heading, values in arrays.items():
        if heading == ROW_NAME and len(arrays.keys()) > 1:
            names = [_text_column(heading, map(str, values))]
            continue
        key, _, unit = (part.strip(" ]") for part in str(heading).partition("["))
        with located(Place(key)):
            inputs.append(_read_array(find_variables(base.rules, base.design, key), values, unit))
    if len({len(each.values) for each in inputs} | {len(each.values) for each in names}) != 1:
        raise refusal(None, "designs needs one or more arrays, all of the same length")
    return SweepAxis(inputs, names)


def _text_column(heading: str, texts: Iterable[str]) -> ResultColumn:
    labels = tuple(texts)
    return ResultColumn(heading, np.arange(len(labels)), labels=labels)


def _read_array(variables: list[Variable], values: Any, unit_text: str) -> Varied:
    place = Place(variables[0].key)
    if is_pint := hasattr(values, "unit_items"):
        values, unit_text = split_pint(values)
    items = values if isinstance(values, list | tuple) else np.asarray(values)
    if (isinstance(items, np.ndarray) and items.ndim != 1) or not len(items):
        raise refusal(None, "give a list or an array of one dimension, with at least one value")
    is_plain = isinstance(items, np.ndarray) and items.dtype.kind in "iuf"
    if not (is_plain or all(type(item) in (int, float) for item in items)):
        items = items.tolist() if isinstance(items, np.ndarray) else items
        nodes = (override_nodes({"value": item}, place.path)["value"] for item in items)
        cells = [replace(as_scalar(node, "a value"), place=place) for node in nodes]
        return read_cells(
            variables, [replace(cell, text=f"{cell.text} {unit_text}".strip()) for cell in cells]
        )
    kind, unit, numbers = variables[0].entry.type, parse_unit(unit_text), np.asarray(items, float)
    if kind.kind != "number":
        raise refusal(None, f"this is {kind}, not a number")
    if kind.dimension and unit == ONE:
        example = f"{variables[0].key} [{kind.unit.text}]"
        raise refusal(None, f"these need a unit: give a pint quantity, or write {quoted(example)}")
    if np.isinf(numbers).any():
        raise refusal(None, "a value is infinite")
    variable = _with_unit(variables, Measure(1, unit), unit.text)
    return Varied(
        variable,
        unit.to_si(numbers),
        variable.entry.type.unit if is_pint else unit,
    )


def _with_unit(variables: list[Variable], quantity: Measure, text: str) -> Variable:
    return variables[matching_unit(quantity, text, [each.entry.type.unit for each in variables])]


def read_catalogue(base: Assessment, path: Path) -> SweepAxis:
    """An axis with a candidate from each row. Columns that are no inputs are carried as text."""
    meanings = _meanings(base)
    known = {name: keys[0] for name, keys in meanings.items() if len(keys) == 1}
    table = open_plain_table(path, known.get, "KEY [unit]")
    headings = tuple(column.heading for column in table.header.columns)
    # An earlier sweep's results belong to another spec or rule set.
    end = next((i for i in range(len(headings)) if headings[i : i + 3] == _RESULTS[:3]), None)
    columns, rows = table.header.columns[:end], table.plain_rows()
    variables = {}
    for column in (column for column in columns if column.key):
        with located(table.place(column)):
            variables[column] = find_variables(base.rules, base.design, column.key or "")
    numeric = [
        column for column, found in variables.items() if found[0].entry.type.kind == "number"
    ]
    table.prepare(rows, numeric)
    axis, problems = SweepAxis([], notes=table.warnings), Problems()
    for column in columns:
        text, cells = column.heading, [table.text(row, column) for row in rows]
        with problems.collecting():
            if column in numeric:
                unit = variables[column][0].entry.type.unit
                usual_unit = unit.text if unit.dimension else ""
                cells = [table.quantity(cell, column, usual_unit) for cell in cells]
            if column in variables:
                axis.inputs.append(read_cells(variables[column], cells))
            elif text:
                _refuse_mistyped_key(base, Scalar(table.place(column), text), meanings)
                name = f"{text} (catalogue)" if text in _RESULTS else text
                axis.carried.append(_text_column(name, (cell.text for cell in cells)))
                if folded(text) != ROW_NAME:
                    axis.notes.append(f"The column {quoted(text)} is no input, and is only copied.")
    problems.raise_any()
    if not axis.inputs:
        raise refusal(Place(str(path)), "no column before the results is an input")
    return axis


def _meanings(base: Assessment) -> dict[str, list[str]]:
    """The keys that each heading could stand for. A heading is a key, or the last word of one."""
    meanings: dict[str, list[str]] = {}
    keys = [LOAD_FACTOR.key]
    for key, (entry, *_) in Keys(base.rules).inputs.items():
        table, _, last = key.rpartition(".")
        rows = base.design.rows.get(next(iter(base.rules.extent(Name(entry.name))), ""), ())
        keys += [key, *(f"{table}.{n}.{last}" for n in range(1, len(rows[:1000]) + 1))]
        meanings.setdefault(folded(last), []).append(key)
    # A catalogue lists things of the group with the most keys, so a word means that group's key,
    # even one that only another bundled rule set has.
    groups = Counter(e.key.partition(".")[0] for e in base.rules.all(Input) if "." in e.key)
    for group, _ in groups.most_common(1):
        own = (key for key in sorted({*keys, *bundled_keys()}) if key.startswith(f"{group}."))
        meanings |= {folded(key.removeprefix(f"{group}.")): [key] for key in own}
    return meanings | {folded(key): [key] for key in keys}


def _refuse_mistyped_key(base: Assessment, heading: Scalar, meanings: dict[str, list[str]]) -> None:
    """Refuses a heading that looks like a mistyped key, which would vary nothing if copied."""
    name = heading.text.partition("[")[0].partition("(")[0].strip()
    keys = Keys(base.rules)
    if name.partition(".")[0] in keys.groups | keys.tables and "." in name:
        raise refusal(heading.place, keys.unknown(name))
    close = get_close_matches(folded(name), meanings, 1, _TYPO_LIKENESS)
    if close or name in base.rules.entries:
        hint = (
            f"did you mean {listed(map(quoted, meanings[close[0]]))}?" if close else "use its key."
        )
        message = f"{quoted(name)} names no one input; {hint} To keep it as text, rename it"
        raise refusal(heading.place, message)
