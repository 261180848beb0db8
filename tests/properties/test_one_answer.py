"""`sweep`, `solve` and the workbook agree with `check --set`, whatever the loads come from."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import dg03
from dg03.language.entries import Input
from dg03.report.workbook import workbook_bytes
from tests.bearing.doubts import BEARING, LOADS, saved_run, table
from tests.bearing.test_calendar_time import ROW, SOURCES
from tests.report.spreadsheets import checked, criteria, edited, recalculated
from tests.support import rules

KINDS = SOURCES | {
    "typed": lambda at: BEARING["duty_cycle"],
    "shares": lambda at: table(at, f"Time [%],Speed [opm],Swing [deg],{LOADS}\n100,0.2,{ROW}"),
    "some hours": lambda at: table(at, f"Hours,Speed [opm],Swing [deg],{LOADS}\n4380,0.2,{ROW}"),
    "ten years": lambda at: table(at, f"Hours,Speed [opm],Swing [deg],{LOADS}\n87600,0.5,{ROW}"),
    "open counts": lambda at: table(at, f"Cycles,Swing [deg],{LOADS}\n300000,{ROW}"),
    "life counts": lambda at: table(at, f"Cycles [lifetime],Swing [deg],{LOADS}\n2000000,{ROW}"),
    "one value": lambda at: table(at, f"Time [%],Swing [deg],{LOADS}\n100,{ROW}", speed="0.2 opm"),
    "run": saved_run,
}
# What time these cover rests on the service life or on the operating share.
READ_BY_THE_SPEC = ("some hours", "ten years", "open counts", "life counts")
# A value of each input, in its unit. The tests take from a third of it to three times as much.
INPUTS = {
    "requirements.operating_share": (40, "%"),
    "requirements.service_life": (20, "years"),
    "bearing.pitch_diameter": (2500, "mm"),
    "bearing.ball_diameter": (30, "mm"),
    "bearing.contact_angle": (45, "deg"),
    "bearing.case_depth": (3, "mm"),
    "duty_cycle.speed": (0.2, "opm"),
    "duty_cycle.moment": (800, "kNm"),
    "load-factor": (1, ""),
}


@pytest.fixture(scope="module", params=KINDS)
def spec(request, tmp_path_factory):
    return dg03.load_spec(
        BEARING | {"duty_cycle": KINDS[request.param](tmp_path_factory.mktemp("a"))}
    )


def as_checked(spec, key, text):
    try:
        return dg03.check(spec, rules(), overrides={key: text})
    except dg03.InputError:
        return None


@settings(max_examples=10)
@given(key=st.sampled_from(list(INPUTS)), powers=st.lists(st.floats(-1, 1), min_size=2, max_size=2))
def test_a_sweep(spec, key, powers):
    usual, unit = INPUTS[key]
    values = [round(usual * 3**power, 3) for power in powers]
    columns = dg03.sweep(
        spec, {f"{key} [{unit}]" if unit else key: values}, rules(), show="fatigue-life"
    )
    for value, verdict, used in zip(
        values, columns["verdict"], columns["fatigue-life"], strict=True
    ):
        result = as_checked(spec, key, f"{value} {unit}")
        assert verdict == (result.verdict if result else "impossible")
        if result and (expected := result.criteria["fatigue-life"].utilisation) is not None:
            assert used == approx(expected)
        else:
            assert np.isnan(used)


@pytest.mark.parametrize("key", [*list(INPUTS)[:3], "load-factor"])
def test_a_solution(spec, key):
    solution = dg03.solve(spec, key, rules())
    found, is_open = solution.value, bool(solution.to_dict()["undetermined"])
    usual, unit = INPUTS[key]
    if found is None:
        results = (as_checked(spec, key, f"{usual * each} {unit}") for each in (0.5, 1, 2))
        assert not any(each and each.verdict == "pass" for each in results)
    else:
        assert as_checked(spec, key, found).verdict == ("undetermined" if is_open else "pass")


@pytest.mark.external
def test_a_workbook(tmp_path):
    """Where it cannot know, since the files would have to be read again, it must not decide."""
    names = {entry.key: entry.name for entry in rules().all(Input)}
    cases = []
    for kind, source in KINDS.items():
        (folder := tmp_path / str(len(cases))).mkdir()
        spec = BEARING | {"duty_cycle": source(folder)}
        content = workbook_bytes(checked(spec))
        for key, (value, unit) in [
            *list(INPUTS.items())[:2],
            ("requirements.service_life", (70, "years")),
        ]:
            expected = dg03.check(spec, overrides={key: f"{value} {unit}"}).criteria["fatigue-life"]
            typed = {f"{names[key]}_typed": value / 100 if unit == "%" else value}
            cases.append((kind, edited(content, typed), expected))
    books = recalculated(tmp_path, [content for _, content, _ in cases])
    for (kind, _, expected), book in zip(cases, books, strict=True):
        verdict, used = criteria(book)["fatigue-life"]
        if verdict in ("pass", "fail") or kind not in READ_BY_THE_SPEC:
            assert (kind, verdict, used) == (kind, expected.verdict, approx(expected.utilisation))
