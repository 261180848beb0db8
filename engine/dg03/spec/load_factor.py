"""`load-factor`: not a key of a spec, but a factor on all its loads that a command may set."""

from collections.abc import Mapping
from functools import lru_cache

from dg03.errors import Place, distinct, listed
from dg03.evaluation.arrays import Value
from dg03.files.nodes import Node
from dg03.language.entries import Bound, Input
from dg03.language.properties import ALL_LOADS
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.language.values import PLAIN_NUMBER
from dg03.spec.values import read_value
from dg03.units.unit import parse_unit

LOAD_FACTOR = Input(
    name=ALL_LOADS,
    key=ALL_LOADS,
    title="Factor on all loads",
    source="",
    note="",
    origin="",
    topic="",
    place=Place(""),
    form="number",
    type=PLAIN_NUMBER,
    default=1.0,
    bounds=(Bound("above", 0, "0"),),
)


def read_factor(node: Node) -> float:
    factor = read_value([LOAD_FACTOR], node)[1]
    assert isinstance(factor, float)
    return factor


@lru_cache(maxsize=16)
def load_names(rules: RuleSet) -> frozenset[str]:
    """The names of the inputs that a load factor scales.

    These say `load: true`, or say nothing of it and are forces or moments in a table's rows.
    """
    dimensions = [parse_unit(unit).dimension for unit in ("kN", "kNm")]
    return frozenset(
        entry.name
        for entry in rules.all(Input)
        if entry.load
        or (
            entry.load is None
            and entry.type.dimension in dimensions
            and rules.extent(Name(entry.name))
        )
    )


def unmarked_loads_warnings(rules: RuleSet, values: Mapping[str, Value]) -> list[str]:
    """A warning if the rules do not mark their loads, so that a factor has to guess them."""
    unmarked = [e for e in rules.all(Input) if e.load is None and e.name in values]
    keys = distinct(entry.key for entry in unmarked if entry.name in load_names(rules))
    if not keys and any(entry.load for entry in rules.all(Input)):
        return []
    return [
        f"{rules.name} does not say which inputs are loads, so a factor scales the forces and"
        f" moments in rows: {listed(keys, 'and') or 'there are none'}. Give each load 'load: true'."
    ]


def scaled_loads(
    rules: RuleSet, values: Mapping[str, Value], factor: Value | float
) -> dict[str, Value]:
    return {name: values[name] * factor for name in load_names(rules) if name in values}
