"""Open questions, on the beam: a crane's log that does not say in which unit its load is.

With 4 m and 500 cm³, a load of P kN gives 2 P MPa, against 235 MPa.
"""

import json
from pathlib import Path

import jsonschema
import pytest
from pytest import approx

import dg03
from dg03 import bundled
from dg03.errors import refusal
from dg03.evaluation.design import Question
from dg03.language.loader import load_rules
from dg03.spec.row_source import RowSource, SourceRows
from tests.support import flat

READS = []


def read_log(table, options, context):
    """Each option but `log` lists the factors that could be meant. No load is negative."""
    load = context.once("log", lambda: READS.append(1) or float(options.text("log")))
    for key in (key for key in options.values if key not in ("log", "kind")):
        factors = options.text(key).split()
        lines = tuple(f"{key}: {factor}" for factor in factors)
        kind = options.text("kind", "open")
        question = Question(table, f"The <b>{key}</b> is not known.", lines, "beside 'log'", kind)
        load *= float(factors[context.ask(question) if factors[1:] else 0])
    if load < 0:
        raise refusal(options.place, "the load is negative")
    resolved = SourceRows()
    resolved.add(table, options.place, {"load": f"{load} kN"})
    return resolved


LOG = RowSource(purpose="a log", key="log", options=lambda table: {"log": ""}, read=read_log)
BEAM = load_rules(Path(__file__).with_name("beam.yaml"), (LOG,))


def spec(load, **doubts):
    return {"span": "4 m", "section": {"modulus": "500 cm^3"}, "cases": {"log": load, **doubts}}


def checked(load, **doubts):
    return dg03.check(spec(load, **doubts), BEAM)


def test_nobody_is_asked_where_every_answer_passes():
    result = checked(10, unit="1 10")
    assert (result.verdict, result.criteria["bending"].utilisation) == ("pass", approx(20 / 235))
    assert "Add the line" not in flat(str(result))
    assert any("'unit: 1'" in each for each in result.assumptions)


def test_a_pass_that_rests_on_an_answer_is_withheld():
    result = checked(20, unit="1 10")
    assert (result.verdict, result["sigma_max"].m) == ("undetermined", approx(40))
    assert result.criteria["bending"].utilisation is None
    assert "unit: 1 passes, at 17 % unit: 10 fails, at 170 %" in flat(str(result))
    assert "'unit: 10' (fails, at 170 %)" in result.reason("bending")
    assert [checked(20, unit=answer).verdict for answer in ("1", "10")] == ["pass", "fail"]


def test_a_failure_stays_and_says_if_another_answer_would_pass():
    assert "unit: 1 passes" in flat(str(failed := checked(20, unit="10 1")))
    assert failed.verdict == "fail"
    assert "Add the line" not in flat(str(checked(200, unit="1 10")))


def test_answers_are_taken_together():
    assert [checked(40, **{key: "1 2"}).verdict for key in "ab"] == ["pass", "pass"]
    result = checked(40, a="1 2", b="1 2")
    assert result.verdict == "undetermined"
    assert [each["criteria"] for each in result.to_dict()["questions"]] == [["bending"]] * 2


def test_only_the_question_that_decides_is_asked():
    questions = checked(20, a="1 1.1", b="1 10").to_dict()["questions"]
    assert [each["criteria"] for each in questions] == [[], ["bending"]]


def test_an_answer_that_makes_the_input_invalid_drops_out():
    assert checked(20, unit="1 -10").verdict == "pass"
    with pytest.raises(dg03.InputError, match="negative"):
        checked(20, unit="-10 1")


def test_too_many_combinations_pass_nothing():
    result = checked(1, **{f"q{number}": "1 1.01" for number in range(9)})
    assert (result.verdict, "too many" in result.reason("bending")) == ("undetermined", True)


def test_the_worst_answer_is_shown_where_all_are_meant():
    result = checked(20, kind="worst", part="1 3 2")
    assert (result.verdict, result["sigma_max"].m) == ("pass", approx(120))


def test_a_safe_reading_is_questioned_only_if_it_fails():
    assert checked(20, kind="safe", part="2 10").verdict == "pass"
    result = checked(20, kind="safe", part="10 2")
    assert (result.verdict, "part: 2 passes" in flat(str(result))) == ("fail", True)


def test_the_readings_share_their_work():
    READS.clear()
    checked(20, a="1 2", b="1 2", c="1 2")
    assert len(READS) == 1


def test_the_json_and_the_report_hold_the_question():
    result = checked(20, unit="1 10")
    data = json.loads(json.dumps(result.to_dict()))
    schema = bundled.schema("result")
    jsonschema.validate(data, {"$ref": "#/$defs/result", "$defs": schema["$defs"]})
    assert data["questions"][0]["answers"] == [
        {"line": "unit: 1", "verdict": "pass", "utilisation": approx(40 / 235)},
        {"line": "unit: 10", "verdict": "fail", "utilisation": approx(400 / 235)},
    ]
    page = result.to_html()
    assert ("unit: 10" in page, "&lt;b&gt;unit" in page, "<b>unit" in page) == (True, True, False)


def test_a_sweep_and_a_solution_hold_under_every_answer():
    doubtful = spec(20, unit="1 10")
    columns = dg03.sweep(doubtful, {"span [m]": [2, 4, 30]}, BEAM)
    assert list(columns["verdict"]) == ["pass", "undetermined", "fail"]
    assert dg03.solve(doubtful, "span", BEAM).value.m_as("m") == approx(2.35)
