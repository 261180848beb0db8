"""What worked with a release gives the same answers, but for listed corrections."""

import json
from fnmatch import fnmatchcase
from functools import cache

import pytest
import yaml

import dg03
from tests.released.calls import (
    CALLS,
    FOLDERS,
    LOADS,
    answer,
    check_answer,
    load_rules,
    loads_answer,
)

ANSWERS = {
    release: json.loads((folder / "answers.json").read_bytes())
    for release, folder in FOLDERS.items()
}
CORRECTIONS = {
    release: yaml.safe_load((folder / "corrections.yaml").read_bytes()) or []
    for release, folder in FOLDERS.items()
}


def differences(then, now, path=()):
    """The places where a released value is gone or different. A new key is no difference."""
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            yield from differences(value, now.get(key, "gone"), (*path, key))
    elif not _is_same(then, now):
        yield "/".join(path), then, now


def _is_same(then, now):
    if isinstance(then, list) and isinstance(now, list):
        return len(then) == len(now) and all(map(_is_same, then, now))
    if isinstance(then, dict):
        return isinstance(now, dict) and not any(differences(then, now))
    # The solvers stop at a tolerance, so their last digits differ between machines.
    return now == (pytest.approx(then, rel=1e-6, abs=1e-12) if type(then) is float else then)


@cache
def changes(release, call):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(FOLDERS[release])
        return list(differences(ANSWERS[release][call], answer(release, call)))


@pytest.mark.parametrize(
    ("release", "call"), [(release, call) for release, calls in CALLS.items() for call in calls]
)
def test_the_answer_is_that_of_the_release(release, call):
    corrected = [
        place for each in CORRECTIONS[release] if call in each["calls"] for place in each["places"]
    ]
    found = changes(release, call)
    assert [d for d in found if not any(fnmatchcase(d[0], place) for place in corrected)] == []


@pytest.mark.parametrize(
    ("release", "correction"),
    [(release, each) for release, listed in CORRECTIONS.items() for each in listed],
    ids=lambda each: each if isinstance(each, str) else each["reason"][:40],
)
def test_a_listed_correction_is_a_real_one(release, correction):
    hits = {
        (call, wanted)
        for call in correction["calls"]
        for wanted in correction["places"]
        if any(fnmatchcase(place, wanted) for place, _, _ in changes(release, call))
    }
    assert {call for call, _ in hits} == set(correction["calls"])
    assert {wanted for _, wanted in hits} == set(correction["places"])


@pytest.mark.parametrize(
    "correction", [each for each in CORRECTIONS["0.2"] if "line" in each], ids=lambda c: c["line"]
)
def test_the_line_of_a_correction_brings_the_released_answer_back(correction, monkeypatch):
    monkeypatch.chdir(FOLDERS["0.2"])
    for call in correction["calls"]:
        settled = loads_answer(call, more_options=yaml.safe_load(correction["line"]))
        assert list(differences(ANSWERS["0.2"][call], settled)) == []


@pytest.mark.parametrize("release", FOLDERS)
def test_a_copy_of_a_releases_own_rules_gives_exactly_its_answers(release, monkeypatch):
    monkeypatch.chdir(FOLDERS[release])
    copied = check_answer("every-key", "rules/dg03-2009")
    assert list(differences(ANSWERS[release]["check every-key dg03-2009"], copied)) == []
    assert load_rules("rules/dg03-2009").missing_name_messages() == []


@pytest.mark.parametrize("case", LOADS)
def test_a_copy_of_released_rules_reads_loads_as_strictly_as_ours(case, monkeypatch):
    monkeypatch.chdir(FOLDERS["0.2"])
    ours, copied = loads_answer(case), loads_answer(case, "rules/dg03-2009")
    ours.pop("numbers", None)  # the copy counts every life in operating hours
    assert list(differences(ours, copied)) == []


def test_the_guidelines_formulas_are_still_those_of_the_last_release():
    difference = dg03.diff(FOLDERS["0.2"] / "rules" / "dg03-2009", "dg03-2009").to_dict()
    changes = [each for each in difference["changes"] if each["kind"] != "added"]
    assert [each["name"] for each in changes if each["kind"] != "changed"] == []
    resized = {each["name"] for each in changes if each["size"] and each["size"]["ratio"]}
    assert resized == {"L_required"}  # which is longer for loads that stand for calendar time
