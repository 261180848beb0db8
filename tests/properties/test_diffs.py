import re
import shutil
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dg03
from dg03 import bundled
from tests.properties.bearings import OTHER_UNITS, bearings, written
from tests.support import ROOT, rules

BASE = ROOT / "rules" / "dg03-2009"
TEXTS = {path.name: path.read_text(encoding="utf-8") for path in sorted(BASE.iterdir())}
UNITS = OTHER_UNITS | {"MPa": {"GPa": 1000, "psi": 0.006894757293168361}}
LITERAL = re.compile(r"([\d.e]+)\[(\w+)\]")
FIELD = re.compile(r"\b((?:value|above|below|at_least|at_most|default): )([\d.]+) (\w+)(?=[,}\n])")
NUMBER = re.compile(r"(?<![\w.§-])\d+\.\d+(?![\w.])")
SITES = [
    (name, found.span())
    for name, text in TEXTS.items()
    for line in re.finditer(r"(formula|value|when|require): .*|- \[.*", text)
    for found in NUMBER.finditer(text, *line.span())
]


def copy_with(tmp_path_factory, texts):
    folder = shutil.copytree(BASE, tmp_path_factory.mktemp("rules") / "copy")
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


@pytest.mark.parametrize("name", bundled.rule_set_names())
def test_a_rule_set_never_differs_from_itself(name):
    difference = dg03.diff(rules(name), name, wording=True).to_dict()
    assert difference["changes"] == difference["wording"] == []


@settings(max_examples=5)
@given(random=st.integers().map(Random))
def test_nor_from_itself_in_other_units(tmp_path_factory, random):
    def converted(number, unit):
        other, size = random.choice(list(UNITS.get(unit, {unit: 1}).items()))
        return repr(float(number) / size), other

    def rewritten(text):
        text = LITERAL.sub(lambda m: "{}[{}]".format(*converted(m[1], m[2])), text)
        return FIELD.sub(lambda m: m[1] + " ".join(converted(m[2], m[3])), text)

    folder = copy_with(tmp_path_factory, {name: rewritten(text) for name, text in TEXTS.items()})
    assert dg03.load_rules(folder).sha256 != rules().sha256
    assert dg03.diff(rules(), folder).changes == []


def assert_symmetric(old, new):
    there, back = (dg03.diff(*pair).to_dict()["changes"] for pair in ((old, new), (new, old)))
    opposite = {"added": "removed", "removed": "added", "changed": "changed"}
    there, back = ([c for c in each if c["kind"] != "renamed"] for each in (there, back))

    def summary(change, kind, sides):
        details = sorted(tuple(str(detail[side]) for side in sides) for detail in change["details"])
        return change["name"], kind, details, sorted(change["criteria"])

    assert sorted(summary(c, c["kind"], ("old", "new")) for c in there) == sorted(
        summary(c, opposite[c["kind"]], ("new", "old")) for c in back
    )


@pytest.mark.parametrize("name", bundled.rule_set_names())
def test_the_diff_is_symmetric(name):
    assert_symmetric(rules(), rules(name))


@settings(max_examples=25)
@given(site=st.sampled_from(SITES), bearing=bearings())
def test_whatever_moves_is_reached_by_a_change(tmp_path_factory, site, bearing):
    name, (start, end) = site
    text = f"{TEXTS[name][:start]}{float(TEXTS[name][start:end]) * 1.00001:.12f}{TEXTS[name][end:]}"
    try:
        changed = dg03.load_rules(copy_with(tmp_path_factory, {name: text}))
    except dg03.InputError:
        return  # such as an exponent that no longer gives the declared dimension
    old, new = (dg03.check(written(bearing), each).to_dict() for each in (rules(), changed))
    changes = dg03.diff(rules(), changed).changes
    reached = {name for change in changes for name in (*change.criteria, *change.quantities)}
    for section, field in (("quantities", "value"), ("criteria", "utilisation")):
        assert {n for n, v in old[section].items() if v[field] != new[section][n][field]} <= reached
    assert_symmetric(rules(), changed)
