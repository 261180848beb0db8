"""The three interfaces, proved on the beam: it gets a model, a figure and rows of its own."""

import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import dg03
from dg03.language.loader import load_rules
from dg03.language.models import ModelKind, Solver
from dg03.language.tree import Name
from dg03.report.figures import ReportFigure
from dg03.spec.row_source import RowSource, SourceRows
from tests.support import ROOT, example, flat, problems, run, write


def deflection(settings, arguments):
    """By finite differences of EI w'' = -M, so that the closed form is a check of it."""
    places = np.linspace(0, 1, 401)[1:-1]
    moment = np.outer(np.minimum(places, 1 - places), arguments["F"] * settings["span"] / 2)
    second = (2 * np.eye(399) - np.eye(399, k=1) - np.eye(399, k=-1)) * 400**2
    return {"sag": np.linalg.solve(second, moment * settings["span"] ** 2 / settings["EI"]).max(0)}


def draw_stresses(figure, assessment):
    figure.subplots().plot(assessment.evaluation.evaluate(Name("sigma")))
    return "The stress in each case."


def read_steps(table, options, context):
    resolved = SourceRows()
    for step in range(1, int(options.text("steps")) + 1):
        resolved.add(table, options.place, {"load": f"{10 * step} kN"})
    return resolved


PLUGINS = (
    ModelKind(
        purpose="the elastic line",
        name="elastic-line",
        settings={"span": "m", "EI": "kN*m^2"},
        solvers=(Solver(deflection, {"F": "kN"}, {"sag": "mm"}, "it does not converge"),),
    ),
    ReportFigure(purpose="the figure of the stresses", needs=("sigma", "M"), draw=draw_stresses),
    RowSource(
        purpose="loads in steps",
        key="steps",
        options=lambda table: {"steps": "How many steps of 10 kN"},
        read=read_steps,
    ),
)
SAGGING = """
extends: beam.yaml
models:
  line: {model: elastic-line, with: {span: L, EI: '4000[kN*m^2]'}, source: Euler and Bernoulli}
quantities:
  w: {unit: mm, formula: line.sag(P), source: Euler and Bernoulli}
criteria:
  sag: {require: w <= L / 300, source: made up}
"""
SPEC = {"span": "4 m", "section": {"modulus": "500 cm^3"}}


@pytest.fixture
def beam(tmp_path):
    shutil.copy(Path(__file__).with_name("beam.yaml"), tmp_path)
    return load_rules(write(tmp_path / "sagging.yaml", SAGGING), PLUGINS)


def test_a_model_of_its_own_on_a_csv_table(beam, tmp_path):
    table = write(
        tmp_path / "cases.csv", "Cases of the crane\nname;Load [kN]\nempty;1,5\nfull;60\n"
    )
    result = dg03.check(SPEC | {"cases": table}, beam)
    expected = [1e3 * load * 4**3 / (48 * 4000) for load in (1.5, 60)]
    assert list(result["w"].m_as("mm")) == approx(expected, rel=1e-4)
    assert result.to_dict()["criteria"]["sag"]["governing_row"]["name"] == "full"
    assert "(elastic-line), solved with span = 4 m" in flat(result.explain("w"))


def test_a_model_runs_in_a_sweep_and_not_on_what_is_missing(beam):
    spec = SPEC | {"cases": [{"load": "60 kN"}]}
    columns = dg03.sweep(spec, {"span [m]": [2, np.nan, 4]}, beam, only=["sag"])
    assert list(columns["verdict"]) == ["pass", "undetermined", "fail"]


def test_a_source_of_rows_and_a_figure_of_its_own(beam):
    result = dg03.check(SPEC | {"cases": {"steps": 3}}, beam)
    assert list(result["M"].m_as("kNm")) == approx([10, 20, 30])
    assert "<b>Figure 1.</b> The stress in each case." in result.to_html()


def renamed(tmp_path, old, new):
    for file in (ROOT / "rules" / "dg03-2009").iterdir():
        text = re.sub(rf"\b{old}\b", new, file.read_text(encoding="utf-8"))
        write(tmp_path / "renamed" / file.name, text)
    return tmp_path / "renamed"


def test_a_name_that_a_figure_needs_is_named(tmp_path):
    rules = renamed(tmp_path, "z_core", "z_start")
    complaint = "the figure of the shear stress over depth needs z_core"
    ran = run("rules", "test", rules)
    assert (ran.code, complaint in flat(ran.out)) == (1, True)
    assert complaint in dg03.check(example("yaw-demo"), rules).to_html()


def test_a_name_that_reading_runs_needs_is_named(tmp_path):
    problem, *_ = problems(dg03.check, example("simulated/pitch"), renamed(tmp_path, "p", "p_life"))
    assert problem.message == "reading simulation runs needs p, which dg03-2009 does not define"
