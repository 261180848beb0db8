"""Every way in which a rule set is refused, with the text that the error underlines."""

import json
import os
import textwrap

import jsonschema
import pytest
import yaml

from dg03 import bundled, load_rules
from tests.support import ROOT, problems, write

BASE = """
name: test
inputs:
  F: {key: force, unit: kN}
  d: {key: size, unit: mm}
  kind: {key: kind, choices: [ball, roller]}
  loads: {key: loads, type: rows}
  P: {key: loads.load, unit: kN}
  n: {key: loads.power}
  others: {key: others, type: rows}
  R: {key: others.load, unit: kN}
tables:
  t:
    source: s
    axes: {x: {unit: mm}}
    columns: {y: {unit: kN}}
    rows: [[1, 10], [2, 20]]
formulas:
  twice: {takes: {a: kN}, unit: kN, formula: 2*a, source: s}
"""


def refused(tmp_path, more, base=BASE):
    path = write(tmp_path / "rules.yaml", base + textwrap.dedent(more))
    found = problems(load_rules, path)
    assert all(problem.place.path == str(path) for problem in found)
    return found


def underlined(place):
    return place.excerpt[place.column - 1 :][: place.width]


@pytest.mark.parametrize(
    ("formula", "marked", "cause"),
    [
        ("F + d", "d", "'d' is a length, but 'F' is a force"),
        ("F * d", "F * d", "is a moment, but q must be a force"),
        ("F if d > 1[mm] else d", "d", "the other branch is a force"),
        ("F if d > 1 else F", "1", "is a plain number"),
        ("F * cos(1)", "1", "cos needs an angle"),
        ("F * exp(d)", "d", "exp needs a plain number"),
        ("F**d", "d", "an exponent must be"),
        ("F**1.4", "F**1.4", "'empirical'"),
        ("F**n", "F**n", "q must be a force"),
        ("(sum(P**n))**(1/n)", "n", "cannot vary by row"),
        ("2 * Fx", "Fx", "unknown name 'Fx'; did you mean 'F'?"),
        ("twise(F)", "twise(F)", "did you mean 'twice'?"),
        ("twice(d)", "d", "a of twice must be a force"),
        ("twice(F, F)", "twice(F, F)", "this is written twice(a)"),
        ("t.y(F)", "F", "x of t must be a length"),
        ("t.z(d)", "t.z(d)", "no column 'z'"),
        ('F if kind == "bal" else F', '"bal"', '"ball" or "roller"'),
        ("F if given(q) else F", "q", "depend on each other"),
        ("sum(F)", "sum(F)", "varies by row"),
        ("P + R", "R", "mixes the rows"),
        ("F * 1[kn]", "1[kn]", "write kN"),
        ("25 kN", "25 k", "in brackets"),
        ("F ^ 2", "F ^ 2", "write a power with **"),
        ("F.real", "F.real", "outside the rule language"),
        ("__import__('os').getcwd()", "__import__('os').getcwd()", "outside the rule language"),
        ("(lambda: F)()", "(lambda: F)()", "outside the rule language"),
        ("F * 0x10", "0x10", "not a decimal number"),
        ("F * 1j", "1j", "outside the rule language"),
        ("F − F", "−", "not allowed"),
    ],
)
def test_formula(tmp_path, formula, marked, cause):
    text = f"quantities:\n  q:\n    unit: kN\n    source: s\n    formula: >-\n      {formula}\n"
    found = [problem for problem in refused(tmp_path, text) if cause in problem.message]
    assert (underlined(found[0].place), found[0].place.line) == (marked, 24)


@pytest.mark.parametrize(
    ("more", "marked", "cause"),
    [
        ("quantities: {q: {unit: kN, formula: F}}", "q", "has no 'source'"),
        ("constants: {c: {value: 1}}", "c", "has no 'source'"),
        ("criteria: {c: {require: F > F}}", "c", "has no 'source'"),
        ("criteria: {c: {require: F, source: s}}", "F", "must be true or false"),
        (
            "criteria: {c: {require: F > F, source: s, level: hint}}",
            "hint",
            "requirement or advice",
        ),
        ("criteria: {c: {require: F > F, source: s, remedy: 'Use {Fx}'}}", "{Fx}", "unknown name"),
        ("quantities: {q: {cases: [{formula: 1}]}}", "{formula: 1}", "no 'source'"),
        ("quantities: {q: {formula: 1, source: s, titel: x}}", "titel", "did you mean 'title'"),
        ("quantities: {sum: {formula: 1, source: s}}", "sum", "belongs to the rule language"),
        ("quantities: {F: {formula: 1, source: s}}", "F", "defined twice"),
        ("quantity: {}", "quantity", "did you mean 'quantities'"),
        ("format: 2", "2", "reads format 1"),
        (
            "quantities: {q: {source: s, cases: [{formula: 1}, {formula: 2}]}}",
            "{formula: 1}",
            "only the last case",
        ),
        (
            "quantities: {q: {source: s, cases: [{when: false, formula: d}, {formula: 2}]}}",
            "d",
            "q must be a plain number",
        ),
        (
            "quantities: {q: {source: s, formula: d**1.4, empirical: {d: kN}}}",
            "kN",
            "the unit of d must be a length",
        ),
        (
            "quantities: {q: {source: s, formula: 1, examples: [{expect: 1 mm}]}}",
            "1 mm",
            "is a length",
        ),
    ],
)
def test_entry(tmp_path, more, marked, cause):
    (problem,) = refused(tmp_path, more)
    assert cause in problem.message
    assert underlined(problem.place) == marked


@pytest.mark.parametrize(
    ("rows", "marked", "cause"),
    [
        ("[[1, 10], [3, 20], [2, 30], [4, 40]]", "2", "out of order"),
        ("[[1, 10], [1, 20]]", "1", "out of order"),
        ("[[1, 10], [2]]", "[2]", "needs 2"),
        ("[[1, 10], [2, 5 mm]]", "5 mm", "is a length"),
    ],
)
def test_table(tmp_path, rows, marked, cause):
    (problem,) = refused(tmp_path, "", BASE.replace("[[1, 10], [2, 20]]", rows))
    assert cause in problem.message
    assert underlined(problem.place) == marked


def test_a_cycle_is_spelt_out(tmp_path):
    more = "quantities: {a: {formula: b, source: s}, b: {formula: a + 1, source: s}}"
    assert refused(tmp_path, more)[0].message.endswith(("a -> b -> a", "b -> a -> b"))


def test_every_mistake_is_reported_at_once(tmp_path):
    more = "quantities:\n  a: {formula: F, source: s}\n  b: {formula: nothing, source: s}\n"
    assert [problem.place.line for problem in refused(tmp_path, more)] == [20, 21]


def test_a_name_in_two_files_shows_both_places(tmp_path):
    write(tmp_path / "ruleset.yaml", "constants: {c: {value: 1, source: s}}")
    write(tmp_path / "more.yaml", "\n# again\nconstants: {c: {value: 2, source: s}}")
    (problem,) = problems(load_rules, tmp_path)
    assert str(problem).splitlines() == [
        f"{tmp_path / 'more.yaml'}:2:13: c is defined twice",
        "  2 | constants: {c: {value: 2, source: s}}",
        "    |             ^",
        f"  see also {tmp_path / 'ruleset.yaml'}:1:13",
        "  1 | constants: {c: {value: 1, source: s}}",
        "    |             ^",
    ]


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ({f"q{n}": f"q{n + 1} + 1" for n in range(400)} | {"q400": "1"}, "deeper"),
        ({f"q{n + 1}": f"q{n} + 1" for n in range(400)} | {"q0": "1"}, "deeper"),
        ({"q": "-" * 1500 + "1"}, "nested deeper"),
        ({"q": "1+" * 1500 + "1"}, "longer"),
    ],
)
def test_limits(tmp_path, entries, cause):
    quantities = {name: {"formula": text, "source": "s"} for name, text in entries.items()}
    assert cause in refused(tmp_path, f"quantities: {json.dumps(quantities)}")[0].message


@pytest.mark.parametrize("call", ["f{n}(x + x)", "f{n}(x + 1) + f{n}(x + 2)"])
def test_formulas_that_multiply_are_refused(tmp_path, call):
    formulas = {
        f"f{n - 1}": {"takes": {"x": 1}, "formula": call.format(n=n), "source": "s"}
        for n in range(1, 30)
    } | {"f29": {"takes": {"x": 1}, "formula": "x", "source": "s"}}
    text = json.dumps(
        {"formulas": formulas, "quantities": {"q": {"formula": "f0(1)", "source": "s"}}}
    )
    assert "limit" in refused(tmp_path, text, base="")[0].message


@pytest.mark.parametrize("path", sorted(ROOT.glob("rules/*/*.yaml")), ids=lambda path: path.name)
def test_bundled_files_follow_the_published_schema(path):
    validator = jsonschema.Draft202012Validator(bundled.schema("rules"))
    assert list(validator.iter_errors(yaml.safe_load(path.read_bytes()))) == []


def test_a_default_must_keep_to_its_bounds(tmp_path):
    text = "inputs: {d: {key: d, unit: mm, above: 0 mm, default: -5 mm}}"
    assert refused(tmp_path, text, base="")[0].message == "the default must be above 0 mm"


def test_an_edit_to_any_layer_is_seen_even_if_size_and_time_stay_the_same(tmp_path):
    base = write(tmp_path / "base.yaml", "constants: {c: {value: 1, source: s}}")
    top = write(tmp_path / "top.yaml", "extends: base.yaml")
    assert load_rules(top) is load_rules(top)
    before = base.stat()
    base.write_text(base.read_text().replace("1", "2"))
    os.utime(base, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert load_rules(top).entries["c"].value == 2
