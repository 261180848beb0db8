"""A pitch bearing that passes, for tests of what its files of loads leave open."""

import yaml

from benchmarks.synthetic_runs import outb
from tests.bearing.runs import sine_run
from tests.support import ROOT, check, write

_CASES = ROOT / "tests" / "released" / "0.2" / "loads" / "cases.yaml"
BEARING = yaml.safe_load(_CASES.read_text(encoding="utf-8"))["base"]
LOADS = "Fr [kN],Fa [kN],M [kNm]"


def table(folder, text, name="loads.csv", **options):
    return {"table": str(write(folder / name, text)), **options}


def saved_run(folder, name="run", **changes):
    (folder / f"{name}.outb").write_bytes(outb(sine_run(**changes), 3))
    return {"runs": str(folder / f"{name}.outb")}


def with_loads(overrides=None, **tables):
    return check(BEARING | tables, overrides)


def life_used(result):
    return result.criteria["fatigue-life"].utilisation


def asked(result):
    """The verdict of each answer, by its line, for the questions on which a verdict rests."""
    questions = (each for each in result.to_dict()["questions"] if each["criteria"])
    return {answer["line"]: answer["verdict"] for each in questions for answer in each["answers"]}
