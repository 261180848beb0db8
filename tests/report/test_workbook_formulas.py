"""The workbook's formulas keep to what Excel allows, and a spreadsheet engine agrees with them."""

from functools import cache
from pathlib import Path

import pytest

import dg03
from dg03.report.workbook import workbook_bytes
from tests.evaluation.test_another_field import BEAM, SPEC
from tests.report.cells import calculated, extremes, require_no_circle
from tests.report.spreadsheets import cell, checked, criteria, differences, opened, stale_cells
from tests.support import write

EXCEL_LIMITS = (8192, 64, 255, 255)  # Microsoft, "Excel specifications and limits"
CORNER_SPEC = {"x": 2, "y": 3, "length": "1 m", "items": [{"v": 1, "parts": ["1 kN", "2 kN"]}]}
CHECKS = {
    "rollers": lambda: checked("yaw-demo"),
    "balls": lambda: checked("pitch-eight-point", "rigid-ring"),
    "beam": lambda: checked(SPEC, BEAM),
    "corners": lambda: checked(
        CORNER_SPEC, dg03.load_rules(Path(__file__).with_name("corners.yaml"))
    ),
}


@cache
def written(name):
    result = CHECKS[name]()
    return result, workbook_bytes(result)


def typed(content, changes):
    book = opened(content, data_only=False)
    for where, value in changes.items():
        cell(book, *([where] if isinstance(where, str) else where)).value = value
    return calculated(book)


def require_fit_for_excel(book):
    require_no_circle(book)
    texts = {c.value for sheet in book for c in sheet._cells.values() if c.data_type == "f"}
    for formula in texts:
        assert all(map(int.__le__, extremes(formula), EXCEL_LIMITS)), formula


@pytest.mark.parametrize("name", CHECKS)
def test_the_formulas_are_fit_for_excel_and_give_our_results(name):
    result, content = written(name)
    require_fit_for_excel(book := opened(content, data_only=False))
    assert differences(calculated(book), result) == []
    assert stale_cells(book, content) == []


def test_a_percentage_means_what_is_typed():
    result, content = written("rollers")
    stored = opened(content)
    for each in (
        cell(stored, "operating_share_typed"),
        cell(stored, "t_k_typed"),
        cell(stored, "t_rounding"),
    ):
        assert (0 < each.value < 1, each.number_format[-1]) == (True, "%")
    book = typed(content, {"operating_share_typed": 0.8})  # which is what typing 80% stores
    expected = checked("yaw-demo", changes={"requirements.operating_share": "80 %"})
    assert criteria(book)["fatigue-life"] == (
        "fail",
        pytest.approx(result.assessment.outcomes["fatigue-life"].utilisation * 80 / 50),
    )
    assert differences(book, expected) == []


def test_a_message_has_the_value_and_an_empty_input_has_no_error():
    content = written("rollers")[1]
    share = cell(opened(content), "t_k_typed").value
    book = typed(content, {"t_k_typed": share + 0.25})
    assert book["Verdict"]["C3"].value.startswith("The time shares add up to 125 %")
    for sheet in ("Summary", "Verdict", "Inputs"):
        assert not [each for each in opened(content)[sheet]._cells.values() if each.value == "#N/A"]


def test_no_value_that_is_typed_over_a_formula_goes_unnoticed():
    content = written("beam")[1]
    assert cell(typed(content, {"M": 1}), "L_most").value == "#N/A"
    assert cell(typed(content, {"L_most": 100}), "verdict").value == "BAD INPUT"


def test_hundreds_of_guards_and_a_long_warning_fit(tmp_path):
    guards = "".join(
        f"      - {{when: x == {n}.5, undetermined: it is {n}.5}}\n" for n in range(260)
    )
    warning = f"      - {{when: x > 0, warning: '{'Look. ' * 80}It is {{x}}.'}}\n"
    head = "name: many\ninputs: {x: {key: x}}\ncriteria:\n  small:\n    require: x < 1000\n"
    rules = write(tmp_path / "many.yaml", f"{head}    source: s\n    guards:\n{guards}{warning}")
    content = workbook_bytes(checked({"x": 1}, dg03.load_rules(rules)))
    require_fit_for_excel(opened(content, data_only=False))
    verdicts = [cell(typed(content, {"x_typed": x}), "verdict").value for x in (1, 259.5)]
    assert verdicts == ["PASS", "UNDETERMINED"]


def test_it_has_few_sheets_each_with_a_print_area_and_a_summary_first():
    book = opened(written("rollers")[1])
    assert (book.sheetnames[0], len(book.sheetnames)) == ("Summary", 10)
    assert all(sheet.print_area for sheet in book if sheet.sheet_state == "visible")
    lines = {row[0]: row[3:] for row in book["Summary"].iter_rows(values_only=True)}
    assert lines["Pitch diameter"][:2] == (1454, "mm")
    assert lines["Calculated life in service"][1:] == ("years", "pass")
    assert lines["Life factor for lubrication"][0] == 0.1
