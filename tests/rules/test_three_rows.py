"""The rule set three-row-roller: its model, what it refuses, and every command on it."""

import shutil

import numpy as np
import pytest
import yaml
from pytest import approx

import dg03
from benchmarks import plain_rollers as plain
from dg03.language.entries import Input
from tests.published.standards import TIGHT, three_rows
from tests.support import ROOT, example, flat, problems, rules, run, write
from tests.web.serving import Visitor, copied

EXAMPLE = example("pitch-three-row")
ROWS = ("main", "retaining", "radial")


def row(diameter, size, length, count):
    sizes = {"pitch_diameter": diameter, "roller_diameter": size, "roller_length": length}
    return {key: f"{value} mm" for key, value in sizes.items()} | {"rollers": int(count)}


def limit_loads(cases):
    radial, axial, moment = np.transpose(cases)
    return {"table": {"radial [N]": radial, "axial [N]": axial, "moment [Nm]": moment}}


def checked(spec, **options):
    return dg03.check(spec, rules("three-row-roller"), **options)


def test_without_clearance_the_loads_are_the_integrals_of_line_contact():
    spec = three_rows(**TIGHT, retaining_row=row(4000, 50, 50, 220))
    result = checked(spec | {"limit_loads": limit_loads([[900e3, 0, 30e6]])})
    for name in ROWS[:2]:
        assert result[f"Q_max_limit_{name}"].m_as("N") == approx(4.085 * 30e6 / (220 * 4), rel=2e-4)
    assert result["Q_max_limit_radial"].m_as("N") == approx(4.085 * 900e3 / 420, rel=2e-4)


def test_an_axial_row_at_its_static_rating_has_4000_mpa():
    result = checked(three_rows() | {"limit_loads": limit_loads([[0, 220 * 220 * 50 * 50, 0]])})
    assert result["S_max_limit_main"].m_as("MPa") == approx(4000, rel=5e-3)


def test_the_rating_is_that_of_a_catalogues_bearing():
    """ZVL's 81296 has C_0 = 17,000 kN and C = 3,350 kN. Its 24.6 rollers follow from C_0."""
    small = row(565, 56, 56, 25)
    spec = three_rows(main_row=small, retaining_row=small, radial_row=row(700, 20, 20, 90))
    rollers = 17e6 / (220 * 56 * 56)
    assert checked(spec)["C_main"].m_as("kN") * (rollers / 25) ** 0.75 == approx(3350, rel=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_the_model_agrees_with_scipy_on_unequal_rows_with_clearance(seed):
    random = np.random.default_rng(seed)
    main, retaining, radial = (
        (diameter + random.integers(40), random.integers(20, 50), random.integers(40, 160))
        for diameter in (3000, 3000, 3300)
    )
    axial_play, radial_play = np.round(random.random(2) * 0.6, 2)
    bearing = {
        f"{name}_row": row(diameter, 40, length, count)
        for name, (diameter, length, count) in zip(ROWS, (main, retaining, radial), strict=True)
    }
    spec = three_rows(
        **bearing, axial_clearance=f"{axial_play} mm", radial_clearance=f"{radial_play} mm"
    )
    # Many cases start from a table, and few do not.
    cases = 10 ** random.uniform(-3, 0, (700 if seed % 2 else 15, 3)) * [9e5, 3e6, 2e7]
    result = checked(spec | {"limit_loads": limit_loads(cases)})
    found = np.array([result[f"Q_limit_k_{name}"].m_as("N") for name in ROWS])
    assert np.isfinite(found).all()
    for ours, (force, thrust, moment) in zip(found.T[:15], cases, strict=False):
        both = [
            plain.axial_loads(main, retaining, axial_play, way * thrust, 1e3 * moment)
            for way in (1, -1)
        ]
        theirs = [max(loads[index].max() for loads in both) for index in (0, 1)]
        assert ours == approx(
            [*theirs, plain.radial_loads(radial, radial_play, force).max()], rel=1e-6
        )


def test_no_load_and_a_load_of_one_kind_have_their_answers():
    cases = [[0, 0, 0], [0, 2.7e6, 0], [0, 0, 1], [1, 1, 0], [9e5, 3e6, 3e7]]
    result = checked(three_rows() | {"limit_loads": limit_loads(cases)})
    assert list(result["Q_limit_k_retaining"].m_as("N")[:2]) == approx([0, 1e4])
    assert result["Q_limit_k_radial"].m_as("N")[3] == approx(1)


def test_a_rotating_bearing_under_thrust_alone_has_the_plain_life():
    duty = [{"time": "100 %", "speed": "1 rpm", "radial": 0, "axial": "2000 kN", "moment": 0}]
    result = checked(three_rows() | {"duty_cycle": duty})
    assert result["L_10h"].m_as("h") == approx(1e6 / 60 * (8781 / 2000) ** (10 / 3), rel=1e-3)
    assert (result["L_10h_radial"], result["row_of_life"]) == (None, "main")


def test_each_criterion_says_which_row_governs_and_the_result_whose_method_it_is():
    criteria = checked(three_rows()).to_dict()["criteria"]
    assert criteria["static-capacity"]["remark"] == "The retaining row governs."
    weak = checked(three_rows(radial_row=row(4150, 8, 3, 420))).to_dict()["criteria"]
    assert weak["static-capacity"]["remark"] == "The radial row governs."
    assert weak["fatigue-life"]["remark"] == "The radial row governs."


@pytest.mark.parametrize(
    ("bearing", "error"),
    [
        ({"main_row": row(4000, 50, 50, 249)}, "249 rollers of 50 mm, and 50 mm long, do not fit"),
        ({"radial_row": row(4150, 25, 25, 522)}, "522 rollers of 25 mm do not fit"),
        ({"radial_row": row(4084, 25, 25, 420)}, "The rows overlap"),
        ({"retaining_row": row(4400, 40, 40, 270)}, "The rows overlap"),
        ({"axial_clearance": None}, "bearing.axial_clearance is missing"),
        ({"radial_clearance": None}, "bearing.radial_clearance is missing"),
        ({"axial_clearance": "0.3 m"}, "A clearance is as large as the rollers"),
    ],
)
def test_impossible_geometry_is_refused(bearing, error):
    [problem] = problems(checked, three_rows(**bearing))
    assert error in problem.message


def test_a_roller_that_is_too_long_is_undetermined():
    criteria = checked(three_rows(radial_row=row(4150, 25, 63, 420))).criteria
    assert {criteria[name].verdict for name in ("fatigue-life", "static-capacity")} == {
        "undetermined"
    }


@pytest.mark.parametrize(
    ("spec", "other", "own"),
    [
        (EXAMPLE, "rigid-ring", "three-row-roller"),
        (example("yaw-demo"), "three-row-roller", "dg03-2009"),
    ],
)
def test_a_spec_under_another_rule_set_is_told_which_to_use(spec, other, own):
    [problem] = problems(dg03.check, spec, rules(other))
    assert f"write 'rules: {own}' in the spec" in problem.message


def test_no_input_of_another_type_is_asked_for():
    keys = {entry.key for entry in rules("three-row-roller").all(Input)}
    assert not any(
        word in key for key in keys for word in ("ball", "conformity", "angle", "element")
    )
    assert {"bearing.pitch_diameter", "bearing.roller_length"}.isdisjoint(keys)


def test_a_house_rule_carries_over_or_is_refused(tmp_path):
    def stacked(text):
        house = write(tmp_path / "house.yaml", f"extends: dg03-2009\n{text}")
        return f"{house}+three-row-roller"

    stricter = stacked("constants: {SF_required: {value: 3, source: ours}}")
    assert dg03.check(EXAMPLE, stricter).criteria["static-capacity"].verdict == "fail"
    harder = stacked("formulas: {contact_stress: {formula: 1.2 * replaced(Q), source: ours}}")
    problem, *_ = problems(dg03.load_rules, harder)
    assert (
        "house changes contact_stress, but three-row-roller does not keep that" in problem.message
    )


def test_runs_give_the_life_of_their_own_rows(tmp_path):
    folder = shutil.copytree(ROOT / "specs" / "simulated", tmp_path / "runs")
    simulated = yaml.safe_load((folder / "pitch.yaml").read_text(encoding="utf-8"))
    loads = {key: simulated[key] for key in ("duty_cycle", "limit_loads")}
    spec = write(folder / "rollers.yaml", yaml.safe_dump(three_rows() | loads))
    result = dg03.check(spec)
    assert (result.verdict, len(result.to_dict()["breakdowns"]) > 0) == ("pass", True)
    run("duty", spec, "-o", folder / "rows.yaml")
    assert dg03.check(folder / "rows.yaml")["L_10h"].magnitude == approx(
        result["L_10h"].magnitude, rel=1e-3
    )


def test_solve_and_sweep_agree_with_check():
    key = "bearing.axial_clearance"
    limit = dg03.solve(EXAMPLE, key, overrides={key: "2 mm"}).value.m_as("mm")
    columns = dg03.sweep(
        EXAMPLE, {f"{key} [mm]": [limit, 1.02 * limit], "bearing.main_row.rollers": [220, 219]}
    )
    assert list(columns["verdict"][::2]) == ["pass", "fail"]
    alone = dg03.check(EXAMPLE, overrides={key: f"{limit} mm", "bearing.main_row.rollers": 219})
    assert columns["utilisation"][1] == approx(alone.criteria["fatigue-life"].utilisation)


@pytest.mark.parametrize(
    "words",
    [
        ["check", EXAMPLE, "--format", "json"],
        ["check", EXAMPLE, "--format", "markdown"],
        ["solve", EXAMPLE, "--for", "load-factor"],
        ["sweep", EXAMPLE, "--vary", "bearing.case_depth=4 mm,5 mm"],
        ["explain", EXAMPLE, "L_10h"],
    ],
    ids=lambda words: f"{words[0]} {words[-1]}",
)
def test_every_result_says_whose_method_it_is(words):
    ran = run(*words)
    assert (ran.code, "dg03's own method" in flat(ran.out + ran.err)) == (0, True)


def test_the_report_draws_the_section_and_the_roller_loads():
    page = flat(dg03.check(EXAMPLE).to_html())
    assert "Section through the three rows" in page
    assert "180.5 kN in the main row, under row 1; 147.6 kN in the retaining row" in page
    assert page.index("own method, put together") < page.index('class="signatures"')


def test_the_workbench_opens_it_with_its_own_rules(tmp_path):
    visitor = Visitor(copied("pitch-three-row", tmp_path), None)
    visitor.type("bearing.retaining_row.roller_length", "12")
    assert "The retaining row governs" in visitor.result()


@pytest.mark.parametrize("lacking", ["radial", "axial", "moment"])
def test_a_peak_that_lacks_a_cell_never_passes(lacking):
    peak = {"radial": "1 kN", "axial": "1 kN", "moment": "1 kNm"} | {lacking: None}
    assert dg03.check(EXAMPLE, overrides={"peak_loads": [peak]}).verdict == "undetermined"
