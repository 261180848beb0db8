"""Slips of units that have the right dimension, and the search for counter-examples."""

import re

import pytest

import dg03
from tests.support import flat, run, write

BASE = """
name: base
inputs:
  d: {key: d, unit: mm, above: 0 mm}
  F: {key: F, unit: kN, at_least: 0 kN, load: true}
  angle: {key: angle, unit: deg}
  share: {key: share, unit: '%', at_least: 0 %, at_most: 100 %}
constants:
  S_most: {value: 200 MPa, source: s}
quantities:
  S:
    unit: MPa
    formula: F / d**2
    source: s
    examples: [{given: {F: 10 kN, d: 10 mm}, expect: 100 MPa}]
  d_least:
    unit: mm
    formula: sqrt(F / S_most)
    source: s
    examples: [{given: {F: 20 kN}, expect: 10 mm}]
criteria:
  stress: {require: S <= S_most, source: s}
  tilt: {require: 'angle <= 10[deg] and share <= 50[%]', source: s}
properties:
  load-stresses: {raising: load-factor, never_lowers: stress, source: s}
"""


def review(tmp_path, text, *flags):
    write(tmp_path / "base.yaml", BASE)
    house = write(tmp_path / "house.yaml", f"extends: base.yaml\n{text}\n")
    return run("rules", "test", house, *flags)


def rule(section, name, fields):
    return f"{section}: {{{name}: {{{fields}, source: s ACCEPT}}}}"


SLIPS = {
    "inherited-example": (rule("constants", "S_most", "value: 200 kPa"), "changing S_most breaks"),
    "inherited-property": (
        rule("criteria", "stress", "require: 'S <= S_most * (1 + F / 20[kN])**2'"),
        "load-stresses does not hold",
    ),
    "no-example": (
        rule("quantities", "k", "formula: 1 + 0.02 * angle, empirical: {angle: rad}"),
        "this formula of k is fitted",
    ),
    "conversion": (
        rule("quantities", "T", "unit: kNm, formula: F * d / 1000"),
        "1000 looks like a conversion",
    ),
    "percentage": (
        rule("quantities", "k", "formula: 'min(share, 5)'"),
        "means 500 %; write it with its unit, as in 5[%]",
    ),
    "hundredfold": (
        rule("criteria", "thin", "require: 'd <= 5000[km]'"),
        "the two sides of thin differ by a factor",
    ),
}


@pytest.mark.parametrize("kind", SLIPS)
def test_a_slip_fails_only_the_strict_test_and_can_be_accepted(tmp_path, kind):
    text, finding = SLIPS[kind]
    ran = review(tmp_path, text.replace(" ACCEPT", ""), "--strict")
    assert (ran.code, finding in flat(ran.out)) == (1, True), ran.out
    assert f"accept: {{{kind}: your reason}}" in flat(ran.out)
    assert review(tmp_path, text.replace(" ACCEPT", "")).code == 0
    accepted = text.replace(" ACCEPT", f", accept: {{{kind}: It is meant so.}}")
    assert finding not in flat(review(tmp_path, accepted, "--strict").out)


@pytest.mark.parametrize(
    "formula", ["angle * pi / 180", "angle / 57.3", "0.001 * angle", "angle * 2 * pi / 60"]
)
def test_conversions_by_hand(tmp_path, formula):
    text = f"quantities: {{k: {{unit: deg, formula: {formula}, source: s}}}}"
    assert "looks like a conversion" in flat(review(tmp_path, text, "--strict").out)


def test_a_sound_overlay_that_restates_what_it_breaks_passes(tmp_path):
    text = """
constants: {S_most: {value: 50 MPa, source: s}}
quantities:
  d_least: {examples: [{given: {F: 20 kN}, expect: 20 mm}]}
  k: {formula: 1 + 0.02 * angle, empirical: {angle: deg}, source: s,
      examples: [{given: {angle: 10 deg}, expect: 1.2}]}
criteria: {bent: {require: k * S <= 2 * S_most, source: s}}
"""
    ran = review(tmp_path, text, "--strict")
    assert ran.code == 0, ran.out


def test_a_wrong_unit_in_one_of_our_constants_is_found(tmp_path):
    text = "extends: dg03-2009\nconstants: {core_start_ratio: {value: 110, source: s}}"
    ran = run("rules", "test", write(tmp_path / "house.yaml", text), "--strict")
    assert (ran.code, "changing core_start_ratio breaks" in flat(ran.out)) == (1, True)


def test_a_contact_angle_of_90_degrees_raises_no_false_alarm(tmp_path):
    text = "extends: dg03-2009\ninputs: {alpha: {below: null, at_most: 90 deg}}"
    assert run("rules", "test", write(tmp_path / "house.yaml", text)).code == 0


def claim(fields, formula="S"):
    quantity = f"quantities: {{q: {{unit: MPa, formula: '{formula}', source: s}}}}"
    return f"{quantity}\nproperties: {{claim: {{{fields}, source: s}}}}"


@pytest.mark.parametrize(
    "text",
    [
        claim("raising: F, never_lowers: q"),
        claim("raising: d, never_raises: stress"),
        claim("always: 'q >= 0[MPa]'"),
        claim("raising: F, never_lowers: q, when: 'F < 70[kN]'", "S if F < 70[kN] else S / 2"),
    ],
)
def test_a_true_property_holds(tmp_path, text):
    ran = review(tmp_path, text)
    assert ran.code == 0, ran.out


@pytest.mark.parametrize(
    ("text", "finding"),
    [
        (claim("raising: d, never_lowers: q"), "lowers q"),
        # A step of 0.1 % at the edge of a case, which any larger step of F would hide.
        (claim("raising: F, never_lowers: q", "S if F < 73[kN] else 0.999 * S"), "to 73 kN lowers"),
        (claim("raising: F, never_lowers: q", "S if S < 333[MPa] else 0.999 * S"), "lowers q"),
        (claim("always: 'q <= S_most'"), "q <= S_most is false"),
        (claim("always: 'q < 0[MPa]', when: 'F < 0[kN]'"), "no design was found"),
    ],
)
def test_a_false_property_fails_even_without_strict(tmp_path, text, finding):
    ran = review(tmp_path, text)
    assert (ran.code, finding in flat(ran.out)) == (1, True), ran.out


def test_the_counter_example_is_a_spec_that_shows_it_and_is_the_same_each_time(
    tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    text = claim("always: stress")
    first, second = review(tmp_path, text), review(tmp_path, text)
    assert first.out == second.out
    lines = re.search(r"(?s)\^\n(.*?)\n  ✓", first.out)[1]
    spec = write(tmp_path / "found.yaml", lines)
    assert dg03.check(spec).criteria["stress"].verdict == "fail"


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ("raising: D, never_lowers: q", "a numeric input"),
        ("never_lowers: q", "'raising' with"),
        ("always: q", "takes a condition"),
        ("always: 'q < 1[mm]'", "is a length"),
    ],
)
def test_a_property_that_makes_no_sense_is_refused(tmp_path, fields, cause):
    ran = review(tmp_path, claim(fields))
    assert (ran.code, "house.yaml:3" in ran.err, cause in flat(ran.err)) == (2, True, True)
