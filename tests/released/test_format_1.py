"""What worked with the release of format 1 gives the same answers, but for listed corrections."""

import json
from fnmatch import fnmatchcase

import pytest
import yaml

from tests.released.calls import CALLS, FOLDER, answer, check_answer, load_rules

ANSWERS = json.loads((FOLDER / "answers.json").read_text(encoding="utf-8"))
CORRECTIONS = yaml.safe_load((FOLDER / "corrections.yaml").read_text(encoding="utf-8"))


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


@pytest.mark.parametrize("call", CALLS)
def test_the_answer_is_that_of_the_release(call, monkeypatch):
    monkeypatch.chdir(FOLDER)
    found = list(differences(ANSWERS[call], answer(call)))
    corrected = [place for each in CORRECTIONS if call in each["calls"] for place in each["places"]]
    unexplained = [d for d in found if not any(fnmatchcase(d[0], place) for place in corrected)]
    assert unexplained == []


@pytest.mark.parametrize("correction", CORRECTIONS, ids=lambda each: each["reason"][:40])
def test_a_listed_correction_is_a_real_one(correction, monkeypatch):
    monkeypatch.chdir(FOLDER)
    changed = {
        call: [place for place, _, _ in differences(ANSWERS[call], answer(call))]
        for call in correction["calls"]
    }
    hits = {
        (call, wanted)
        for call, places in changed.items()
        for wanted in correction["places"]
        if any(fnmatchcase(place, wanted) for place in places)
    }
    assert {call for call, _ in hits} == set(correction["calls"])
    assert {wanted for _, wanted in hits} == set(correction["places"])


def test_a_copy_of_the_releases_own_rules_gives_exactly_its_answers(monkeypatch):
    monkeypatch.chdir(FOLDER)
    copied = check_answer("every-key", "rules/dg03-2009")
    assert list(differences(ANSWERS["check every-key dg03-2009"], copied)) == []
    assert load_rules("rules/dg03-2009").complaints() == []
