"""Whatever the text, a parser gives a value or our own error."""

import json
import math
from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

import dg03
from dg03.language.printer import show
from dg03.units.quantity import parse_quantity
from tests.support import ROOT, example, expression, rules

DEMO = example("yaw-demo").read_text(encoding="utf-8")
BEAM = (ROOT / "tests" / "evaluation" / "beam.yaml").read_text(encoding="utf-8")


def texts(pieces):
    return st.text() | st.lists(st.sampled_from(pieces), max_size=12).map("".join)


@st.composite
def damaged(draw, text):
    start = draw(st.integers(0, len(text)))
    pieces = [*"\n:-{}[],&*!|>'\"#%0 ", "  ", "null", "1e999", "kN", "<<", "? ", "\\ud800"]
    return text[:start] + draw(texts(pieces)) + text[start + draw(st.integers(0, 40)) :]


@settings(max_examples=1000)
@given(texts([*"0123456789.,'-+e/^*· ²¾%°", "mm", "kN", "HRC", "999", "per", "**"]))
def test_quantities(text):
    with suppress(dg03.InputError):
        assert math.isfinite(parse_quantity(text).si)


@settings(max_examples=1000)
@given(texts([*"ab12.()[]+-*/<=,'\" \n", "**", " if ", " else ", " and ", "not ", "[mm]", "max"]))
def test_expressions(text):
    try:
        tree = expression(text)
    except dg03.InputError:
        return
    assert '"' in text or "'" in text or expression(show(tree)) == tree


@settings(max_examples=200)
@given(content=st.binary() | damaged(DEMO).map(str.encode))
def test_specs(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "arbitrary.yaml"
    path.write_bytes(content)
    with suppress(dg03.InputError):
        assert json.dumps(dg03.check(path, rules()).to_dict(), allow_nan=False)


@settings(max_examples=300)
@given(text=damaged(BEAM))
def test_rule_files(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "arbitrary-rules.yaml"
    path.write_text(text, encoding="utf-8")
    with suppress(dg03.InputError):
        assert str(dg03.check({"span": "4 m", "cases": [{"load": "1 kN"}]}, path))
