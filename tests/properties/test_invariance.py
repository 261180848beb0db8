"""What must not change a result, and what may change it in one direction only."""

import copy

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dg03.evaluation import verdicts
from dg03.evaluation.program import start
from dg03.language.entries import Criterion, Input, Quantity
from dg03.language.tree import Name
from dg03.spec.binding import bind
from dg03.spec.source import open_spec
from tests.properties.bearings import bearings, written
from tests.support import assess, calculate, rules


def assert_same(first, second, by_row=True):
    for entry in rules().all(Quantity):
        if by_row or not rules().extent(Name(entry.name)):
            values = [calculate(each, entry.name) for each in (first, second)]
            np.testing.assert_allclose(*values, rtol=1e-9, err_msg=entry.name)
    for name, outcome in first.outcomes.items():
        assert outcome.verdict == second.outcomes[name].verdict
        assert outcome.utilisation == pytest.approx(second.outcomes[name].utilisation)


@given(bearings(), st.randoms())
def test_other_units_change_nothing(bearing, random):
    assert_same(assess(written(bearing)), assess(written(bearing, random.choice)))


@given(bearings(), st.randoms())
def test_splitting_and_reordering_rows_changes_nothing(bearing, random):
    rows = []
    for row in bearing["duty_cycle"]:
        share = random.choice([0.1, 0.5, 0.7])
        rows += [row | {"time": (row["time"][0] * part, "%")} for part in (share, 1 - share)]
    random.shuffle(rows)
    changed = bearing | {"duty_cycle": rows, "limit_loads": bearing["limit_loads"][::-1]}
    assert_same(assess(written(bearing)), assess(written(changed)), by_row=False)


@given(bearings(), st.data())
def test_more_load_never_lengthens_life(bearing, data):
    heavier = copy.deepcopy(bearing)
    row = data.draw(st.sampled_from(heavier["duty_cycle"]))
    load = data.draw(st.sampled_from(["radial", "axial", "moment"]))
    row[load] = (row[load][0] * data.draw(st.floats(1, 5)), row[load][1])
    before, after = assess(written(bearing)), assess(written(heavier))
    assert np.isfinite(calculate(after, "L_10h"))
    for life in ("L_10h", "L_nm", "L_ISOm", "L_SLm", "L_design"):
        assert not calculate(after, life) > calculate(before, life) * (1 + 1e-12)


@given(
    bearings(),
    st.sampled_from(["case_depth", "core_hardness", "raceway_hardness"]),
    st.floats(0.3, 1),
)
def test_weaker_steel_never_mends_a_requirement(bearing, key, share):
    number, unit = bearing["bearing"][key]
    share = share if key == "case_depth" else share**0.2
    weaker = bearing | {"bearing": bearing["bearing"] | {key: (number * share, unit)}}
    before, after = assess(written(bearing)), assess(written(weaker))
    for old, new in zip(before.requirements, after.requirements, strict=True):
        assert (str(old.verdict), str(new.verdict)) != ("fail", "pass")
        if old.utilisation and new.utilisation:
            assert new.utilisation >= old.utilisation * (1 - 1e-12)


@given(st.lists(bearings(), min_size=2, max_size=4))
def test_a_batch_equals_its_designs_one_by_one(several):
    # Designs of a batch have as many rows each, so the shorter tables get rows that add nothing.
    for each in several:
        idle = each["duty_cycle"][0] | {"time": (0, "%")}
        each["duty_cycle"] = (each["duty_cycle"] + [idle] * 3)[:4]
        each["limit_loads"] = (each["limit_loads"] * 2)[:2]
    designs = [bind(open_spec(written(each)), rules()).values for each in several]
    stacked = {}
    for entry in rules().all(Input):
        if present := [design[entry.name] for design in designs if entry.name in design]:
            columns = [design.get(entry.name, present[0] * np.nan) for design in designs]
            stacked[entry.name] = present[0] if entry.form == "rows" else np.hstack(columns)
    batch = start(rules(), stacked)
    for index, design in enumerate(designs):
        single = start(rules(), design)
        pairs = [
            (q.name, [run.evaluate(Name(q.name)) for run in (batch, single)])
            for q in rules().all(Quantity)
        ]
        for criterion in rules().all(Criterion):
            for measure in (verdicts.verdict, verdicts.utilisation):
                pairs.append((criterion.name, [measure(run, criterion) for run in (batch, single)]))
        for name, (many, one) in pairs:
            mine = (many + np.zeros(len(designs)))[..., index : index + 1]
            np.testing.assert_allclose(*np.broadcast_arrays(mine, one), rtol=1e-9, err_msg=name)


@given(bearings())
def test_the_checked_life_never_exceeds_the_sum_over_the_rows(bearing):
    bearing["requirements"]["life_method"] = "ansi"
    whole, damage = assess(written(bearing)), 0
    for row in (row for row in bearing["duty_cycle"] if row["speed"]):
        alone = assess(written(bearing | {"duty_cycle": [row | {"time": (100, "%")}]}))
        damage += row["time"][0] / 100 / calculate(alone, "L_10h")
    summed = calculate(whole, "a_1 * a_2 * a_3 * a_4 * a_5") / damage
    assert not calculate(whole, "L_design") > summed * (1 + 1e-9)
    assert calculate(whole, "L_10h_prorated") == pytest.approx(1 / damage)
