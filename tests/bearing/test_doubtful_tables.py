"""A table that can mean two things passes only under both, whatever words it uses."""

import pytest
import yaml
from pytest import approx

from tests.bearing.doubts import BEARING, LOADS, asked, life_used, table, with_loads
from tests.bearing.test_load_tables import workbook
from tests.support import check, flat, problems, run, write

# The typed duty cycle of the bearing: 0.1 cycles a minute, or 1,051,200 in 20 years.
COUNTS = f"Cycles,Swing [deg],{LOADS}\n1051200,4,70,300,800"
TYPED = life_used(with_loads())


@pytest.mark.parametrize(
    "title", ["", "Loads of a typical twelvemonth", "Lastkollektiv, Auslegung 20 Jahre", "载荷谱"]
)
def test_counts_may_cover_a_year_or_the_life(tmp_path, title):
    counts = table(tmp_path, f"{title}\n{COUNTS}")
    result = with_loads(duty_cycle=counts)
    assert result.verdict == "undetermined"
    assert asked(result) == {"counts_over: 20 years": "pass", "counts_over: 1 year": "fail"}
    used = [
        life_used(with_loads(duty_cycle=counts | {"counts_over": f"{years} years"}))
        for years in (20, 1)
    ]
    assert used == approx([TYPED, 20 * TYPED])


def test_few_counts_pass_without_a_question(tmp_path):
    result = with_loads(duty_cycle=table(tmp_path, COUNTS.replace("1051200", "10512")))
    assert (result.verdict, asked(result)) == ("pass", {})


@pytest.mark.parametrize("heading", ["Cycles in 20 years", "Zyklen in 20 Jahren"])
def test_a_heading_settles_the_time(tmp_path, heading):
    text = f"Gear m = 8 mm\n{COUNTS.replace('Cycles', heading)}"
    result = with_loads(duty_cycle=table(tmp_path, text))
    assert (result.verdict, life_used(result)) == ("pass", approx(TYPED))


@pytest.mark.parametrize(
    ("heading", "value", "columns"),
    [
        ("Pitch rate [deg/s]", -0.8 / 60, {}),
        ("Frequency [Hz]", 0.1 / 60, {"speed": "Frequency"}),
        ("Pitch travel per year [deg]", 8 * 52_560, {"revolutions": "B"}),
        ("Pitch travel per year [deg]", 8 * 52_560, {}),
        ("Pitch travel [deg/year]", 8 * 52_560, {}),
        ("Weg in 20 Jahren [deg]", 160 * 52_560, {"revolutions": "Weg in 20 Jahren"}),
    ],
)
def test_other_measures_of_the_same_motion(tmp_path, heading, value, columns):
    text = f"Time [%],{heading},Swing [deg],{LOADS}\n100,{value},4,70,300,800"
    assert life_used(with_loads(duty_cycle=table(tmp_path, text, columns=columns))) == approx(TYPED)


def test_travel_without_a_unit_is_not_taken_for_revolutions(tmp_path):
    options = table(tmp_path, COUNTS.replace("Cycles", "Pitch travel"))
    assert "needs its unit" in problems(with_loads, duty_cycle=options)[0].message


@pytest.mark.parametrize("heading", ["Amplitude", "Schwenkamplitude"])
def test_an_amplitude_may_be_half_the_swing(tmp_path, heading):
    text = f"Time [%],Speed [opm],{heading} [deg],{LOADS}\n100,0.2,4,70,300,800"
    options = table(tmp_path, text, columns={"swing": heading})
    assert asked(with_loads(duty_cycle=options)) == {
        "amplitude: swing": "pass",
        "amplitude: half-swing": "fail",
    }
    assert with_loads(duty_cycle=options | {"amplitude": "half-swing"})["theta_k"].m == approx([8])


def test_points_may_part_thousands(tmp_path):
    options = table(tmp_path, "Fr [kN]\tFa [kN]\tM [kNm]\n90\t400\t21.500")
    light = [{"time": "100 %", "speed": "1 rpm", "radial": 0, "axial": "1 kN", "moment": 0}]
    assert asked(with_loads(duty_cycle=light, limit_loads=options)) == {
        'decimal: "."': "pass",
        'decimal: ","': "fail",
    }
    assert with_loads(limit_loads=options | {"decimal": ","})["M_limit_k"].m == approx([21_500])


def test_shares_that_would_pass_all_of_the_time_settle_the_mark(tmp_path):
    rows = "45.000\t1\t4\t7\t30\t80\n55.000\t0\t4\t7\t30\t80"
    text = "Time [%],Speed [opm],Swing [deg],Fr [kN],Fa [kN],M [kNm]\n".replace(",", "\t") + rows
    assert with_loads(duty_cycle=table(tmp_path, text)).verdict == "pass"


@pytest.mark.parametrize("heading", ["Safety factor", "Teilsicherheitsbeiwert", "系数"])
def test_a_column_of_safety_factors_may_not_be_in_the_loads(tmp_path, heading):
    options = table(tmp_path, f"{LOADS},{heading}\n90,400,6000,1.35\n90,400,6200,1.1")
    assert asked(with_loads(limit_loads=options)) == {
        "factor: 1": "pass",
        "factor: column D": "fail",
    }
    factored = with_loads(limit_loads=options | {"factor": heading})
    assert factored["M_limit_k"].m == approx([8100, 6820])


@pytest.mark.parametrize("heading", ["Exponent", "Neigung", "k"])
def test_loads_beside_slopes_may_be_damage_equivalent(tmp_path, heading):
    options = table(tmp_path, f"{heading},Fr [kN],Fa [kN],Mxy [kNm]\n3,90,400,1700\n10,90,400,3000")
    result = with_loads(limit_loads=options)
    assert (result.verdict, "loads_are: extremes" in asked(result)) == ("undetermined", True)
    assert with_loads(limit_loads=options | {"loads_are": "extremes"}).verdict == "pass"


@pytest.mark.parametrize("title", ["Loads at the centre", "Lasten in der Nabenmitte"])
def test_the_numbers_show_a_table_with_another_axis(tmp_path, title):
    headings = "Fx [kN],Fy [kN],Fz [kN],Mx [kNm],My [kNm],Mz [kNm]"
    options = table(tmp_path, f"{title}\n{headings}\n90,20,400,600,900,3600")
    (problem,) = problems(with_loads, limit_loads=options)
    assert ("axis" in problem.message, "dg03 inspect" in problem.message) == (True, True)


def test_a_failure_says_that_it_rests_on_one_of_several_tables(tmp_path):
    text = f"Turmkopf\n{LOADS}\n90,400,1700\n\nTurmfuß\n{LOADS}\n90,900,40000"
    result = with_loads(limit_loads=table(tmp_path, text))
    assert result.verdict == "fail"
    assert asked(result) == {"rows: 3-7": "fail", "rows: 3-3": "pass", "rows: 7-7": "fail"}
    light = with_loads(limit_loads=table(tmp_path, text.replace("40000", "1800")))
    assert (light.verdict, "Leave one out" in flat(str(light))) == ("pass", False)


def test_units_with_a_power_of_ten(tmp_path):
    text = "Fr [10^4 N],Fa (×10⁴ N),M [10^4 N·m]\n30,100,1200"
    result = with_loads(limit_loads=table(tmp_path, text))
    found = [result[name].m[0] for name in ("F_r_limit_k", "F_a_limit_k", "M_limit_k")]
    assert found == approx([300, 1000, 12_000])


def test_limit_loads_that_are_far_too_small_get_advice():
    slip = with_loads({"load-factor": 0.01})
    advice = [each.criteria["static-plausible"].verdict for each in (with_loads(), slip)]
    assert advice == ["pass", "fail"]


@pytest.mark.parametrize(
    ("above", "below", "is_asked"),
    [
        ("Extreme loads (characteristic)", "", True),
        ("Charakteristische Extremlasten", "", True),
        ("Sicherheitsbeiwert 1.35 ist noch zu berücksichtigen", "", True),
        ("Extreme loads", "A partial safety factor has to be applied", True),
        ("Extremlasten inkl. Teilsicherheitsbeiwert", "", False),
        ("Design loads; safety factors included", "Page 3 of 12", False),
    ],
)
def test_any_word_on_safety_factors_that_does_not_affirm_them_is_a_question(
    tmp_path, above, below, is_asked
):
    result = with_loads(limit_loads=table(tmp_path, f"{above}\n{LOADS}\n90,400,6000\n{below}"))
    assert list(asked(result)) == ["factor: 1", "factor: 1.35"] * is_asked


def test_a_factor_with_a_decimal_comma_beside_whole_loads(tmp_path):
    options = table(tmp_path, "Fr [kN];Fa [kN];M [kNm];Lastfaktor\n90;400;6000;1,35")
    assert asked(with_loads(limit_loads=options))["factor: column D"] == "fail"


def test_a_column_without_a_unit_may_be_another_blades_moment(tmp_path):
    options = table(tmp_path, f"{LOADS},Blatt 2,Seed\n90,400,6000,9000,7\n90,400,5000,5100,8")
    line = 'columns: {moment: "column D [kNm]"}'
    assert asked(with_loads(limit_loads=options))[line] == "fail"
    assert with_loads(limit_loads=options | yaml.safe_load(line))["M_limit_k"].m[0] == 9000


@pytest.mark.parametrize(
    ("other", "verdict"), [(5000, "undetermined"), (10_512, "pass"), (9, "pass")]
)
def test_plain_numbers_beside_counts_may_be_counts_too(tmp_path, other, verdict):
    options = table(tmp_path, f"Cycles per year,Swing [deg],{LOADS},X\n10512,4,70,300,800,{other}")
    assert with_loads(duty_cycle=options).verdict == verdict
    assert with_loads(duty_cycle=options | {"columns": {"cycles": "A"}}).verdict == "pass"


LARGER = [
    "9 000 kNm", "1.9 MNm", "1,9 MNm", "1.9MNm.", "1.900 kNm", "1,700.5 kNm", "1.700,5 kNm",
    "1\u202f900 kNm", "1.9e3 kNm", "1.9E+03 kNm", "1.9·10^3 kNm", "1.9 × 10³ kNm", "-1900 kN-m",
    "1 900 000 Nm", "M = 1.9 MN m", "in 50 1900 kNm",
]  # fmt: skip
SMALLER = ["1.5 MNm", "1,5 MNm", "0.990 MNm", "1.6e3 kNm", "DLC 1.3, 2.1 and 6.2"]


@pytest.mark.parametrize(
    ("note", "verdict"),
    [*((note, "undetermined") for note in LARGER), *((note, "pass") for note in SMALLER)],
)
def test_a_note_may_hold_a_larger_load(tmp_path, note, verdict):
    options = table(tmp_path, f'{LOADS}\n90,400,1700\n"Hochgerechnet auf 50 Jahre: {note}"')
    assert with_loads(limit_loads=options).verdict == verdict
    assert with_loads(limit_loads=options | {"rows": "2-2"}).verdict == "pass"


def test_a_sheet_with_only_a_moment_is_not_passed_over(tmp_path):
    book = workbook(A=[LOADS.split(","), [90, 400, 1700]], B=[["DLC", "M [kNm]"], ["x", 9000]])
    book.save(tmp_path / "a.xlsx")
    (problem,) = problems(with_loads, limit_loads=str(tmp_path / "a.xlsx"))
    assert "the sheets A and B could each be meant" in problem.message


def test_the_weight_of_a_nacelle_shows_the_axis_of_a_yaw_bearings_table(tmp_path):
    text = "Fx [kN],Fy [kN],Fz [kN],M [kNm]\n900,100,100,1700\n905,30,40,1600"
    spec = {"application": "yaw", "mounting": "tubular-tower", "limit_loads": table(tmp_path, text)}
    assert "axis" in problems(with_loads, **spec)[0].message


@pytest.mark.parametrize(
    "headings",
    [
        "RootFxb1 (kN),RootFyb1 (kN),RootFzb1 (kN),RootMxb1 (kN-m),RootMyb1 (kN-m)",
        "FXB [kN],FYB [kN],FZB [kN],MXB [kNm],MYB [kNm]",
        "Flapwise force [kN],Fy [kN],Fz [kN],Edgewise moment [kNm],Flapwise moment [kNm]",
    ],
)
def test_components_by_their_usual_names(tmp_path, headings):
    result = with_loads(limit_loads=table(tmp_path, f"{headings}\n30,40,400,900,1200"))
    assert (result["F_r_limit_k"].m, result["M_limit_k"].m) == (approx([50]), approx([1500]))


def test_a_speed_of_rotation_in_one_per_minute(tmp_path):
    options = table(tmp_path, f"Zeitanteil [%],Drehzahl [1/min],{LOADS}\n100,0.1,70,300,800")
    assert with_loads(duty_cycle=options)["n_k"].m == approx([0.1])


def test_what_duty_writes_does_not_settle_a_question_kindly(tmp_path):
    spec = write(tmp_path / "a.yaml", repr(BEARING | {"duty_cycle": table(tmp_path, COUNTS)}))
    ran = run("duty", spec, "-o", tmp_path / "b.yaml")
    assert "those of 'counts_over: 1 year'" in flat(ran.err)
    assert life_used(check(tmp_path / "b.yaml")) == approx(20 * TYPED)
