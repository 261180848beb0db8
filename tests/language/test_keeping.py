"""A rule set that keeps only a part of its base, and what it says in a result."""

import dg03
from tests.support import flat, problems, write

BASE = """
inputs: {x: {key: x}, y: {key: y}}
constants: {most: {value: 2, source: s}}
criteria:
  small-x: {require: x <= most, source: s, remark: 'It is {x}.'}
  small-y: {require: y <= most, source: s}
"""


def keeping(tmp_path, text):
    write(tmp_path / "base.yaml", BASE)
    return write(tmp_path / "part.yaml", f"extends: base.yaml\n{text}")


def test_it_has_what_it_keeps_and_what_that_rests_on(tmp_path):
    rules = dg03.load_rules(keeping(tmp_path, "keep: [small-x]\nwarning: It is only a part."))
    assert list(rules.entries) == ["x", "most", "small-x"]
    result = dg03.check({"x": 1.5}, rules)
    assert (result.verdict, result.to_dict()["warnings"]) == ("pass", ["It is only a part."])
    assert "75 % It is 1.5." in flat(str(result))


def test_what_it_changes_is_kept_too(tmp_path):
    rules = dg03.load_rules(keeping(tmp_path, "keep: []\ncriteria: {small-y: {level: advice}}"))
    assert list(rules.entries) == ["y", "most", "small-y"]


def test_a_name_to_keep_must_exist(tmp_path):
    [problem] = problems(dg03.load_rules, keeping(tmp_path, "keep: [small_x]"))
    assert (problem.place.line, "did you mean 'small-x'" in problem.message) == (2, True)
