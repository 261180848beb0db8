"""Tables as the load reports of turbine makers have them."""

import pytest
import yaml
from pytest import approx

from tests.bearing.test_load_tables import workbook
from tests.support import check, example_data, flat, problems, write

LOADS = "Fxy [kN],Fz [kN],Mxy [kNm]"
LIFE = {"service_life": "20 years"}


def read(tmp_path, content, table="duty_cycle", requirements=LIFE, **options):
    name = "loads.csv" if isinstance(content, str) else "loads.xlsx"
    write(tmp_path / name, content) if isinstance(content, str) else content.save(tmp_path / name)
    spec = example_data("pitch-eight-point") | {"requirements": requirements}
    return check(
        write(tmp_path / "a.yaml", yaml.safe_dump(spec | {table: {"table": name, **options}}))
    )


def limits(tmp_path, content, **options):
    return read(tmp_path, content, "limit_loads", **options)


def errors(*arguments, **options):
    return [str(problem) for problem in problems(lambda: read(*arguments, **options))]


def governing(result):
    return result.to_dict()["criteria"]["static-capacity"]["governing_row"]["name"]


def answers(result):
    return [each["line"] for asked in result.to_dict()["questions"] for each in asked["answers"]]


def period(result):
    return result.to_dict()["data"][0]["settings"]["period"]


@pytest.mark.parametrize(
    ("hours", "understood", "shares", "speed"),
    [
        ((43_800, 131_400), "the required life (175,200 h)", [25, 75], 5),
        ((2190, 6132), "a year (8,760 h)", [25, 70], 5),
        ((4599, 4599), "a year (8,760 h)", [50, 50], 5.25),
        ((100, 300), "the sum of the hours (400 h)", [25, 75], 5),
    ],
)
def test_hours(tmp_path, hours, understood, shares, speed):
    rows = "".join(f"{each},5,2,1,2,3\n" for each in hours)
    result = read(tmp_path, f"Hours,Speed [opm],Swing [deg],{LOADS}\n{rows}")
    assert (period(result), result["t_k"].m) == (understood, approx(shares))
    assert result["N_k"].m == approx([speed, speed])
    assert ("neither a year nor" in flat(str(result))) == (hours[0] == 100)


def test_hours_of_the_whole_life_beside_an_operating_share(tmp_path):
    table = f"Duration [h],Speed [rpm],{LOADS}\n175200,1,1,2,3"
    result = read(tmp_path, table, requirements=LIFE | {"operating_share": "70 %"})
    assert result["n_ave"].m * result["L_required"].m == approx(175_200)  # no turn is lost


def test_the_lengths_of_runs_are_no_weights(tmp_path):
    table = f"Duration [s],Speed [rpm],{LOADS}\n600,1,1,2,3\n600,1,1,2,3"
    assert "give each row's hours in a year" in errors(tmp_path, table)[0]


def test_hours_and_revolutions(tmp_path):
    table = "Mxy [kNm],Time at level [h],Revolutions at level [rev]\n4,43800,13140\n8,131400,78840"
    assert "no joint duty cycle" in errors(tmp_path, table)[0]
    result = read(tmp_path, table, radial="200 kN", axial="600 kN")
    assert (result["t_k"].m, result["n_k"].m) == (approx([25, 75]), approx([0.005, 0.01]))


@pytest.mark.parametrize(
    ("heading", "cells", "per_life"),
    [
        ("Cycles", ("100", "300"), 1),
        ("Cycles (per year)", ("100", "300"), 20),
        ("Cycles [1/year]", ("100", "300"), 20),
        ("Cycles (20 years)", ("100", "300"), 1),
        ("Cycles (10 years)", ("100", "300"), 2),
        ("Pitch cycles per year\n\nCycles", ("100", "300"), 20),
        ("Hours per year,Cycles (lifetime)", ("4380,100", "4380,300"), 1),
        ("Hours per year,Cycles", ("4380,100", "4380,300"), 20),
        ("Hours,Revolutions", ("87600,1.1111111111", "87600,3.3333333333"), 1),
        ("Case,Cycles", ("Normal,100", "Extreme turbulence,300"), 1),
        ("Time [%],Cycles", ("10,100", "90,300"), 1),
        ("Speed [opm],Cycles", ("1e-4,100", "1e-3,300"), 1),
    ],
)
def test_counts_of_cycles_are_over_the_required_life(tmp_path, heading, cells, per_life):
    table = f"{heading},Swing [deg],{LOADS}\n" + "".join(f"{each},2,1,2,3\n" for each in cells)
    result = read(tmp_path, table, unlisted_time="standstill")
    counts = (result["N_k"].m * result["t_k"].m_as("")) * 20 * 525_600
    assert counts == approx([100 * per_life, 300 * per_life])


@pytest.mark.parametrize(
    ("heading", "hours", "per_life"),
    [
        ("Design life 20 years\nHours per year,Cycles", 8760, 20),
        ("Loads for the fatigue life\nHours per year,Cycles", 8760, 20),
        ("Design life 30 years\nHours,Cycles", 262_800, 2 / 3),
        ("Report LR-2041-A\nHours,Cycles", 175_200, 1),
        ("Annual mean wind speed 8.5 m/s\nHours,Cycles", 175_200, 1),
        ("Cycles in 20 years\nHours per year,Cycles", 8760, 1),
        ("Hours,Cycles (30 years)", 262_800, 2 / 3),
        ("Hours/year,Cycles", 8760, 20),
        ("Hours,Cycles (per day)", 8760, 7300),
        ("Hours,Cycles [1/h]", 4380 * 1.9, 175_200 * 0.95),
        ("Hours,Cycles/min", 8760, 175_200 * 60),
        ("Hours,Cycles (per 10 min)", 8760, 175_200 * 6),
        ("Hours,Cycles\nh,1/h", 8760, 175_200),
        ("Time [%],Cycles [1/h]", 100, 175_200),
        ("Turbine WT 120A in class 2A\nCycles", None, 1),
        ("Design life 10 years\nCycles (lifetime)", None, 2),
        ("Design life 25 years\nCycles", None, 0.8),
        ("Design life 20 years; cycles per year\nCycles", None, 20),
        ("每年循环次数 Cycles", None, 20),
        ("Cycles par an / Number of cycles", None, 20),
        ("Cycles*", None, 20),
        ("Counts for the bearing life\nAnnual values\nHours,Cycles", 8760, 20),
        ("Cycle counts for a design life of 20 years\nAll values per year\nCycles", None, 20),
        ("Rainflow counts (design life 20 years)\nHours per year,Cycles", 8760, 20),
        ("Design life 20 years\nHours [h/year],Cycles", 8760, 20),
        ("Cycles per year (from 10 min simulations)", None, 20),
        ("Design life 20 years\n1-year extreme wind 34 m/s\nRev 3 a\nCycles", None, 1),
        ("50-year wind\nHub height [m]\n10^7 reference cycles\nCycles", None, 1),
        ("Load spectrum for 1y\nCycles", None, 20),
        ("Cycles per hour\nHours,Cycles", 8760, 175_200),
        ("Loads of 25 years\nHours,Cycles (lifetime)", 219_000, 0.8),
    ],
)
def test_the_time_that_counts_cover(tmp_path, heading, hours, per_life):
    table = heading.replace("\nh,", f",Swing [deg],{LOADS}\nh,")
    table += "" if "\nh," in heading else f",Swing [deg],{LOADS}"
    table += f"\n{f'{hours},' if hours else ''}100,2,1,2,3\n* per year"
    result = read(tmp_path, table)
    assert result["N_k"].m * result["t_k"].m_as("") * 20 * 525_600 == approx([100 * per_life])


def test_the_spec_may_say_what_time_the_counts_cover(tmp_path):
    table = f"Cycles,Swing [deg],{LOADS}\n525600,2,1,2,3"
    assert "does not say what time its cycles cover" in flat(str(read(tmp_path, table)))
    result = read(tmp_path, table, counts_over="1 year")
    assert (result["N_k"].m, "does not say" in flat(str(result))) == (approx([1]), False)
    assert "a time" in errors(tmp_path, table, counts_over="1 kN")[0]
    assert "counts_over as 'per year' says" in flat(
        str(read(tmp_path, f"Cycles per year\n\n{table}"))
    )
    named = table.replace("Cycles", "Zyklen in 2 Jahren")
    assert read(tmp_path, named, columns={"cycles": "A"})["N_k"].m == approx([0.5])
    rows = [["Cycles", "Swing [deg]", *LOADS.split(",")], [525_600, 2, 1, 2, 3]]
    assert read(tmp_path, workbook(**{"Per year": rows}))["N_k"].m == approx([1])


def test_counts_beside_yearly_hours_are_yearly_under_any_design_life(tmp_path):
    table = f"Design life 20 years\nHours,Cycles,Swing [deg],{LOADS}\n8760,100,2,1,2,3"
    assert read(tmp_path, table)["N_k"].m == approx([100 / 525_600])


@pytest.mark.parametrize(
    "table",
    [
        f"Cycles,Swing [deg],{LOADS}\n525600,2,1,2,3\nNote: cycles are per year",
        "Cycles per year\n" + f"Blade\nCycles,Swing [deg],{LOADS}\n525600,2,1,2,3\n" * 2,
    ],
)
def test_a_year_that_is_named_away_from_the_table(tmp_path, table):
    rows = {"rows": "7-7"} if "Blade" in table else {}
    assert read(tmp_path, table, **rows)["N_k"].m == approx([1])


@pytest.mark.parametrize(
    "table",
    [
        "Radial force (in-plane) [kN],Fz [kN],Resultant moment (flapwise + edgewise) [kNm]\n1,2,3",
        "Fxy [kN],Fz [kN],Mxy (mean of 6 seeds) [kNm]\n1,2,3",
        f"For stationary hub loads see section 5.3\n{LOADS}\n1,2,3",
        f"{LOADS},\n1,2,3,27\n1,2,2,8",
    ],
)
def test_whole_loads_that_sound_like_parts(tmp_path, table):
    assert limits(tmp_path, table)["M_limit_k"].m[0] == approx(3)


@pytest.mark.parametrize(
    ("title", "lacks_factor"),
    [
        ("Extreme loads (excl. PSF)", True),
        ("Loads do not include safety factors", True),
        ("Design loads = characteristic loads x safety factor", False),
    ],
)
def test_titles_about_the_safety_factor(tmp_path, title, lacks_factor):
    result = limits(tmp_path, f"{title}\n{LOADS}\n1,2,3")
    assert answers(result) == (["factor: 1", "factor: 1.35"] if lacks_factor else [])


def test_hours_in_30_years_are_no_years(tmp_path):
    table = f"Hours in 30 years,Cycles,Swing [deg],{LOADS}\n262800,262800,2,1,2,3"
    assert read(tmp_path, table, columns={"time": "A"})["N_k"].m == approx([1 / 60])


def two_tiers():
    rows = [
        ["design load case", "probability", None, "Mxy(KNm)", None, "Fxy (KN)", "Fz(KN)",
         "pitch rate(deg/s)"],
        [None, None, None, "Equivalent", "max", "Equivalent", "Equivalent", "mean of absolute"],
    ]  # fmt: skip
    rows += [[f"dlc12-{n}", "hours", 730, 7000, 12000, 200, 600, 0.18] for n in range(12)]
    return workbook(Loads=rows + [[]] * 3 + [[None, "#N/A", 0, *["#DIV/0!"] * 5]] * 90)


@pytest.mark.parametrize("moment", ["Mxy / Equivalent", "D"])
def test_headings_in_two_rows_with_filler_below(tmp_path, moment):
    (asked,) = errors(tmp_path, two_tiers())
    assert "'Mxy(KNm) / Equivalent' (D) and 'Mxy(KNm) / max' (E) could each be" in asked
    result = read(tmp_path, two_tiers(), columns={"moment": moment})
    found = [result[name].m for name in ("t_k", "n_k", "F_r_k", "F_a_k", "M_k")]
    assert found == [approx([value] * 12) for value in (100 / 12, 0.03, 200, 600, 7000)]


def test_each_column_has_one_error_in_the_order_of_the_rows(tmp_path):
    rows = [["Case", *LOADS.split(",")]] + [["a", 1, 2, 3]] * 7
    rows += [["b", 1, "x", 3]] + [["c", "y", "x", 3]] * 120
    first, second = errors(tmp_path, workbook(Loads=rows), "limit_loads")
    assert ("cell C9" in first, "120 more" in first, "cell B10" in second) == (True, True, True)


@pytest.mark.parametrize(
    "headings",
    [
        "Blade 1 Fxy [kN],Blade 1 Fz [kN],Blade root 1 Mxy [kNm]",
        'Radialkraft / Fxy [kN],Axial force/Axialkraft [kN],"Biegemoment\nMoment [kNm]"',
        "径向力Fxy (kN),轴向力 Fz (kN),弯矩 Mxy (kNm)",
    ],
)
def test_prefixed_and_bilingual_headings(tmp_path, headings):
    result = limits(tmp_path, f",,{headings}\nMy,Max,400,800,1500")
    found = [result[name].m[0] for name in ("F_r_limit_k", "F_a_limit_k", "M_limit_k")]
    assert found == approx([400, 800, 1500])


def test_the_loads_of_another_place_are_not_taken(tmp_path):
    table = ",Yaw bearing Fxy [kN],Yaw bearing Fz [kN],Yaw bearing Mxy [kNm]\nMy,1,2,3"
    assert "no row has headings that we know" in errors(tmp_path, table, "limit_loads")[0]


STACKED = (
    f"Blade 1\nCase,{LOADS}\na,1,2,300\n\nBlade 2\nCase,Mxy,Fz,Fxy\n,MNm,kN,kN\nb,5,2,1\n\n"
    f"Blade 3\nCase,{LOADS},Fx [kN],Fy [kN]\nc,1,2,400,1,0\n"
)


def test_limit_loads_take_all_stacked_tables_or_a_range(tmp_path):
    result = limits(tmp_path, STACKED)
    assert result["M_limit_k"].m == approx([300, 5000, 400])
    assert governing(result) == "Blade 2: b"
    assert limits(tmp_path, STACKED, rows="8-12")["M_limit_k"].m == approx([5000, 400])
    assert "3-3, 8-8 and 12-12" in errors(tmp_path, STACKED, "limit_loads", rows="50-60")[0]


def test_stacked_duty_cycles_in_hours_are_asked_about(tmp_path):
    table = "".join(f"Hours,Speed [rpm],{LOADS}\n8760,1,1,2,{moment}\n" for moment in (3, 4))
    assert "with 'rows' as 2-2 or 4-4" in errors(tmp_path, table)[0]
    assert read(tmp_path, table, rows="4-4")["M_k"].m == approx([4])


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("Mx [kNm],My [kNm],Myz [kNm],Fx [kN],Fy [kN],Fz [kN]\n1,1,1,1,1,1", "'Myz [kNm]' shows"),
        (f"Damage equivalent loads (m = 4)\n{LOADS}\n1,2,3", "damage-equivalent"),
        (f"Equivalent loads for m = 4.\n{LOADS}\n1,2,3", "damage-equivalent"),
        (f"Loads at m=10 1000000 cycles\n{LOADS}\n1,2,3", "damage-equivalent"),
        (f"Stationary hub\n{LOADS}\n1,2,3", "axis is x"),
        ("Fxy [kN],Fz [kN],Mxy (range) [kNm]\n1,2,3", "'range' shows"),
        ("Fxy [kN],Fz [kN],Mxy (mean) [kNm]\n1,2,3", "'mean' shows"),
        ("Fxy [kN],Fz [kN],Moment (flapwise) [kNm]\n1,2,3", "'flapwise' shows"),
        (f"{LOADS},\n1,2,3,4\n1,2,4,5", "lower edges of its bins"),
        (f"Case,{LOADS}\na,1,2,3\nb,,,#REF!", "row has no"),
        (f"Case,{LOADS}\na,1,2,3\nb,#N/A,#N/A,#N/A", "#N/A"),
        ("Fxy [kN],Fz [kN],Mxy (mean) [kNm],Largest [kNm]\n1,2,3,9", "could each be the moment"),
    ],
)
def test_tables_that_would_give_too_small_limit_loads(tmp_path, table, cause):
    assert cause in " ".join(errors(tmp_path, table, "limit_loads"))


def test_a_load_column_that_is_not_read_is_pointed_out(tmp_path):
    said = flat(str(limits(tmp_path, f"{LOADS},Mz [kNm],Mflap [kNm]\n1,2,3,1,9")))
    assert ("'Mflap [kNm]' (E)" in said, "Mz" in said) == (True, False)


def test_a_table_of_extremes_with_its_times_and_safety_factors(tmp_path):
    table = (
        ",,Time,Fxy,Fz,Mxy,Safety factor\n,Load case,s,kN,kN,kNm,-\nMxy,dlc13,312.4,1,2,9000,1.35"
    )
    result = limits(tmp_path, table)
    assert governing(result) == "dlc13"
    assert answers(result) == ["factor: 1", "factor: column G"]
    assert "may count it twice" in flat(str(limits(tmp_path, table, factor=1.35)))


def test_two_sheets_of_extremes_are_asked_about(tmp_path):
    plain, timed = [LOADS.split(","), [1, 2, 3]], [["Time (s)", *LOADS.split(",")], [5, 1, 2, 9]]
    assert "could each be meant" in errors(tmp_path, workbook(A=plain, B=timed), "limit_loads")[0]


def test_no_row_of_a_mixed_table_is_lost(tmp_path):
    table = f"Case,Time [%],{LOADS}\nrun,100,1,2,3\nLimit,,1,2,4\nStorm,,1,2,9\nPeak gust,,1,2,7"
    assert limits(tmp_path, table)["M_limit_k"].m == approx([4, 9, 7])


def test_a_total_may_be_a_load_case(tmp_path):
    result = limits(tmp_path, f"Case,{LOADS}\nwind,1,2,3\nwaves,1,2,3\nTotal,2,4,6")
    assert "could be a load case or a sum" in result.reason("static-capacity")
    table = f"Case,Time [%],Speed [rpm],{LOADS}\na,95,1,1,2,3\nTotal (wind + wave),5,1,1,2,9"
    assert read(tmp_path, table + "\nTotal,100,,,,")["M_k"].m == approx([3, 9])


def test_a_table_past_the_limit_is_refused_before_it_is_parsed(tmp_path, monkeypatch):
    monkeypatch.setattr("dg03.tables.table.read_delimited", None)
    assert "a table must have 1 to" in errors(tmp_path, f"{LOADS}\n" + "1,2,3\n" * 10**6)[0]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("Cycles / Mio.,Swing [deg],{}\n2,5,1,2,3", "scales"),
        ("Cycles,Swing [deg],{}\nMio.\n2,5,1,2,3", "scales"),
        ("Cycles [10⁶],Swing [deg],{}\n2,5,1,2,3", "scales"),
        ("Cycles (E+06),Swing [deg],{}\n2,5,1,2,3", "scales"),
        ("Counts x 10^6\nCycles,Swing [deg],{}\n2,5,1,2,3", "scales"),
        ("Cycles (per run),Swing [deg],{}\n2,5,1,2,3", "cannot tell how long 'per run' is"),
        ("Cycles [1/h],Swing [deg],{}\n2,5,1,2,3", "each row needs its hours"),
        ("Hours,Speed [opm],Cycles,Swing [deg],{}\n175200,0.01,5e6,5,1,2,3", "not its speed"),
        ("Case,Hours,Revolutions,{}\na,4380,1,1,2,3\nb,4380,1,1,2,3\nAll,8760,2,1,2,3", "the sum"),
    ],
)
def test_counts_that_could_mean_two_things(tmp_path, table, cause):
    assert cause in errors(tmp_path, table.format(LOADS))[0]


@pytest.mark.parametrize(
    "table",
    [
        f"Case,{LOADS}\na,1,2,3\n\nCase,{LOADS},Pitch rate [deg/s]\nb,1,2,9,6",
        f"Case,{LOADS}\na,1,2,3\n\nCase,{LOADS},Time,Speed [m/s]\nb,1,2,9,31,50",
        f"Case,{LOADS},Time\nExtreme wind,1,2,3,0\nExtreme gust,1,2,9,12.5",
        f"Case,{LOADS},Time,Pitch rate [deg/s]\nExtreme wind,1,2,3,0,0\nStop,1,2,9,12.5,6",
        f"Case,{LOADS},Probability\nExtreme wind,1,2,3,-\nRunaway,1,2,9,0.001",
    ],
)
def test_extremes_are_not_mistaken_for_a_duty_cycle(tmp_path, table):
    assert limits(tmp_path, table)["M_limit_k"].m == approx([3, 9])


@pytest.mark.parametrize("last", ["6.1,#N/A,#N/A,#N/A", "2,#REF!,#REF!,#REF!", ",0,0,#REF!"])
def test_a_broken_last_row_is_no_filler(tmp_path, last):
    assert "#" in errors(tmp_path, f"Case,{LOADS}\n1,1,2,3\n{last}", "limit_loads")[0]


def test_filler_with_running_numbers_is_pointed_out(tmp_path):
    result = limits(tmp_path, f"Case,{LOADS}\n1,1,2,3\n2,#N/A,#N/A,#N/A\n3,#N/A,#N/A,#N/A")
    assert "loads.csv:3: from here on the rows have errors" in flat(str(result))


def test_the_sheet_of_extremes_is_not_guessed(tmp_path):
    fatigue = [["Hours", "Speed [rpm]", *LOADS.split(",")], [8760, 1, 1, 2, 3]]
    unknown = [["Fres [kN]", "Fax [kN]", "Bending [kNm]"], [1, 2, 9]]
    (asked,) = errors(tmp_path, workbook(Fatigue=fatigue, Extreme=unknown), "limit_loads")
    assert "limit_loads may be in the sheet Extreme" in asked
    plain = [LOADS.split(","), [1, 2, 4]]
    assert limits(tmp_path, workbook(Fatigue=fatigue, Extreme=plain))["M_limit_k"].m == approx([4])
    timed = [["Time [s]", "Pitch rate [deg/s]", *LOADS.split(",")], [31, 2, 1, 2, 9]]
    (asked,) = errors(tmp_path, workbook(A=plain, B=timed), "limit_loads")
    assert "list the file once for each sheet" in asked


def test_stacked_load_cases_are_read_as_one_duty_cycle_on_request(tmp_path):
    heading = f"Hours,Cycles,Swing [deg],{LOADS}"
    table = f"Production\n{heading}\n6570,394200,2,1,2,3\n\nStops\n{heading}\n2190,262800,80,1,2,4"
    assert "parts of one duty cycle, as load cases are, give 3-7" in errors(tmp_path, table)[0]
    result = read(tmp_path, table, rows="3-7")
    assert (result["t_k"].m, result["N_k"].m) == (approx([75, 25]), approx([1, 2]))
    mixed = table.replace("Stops", "Cycles in 20 years")
    assert "count over different times" in errors(tmp_path, mixed, rows="3-7")[0]


def test_the_upper_edge_of_bins_can_be_named(tmp_path):
    result = limits(tmp_path, f"{LOADS},\n1,2,3,4\n1,2,4,5", columns={"moment": "D [kNm]"})
    assert result["M_limit_k"].m == approx([4, 5])


def test_a_mass_in_the_title_is_no_slope(tmp_path):
    assert limits(tmp_path, f"Blade of m = 12 t\n{LOADS}\n1,2,3")["M_limit_k"].m == approx([3])


def test_a_title_that_says_the_safety_factor_is_not_included(tmp_path):
    table = f"Safety factor not included\n{LOADS},Safety factor\n1,2,3,1.35"
    assert answers(limits(tmp_path, table)) == ["factor: 1", "factor: column D"]
    assert "loads.csv says" not in flat(str(limits(tmp_path, table, factor=1.35)))
    assert "count it twice" not in flat(str(limits(tmp_path, table, factor=1.35)))


def test_sub_headings_of_min_and_max(tmp_path):
    table = "Case,Fxy [kN],,Fz [kN],,Mxy [kNm],\n,min,max,min,max,min,max\na,1,3,-9,4,1,7"
    assert "list the table once for each" in errors(tmp_path, table, "limit_loads")[0]
    result = limits(tmp_path, table, columns={"radial": "C", "axial": "E", "moment": "G"})
    said = flat(str(result))
    assert result["M_limit_k"].m == approx([7])
    assert ("(D) of loads.csv holds a larger load" in said, "(B) of" in said) == (True, False)


def test_a_mean_rate_with_a_swing_gives_cycles(tmp_path):
    table = f"Hours,Mean pitch rate [deg/s],Swing [deg],{LOADS}\n8760,1,6,1,2,3"
    assert read(tmp_path, table)["N_k"].m == approx([60 / 12])
