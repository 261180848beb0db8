"""Our units and our arithmetic on them, against pint's own definitions."""

import math
import operator

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dg03
from dg03.units.definitions import unit_definitions
from dg03.units.quantity import parse_quantity
from tests.support import write

STOCK = pint.UnitRegistry()
# What pint lacks or defines otherwise, in the SI units that it has.
CITED = {
    ("year", "yr"): "8760 h",  # DG03, Appendix A.5: 20 years are 175,200 h
    ("month",): "730 h",
    ("uin", "µin"): "2.54e-8 m",  # NIST SP 811, B.8
    ("Nmm", "newton_millimeter"): "1e-3 N*m",
    ("Nm", "newton_meter", "kNmm", "kilonewton_millimeter"): "1 N*m",
    ("daNm", "decanewton_meter"): "10 N*m",
    ("kNm", "kilonewton_meter"): "1e3 N*m",
    ("MNm", "meganewton_meter"): "1e6 N*m",
    ("oscillation", "osc", "HRC", "HB", "HV"): "1",  # each is a dimension of its own
    ("oscillations_per_minute", "opm"): "1 / min",
    ("rev",): "1 turn",
}
OTHERWISE = {name: size for names, size in CITED.items() for name in names}
BASES = {"m": "meter", "kg": "kilogram", "s": "second", "K": "kelvin", "rad": "radian"}


@pytest.mark.parametrize("name", unit_definitions())
def test_a_unit_has_its_size_and_its_dimension(name):
    ours = parse_quantity(f"3 {name}")
    theirs = 3 * STOCK.Quantity(OTHERWISE[name]) if name in OTHERWISE else STOCK.Quantity(3, name)
    theirs = theirs.to_base_units()
    assert ours.si == pytest.approx(theirs.magnitude, rel=1e-12)
    powers = {BASES[base]: power for base, power in ours.unit.dimension.powers if base in BASES}
    assert powers == dict(theirs.unit_items())


UNITS = [
    ["mm", "m", "inch", "ft"], ["N", "kN", "daN", "tf", "lbf", "kip"], ["s", "min", "h"],
    ["MPa", "ksi", "bar", "N/mm^2"], ["kW", "J/s"], ["kWh", "kN*m"], ["cSt", "m^2/s"], ["%"],
]  # fmt: skip
JOINING = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def term(number, unit):
    return f"{number}[{unit}]", lambda: STOCK.Quantity(number, unit)


def joined(sign, left, right):
    if sign in JOINING:
        return f"({left[0]} {sign} {right[0]})", lambda: JOINING[sign](left[1](), right[1]())
    return f"{sign}({left[0]}, {right[0]})", lambda: {"min": min, "max": max}[sign](
        left[1](), right[1]()
    )


def applied(kind, inner):
    text, value = inner
    return {
        "sqrt": (f"sqrt(abs({text}))", lambda: abs(value()) ** 0.5),
        "square": (f"({text})**2", lambda: value() ** 2),
        "log10": (f"log10(abs({text}))", lambda: STOCK.Quantity(math.log10(abs(value()).m_as("")))),
    }[kind]


def terms(units):
    return st.builds(term, st.sampled_from([1.7, 3.1, 23.0, 410.0]), st.sampled_from(units))


# Most random sums mix dimensions, so some are made of one kind.
SUMS = st.sampled_from(UNITS).flatmap(
    lambda units: st.builds(
        joined, st.sampled_from(["+", "min", "max"]), terms(units), terms(units)
    )
)
TREES = st.recursive(
    SUMS | terms([unit for kind in UNITS for unit in kind]),
    lambda trees: (
        st.builds(joined, st.sampled_from([*JOINING, "*", "/", "min", "max"]), trees, trees)
        | st.builds(applied, st.sampled_from(["sqrt", "square", "log10"]), trees)
    ),
    max_leaves=5,
)


@settings(max_examples=300)
@given(TREES)
def test_an_expression_has_pints_value_or_is_refused_as_pint_refuses_it(tmp_path_factory, tree):
    text, value = tree
    try:
        expected = value().to_base_units()
    except pint.DimensionalityError:
        expected = None
    except (ZeroDivisionError, ValueError):  # equal terms have cancelled
        return
    powers = expected.unit_items() if expected is not None else ()
    si = "".join(f" / 1[{base}]**({power})" for base, power in powers)
    # Where pint refuses, a quotient of two equal terms could have only that fault.
    formula = f"({text}){si}" if expected is not None else f"({text}) / ({text})"
    rule = f"quantities: {{q: {{formula: '{formula}', source: s}}}}"
    criterion = "criteria: {c: {require: known(q), source: s}}"
    rules = write(tmp_path_factory.mktemp("rules") / "tree.yaml", f"{rule}\n{criterion}")
    if expected is None:
        with pytest.raises(dg03.InputError, match=r"' is a|must be|needs a"):
            dg03.load_rules(rules)
    else:
        assert dg03.check({}, rules)["q"].magnitude == pytest.approx(expected.magnitude, rel=1e-9)
