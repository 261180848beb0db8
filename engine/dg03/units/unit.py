"""Units from text, as products of the names that our own definitions hold."""

import math
import re
from fractions import Fraction
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from msgspec import Struct

from dg03 import bundled
from dg03.errors import did_you_mean, quoted, refusal
from dg03.files.nodes import Node, as_map, as_scalar
from dg03.files.yaml_reader import read_yaml
from dg03.units import definitions
from dg03.units.definitions import unit_definitions
from dg03.units.dimension import NUMBER, Dimension

if TYPE_CHECKING:
    import pint

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_FACTOR = re.compile(
    r"""(?P<name>[^\W\d]+|[%°˚"″])
        (?:\s*(?:\^|\*\*)\s*(?P<raised>-?\d(?:\.\d{1,6})?)|(?P<attached>-?[1-4]))?
        (?P<joint>\s*(?:[*·⋅•×./-]|\bper\b)\s*|\s+|$)""",
    re.VERBOSE,
)


class Unit(Struct, frozen=True, eq=False):
    """Two units are equal if they are written alike."""

    text: str
    factor: float  # the size of one of these in coherent SI units
    dimension: Dimension
    powers: tuple[tuple[str, Fraction], ...] = ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Unit) and self.text == other.text

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self.text)


ONE = Unit("", 1.0, NUMBER)


class _Spellings(Struct, frozen=True):
    defined: frozenset[str]
    accepted: dict[str, str]
    refused: dict[str, str]
    leading: frozenset[str]
    kinds: dict[str, str]


@cache
def registry() -> "pint.UnitRegistry[Any]":
    """The same units in pint, for the quantities that the library hands to its caller."""
    import pint

    return pint.UnitRegistry(definitions.PATH)


@cache
def _spellings() -> _Spellings:
    root = read_yaml(bundled.UNITS / "spellings.yaml").root
    accepted, kinds = root.section("accepted"), root.section("kinds")
    refused = [as_map(item, "a refused spelling") for item in root.items("refused")]

    def texts(nodes: list[Node]) -> list[str]:
        return [as_scalar(node, "a spelling").text for node in nodes]

    return _Spellings(
        defined=frozenset(unit_definitions()),
        accepted={typed: unit for unit in accepted.values for typed in texts(accepted.items(unit))},
        refused={
            typed: each.text("advice") for each in refused for typed in texts(each.items("typed"))
        },
        leading=frozenset(texts(root.items("leading"))),
        kinds={unit: kinds.text(unit) for unit in kinds.values},
    )


def is_defined(name: str) -> bool:
    return name in _spellings().defined


def may_lead(name: str) -> bool:
    """Whether a unit may stand before its number."""
    return _spellings().accepted.get(name, name) in _spellings().leading


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    text = text.strip()
    if text in ("", "1", "-"):
        return ONE
    powers = _powers(text)
    dimension = NUMBER
    for name, power in powers:
        dimension *= _named(name)[1] ** power
    factor = math.prod(_named(name)[0] ** float(power) for name, power in powers)
    if not 1e-100 < factor < 1e100:
        raise refusal(None, f"cannot read {quoted(text)} as a unit")
    return Unit(text, factor, dimension, tuple(powers))


def _powers(text: str) -> list[tuple[str, Fraction]]:
    """Names and exponents. Only one name may follow a slash: 'N/m m' could mean two things."""
    rest = _spellings().accepted.get(text, text).translate(_SUPERSCRIPTS)
    rest, divides = re.subn(r"^1?\s*/\s*", "", rest)
    powers: list[tuple[str, Fraction]] = []
    while match := _FACTOR.match(rest):
        power = Fraction(match["raised"] or match["attached"] or 1)
        signed = -power if divides else power
        powers += [(name, own * signed) for name, own in _resolved(match["name"])]
        rest, joint = rest[match.end() :], match["joint"].strip()
        if not rest and joint in ("", "."):
            return powers
        if divides and joint not in ("/", "per"):
            break
        divides = joint in ("/", "per")
    raise refusal(None, f"cannot read {quoted(text)} as a unit")


def _resolved(name: str) -> list[tuple[str, Fraction]]:
    spellings = _spellings()
    if name in spellings.refused:
        raise refusal(None, f"the unit '{name}' is ambiguous: {spellings.refused[name]}")
    if name in spellings.defined:
        return [(name, Fraction(1))]
    if name in spellings.accepted:
        return _powers(spellings.accepted[name])
    hint = did_you_mean(name, [*spellings.accepted, *sorted(spellings.defined)])
    raise refusal(None, f"unknown unit {quoted(name)}{hint}")


def _named(name: str) -> tuple[float, Dimension]:
    definition = unit_definitions()[name]
    return definition.factor, definition.dimension


def customary_unit(dimension: Dimension) -> Unit:
    """The unit to show a value in when nothing else says which."""
    for unit in map(parse_unit, _spellings().kinds):
        if unit.dimension == dimension:
            return unit
    return Unit(str(dimension), 1.0, dimension, dimension.powers) if dimension else ONE


def kind_of(dimension: Dimension) -> str:
    """A dimension in words, such as 'a force'."""
    if not dimension:
        return "a plain number"
    return _spellings().kinds.get(customary_unit(dimension).text, f"a value in {dimension}")


@cache
def other_units(unit: Unit) -> list[Unit]:
    """Units of the same dimension and another size."""
    names = sorted({definition.name for definition in unit_definitions().values()})
    found = [each for each in map(parse_unit, names) if each.dimension == unit.dimension]
    if unit.powers:
        (first, power), *rest = unit.powers
        tail = "".join(f"*{name}^{float(exponent):g}" for name, exponent in rest)
        alike = (name for name in names if _named(name)[1] == _named(first)[1])
        found += [parse_unit(f"{name}^{float(power):g}{tail}") for name in alike]
    return [each for each in found if not math.isclose(each.factor, unit.factor)]
