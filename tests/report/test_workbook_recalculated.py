"""LibreOffice as a second evaluator of the rules: it must agree with dg03 on every value."""

import copy
from pathlib import Path

import pytest
from hypothesis import Phase, given, settings

import dg03
from dg03.report.workbook import workbook_bytes
from tests.evaluation.test_another_field import BEAM, SPEC
from tests.properties.bearings import bearings, written
from tests.report.spreadsheets import (
    agree,
    cell,
    checked,
    criteria,
    differences,
    edited,
    opened,
    quantities,
    recalculated,
    saved,
    stale_cells,
    with_inputs_of,
)
from tests.support import ROOT, example_data, write

pytestmark = pytest.mark.external

CORNERS = dg03.load_rules(Path(__file__).with_name("corners.yaml"))
CORNER_SPEC = {
    "x": 2,
    "y": 3,
    "length": "1 m",
    "size": "5 mm",
    "items": [{"v": 1, "parts": ["1 kN", "2 kN", "4 kN"]}, {"v": 5, "parts": ["3 kN"]}, {"v": 2}],
}
SOUGHT = ("Q_core_yield", "S_allowable_reduced", "SF_reduced", "a_5")


def require_agreement(folder, results):
    contents = [workbook_bytes(result) for result in results]
    for result, content, book in zip(
        results, contents, recalculated(folder, contents), strict=True
    ):
        assert differences(book, result) == [], result.title
        assert stale_cells(book, content) == [], result.title


def require_agreement_after_typing(folder, pairs, pasted=()):
    """The inputs of the second of each pair are typed into the workbook of the first."""
    contents = [with_inputs_of(workbook_bytes(old), workbook_bytes(new)) for old, new in pairs]
    for (_, new), book in zip(pairs, recalculated(folder, contents), strict=True):
        wrong = [
            (name, found, expected)
            for name, found, expected in differences(book, new)
            if not (name.partition("[")[0] in pasted and found == "#N/A")
        ]
        assert wrong == [], new.overrides
        assert book["Verdict"]["C3"].value.startswith("CHANGED")


def random_bearings(count):
    found = []

    @settings(max_examples=count, phases=[Phase.generate])
    @given(bearings())
    def collect(bearing):
        found.append(written(bearing))

    collect()
    return found


def test_the_published_bearings(tmp_path):
    specs = [*sorted((ROOT / "specs").glob("*.yaml")), *sorted((ROOT / "specs").glob("*/*.yaml"))]
    of_the_guideline = [path for path in specs if path.stem != "pitch-three-row"]
    require_agreement(tmp_path, [checked(path) for path in of_the_guideline])


def test_other_rule_sets_and_scopes(tmp_path):
    house = write(
        tmp_path / "house.yaml",
        """
        format: 1
        name: house
        extends: dg03-2009
        formulas:
          element_load: {formula: '1.1 * replaced(F_r, F_a, M)', source: House rule 1}
        """,
    )
    results = [
        checked("pitch-eight-point", "rigid-ring"),
        checked("pitch-keller-guo", "nrel-2022"),
        checked("yaw-demo", dg03.load_rules(house), {"load-factor": "1.1"}, strict=True),
        checked("yaw-appendix-a", skip=["core-yield", "drive-torque"]),
        checked(SPEC, BEAM, only=["short"]),
        checked(SPEC, BEAM, {"fire_minutes": "25 min"}),
        checked({"span": "4 m"}, BEAM),
    ]
    require_agreement(tmp_path, results)


def test_random_bearings(tmp_path):
    require_agreement(tmp_path, [checked(spec) for spec in random_bearings(12)])


def test_one_workbook_becomes_any_other_bearing(tmp_path):
    def with_two_rows(spec):
        rows = [copy.copy(spec["duty_cycle"][n]) | {"time": "50 %"} for n in (0, -1)]
        return checked(spec | {"duty_cycle": rows, "limit_loads": spec["limit_loads"][:1]})

    first, *others = map(with_two_rows, random_bearings(9))
    require_agreement_after_typing(tmp_path, [(first, other) for other in others], SOUGHT)


def test_inputs_changed_across_the_boundaries_of_cases(tmp_path):
    changes = [
        {"bearing.ball_diameter": "25.4 mm"},
        {"bearing.ball_diameter": "25.41 mm", "bearing.raceway_hardness": "54.5 HRC"},
        {"duty_cycle.swing": "40 deg", "bearing.contact_angle": "52 deg"},
        {"duty_cycle.speed": "1 rpm", "duty_cycle.swing": "", "bearing.core_hardness": "30 HRC"},
        {"bearing.contact_angle": "20 deg", "bearing.case_depth": "4 mm"},
        {"duty_cycle.2.moment": "", "requirements.reliability": "", "load-factor": "0.3"},
    ]
    base = checked("pitch-four-point")
    pairs = [(base, checked("pitch-four-point", changes=each)) for each in changes]
    peak = {"peak_loads": [{"radial": "30 kN", "axial": "100 kN", "moment": "500 kNm"}]}
    pairs.append((base, checked(example_data("pitch-four-point") | peak)))
    require_agreement_after_typing(tmp_path, pairs, SOUGHT)


def test_listed_loads_and_factors_on_rows(tmp_path):
    spec = example_data("pitch-four-point")
    for number, row in enumerate([*spec["duty_cycle"], *spec["limit_loads"]]):
        row["element_loads"] = [f"{60 + n % 7 + number} kN" for n in range(52 * (1 + number % 2))]
    loads = write(tmp_path / "loads.csv", "radial [kN],axial [kN],moment [kNm]\n40,140,900\n")
    factored = example_data("pitch-four-point") | {
        "limit_loads": {"table": str(loads), "factor": 1.35}
    }
    results = [checked(spec), checked(spec, "rigid-ring"), checked(factored)]
    require_agreement(tmp_path, results)
    book = opened(workbook_bytes(results[-1]))
    assert cell(book, "moment_limit_k_typed").value == 900
    assert cell(book, "moment_limit_k").value == pytest.approx(1215)


def test_the_corners_of_the_language(tmp_path):
    changes = [
        {"x": x, "y": y}
        for x in ("", "-8", "0", "1", "3", "3.000000002", "3.00001", "20")
        for y in ("", "3")
    ]
    changes += [
        {"items.2.v": ""},
        {"items.v": "", "size": "2 kN", "kind": "2", "on": "false"},
        {"items.v": "9", "kind": 'say "a"', "length": "3 mm"},
        {"items.1.v": "", "items.2.v": "0.5", "y": "1.5"},
    ]
    base = checked(CORNER_SPEC, CORNERS)
    others = [checked(CORNER_SPEC, CORNERS, each) for each in changes]
    require_agreement(tmp_path, [base, checked({}, CORNERS), *others])
    require_agreement_after_typing(tmp_path, [(base, other) for other in others])


def test_a_pasted_value_lasts_only_while_all_behind_it_does(tmp_path):
    beam = workbook_bytes(checked(SPEC, BEAM))
    table = opened(beam, data_only=False)
    next(c for row in table["Tables"].iter_rows() for c in row if c.value == 235).value = 200
    contents = [
        edited(beam, {"T_typed": 15}),
        edited(beam, {("P_typed", 1): 21}),
        edited(beam, {"load_factor_typed": 1.1}),
        edited(beam, {"grade_typed": "S355"}),
        edited(beam, {("M", 0): 1}),
        saved(table),
    ]
    untouched, *outdated = (cell(b, "L_most").value for b in recalculated(tmp_path, contents))
    assert untouched == pytest.approx(4 * 235 / 200)
    assert outdated == ["#N/A"] * 5


def test_an_outdated_model_neither_passes_nor_gives_another_number(tmp_path):
    old = checked("pitch-eight-point", "rigid-ring")
    new = checked("pitch-eight-point", "rigid-ring", {"limit_loads.moment": "1500 kNm"})
    (book,) = recalculated(tmp_path, [with_inputs_of(workbook_bytes(old), workbook_bytes(new))])
    assert old.assessment.outcomes["static-capacity"].verdict.name == "PASS"
    assert criteria(book)["static-capacity"] == ("undetermined", None)
    for name, _, found, expected in quantities(book, new):
        assert found == "#N/A" or agree(found, expected), name


def test_an_outdated_value_is_not_taken_for_a_missing_one(tmp_path):
    rules = write(
        tmp_path / "sought.yaml",
        """
        name: sought
        inputs:
          a: {key: a}
          b: {key: b}
        quantities:
          root: {formula: 'solve(a, a * a == b, 0, 100)', source: s}
        criteria:
          small: {when: known(root), require: root < 5, source: s}
          other: {require: a > 0, source: s}
        """,
    )
    content = workbook_bytes(checked({"a": 1, "b": 4}, dg03.load_rules(rules)))
    books = recalculated(tmp_path, [content, edited(content, {"b_typed": 49})])
    assert [cell(book, "verdict").value for book in books] == ["PASS", "UNDETERMINED"]


def test_bad_input_gives_no_verdict(tmp_path):
    content = workbook_bytes(checked("yaw-demo"))
    mistakes = {
        "bearing.pitch_diameter must be a number above 0 mm.": {"d_m_typed": "1454 mm"},
        "duty_cycle.time must be a number": {("t_k_typed", 1): -5},
        "must be a whole number": {"Z_roller_typed": 40.5},
        "application must be": {"application_typed": "main"},
        "bearing.core_hardness must be given in HB or HRC, not in both.": {
            "H_core_HB_typed": 250,
            "H_core_HRC_typed": 30,
        },
        "The time shares add up to 1": {("t_k_typed", 0): 0.99},
        "The sheet limit_loads must keep its rows": {("moment_limit_k_typed", 5): 9000},
    }
    books = recalculated(tmp_path, [edited(content, each) for each in mistakes.values()])
    for message, book in zip(mistakes, books, strict=True):
        assert cell(book, "verdict").value == "BAD INPUT"
        assert message in book["Verdict"]["C3"].value
        assert {verdict for verdict, _ in criteria(book).values()} == {"bad input"}


def test_rows_from_runs_hold_on_to_what_they_were_made_with(tmp_path):
    content = workbook_bytes(checked("simulated/pitch"))
    changes = [{"d_m_typed": 2000}, {"application_typed": "yaw", "mounting_typed": "tubular-tower"}]
    free, held = recalculated(tmp_path, [edited(content, each) for each in changes])
    assert cell(free, "verdict").value != "BAD INPUT"
    assert cell(held, "verdict").value == "BAD INPUT"
    assert held["Verdict"]["C3"].value.startswith("application must stay as it was")


def test_three_rows_and_the_standards(tmp_path):
    pairs = (("pitch-three-row", "three-row-roller"), ("pitch-eight-point", "iso-281"))
    require_agreement(tmp_path, [checked(spec, rules) for spec, rules in pairs])
