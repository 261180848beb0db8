import numpy as np
import pytest
from pytest import approx

from dg03.evaluation.arrays import scalar
from dg03.evaluation.program import start
from dg03.language.tree import Name
from dg03.language.values import word_code
from tests.published.standards import CLOSED_FORMS, REFERENCES, cells_off_their_closed_form, missed
from tests.support import ROOT, rules


@pytest.mark.parametrize("name", CLOSED_FORMS)
def test_every_cell_lies_on_its_closed_form(name):
    assert cells_off_their_closed_form(rules(CLOSED_FORMS[name][0]).entries[name]) == []


@pytest.mark.parametrize(
    ("name", "reference"), [(name, each) for name in REFERENCES for each in REFERENCES[name]]
)
def test_reference_values(name, reference):
    assert missed(rules(name), reference) == {}


# Read off Figures 5 and 6 of ISO 281, where e_C C_u / P is 5.
CHARTS = {
    "ball": {0.15: 0.289, 0.2: 0.555, 0.3: 1.36, 0.4: 2.57, 0.5: 15.7},
    "roller": {0.15: 0.153, 0.2: 0.209, 0.3: 0.326, 0.4: 0.452, 0.5: 1.13, 0.8: 9.57, 1: 30.1},
}


@pytest.mark.parametrize(("element", "kappa"), [(each, k) for each in CHARTS for k in CHARTS[each]])
def test_the_life_factor_follows_the_standards_charts(element, kappa):
    given = {"element": word_code(element), "kappa": kappa, "eta": 1, "P_u": 5, "P_ea": 1}
    evaluation = start(rules("iso-281"), {name: scalar(value) for name, value in given.items()})
    assert evaluation.evaluate(Name("a_ISO")) == approx(CHARTS[element][kappa], rel=0.02)


STANDARDS = ROOT.parent / "shared" / "standards"
FILES = ("f_c-thrust-balls", "f_c-thrust-rollers-90", "f_c-radial-rollers")


@pytest.mark.skipif(not STANDARDS.is_dir(), reason="the tables are not beside the checkout")
@pytest.mark.parametrize(("name", "file"), list(zip(CLOSED_FORMS, FILES, strict=True)))
def test_every_cell_is_the_standards(name, file):
    cells = rules(CLOSED_FORMS[name][0]).entries[name].columns["f_c"].cells
    printed = np.loadtxt(STANDARDS / f"{file}.csv", delimiter=",", skiprows=1)[:, -1]
    assert list(np.transpose(cells).ravel()) == approx(list(printed))
