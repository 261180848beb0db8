import pytest

import dg03
from tests.published.figures import APPENDIX_SHARE, read_figures
from tests.support import example, rules


@pytest.mark.parametrize("figure", read_figures("appendices"), ids=lambda f: f"{f.at} {f.rule}")
def test_printed_number(figure):
    expected = float(figure.right or figure.printed)
    assert figure.calculated() == pytest.approx(expected, abs=figure.tolerance(APPENDIX_SHARE))


@pytest.mark.parametrize(
    ("name", "failing"),
    [
        ("yaw-appendix-a", ["core-yield"]),
        ("pitch-four-point", ["fatigue-life"]),
        ("pitch-eight-point", ["fatigue-life"]),
        ("yaw-demo", []),
    ],
)
def test_verdicts(name, failing):
    result = dg03.check(example(name), rules())
    required = {key: c.verdict for key, c in result.criteria.items() if c.level == "requirement"}
    assert [key for key, verdict in required.items() if verdict == "fail"] == failing
    assert result.verdict == ("fail" if failing else "pass")


@pytest.mark.parametrize(("depth", "verdict"), [("5.08 mm", "fail"), ("5.09 mm", "pass")])
def test_the_case_that_a14_suggests_is_just_too_thin(depth, verdict):
    result = dg03.check(example("yaw-demo"), rules(), overrides={"bearing.case_depth": depth})
    assert result.verdict == verdict
