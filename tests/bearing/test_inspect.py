"""What `dg03 inspect` shows, and that its lines work when they are pasted into a spec."""

import re

import numpy as np
import pytest
import yaml
from pytest import approx

from tests.bearing.doubts import BEARING, LOADS, life_used, saved_run, with_loads
from tests.bearing.runs import REAL, columns, csv_text, needs_real_runs, sine_run
from tests.bearing.test_load_tables import cells, workbook
from tests.bearing.test_other_programs_formats import hawc2_header
from tests.support import check, flat, run, write

DUTY = f"Time [%],Speed [opm],Swing [deg],{LOADS}\n100,0.1,4,70,300,800"
LIMITS = f"Load case,{LOADS}\nDLC 1.3,90,400,1700"


@pytest.fixture(autouse=True)
def _in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def inspected(*arguments):
    ran = run("inspect", *arguments)
    assert (ran.code, ran.err) == (0, "")
    return ran.out


def lines_of(shown):
    return re.split(r"^Lines for the spec.*\n-+\n", shown, flags=re.M)[1]


def pasted(folder, shown, **chosen):
    text = lines_of(shown)
    for key, value in chosen.items():
        text = re.sub(rf"(?m)^( *{key}: .*?)CHOOSE", rf"\g<1>{value}", text)
    rest = {key: value for key, value in BEARING.items() if f"\n{key}:" not in text}
    return check(write(folder / "spec.yaml", yaml.safe_dump(rest) + text))


def test_a_workbook_with_a_cover_and_several_sheets(tmp_path):
    book = workbook(
        Cover=[["Load report"], ["Revision", "B"]],
        **{"Fatigue #2": cells(DUTY), "Blade 1": cells(LIMITS), "Old": cells(LIMITS)},
        Blade2=cells(LIMITS.replace("1700", "1800")),
    )
    book["Old"].sheet_state = "hidden"
    book.save("a [v2], b.xlsx")
    shown = inspected("a [v2], b.xlsx")
    assert "sheet 'Cover'" in shown
    assert "The sheet is hidden" in flat(shown)
    assert "F moment kNm M [kNm]" in flat(shown)
    result = pasted(tmp_path, shown)
    assert life_used(result) == approx(life_used(with_loads()))
    assert result["M_limit_k"].m == approx([1700, 1800])


def test_two_kinds_of_table_in_one_sheet_go_by_their_rows(tmp_path):
    write(tmp_path / "both.csv", f"Fatigue\n{DUTY}\n\nExtremes\n{LIMITS}")
    result = pasted(tmp_path, inspected("both.csv"))
    assert (result["M_k"].m, result["M_limit_k"].m) == (approx([800]), approx([1700]))


def test_unknown_headings_get_proposals_by_their_words_and_units(tmp_path):
    headings = (
        "Anteil [%];Frequenz [opm];Winkel [°];Radialkraft [kN];Axialkraft [kN];Kippmoment [kNm]"
    )
    write(tmp_path / "lasten.csv", f"Bericht 7\n{headings}\n100;0,1;4;70;300;800")
    shown = inspected("lasten.csv")
    assert shown.count("only proposed: check it") == 6
    assert life_used(pasted(tmp_path, shown)) == approx(life_used(with_loads()))


@pytest.mark.parametrize(
    ("headings", "row", "chosen"),
    [
        ("Querkraft [kN],Längskraft [kN],M [kNm]", "90,400,1700", {"radial": "A", "axial": "B"}),
        ("Fr [kN],Fa [kN],Flap moment [kNm]", "90,400,1700", {"moment": "C"}),
        ("Fr [kN],Fa [kN],M [kNm],M [kNm]", "90,400,5,1700", {"moment": "D"}),
        ("Fr [kN],Fa [kN],Moment", "90,400,1700", {"moment": "kNm"}),
        ("Fa [kN],M [kNm]", "400,1700", {"radial": "90 kN"}),
    ],
)
def test_what_only_the_user_knows_is_left_to_choose(tmp_path, headings, row, chosen):
    write(tmp_path / "a.csv", f"{headings}\n{row}")
    shown = inspected("a.csv")
    assert lines_of(shown).count("CHOOSE") == len(chosen) + 1
    result = pasted(tmp_path, shown, **chosen)
    assert [result[name].m[0] for name in ("F_r_limit_k", "M_limit_k")] == approx([90, 1700])


def test_a_footer_is_left_out_by_the_rows(tmp_path):
    write(tmp_path / "a.csv", f"{LIMITS}\nPrepared on,2024-03-01")
    shown = inspected("a.csv")
    assert "rows: 2-2  # check that no load stands below them" in shown
    assert pasted(tmp_path, shown)["M_limit_k"].m == approx([1700])


def test_unknown_headings_beside_a_known_name(tmp_path):
    headings = "Lastfall;Verweildauer [h/a];Tempo [°/s];Mean Fxy [kN];Mean Fz [kN];Mk [kNm]"
    write(tmp_path / "a.csv", f"{headings}\nDLC 1.2;8760;0,6;70;300;800")
    result = pasted(tmp_path, inspected("a.csv"))
    assert [result[name].m[0] for name in ("n_k", "F_r_k", "M_k")] == approx([0.1, 70, 800])


def test_open_questions_and_refusals_are_foretold(tmp_path):
    write(tmp_path / "a.csv", f"Cycles,Swing [deg],{LOADS}\n1000,4,70,300,800")
    assert "'counts_over: 1 year'" in flat(inspected("a.csv").replace("# ", ""))
    write(tmp_path / "b.csv", DUTY.replace("\n100", "\n50"))
    assert "refused: The time shares add up to only 50 %" in flat(inspected("b.csv"))


def test_a_heading_with_a_place_shows_the_application(tmp_path):
    write(
        tmp_path / "a.csv", "Yaw bearing Fxy [kN],Yaw bearing Fz [kN],Yaw bearing Mxy [kNm]\n1,2,3"
    )
    assert "Lines for the spec of a yaw bearing" in inspected("a.csv")


def test_a_table_of_weights(tmp_path):
    write(tmp_path / "w.csv", "Load case,Hours per year\na,8000\nb,760")
    assert "Add 'weights: {table: w.csv}' beside 'runs'" in flat(inspected("w.csv"))


def test_a_run_with_several_blades(tmp_path):
    more = {name.replace("1", "2"): each for name, each in list(sine_run().items())[2:]}
    saved_run(tmp_path, "a", **more)
    saved_run(tmp_path, "b")
    shown = inspected("a.outb")
    assert "moment_y, blade 2 kN-m RootMyc2" in flat(shown)
    assert "1,201 steps, from 0 to 60 s" in shown
    assert ("blade: worst" in shown, "or *.outb for all 2" in shown) == (True, True)
    assert pasted(tmp_path, shown)["N_ave"].m == approx(12)
    assert "runs: '*.outb'" in inspected("*.outb")


def test_the_channels_of_hawc2_are_proposed_for_every_blade(tmp_path):
    data = columns(sine_run())
    labels = [("Time", "s", "Time"), ("bea1 angle", "deg", "shaft_rot angle")]
    values = [data[:, 0], 0 * data[:, 0]]
    for body, size in (("tower", 9), ("blade1", 1), ("blade2", 2)):
        for name, unit, column in zip(
            ("Fx", "Fy", "Fz", "Mx", "My"), ["kN"] * 3 + ["kNm"] * 2, data.T[3:], strict=True
        ):
            labels.append((f"{name} coo: {body}", unit, f"{name} Mbdy:{body} nodenr: 1"))
            values.append(size * column)
    labels += [("bea2 angle", "deg", f"pitch{number} angle") for number in (1, 2)]
    np.savetxt("run.dat", np.array([*values, data[:, 2], data[:, 2]]).T)
    write(tmp_path / "run.sel", f"x\n{hawc2_header(labels, 'ASCII')}")
    result = pasted(tmp_path, inspected("run.sel", "--application", "pitch"))
    assert (result["N_ave"].m, result["M_limit_k"].m) == (approx(12), approx([1000]))


def test_a_measurement_in_a_sheet_is_a_run(tmp_path):
    own = sine_run()
    channels = {"Zeit": own["Time"], "Winkel": own["BldPitch1"], "Biegemoment": own["RootMyc1"]}
    (tmp_path / "log.csv").write_bytes(csv_text(channels, ";", ","))
    shown = inspected("log.csv", "--application", "pitch")
    result = pasted(tmp_path, shown, radial="50 kN", axial="100 kN")
    assert (result["N_ave"].m, result["M_limit_k"].m) == (approx(12), approx([400]))


def test_a_files_text_stays_text(tmp_path):
    workbook(A=[["Fr [kN]", "Fa [kN]", "Kipp\nmoment: #1 \u202e[kNm]"], [90, 400, 1700]]).save(
        "a.xlsx"
    )
    shown = inspected("a.xlsx")
    assert "\u202e" not in shown
    assert pasted(tmp_path, shown)["M_limit_k"].m == approx([1700])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["none.csv"], "no such file"),
        (["."], "this is a folder"),
        (["bad.outb"], "bad.outb"),
        (["bad.outb", "--application", "main"], "pitch or yaw"),
    ],
)
def test_mistakes(tmp_path, arguments, cause):
    write(tmp_path / "bad.outb", "not a run")
    ran = run("inspect", *arguments)
    assert (ran.code, ran.out, cause in ran.err) == (2, "", True)


def test_a_file_without_loads(tmp_path):
    write(tmp_path / "notes.txt", "Only words\nand more of them")
    assert "none of it for a bearing's loads" in inspected("notes.txt")


@needs_real_runs
@pytest.mark.parametrize(
    "name", ["openfast/beamdyn.outb", "openfast/shutdown.out", "bladed/Steady_8ms.$PJ"]
)
def test_real_runs_give_a_verdict_at_the_first_try(tmp_path, name):
    result = pasted(tmp_path, inspected(REAL / name))
    assert result.criteria["static-capacity"].utilisation > 0
