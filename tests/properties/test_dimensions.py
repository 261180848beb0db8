"""The rules and their traces, worked again by plain pint and Python's own `eval`."""

import math
import re
import shutil
from functools import cache, reduce

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dg03
from dg03.evaluation.arrays import element
from dg03.language.printer import show, visible
from dg03.language.tree import Apply, Call, Lookup, Name, Number, map_children
from dg03.report.working import workings
from tests.properties.bearings import bearings, written
from tests.support import ROOT, assess, problems, rules

UNITS = pint.UnitRegistry(ROOT / "units" / "definitions.txt")
FUNCTIONS = {
    **{f.__name__: lambda x, f=f: f(x.m_as("rad")) for f in (math.sin, math.cos, math.tan)},
    "asin": lambda x: UNITS.Quantity(math.asin(x.m_as("")), "rad"),
    "sqrt": lambda x: x**0.5,
    "Q": UNITS.Quantity,
    "pi": math.pi,
}


@cache
def pint_unit(text):
    return UNITS.Unit(text.replace("%", "percent").replace("years", "year"))


def with_pint(assessment, node, position):
    """A formula's value. Only what it names comes from our evaluator."""
    names = {}

    def named(value):
        names[f"v{len(names)}"] = value
        return Name(f"v{len(names) - 1}")

    def ours(part):
        return element(assessment.evaluation.evaluate(part), position)

    def lowered(part):
        match part:
            case Number(number, unit) if unit.text:
                return named(number * pint_unit(unit.text))
            case Apply("if", (test, then, otherwise)):
                return lowered(then if ours(test) else otherwise)
            case Apply("strip", (value, Number(_, unit))):
                return named(with_pint(assessment, value, position).m_as(pint_unit(unit.text)))
            case Apply("attach", (value, unit)):
                return Apply("*", (lowered(value), lowered(unit)))
            case Apply("sum" | "min" | "max" as op, (operand,)):
                rows = range(len(assessment.trace.rows(operand)))
                terms = [with_pint(assessment, operand, (row,)) for row in rows]
                return named(reduce({"sum": lambda a, b: a + b, "min": min, "max": max}[op], terms))
            case Name() | Call() | Lookup() | Apply("solve"):
                unit = rules().type_of(part.args[0] if isinstance(part, Apply) else part).unit
                number = ours(part) / unit.factor
                return named(number * pint_unit(unit.text) if unit.dimension else ours(part))
        return map_children(part, lowered)

    return eval(show(lowered(node)), FUNCTIONS | names)


def number_in(value, unit):
    """Refuses another dimension, but lets exponents such as (10/3)*(3/10) be 1 within rounding."""
    ratio = UNITS.Quantity(value / (1.0 * pint_unit(unit))).to_root_units()
    assert all(abs(power) < 1e-4 for _, power in ratio.unit_items()), ratio
    return ratio.magnitude


def calculated_steps(assessment):
    return [
        s for s in assessment.steps if s.definition and s.type.kind == "number" and not s.causes
    ]


@settings(max_examples=12)
@given(bearings())
def test_pint_finds_the_declared_dimension_and_the_same_value(bearing):
    assessment = assess(written(bearing))
    for step in calculated_steps(assessment):
        for branch in step.branches:
            position = next(iter(branch.positions))
            value = with_pint(assessment, branch.case.formula, position)
            expected = step.at(position) / step.type.unit.factor
            assert number_in(value, step.type.unit.text) == pytest.approx(expected, rel=1e-9)


SHOWN_QUANTITY = re.compile(r"(?<![\w.])([\d.]+(?:e-?\d+)?) (1/\w+|%|[A-Za-zµ]+(?:[\^*/]\w+)*)")


@settings(max_examples=12)
@given(bearings())
def test_the_numbers_in_a_trace_give_its_result(bearing):
    assessment = assess(written(bearing))
    worked_out = 0
    for step in calculated_steps(assessment):
        for working in workings(assessment.trace, step):
            formula = working.branch.case.formula
            for line in working.lines:
                if line.numbers is None or isinstance(line.numbers, Lookup):
                    continue
                text = SHOWN_QUANTITY.sub(r"Q(\1, U('\2'))", show(line.numbers))
                value = eval(text, FUNCTIONS | {"U": pint_unit})
                if visible(formula) is not formula:
                    value *= pint_unit(formula.args[1].unit.text)
                printed = float(line.result.split()[0].replace(",", ""))
                found = number_in(value, step.type.unit.text)
                assert found == pytest.approx(printed, rel=1e-3, abs=1e-6), text
                worked_out += 1
    assert worked_out > 60


UNIT_IN_A_RULE = re.compile(
    r"(?:unit: |\d\[|(?:value|above|at_least|at_most|below|default): [\d.]+ "
    r"|(?:takes|empirical): \{(?:[^}]*, )?\w+: )"
    r"(kNm|kN|N|1/mm|mm|µm|MPa|deg|rpm|opm|h|HRC|HB|HV)\b"
)
SITES = [
    (path.name, match.span(1))
    for path in sorted((ROOT / "rules" / "dg03-2009").iterdir())
    for match in UNIT_IN_A_RULE.finditer(path.read_text(encoding="utf-8"))
]


@settings(max_examples=60)
@given(site=st.sampled_from(SITES), unit=st.sampled_from(["kg", "m/s", "mm", "kN", "deg", "h"]))
def test_a_unit_of_another_dimension_is_caught_at_load(tmp_path_factory, site, unit):
    name, (start, end) = site
    folder = shutil.copytree(ROOT / "rules" / "dg03-2009", tmp_path_factory.mktemp("r") / "copy")
    text = (folder / name).read_text(encoding="utf-8")
    if pint_unit(unit).dimensionality == pint_unit(text[start:end]).dimensionality:
        unit = "kg"
    (folder / name).write_text(text[:start] + unit + text[end:], encoding="utf-8")
    assert all(problem.place.line for problem in problems(dg03.load_rules, folder))
