"""The workbook as it is written. test_workbook_recalculated.py has its formulas calculated."""

import re
from functools import cache
from pathlib import Path

import openpyxl
import pytest

import dg03
from dg03.report.workbook import named_cells, workbook_bytes
from dg03.report.workbook.names import Namer
from tests.evaluation.test_another_field import BEAM, SPEC
from tests.report.spreadsheets import cell, checked, criteria, differences, opened, saved
from tests.support import calculate, example, problems, run, write

# All of these are in Excel 2016 and in LibreOffice.
FUNCTIONS = """
    ABS ACOS AND ASIN ATAN COLUMN COS COUNT COUNTA COUNTIF DEGREES EXP IF IFERROR INDEX INT ISBLANK
    ISERROR _xlfn.ISFORMULA ISNUMBER LN LOG10 MATCH MAX MIN NA NOT OR PI RADIANS ROUND ROW ROWS SIN
    SQRT SUM SUMPRODUCT TAN
"""


@cache
def published():
    result = checked("pitch-eight-point", "rigid-ring")
    return result, workbook_bytes(result)


def formulas(book):
    cells = (each for sheet in book for row in sheet.iter_rows() for each in row)
    return [each.value for each in cells if each.data_type == "f"]


def test_a_viewer_that_cannot_calculate_shows_our_results():
    result, content = published()
    assert differences(opened(content), result) == []


def test_formulas_read_as_an_engineer_would_write_them():
    content = workbook_bytes(checked(SPEC, BEAM))
    written, stored = opened(content, data_only=False), opened(content)
    assert cell(written, "M", 1).value == "=P*_L/4"
    # A kNm over a cm³ is 1000 MPa.
    assert cell(written, "sigma", 1).value == "=IFERROR(M/_W*1000,NA())"
    assert cell(written, "sigma_max").value == "=MAX(sigma_all)"
    assert [cell(stored, name, 1).value for name in ("P", "M", "sigma")] == [20, 20, 200]
    assert cell(stored, "share").value == "#N/A"
    assert criteria(stored)["bending"] == ("pass", pytest.approx(200 / 235))
    assert any(str(each.value).startswith("PASTED") for each in stored["Calculation"]["B"])


def test_formulas_use_only_common_functions_and_defined_names():
    corners = checked(
        {"items": [{"parts": ["1 kN"]}]}, dg03.load_rules(Path(__file__).with_name("corners.yaml"))
    )
    for content in (published()[1], workbook_bytes(corners)):
        book = opened(content, data_only=False)
        assert len({name.lower() for name in book.defined_names}) == len(book.defined_names)
        text = re.sub(
            r"""'[^'"]*'![$:\w]+|"[^"]*"|\b[\d.]+E[-+]\d+""", "", " ".join(formulas(book))
        )
        assert set(re.findall(r"([\w.]+)\(", text)) <= set(FUNCTIONS.split())
        names = set(re.findall(r"\b[A-Za-z_]\w*\b(?![(.])", text))
        assert names - {"TRUE", "FALSE"} - book.defined_names.keys() == set()


def test_names_keep_clear_of_addresses_and_of_each_other():
    namer = Namer()
    wanted = ["A1", "r", "R1C1", "C2_x", "true", "n_k", "N_k", "n_k_2", "load@base(x)", "L_10"]
    assert list(map(namer.name, wanted)) == [
        "_A1", "_r", "_R1C1", "_C2_x", "_true", "n_k", "N_k_2", "n_k_2_2", "load_base_x", "L_10",
    ]  # fmt: skip
    sheets = ["History", "a/b: 'c'?", "x" * 40, "X" * 40]
    assert list(map(namer.sheet, sheets)) == ["History 2", "a b c", "x" * 31, "X" * 29 + " 2"]


@pytest.mark.parametrize("text", ["=1+1", "{=1+1}", "<r><t>x</t></r>", "mailto:x", "a & <b>"])
def test_a_users_text_stays_text(text):
    spec = SPEC | {"name": text, "cases": [{"name": text, "load": "1 kN"}]}
    book = opened(workbook_bytes(checked(spec, BEAM)), data_only=False)
    for each in (book["Summary"]["A1"], book["Verdict"]["A1"], book["cases"]["B7"]):
        assert (each.value.strip(), each.data_type, each.hyperlink) == (text, "s", None)


def test_the_same_inputs_give_the_same_bytes():
    assert workbook_bytes(checked(SPEC, BEAM)) == workbook_bytes(checked(SPEC, BEAM))


def test_a_table_too_large_for_a_workbook_is_refused(monkeypatch):
    monkeypatch.setattr(named_cells, "MOST_CELLS", 500)
    (problem,) = problems(workbook_bytes, checked(SPEC | {"cases": [{"load": "1 kN"}] * 200}, BEAM))
    assert "limit of 500 cells (cases has 200 rows)" in problem.message


def test_choices_that_excel_would_confuse_are_refused(tmp_path):
    text = """
        name: cased
        inputs: {grade: {key: grade, choices: ['a*', b]}}
        criteria: {good: {require: grade == "b", source: s}}
    """
    rules = dg03.load_rules(write(tmp_path / "cased.yaml", text))
    (problem,) = problems(workbook_bytes, checked({"grade": "b"}, rules))
    assert "cannot hold the choice 'a*'" in problem.message


def test_the_command_writes_a_workbook_and_exits_with_the_verdict(tmp_path):
    output = tmp_path / "calculation.xlsx"
    assert run("check", example("yaw-appendix-a"), "-o", output).code == 1
    assert cell(opened(output.read_bytes()), "verdict").value == "FAIL"


@pytest.mark.parametrize(
    ("more", "reason"),
    [
        (["--set", "bearing.pitch_diameter=-1 mm"], "must be above 0 mm"),
        ([example("pitch-four-point")], "a workbook holds one spec"),
        (["--rules", "no-such-rules"], "no-such-rules"),
    ],
)
def test_a_refusal_takes_the_place_of_an_older_workbook(tmp_path, more, reason):
    output = tmp_path / "calculation.xlsx"
    output.write_bytes(workbook_bytes(checked(SPEC, BEAM)))
    ran = run("check", example("yaw-demo"), *more, "-o", output)
    assert (ran.code, reason in ran.err) == (2, True)
    (sheet,) = opened(output.read_bytes())
    assert sheet["A1"].value == "NO RESULT"
    assert reason in sheet["A3"].value


def test_a_workbook_needs_a_file_and_spares_those_of_others(tmp_path):
    assert "needs a file" in run("check", example("yaw-demo"), "--format", "xlsx").err
    theirs = tmp_path / "loads.xlsx"
    theirs.write_bytes(before := saved(openpyxl.Workbook()))
    ran = run("check", example("yaw-demo"), "-o", theirs)
    assert (ran.code, "choose another name" in ran.err) == (2, True)
    assert theirs.read_bytes() == before


def test_what_was_calculated_before_changes_no_workbook():
    before = workbook_bytes(checked("yaw-demo"))
    calculate(checked("yaw-demo").assessment, "equivalent_load(1[kN], 2[kN], 3[kNm])")
    assert workbook_bytes(checked("yaw-demo")) == before
