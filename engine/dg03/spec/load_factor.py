"""`load-factor`: not a key of a spec, but a factor on all its loads that a command may set."""

from collections.abc import Mapping

from dg03.errors import Place
from dg03.evaluation.arrays import Value
from dg03.files.nodes import Node
from dg03.language.entries import Bound, Input
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.language.values import PLAIN_NUMBER
from dg03.spec.values import read_value
from dg03.units.unit import parse_unit

LOAD_FACTOR = Input(
    name="load-factor",
    key="load-factor",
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


def is_load(column: Input) -> bool:
    return column.type.dimension in (parse_unit(unit).dimension for unit in ("kN", "kNm"))


def scaled_loads(
    rules: RuleSet, values: Mapping[str, Value], factor: Value | float
) -> dict[str, Value]:
    """Every force and moment in the rows of a table, times `factor`."""
    return {
        entry.name: values[entry.name] * factor
        for entry in rules.all(Input)
        if entry.name in values and is_load(entry) and rules.extent(Name(entry.name))
    }
