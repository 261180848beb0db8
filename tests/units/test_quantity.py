import math

import pint
import pytest

from dg03.units.definitions import unit_definitions
from dg03.units.display import format_number
from dg03.units.quantity import parse_si, split_pint, to_pint
from dg03.units.unit import parse_unit, registry
from tests.support import problems

LBF, FOOT = 4.4482216152605, 0.3048


@pytest.mark.parametrize(
    ("typed", "unit", "expected"),
    [
        *((f"2 {m}", "Nm", 2e3) for m in ("kNm", "kN*m", "kN·m", "kN-m", "kN.m", "kN m", "KNm")),
        ("2 Nm", "Nm", 2),
        ("2 MNm", "Nm", 2e6),
        ("2 ft-lbf", "Nm", 2 * FOOT * LBF),
        ("2 kip-ft", "Nm", 2000 * FOOT * LBF),
        ("1,5 mm", "mm", 1.5),
        ("1,454.0 mm", "mm", 1454),
        ("1.454,5 mm", "mm", 1454.5),
        ("1,454,000 N", "kN", 1454),
        ("1'454 mm", "mm", 1454),
        ("0,552 deg", "deg", 0.552),
        ("2 430 kNm", "kNm", 2430),
        ("2\u202f430,5\u00a0kNm", "kNm", 2430.5),
        ("1 3/4 in", "in", 1.75),
        ("1-3/4 in", "in", 1.75),
        ('1¾"', "mm", 44.45),
        ("−5 mm", "mm", -5),
        ("010 mm", "mm", 10),
        ("1e3 N", "kN", 1),
        ("1.5 x 10^3 N", "kN", 1.5),
        ("20 years", "h", 175_200),
        ("45°", "rad", math.pi / 4),
        ("56HRC", "HRC", 56),
        ("HRC 56", "HRC", 56),
        ("1 RPM", "deg/s", 6),
        ("5 N/mm²", "MPa", 5),
        ("5 N/mm2", "MPa", 5),
        ("5 µm", "mm", 0.005),
        ("5 μm", "mm", 0.005),
        ("5 1/mm", "1/m", 5000),
        ("50%", "1", 0.5),
        ("0", "kN", 0),
    ],
)
def test_reads(typed, unit, expected):
    wanted = parse_unit(unit)
    assert parse_si(typed, wanted) / wanted.factor == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "unit", "cause"),
    [
        ("60 rpm", "Hz", "is a rotating speed, but a frequency"),
        ("60 rpm", "opm", "an oscillating speed"),
        ("250 HB", "HRC", "is a Brinell hardness"),
        ("1,454 mm", "mm", "ambiguous: write 1454 or 1.454"),
        ("nan mm", "mm", "does not start with a number"),
        ("inf mm", "mm", "does not start with a number"),
        ("1e999 mm", "mm", "too large"),
        ("mm", "mm", "does not start with a number"),
        ("1454", "mm", "needs a unit, as in '1454 mm'"),
        ("5 ton", "kN", "write kN"),
        ("5 mil", "mm", "write thou"),
        ("5 kn", "kN", "write kN"),
        ("5 mN", "kN", "unknown unit"),
        ("5 Ns", "kN", "unknown unit"),
        ("5 nm", "kNm", "is a length"),
        ("1 2 mm", "mm", "cannot read"),
        ("1.2.3 mm", "mm", "cannot read"),
        ("4-5 mm", "mm", "cannot read"),
        ("1/0 in", "mm", "fraction"),
        ("5 N/mm mm", "MPa", "cannot read"),
        ("5 mm + 2 mm", "mm", "cannot read"),
    ],
)
def test_refuses(typed, unit, cause):
    assert cause in problems(parse_si, typed, parse_unit(unit))[0].message


def test_quantities_of_another_registry_keep_their_meaning():
    theirs = pint.UnitRegistry()
    for quantity, unit, expected in [
        (theirs.Quantity(60, "rpm"), "rpm", 60),
        (theirs.Quantity(20, "year"), "h", 175_200),
        (theirs.Quantity(3, "hectonewton * yard"), "Nm", 300 * 0.9144),
        (theirs.Quantity(100, "grade"), "deg", 90),
    ]:
        magnitude, text = split_pint(quantity)
        wanted = parse_unit(unit)
        assert parse_si(f"{magnitude} {text}", wanted) / wanted.factor == pytest.approx(expected)


def test_our_quantities_do_not_turn_rpm_into_hertz():
    speed = to_pint(2 * math.pi, parse_unit("rpm"))
    assert speed.m_as("rpm") == pytest.approx(60)
    with pytest.raises(pint.DimensionalityError):
        speed.to("Hz")


@pytest.mark.parametrize(
    ("number", "rounding", "text"),
    [
        (5.0885, "up", "5.09"),
        (5.0885, "down", "5.08"),
        (5.1000000000000005, "up", "5.1"),
        (116_020, "nearest", "116,000"),
        (1.8754e-5, "nearest", "1.88e-5"),
        (-0.0, "nearest", "0"),
    ],
)
def test_three_digits(number, rounding, text):
    assert format_number(number, 3, rounding) == text


def test_pint_reads_the_definitions_as_we_do():
    units = registry()
    assert {
        name for name in units if "delta_" not in name and "Δ" not in name
    } == unit_definitions().keys()
    for name, definition in unit_definitions().items():
        root = units.Quantity(1.0, units.get_name(name)).to_root_units()
        assert definition.factor + definition.offset == pytest.approx(root.magnitude, rel=1e-15)
        powers = {units.get_symbol(base): power for base, power in root.unit_items()}
        assert dict(definition.dimension.powers) == powers
