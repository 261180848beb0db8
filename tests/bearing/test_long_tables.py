"""Rows of plain numbers are read by column. They must give what they would give one by one."""

import json

import numpy as np
import pytest
from pytest import approx

from dg03.report.data.json_format import dumps
from dg03.units.display import each_in_unit, in_unit
from dg03.units.unit import parse_unit
from tests.bearing.test_load_tables import cells, from_table, workbook
from tests.support import check, problems

HEADINGS = "Case,Time [%],Speed [rpm],Radial [kN],Axial [kN],Moment [kNm]"
NAMES = ("t_k", "n_k", "F_r_k", "F_a_k", "M_k", "M_limit_k")


def long_table(**changes):
    """200 rows, of which those named as `row_7` are replaced."""
    loads = np.random.default_rng(0).uniform(1, 900, (200, 3))
    rows = [f"case {n},0.5,0.25,{r:.2f},{-a:.3e},{m:.0f}" for n, (r, a, m) in enumerate(loads)]
    for name, text in changes.items():
        rows[int(name.removeprefix("row_"))] = text
    return "\n".join([HEADINGS, *rows])


ODD_ROWS = {
    "row_60": "odd,0.5,0.25,30 000 N,1.5 MN,70",
    "row_61": "Limit load,0,0,100,200,3000",
    "row_130": "a remark",
    "row_199": "Total,98.5,,,,",
}


@pytest.mark.parametrize(
    "saved", ["points", "commas", "workbook", "one value for all rows", "percent cells"]
)
def test_by_column_is_the_same_as_one_by_one(tmp_path, monkeypatch, saved):
    content, options = long_table(**ODD_ROWS), {}
    if saved == "commas":
        content = content.replace(",", ";").replace(".", ",")
    elif saved == "one value for all rows":
        content, options = content.replace("Speed [rpm]", "Spare"), {"speed": "0.3 rpm"}
    elif saved == "percent cells":
        content = content.replace(",0.5,", ",0.5 %,").replace("Time [%]", "Time")
    elif saved == "workbook":
        workbook(Loads=cells(content)).save(tmp_path / "loads.xlsx")
        content, options = None, {"name": "loads.xlsx"}
    quick = from_table(tmp_path, content, **options)
    monkeypatch.setattr("dg03.spec.table_cells._NUMBER", "no number{}")
    slow = from_table(tmp_path, content, **options)
    assert len(quick["t_k"]) == 197
    for name in NAMES:
        assert quick[name].m == approx(slow[name].m, rel=1e-14)
    assert str(quick) == str(slow)


@pytest.mark.parametrize(
    ("row", "place", "cause"),
    [
        ("a,0.5,-1,1,2,3", "152:3", "must be at least 0"),
        ("a,0.5,0.25,1,2,1e999", "152:6", "too large"),
        ("a,0.5,0.25,1,,3", "152:5", "has no axial"),
    ],
)
def test_a_bad_cell_among_plain_ones_is_found(tmp_path, row, place, cause):
    (problem,) = problems(from_table, tmp_path, long_table(row_150=row))
    assert (str(problem.place).endswith(place), cause in problem.message) == (True, True)


def test_a_check_blames_its_own_row(tmp_path):
    rows = ["0.5,0.25,0,1,2,3"] * 200
    rows[150] = "0.5,0.25,4,1,2,3"
    content = "\n".join(["Time [%],Speed [rpm],Swing [deg],Fr [kN],Fa [kN],M [kNm]", *rows])
    assert str(problems(from_table, tmp_path, content)[0].place).endswith("152:2")


def test_one_cell_can_be_set_and_a_factor_reaches_every_row(tmp_path):
    from_table(tmp_path, long_table(row_199="Limit load,,,1,2,3"))
    changed = check(tmp_path / "spec.yaml", {"duty_cycle.100.moment": "1 kNm"})
    assert changed["M_k"].m[99] == approx(1)
    limits = {"table": str(tmp_path / "limits.csv"), "factor": 2}
    (tmp_path / "limits.csv").write_text("Fr [kN],Fa [kN],M [kNm]\n" + "1,2,300\n" * 80)
    assert check("yaw-demo", {"limit_loads": limits})["M_limit_k"].m == approx([600] * 80)


def test_long_lists_in_json():
    values = np.array([0, 0.1 + 0.2, -7e-12, 1e20, 1234.5678, np.nan, np.inf]) * 1e3
    found = each_in_unit(values, parse_unit("kN"))
    assert found == [*(in_unit(value, parse_unit("kN")) for value in values[:5]), None, None]
    document = {"short": [1, {"é": []}, {}], "long": found * 20}
    assert json.loads(dumps(document)) == document
    assert (
        dumps({"short": document["short"]})
        == json.dumps({"short": document["short"]}, indent=2) + "\n"
    )
