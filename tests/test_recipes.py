"""Follows each recipe of CONTRIBUTING.md, without changing the checkout."""

import json
import shutil

import numpy as np
import pytest
from pytest import approx

import dg03
from dg03.bearing import plugins
from dg03.bearing.loads.asking import Asker
from dg03.bearing.loads.runs.formats import FORMATS
from dg03.bearing.loads.runs.formats.recording import Channel, Recording
from dg03.cli import checking, options
from dg03.language.models import ModelKind, Solver
from dg03.report.description import describe
from dg03.spec.row_source import RowSource, SourceRows
from tests.bearing.runs import fast_text, pitch_spec, sine_run
from tests.support import ROOT, example, example_data, flat, run, write

EIGHT = "pitch-eight-point"
RULE = """
criteria:
  slender:
    since: '0.3'
    require: D / d_m <= 0.05
    source: our own limit
    guards: [{name: huge, when: 'd_m > 20[m]', undetermined: it is not proven for so large a ring}]
    examples:
      - {given: {D: 50 mm, d_m: 1 m}, expect: pass}
      - {given: {D: 51 mm, d_m: 1 m}, expect: fail}
"""


def test_add_a_rule(tmp_path):
    rules = shutil.copytree(ROOT / "rules" / "dg03-2009", tmp_path / "rules")
    (rules / "22-properties.yaml").unlink()  # they are slow, and the bundled ones are tested
    write(rules / "23-slenderness.yaml", RULE)
    assert run("rules", "test", "--strict", rules).code == 0
    found = dg03.check(example("yaw-demo"), rules).criteria["slender"]
    assert found.utilisation == approx(44.45 / 1454 / 0.05)


def open_json_run(path, files):
    columns = json.loads(files.read(path))
    channels = [Channel(n, name, unit) for n, (name, (unit, _)) in enumerate(columns.items(), 1)]

    def decode(wanted):
        return np.array(columns["Time"][1]), [np.array(columns[each.name][1]) for each in wanted]

    return Recording(path, channels, decode)


def test_add_a_format_of_runs(tmp_path, monkeypatch):
    monkeypatch.setitem(FORMATS, ".run", open_json_run)
    columns = {name: (unit, list(values)) for name, (unit, values) in sine_run().items()}
    new, old = write(tmp_path / "a.run", json.dumps(columns)), tmp_path / "a.out"
    old.write_bytes(fast_text(sine_run()))
    theirs, ours = (dg03.check(pitch_spec({"runs": str(each)})) for each in (new, old))
    assert theirs["L_10h"].magnitude == approx(ours["L_10h"].magnitude, rel=1e-5)
    assert "a.run" in theirs.to_html()
    assert "RootMyc1" in run("inspect", new).out


def read_gusts(table, given, context):
    text = "The gust's moment may lack its safety factor."
    is_plain = Asker(table, given, context).word("holds", ["factored", "plain"], text) == "plain"
    size = float(given.text("gust")) * (1.35 if is_plain else 1)
    resolved = SourceRows()
    resolved.add(table, given.place, {"radial": "0 kN", "axial": "0 kN", "moment": f"{size} kNm"})
    return resolved


def test_add_a_question(tmp_path, monkeypatch):
    source = RowSource(
        purpose="gusts",
        group="load-files",
        key="gust",
        options=lambda table: {"gust": "Its moment", "holds": "Whether it is factored"},
        read=read_gusts,
    )
    monkeypatch.setattr(plugins, "PLUGINS", (*plugins.PLUGINS, source))

    def checked(**limit_loads):
        return dg03.check(example_data("yaw-demo") | {"limit_loads": limit_loads})

    assert checked(gust=1500).verdict == "pass"
    assert checked(gust=2400).verdict == "undetermined"
    assert "holds: plain" in flat(str(checked(gust=2400)))
    assert checked(gust=2400, holds="factored").verdict == "pass"


def wear(settings, arguments):
    return {"depth": settings["rate"] * arguments["F"]}


WORN = """
extends: BASE
models:
  worn: {model: wear, with: {rate: '0.001[mm/kN]'}, source: Archard}
quantities:
  wear_depth: {unit: mm, formula: 'worn.depth(100[kN])', source: Archard}
criteria:
  wear: {require: 'wear_depth <= 1[mm]', source: ours}
"""


@pytest.mark.parametrize("base", ["dg03-2009", "rigid-ring"])
def test_add_a_model(tmp_path, monkeypatch, base):
    solver = Solver(wear, {"F": "kN"}, {"depth": "mm"}, "it does not converge")
    kind = ModelKind(purpose="wear", name="wear", settings={"rate": "mm/kN"}, solvers=(solver,))
    monkeypatch.setattr(plugins, "PLUGINS", (*plugins.PLUGINS, kind))
    rules = write(tmp_path / "worn.yaml", WORN.replace("BASE", base))
    result = dg03.check(example(EIGHT), rules)
    assert result.criteria["wear"].utilisation == approx(0.1)
    assert result.to_html().count("<figure") == dg03.check(example(EIGHT), base).to_html().count(
        "<figure"
    )


def test_add_an_output_format(tmp_path, monkeypatch):
    def render(chosen, results, problems):
        return "".join(f"{chosen}: {describe(checked).headline}\n" for checked in results)

    monkeypatch.setattr(checking, "_FORMATS", (*checking._FORMATS, "brief"))
    monkeypatch.setattr(checking, "_render", render)
    monkeypatch.setitem(options._SUFFIXES, ".brief", "brief")
    assert run("check", example("yaw-demo"), "-o", tmp_path / "a.brief").code == 0
    assert (tmp_path / "a.brief").read_text().startswith("brief: Every requirement")
