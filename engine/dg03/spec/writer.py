"""A design as the text of a spec that reads back to it."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import yaml

from dg03.errors import refusal
from dg03.evaluation.arrays import Value
from dg03.evaluation.design import Design
from dg03.evaluation.wording import value_text
from dg03.files.disk import MEGABYTE
from dg03.files.nodes import MapNode, as_typed
from dg03.files.yaml_reader import MOST_MEGABYTES, MOST_NODES
from dg03.language.entries import Input
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.spec.layout import DOCUMENT_KEY, EXAMPLE_KEY
from dg03.spec.source import FORMAT
from dg03.tables.header import ROW_NAME

_DIGITS = 12


def spec_data(designs: Iterable[tuple[RuleSet, Design]]) -> dict[str, Any]:
    """Every input that any of these designs gives, nested by its key."""
    data: dict[str, Any] = {}
    for rules, design in designs:
        about = {DOCUMENT_KEY: design.document, EXAMPLE_KEY: design.example}
        data |= {key: value for key, value in about.items() if value}
        given = [entry for entry in rules.all(Input) if entry.name in design.values]
        for entry in sorted(given, key=lambda entry: bool(rules.extent(Name(entry.name)))):
            *parents, last = entry.key.split(".")
            value = design.values[entry.name]
            extent = rules.extent(Name(entry.name))
            if extent and entry.form != "rows":
                rows = _table(data, parents, design, extent[0])
                for index, row in enumerate(rows):
                    if not np.isnan(cell := value[..., index, 0]).all():
                        row[last] = _written(entry, cell)
            elif entry.form == "evidence" and value:
                stated = design.evidence[entry.name]
                _group(data, parents)[last] = (
                    _FlowMapping({key: stated.text(key) for key in stated.values})
                    if isinstance(stated, MapNode)
                    else as_typed(stated)
                )
            elif entry.form != "rows":
                _group(data, parents)[last] = _written(entry, value)
    return data


def spec_text(name: str, data: dict[str, Any]) -> str:
    document = {"format": FORMAT, "name": name, **data}
    text: str = yaml.dump(
        document, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=10_000
    )
    if len(text.encode()) > MOST_MEGABYTES * MEGABYTE or _count(document) > MOST_NODES:
        limit = f"{MOST_MEGABYTES} MB or {MOST_NODES:,} values"
        raise refusal(None, f"the spec would pass the limit of {limit}; write the rows as CSV")
    return text


def _count(data: object) -> int:
    """The number of YAML nodes in the data, keys included."""
    if isinstance(data, dict):
        return 1 + sum(1 + _count(each) for each in data.values())
    return 1 + sum(map(_count, data)) if isinstance(data, list) else 1


class _FlowMapping(dict[str, Any]):
    """A mapping that is written on one line."""


# The dumper in C is several times as fast, where PyYAML has it.
class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    pass


_Dumper.add_representer(
    _FlowMapping,
    lambda dumper, row: dumper.represent_mapping("tag:yaml.org,2002:map", row, flow_style=True),
)


def _group(data: dict[str, Any], path: list[str]) -> dict[str, Any]:
    """The mapping at a path in the data, which is added if it is missing."""
    for key in path:
        data = data.setdefault(key, {})
    return data


def _table(data: dict[str, Any], path: list[str], design: Design, table: str) -> list[_FlowMapping]:
    """The rows at a path in the data. If they are missing, they are added with only their names."""
    empty = [_FlowMapping({ROW_NAME: row.name} if row.name else {}) for row in design.rows[table]]
    rows: list[_FlowMapping] = _group(data, path[:-1]).setdefault(path[-1], empty)
    return rows


def _written(entry: Input, value: Value) -> Any:
    if entry.form == "list":
        items = value[~np.isnan(value)]
        return [value_text(item, entry.type, _DIGITS, grouped=False) for item in items]
    if entry.type.kind == "boolean":
        return bool(value)
    text = value_text(float(value), entry.type, _DIGITS, grouped=False)
    if entry.type.kind == "choice" or entry.type.unit.text:
        return text
    return int(value) if entry.form == "integer" else float(text)
