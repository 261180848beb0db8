"""Parses units from text, as products of the units in `units/definitions.txt`."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np
from msgspec import Struct

from dg03 import bundled
from dg03.errors import did_you_mean, quoted, refusal
from dg03.files.nodes import Node, as_map, as_scalar
from dg03.files.yaml_reader import read_yaml
from dg03.units import definitions
from dg03.units.definitions import UnitDefinition, unit_definitions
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
_Numbers = TypeVar("_Numbers")  # a number or an array
OwnUnits = tuple[UnitDefinition, ...]  # the units that a rule set defines itself
_own_units: ContextVar[OwnUnits] = ContextVar("own_units", default=())


class Unit(Struct, frozen=True, eq=False):
    """A unit as written, with its size in SI. Two units are equal if their text is the same."""

    text: str
    factor: float  # the size of one of these in coherent SI units
    dimension: Dimension
    powers: tuple[tuple[str, Fraction], ...] = ()
    offset: float = 0  # the SI value of its zero; only a temperature has one

    def to_si(self, number: _Numbers) -> _Numbers:
        scaled: Any = number if self.factor == 1 else cast(Any, number) * self.factor
        return cast(_Numbers, scaled + self.offset if self.offset else scaled)

    def from_si(self, value: _Numbers) -> _Numbers:
        shifted: Any = value
        if self.offset:
            # Rounding keeps the noise of the offset out of a temperature near 0.
            shifted = np.round(shifted - self.offset, 11)
        return cast(_Numbers, shifted if self.factor == 1 else shifted / self.factor)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Unit) and self.text == other.text

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self.text)


ONE = Unit("", 1.0, NUMBER)


class _Spellings(Struct, frozen=True):
    """The names of the defined units, and the contents of `units/spellings.yaml`."""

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


def may_precede_number(name: str) -> bool:
    """Whether a unit may be written before its number, as in "HRC 56"."""
    return _spellings().accepted.get(name, name) in _spellings().leading


@contextmanager
def using_units(units: OwnUnits) -> Iterator[None]:
    """Lets `parse_unit` read a rule set's own units in the block, before the built-in ones."""
    token = _own_units.set(units)
    try:
        yield
    finally:
        _own_units.reset(token)


def own_units() -> OwnUnits:
    return _own_units.get()


def parse_unit(text: str) -> Unit:
    return _parsed(text.strip(), own_units())


@lru_cache(maxsize=1024)
def _parsed(text: str, _: OwnUnits) -> Unit:
    """Parses a unit. The rule set's own units are an argument only to be in the cache's key."""
    if text in ("", "1", "-"):
        return ONE
    powers = [(_definition_of(name), power) for name, power in _powers(text)]
    dimension = NUMBER
    for definition, power in powers:
        dimension *= definition.dimension**power
    factor = math.prod(definition.factor ** float(power) for definition, power in powers)
    if not 1e-100 < factor < 1e100:
        raise refusal(None, f"cannot read {quoted(text)} as a unit")
    offset = max(definition.offset for definition, _ in powers)
    if offset and [power for _, power in powers] != [1]:
        raise refusal(None, f"within a unit such as {quoted(text)}, a degree is written K")
    return Unit(text, factor, dimension, tuple(_powers(text)), offset)


def _powers(text: str) -> list[tuple[str, Fraction]]:
    """The name and exponent of each factor of a unit.

    Only one name may follow a slash, since 'N/m m' could mean two things.
    """
    is_own = any(each.name == text for each in own_units())
    rest = (text if is_own else _spellings().accepted.get(text, text)).translate(_SUPERSCRIPTS)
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
    """The defined units, with their exponents, that one typed name stands for."""
    spellings = _spellings()
    if any(each.name == name for each in own_units()):
        return [(name, Fraction(1))]
    if name in spellings.refused:
        raise refusal(None, f"the unit '{name}' is ambiguous: {spellings.refused[name]}")
    if name in spellings.defined:
        return [(name, Fraction(1))]
    if name in spellings.accepted:
        return _powers(spellings.accepted[name])
    hint = did_you_mean(name, [*spellings.accepted, *sorted(spellings.defined)])
    raise refusal(None, f"unknown unit {quoted(name)}{hint}")


def _definition_of(name: str) -> UnitDefinition:
    return (
        next((each for each in own_units() if each.name == name), None) or unit_definitions()[name]
    )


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


def kind_of_unit(unit: Unit) -> str:
    return "a temperature" if unit.offset else kind_of(unit.dimension)


def other_units(unit: Unit) -> list[Unit]:
    """Units of the same dimension and another size."""
    names = sorted({definition.name for definition in unit_definitions().values()})
    found = [each for each in map(parse_unit, names) if each.dimension == unit.dimension]
    found = [each for each in found if unit.offset or not each.offset]
    if unit.powers and not unit.offset:
        (first, power), *rest = unit.powers
        tail = "".join(f"*{name}^{float(exponent):g}" for name, exponent in rest)
        alike = (
            each
            for each in map(_definition_of, names)
            if each.dimension == _definition_of(first).dimension
        )
        found += [parse_unit(f"{u.name}^{float(power):g}{tail}") for u in alike if not u.offset]
    return [u for u in found if not math.isclose(u.factor, unit.factor) or u.offset != unit.offset]


CELSIUS = parse_unit("degC")
