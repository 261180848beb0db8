import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import dg03
from tests.properties.bearings import bearings, written
from tests.support import ROOT, check, example, flat, rules, run, write


def solve(spec, key, **options):
    return dg03.solve(example(spec) if isinstance(spec, str) else spec, key, rules(), **options)


def failing(spec, key, value):
    criteria = check(spec, {key: value}).criteria.items()
    return [name for name, c in criteria if (c.level, c.verdict) == ("requirement", "fail")]


def test_appendix_a_needs_5_089_mm_of_case():
    arguments = ["solve", example("yaw-appendix-a"), "--for", "bearing.case_depth"]
    text, document = run(*arguments), json.loads(run(*arguments, "--format", "json").out)
    assert (text.code, "bearing.case_depth = 5.089 mm" in text.out) == (0, True)
    assert (document["value"], document["unit"]) == (approx(5.089, abs=5e-4), "mm")
    assert (document["governing"], document["undetermined"]) == ("core-yield", ["drive-torque"])


def test_a_passing_value_stays_and_a_missing_one_is_the_least():
    assert solve("yaw-demo", "bearing.case_depth").value.m == approx(5.2)
    missing = solve(
        "pitch-eight-point",
        "bearing.case_depth",
        overrides={"bearing.case_depth": None},
        only="core-yield",
    )
    assert missing.value.m == approx(3.844 / 1.1, rel=1e-3)


@pytest.mark.parametrize(
    ("only", "factor"), [("static-capacity", 1.4405), ("fatigue-life", (116_020 / 87_600) ** 0.3)]
)
def test_the_load_factor(only, factor):
    assert solve("yaw-demo", "load-factor", only=only).value.m == approx(factor, rel=1e-4)


def test_whole_numbers():
    count = solve("yaw-appendix-a", "bearing.rollers_per_direction").to_dict()["value"]
    assert isinstance(count, int)
    assert [
        failing("yaw-appendix-a", "bearing.rollers_per_direction", n) for n in (count - 1, count)
    ] == [["core-yield"], []]


def test_when_nothing_passes_the_closest_possible_value_is_shown():
    ran = run("solve", example("pitch-eight-point"), "--for", "bearing.balls_per_row")
    assert (ran.code, "The closest is 84." in flat(ran.out)) == (1, True)  # 85 balls do not fit


def test_it_does_not_escape_a_failure_by_leaving_a_table():
    found = solve("yaw-demo", "bearing.core_hardness", overrides={"bearing.case_depth": "2 mm"})
    assert (found.value, found.to_dict()["closest"]["value"]) == (None, approx(371))


def test_a_single_passing_point():
    found = solve(
        "yaw-demo", "bearing.contact_angle", overrides={"bearing.contact_angle": "47.3 deg"}
    )
    assert found.value.m == approx(45)


def test_a_narrow_stretch_beside_the_step_at_the_critical_swing():
    spec, key = "pitch-eight-point", "duty_cycle.swing"
    # Just below 10.79 deg eq. 18 gives more life than eq. 17 just above it.
    below, above = (check(spec, {key: f"{swing} deg"})["L_nm"].m for swing in (10.79, 10.8))
    needed = {key: "30 deg", "requirements.service_life": f"{below + above} h"}
    found = solve(spec, key, overrides=needed, only="fatigue-life")
    assert found.value.m == approx(720 / (65 * 1.02633), rel=1e-5)


def test_a_step_in_any_rule_set(tmp_path):
    text = """
    inputs: {d: {key: d, unit: mm, above: 0 mm}}
    criteria:
      c: {source: s, require: '(d if d <= 25.4[mm] else 0.9 * d) >= 25.399[mm]'}
    """
    found = dg03.solve({"d": "20 mm"}, "d", write(tmp_path / "r.yaml", text))
    assert found.to_dict()["range"] == approx([25.399, 25.4])


def test_another_field():
    spec = {"span": "9 m", "section": {"modulus": "100 cm^3"}, "cases": [{"load": "20 kN"}]}
    assert dg03.solve(spec, "span", ROOT / "tests/evaluation/beam.yaml").value.m_as("m") == approx(
        4.7
    )


@pytest.mark.parametrize(
    "key", ["bearing.type", "bearing", "bearing.case_dept", "duty_cycle", "peak_loads.axial"]
)
def test_what_cannot_be_solved_for(key):
    assert run("solve", example("yaw-demo"), "--for", key).code == 2


KEYS = [
    "bearing.case_depth",
    "bearing.pitch_diameter",
    "limit_loads.1.moment",
    "drive_torque",
    "load-factor",
]


@settings(max_examples=20)
@given(bearings(), st.sampled_from(KEYS))
def test_the_value_found_passes_and_a_slightly_nearer_one_fails(bearing, key):
    spec = written(bearing)
    only = {"bearing.case_depth": ["core-yield"], "drive_torque": ["drive-torque"]}.get(
        key, ["static-capacity"]
    )
    solution = solve(spec, key, only=only)
    found = solution.to_dict()
    if found["value"] is None:
        assert check(spec, only=only).verdict != "pass"
        return
    shown = str(solution).partition(f"{key} = ")[2].splitlines()[0]
    for value in (f"{found['value']} {found['unit']}", shown):
        assert check(spec, {key: value}, only=only).verdict == "pass"
    if key == "load-factor" or not found["start_passes"]:
        step = 1e-5 if key == "load-factor" or found["start"] > found["value"] else -1e-5
        assert (
            check(spec, {key: f"{found['value'] * (1 + step)} {found['unit']}"}, only=only).verdict
            != "pass"
        )


def test_it_gives_no_number_of_the_starting_design_as_the_answers():
    said = flat(str(solve("yaw-appendix-a", "bearing.pitch_diameter")))
    assert "drive-torque stays undetermined, whatever the value: needs drive_torque." in said
    assert "kNm" not in said


def test_a_passing_value_on_an_edge_says_so():
    assert "down to 45 deg and up to 45 deg" in flat(
        str(solve("yaw-demo", "bearing.contact_angle"))
    )


def test_it_says_what_ends_the_passing_values_where_no_utilisation_does():
    key = "bearing.core_hardness"
    said = flat(str(solve("yaw-demo", key, overrides={key: "600 HB"})))
    assert "bearing.core_hardness = 371 HB" in said  # the end of DG03's Table 14
    assert "Just beyond it, fatigue-life cannot be decided" in said
    assert "outside Table 14" in said


@pytest.mark.parametrize(
    ("limit", "said"),
    [
        (
            "checks: {fits: {require: 'F <= 8[kN]', message: m, source: s, blame: F}}",
            "the spec would be refused",
        ),
        ("  step: {source: s, require: '(1 if F <= 8[kN] else 20) <= 10'}", "step fails"),
    ],
)
def test_a_refusal_or_a_step_may_end_them_too(limit, said, tmp_path):
    text = "inputs: {F: {key: F, unit: kN, load: true}}\n"
    text += f"criteria:\n  ample: {{source: s, require: 'F <= 20[kN]'}}\n{limit}\n"
    found = dg03.solve({"F": "4 kN"}, "load-factor", write(tmp_path / "r.yaml", text))
    assert found.value.m == approx(2)
    assert f"Just beyond it, {said}" in flat(str(found))


def test_an_answer_at_a_limit_needs_no_such_line():
    assert "Just beyond" not in str(solve("yaw-appendix-a", "bearing.case_depth"))


def test_a_check_sees_the_loads_times_their_factor(tmp_path):
    text = """
inputs: {F: {key: F, unit: kN, load: true}}
criteria: {ample: {source: s, require: 'F <= 20[kN]'}}
checks: {fits: {require: 'F <= 8[kN]', message: '{F} is too much.', source: s, blame: F}}
"""
    own = write(tmp_path / "r.yaml", text)
    assert dg03.check({"F": "4 kN"}, own, overrides={"load-factor": 2}).verdict == "pass"
    with pytest.raises(dg03.InputError, match="12 kN is too much"):
        dg03.check({"F": "4 kN"}, own, overrides={"load-factor": 3})
