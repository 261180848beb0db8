"""The search for costly values must give the answers of the scan, which tries hundreds."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pytest import approx

import dg03
from dg03.explore.constraints import Constraints
from dg03.explore.scan import scanned
from dg03.explore.stepping import stepped
from dg03.explore.variable import find_variables
from tests.properties.bearings import bearings, written
from tests.report.spreadsheets import checked
from tests.support import write

KEYS = [
    "bearing.case_depth", "bearing.pitch_diameter", "bearing.raceway_hardness",
    "bearing.contact_angle", "limit_loads.1.moment", "drive_torque", "load-factor",
]  # fmt: skip


def answer(search, result, key):
    solution = search(result, find_variables(result.rules, result.assessment.design, key)[0])
    points = (solution.found, *solution.edges)
    numbers = [
        number for each in points for number in ((each.value, each.shown) if each else (0, 0))
    ]
    return solution, numbers


def require_same(result, key):
    (ours, numbers), (theirs, expected) = (answer(each, result, key) for each in (stepped, scanned))
    assert numbers == approx(expected, rel=2e-5, abs=1e-9)
    assert ours.start_passes == theirs.start_passes
    if ours.found:
        assert ours.found.utilisation == approx(theirs.found.utilisation, rel=1e-4)
    elif theirs.closest and theirs.closest.utilisation:
        assert ours.closest.utilisation == approx(theirs.closest.utilisation, rel=5e-3)
    return ours


@settings(max_examples=12, phases=[Phase.generate])
@given(bearings(), st.sampled_from(KEYS), st.sampled_from([[], ["fatigue-life", "core-fatigue"]]))
def test_seeded_bearings(bearing, key, skip):
    require_same(checked(written(bearing), skip=skip), key)


@pytest.mark.parametrize("key", ["bearing.rollers_per_direction", "bearing.core_hardness"])
def test_a_whole_number_and_a_table(key):
    assert require_same(checked("yaw-appendix-a"), key).found


@pytest.mark.parametrize(
    ("requirements", "edges"),
    [
        (["d >= 31.4159[mm]", "d**2 <= 987[mm^2]"], (31.4159, 987**0.5)),
        (["(d if d <= 25.4[mm] else 0.9 * d) >= 25.399[mm]"], (25.399, 25.4)),
        (["1[mm] + abs(d - 13.37[mm]) <= 1.01[mm]"], (13.36, 13.38)),
    ],
    ids=["between two requirements", "before a step", "in a dip"],
)
def test_a_narrow_stretch(requirements, edges, tmp_path):
    lines = "".join(f"  c{n}: {{source: s, require: '{r}'}}\n" for n, r in enumerate(requirements))
    text = f"inputs: {{d: {{key: d, unit: mm, above: 0 mm}}}}\ncriteria:\n{lines}"
    result = checked({"d": "20 mm"}, dg03.load_rules(write(tmp_path / "r.yaml", text)))
    solution, _ = answer(stepped, result, "d")
    assert [1000 * each.value for each in solution.edges] == approx(edges, rel=1e-6)


def test_with_a_model_it_agrees_too_and_tries_few_values(monkeypatch):
    result = checked("pitch-eight-point", "rigid-ring", only=["static-capacity", "core-yield"])
    tried, batches = set(), Constraints._batches
    monkeypatch.setattr(Constraints, "_batches", lambda self, v: tried.add(v) or batches(self, v))
    assert require_same(result, "load-factor").found
    assert len(tried) < 100


def test_a_requirement_far_from_its_limit_is_rated_seldom(monkeypatch):
    options = {
        "only": ["static-capacity", "drive-torque"],
        "changes": {"drive_torque": "900 kNm"},
    }
    result = checked("pitch-eight-point", "rigid-ring", **options)
    rated, rate = [], Constraints._rate

    def counting(self, constraint, batches):
        rated.append(constraint.criterion and constraint.criterion.name)
        return rate(self, constraint, batches)

    monkeypatch.setattr(Constraints, "_rate", counting)
    assert require_same(result, "load-factor").found.governing == "static-capacity"
    assert rated.count("drive-torque") < rated.count("static-capacity") / 2
