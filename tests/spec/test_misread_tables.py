"""Tables that could be read as something that they do not say."""

import re
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import dg03
from dg03.bearing.studies.measurements import read_measurements
from tests.support import check, example, example_data, flat, problems, rules, run, write

HEADINGS = ["name", "radial [kN]", "axial [kN]", "moment [kNm]"]
STORM = ["storm", 147.9, 226, 2430]


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in (HEADINGS, *rows):
        book.active.append(row)
    return book


def saved(book, path, *edits):
    """With each pattern replaced in its XML, for what openpyxl does not write."""
    book.save(path)
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            for pattern, replacement in edits:
                text = re.sub(pattern, replacement, text)
            archive.writestr(name, text)
    return path


def moments(source):
    return list(check("yaw-demo", {"limit_loads": source})["M_limit_k"].m_as("kNm"))


@pytest.mark.parametrize("stored", ["", "0", "2430"])
def test_a_formula_is_read_only_once_it_is_calculated(tmp_path, stored):
    book, result = workbook([*STORM[:3], "=3000*1.35"]), r"</f><v ?/?>(</v>)?"
    stale = saved(book, tmp_path / "stale.xlsx", (result, f"</f><v>{stored}</v>"))
    (problem,) = problems(moments, stale)
    assert problem.place.path.endswith("cell D2")
    assert "never calculated" in problem.message
    edits = (result, "</f><v>4050</v>"), (' fullCalcOnLoad="1"', "")
    assert moments(saved(book, tmp_path / "calculated.xlsx", *edits)) == approx([4050])


def test_a_hidden_sheet_is_read_only_by_its_name(tmp_path):
    book = workbook(STORM)
    book.active.title, book.active.sheet_state = "Old", "hidden"
    visible = book.create_sheet("Lasten")
    visible.append(["Fall", "Radialkraft [kN]", "Axialkraft [kN]", "Kippmoment [kNm]"])
    visible.append([*STORM[:3], 4050])
    book.active = 1
    path = saved(book, tmp_path / "loads.xlsx")
    assert "sheet Lasten" in problems(moments, path)[0].place.path
    assert moments({"table": path, "sheet": "Old"}) == approx([2430])


def test_a_hidden_column_is_read_only_by_its_name_and_hidden_rows_are_said(tmp_path):
    book = workbook(STORM, STORM)
    book.active.column_dimensions["D"].hidden = book.active.row_dimensions[3].hidden = True
    path = saved(book, tmp_path / "loads.xlsx")
    assert "hidden column" in problems(moments, path)[0].message
    named = check("yaw-demo", {"limit_loads": {"table": path, "columns": {"moment": "moment"}}})
    assert "row 3: hidden rows are read too" in named.to_dict()["warnings"][0]


@pytest.mark.parametrize(
    ("code", "read"), [("#,##0.0", 2430), ('0.0 "MNm"', 2430e3), ("0.0,", None)]
)
def test_a_cell_means_what_its_format_shows(tmp_path, code, read):
    book = workbook(STORM)
    book.active["D2"].number_format = code
    path = saved(book, tmp_path / "loads.xlsx")
    if read:
        assert moments(path) == approx([read])
    else:
        assert "divided by 1,000" in problems(moments, path)[0].message


def test_cells_without_references_keep_their_formats(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["time (%)", "speed [rpm]", *HEADINGS[1:]])
    book.active.append([1, 0.285, 30, 226, 90])
    book.active["A2"].number_format = "0%"
    path = saved(book, tmp_path / "duty.xlsx", (r' r="[A-Z]*\d+"', ""))
    assert check("yaw-demo", {"duty_cycle": path})["t_total"].m_as("%") == approx(100)


def test_a_merged_cell_is_named_and_not_taken_for_zero(tmp_path):
    book = workbook(STORM, STORM)
    book.active.merge_cells("C2:C3")
    (problem,) = problems(moments, saved(book, tmp_path / "loads.xlsx"))
    assert (problem.place.path[-2:], "merged" in problem.message) == ("C3", True)


BEAM = """
inputs:
  cases: {key: cases, type: rows}
  P: {key: cases.dead, unit: kN}
  W: {key: cases.wind, unit: kN, default: 0 kN}
criteria:
  holds: {require: 'P + W <= 100[kN]', source: made up}
"""


def test_a_column_may_be_called_wind_and_no_default_hides_another(tmp_path):
    beam = write(tmp_path / "beam.yaml", BEAM)
    table = write(tmp_path / "cases.csv", "dead [kN],wind [kN]\n60,70")
    assert dg03.check({"cases": table}, beam).criteria["holds"].utilisation == approx(1.3)
    write(table, "dead [kN],gust [kN]\n60,70")
    assert "could be the wind" in problems(dg03.check, {"cases": table}, beam)[0].message


@given(
    st.lists(st.integers(1, 3000), min_size=3, max_size=3),
    st.lists(st.sampled_from(["column", "for all rows", "set", "varied"]), min_size=3, max_size=3),
    st.sampled_from([None, 0.9, 1.35]),
    st.sampled_from(["limit_loads", "peak_loads"]),
)
def test_one_load_gives_one_result_wherever_it_is_written(
    tmp_path_factory, sizes, homes, factor, table
):
    units = {"radial": "kN", "axial": "kN", "moment": "kNm"}
    loads = dict(zip(units, sizes, strict=True))
    typed = [{key: f"{size * (factor or 1)} {units[key]}" for key, size in loads.items()}]
    expected = check("yaw-demo", {table: typed})

    source, columns, changed, varied = {"factor": factor}, {}, {}, {"load-factor": [1]}
    for (key, size), home in zip(loads.items(), ["column", *homes[1:]], strict=True):
        if home == "for all rows":
            source[key] = f"{size} {units[key]}"
            continue
        columns[f"{key} [{units[key]}]"] = size if home == "column" else 7
        if home == "set":
            changed[f"{table}.{key}"] = f"{size} {units[key]}"
        elif home == "varied":
            varied[f"{table}.{key} [{units[key]}]"] = [size]
    text = f"{','.join(columns)}\n{','.join(map(str, columns.values()))}\n"
    source["table"] = write(tmp_path_factory.mktemp("loads") / "loads.csv", text)
    spec = example_data("yaw-demo") | {table: source}
    found = dg03.sweep(spec, varied, rules(), overrides=changed, show=["Q_max_limit", "T_limit"])
    assert found["Q_max_limit [kN]"] == approx(expected["Q_max_limit"].m_as("kN"))
    assert found["T_limit [kNm]"] == approx(expected["T_limit"].m_as("kNm"))
    assert list(found["verdict"]) == [expected.verdict]


@pytest.mark.parametrize("label", ["Total", "Mean", "Average (all)", "Max:"])
def test_a_row_that_sums_up_is_no_design_and_no_measurement(tmp_path, label):
    designs = write(tmp_path / "d.csv", f"name,case_depth [mm]\nA,5\nB,6\n{label},6\n")
    ran = run("sweep", example("yaw-demo"), "--designs", designs)
    assert [line[0] for line in ran.out.splitlines()[1:]] == ["A", "B"]
    assert "sums up the others" in flat(ran.err)
    torques = write(tmp_path / "t.csv", f"axial [kN],torque [Nm]\n10,5\n20,7\n{label},7\n")
    assert list(read_measurements(torques).torque) == [5, 7]
