"""What programs asked of each release. These use only what the docs call public.

To record a release's answers, run this file with its number, and its `dg03` on the path.
"""

import csv
import io
import json
import os
import sys
from functools import cache
from pathlib import Path

import yaml

import dg03
from tests.support import run

FOLDERS = {"0.1": Path(__file__).parent / "format-1", "0.2": Path(__file__).parent / "0.2"}
BUNDLED = ("dg03-2009", "dg03-2009-printed", "nrel-2022", "nrel-2022-menck", "rigid-ring")
DEMO, EIGHT, EVERY_KEY = "yaw-demo", "pitch-eight-point", "every-key"
FIRST_CHECKS = [
    *((spec, "dg03-2009") for spec in (DEMO, EIGHT, EVERY_KEY, "yaw-appendix-a")),
    *((spec, "dg03-2009") for spec in ("pitch-four-point", "spreadsheet/yaw", "simulated/pitch")),
    *(("pitch-keller-guo", rules) for rules in BUNDLED[:4]),
    (EVERY_KEY, "nrel-2022"),
    (EVERY_KEY, "rigid-ring"),
    (EIGHT, "rigid-ring"),
    (DEMO, "rigid-ring"),
    # The release's own overlays stand in for those that users wrote, on today's base.
    (EIGHT, "rules/dg03-2009-printed"),
    ("pitch-keller-guo", "rules/nrel-2022"),
    ("pitch-keller-guo", "rules/nrel-2022-menck"),
    (EVERY_KEY, "rules/rigid-ring"),
    (DEMO, "rules/house.yaml"),
    (EIGHT, "rules/rewriting.yaml"),
    ("beam", "rules/beam.yaml"),
]
SECOND_CHECKS = [
    *((spec, "dg03-2009") for spec in (DEMO, EIGHT, EVERY_KEY, "yaw-appendix-a")),
    *((spec, "dg03-2009") for spec in ("pitch-four-point", "spreadsheet/yaw", "simulated/pitch")),
    *(("pitch-keller-guo", f"rules/{rules}") for rules in BUNDLED[1:4]),
    (EVERY_KEY, "rules/rigid-ring"),
    ("pitch-elastic-rings", "rules/flexible-ring"),
]
LOADS = yaml.safe_load((FOLDERS["0.2"] / "loads" / "cases.yaml").read_text(encoding="utf-8"))
BASE = LOADS.pop("base")
# Sentences may be reworded, so only their presence is held.
_WORDING = {
    "title", "formula", "uses", "source", "reason", "remedy", "assumptions", "notes", "message",
    "details", "rules",
}  # fmt: skip


def load_rules(name):
    """A path starts from the release's folder, which is the working folder."""
    return _loaded(str(Path.cwd() / name) if "/" in name else name)


_loaded = cache(dg03.load_rules)


def _held(value, key=""):
    """A JSON value without what may change: wording, hashes of rules, and the last digits."""
    if key in _WORDING:
        return "..."
    if isinstance(value, dict):
        return {name: _held(item, name) for name, item in value.items()}
    if isinstance(value, list):
        return [_held(item) for item in value]
    return float(f"{value:.9g}") if isinstance(value, float) else value


def check_answer(spec, rules):
    result = dg03.check(f"specs/{spec}.yaml", load_rules(rules)).to_dict()
    # The shape of these parts is held once, by the command's whole JSON.
    brief = {
        "criteria": ("verdict", "level", "utilisation", "missing", "governing_row", "failing_rows"),
        "quantities": ("value", "unit"),
        "inputs": ("key", "value", "unit"),
    }
    parts = {
        part: {name: [item[key] for key in keys] for name, item in result[part].items()}
        for part, keys in brief.items()
    }
    return _held({"verdict": result["verdict"], "governing": result["governing"], **parts})


def loads_answer(case, rules="dg03-2009", more_options=None):
    """The verdicts, and the numbers that rest on how the loads were read."""
    changes = dict(LOADS[case])
    for table in ("duty_cycle", "limit_loads") if more_options else ():
        if source := changes.get(table):
            options = {"table": source} if isinstance(source, str) else source
            changes[table] = options | more_options
    try:
        result = dg03.check(BASE | changes, load_rules(rules)).to_dict()
    except dg03.InputError:
        return {"verdict": "refused"}
    criteria = {
        name: [result["criteria"][name][key] for key in ("verdict", "utilisation")]
        for name in ("fatigue-life", "static-capacity", "core-yield")
    }
    values = result["quantities"] | result["inputs"]
    names = ("L_design", "L_10h", "N_ave", "N_k", "t_k", "theta_e", "P_ea", "SF")
    numbers = {name: values[name]["value"] for name in names}
    return _held({"verdict": result["verdict"], "criteria": criteria, "numbers": numbers})


def _verdict(spec, rules, criterion, overrides):
    try:
        result = dg03.check(f"specs/{spec}.yaml", load_rules(rules), overrides=overrides)
    except dg03.InputError:
        return {"verdict": "refused"}
    return {"verdict": result.criteria[criterion].verdict}


def _json_command(*words):
    ran = run(*words, "--format", "json")
    return {"exit code": ran.code, **_held(json.loads(ran.out))}


def _diff_command(*words):
    answer = _json_command("diff", *words)
    changes = {change["name"]: [change["kind"], change["section"]] for change in answer["changes"]}
    (effect,) = answer["specs"]
    return {"exit code": answer["exit code"], "same": answer["same"], "changes": changes, **effect}


def _csv_command(*words):
    def cell(text):
        try:
            return float(text)
        except ValueError:
            return text.partition(":")[0]

    ran = run(*words)
    headings, *rows = csv.reader(io.StringIO(ran.out))
    columns = {name: [cell(row[i]) for row in rows[:45]] for i, name in enumerate(headings)}
    return _held({"exit code": ran.code, "headings": headings, "columns": columns})


def _library():
    rules = dg03.load_rules("dg03-2009")
    spec = dg03.load_spec("specs/yaw-demo.yaml", rules)
    result = dg03.check(spec, rules, overrides={"bearing.case_depth": "4.572 mm"}, skip=["seals"])
    core = result.criteria["core-yield"]
    solution = dg03.solve("specs/yaw-appendix-a.yaml", "bearing.case_depth", rules)
    columns = dg03.sweep(spec, {"bearing.case_depth [mm]": [4, 5, 6]}, rules, show="SF")
    difference = dg03.diff("nrel-2022", "nrel-2022-menck")
    try:
        dg03.check({"bearing": {"pitch_diameter": "1454"}}, rules)
        refused = False
    except dg03.InputError as error:
        refused = "needs a unit" in str(error)
    return _held(
        {
            "spec": [spec.name, spec.path.name, spec.sha256],
            "rule set": [rules.name, rules.title],
            "check": [result.verdict, result.governing, result["C_a"].m_as("MN"), result["motion"]],
            "rows": result["P_ea_k"].m_as("kN").tolist(),
            "no value": [result["C_a_osc"], bool(result.reason("C_a_osc"))],
            "criterion": [core.verdict, core.level, core.utilisation, core.source, core.missing],
            "texts": [
                type(text).__name__
                for text in (str(result), result.explain("SF", 1), result.assumptions[0])
            ],
            "solve": [solution.value.m_as("mm"), solution.governing],
            "sweep": {name: list(cells.tolist()) for name, cells in columns.items()},
            "diff": [[c.name, c.kind, c.section] for c in difference.changes],
            "refused": refused,
        }
    )


def _names(name):
    """Each rule's section, and what an overlay relies on: its key, unit, choices and arguments."""

    def signature(entry):
        kind = getattr(entry, "type", None)
        parts = [getattr(entry, "key", ""), kind and (kind.unit.text or "|".join(kind.choices))]
        parts += [*getattr(entry, "takes", ()), *getattr(entry, "columns", ())]
        return " ".join(filter(None, [entry.section, *parts]))

    return {entry.name: signature(entry) for entry in load_rules(name).entries.values()}


def _checks(pairs):
    return {f"check {spec} {rules}": (check_answer, spec, rules) for spec, rules in pairs}


_COMMANDS = {
    "check --format json": (_json_command, "check", "specs/spreadsheet/yaw.yaml", "none.yaml"),
    "solve": (_json_command, "solve", "specs/yaw-appendix-a.yaml", "--for", "bearing.case_depth"),
    "solve load-factor": (_json_command, "solve", "specs/yaw-demo.yaml", "--for", "load-factor"),
    "diff": (_diff_command, "dg03-2009", "nrel-2022-menck", "specs/pitch-keller-guo.yaml"),
    "sweep": (
        _csv_command, "sweep", "specs/yaw-demo.yaml", "--designs", "specs/catalogue.csv",
        "--vary", "bearing.pitch_diameter=1200 mm:1800 mm:4", "--show", "L_nm",
    ),
    "duty": (_csv_command, "duty", "specs/spreadsheet/yaw.yaml"),
    "curves": (_csv_command, "curves", "specs/pitch-eight-point.yaml", "capacity"),
    "library": (_library,),
}  # fmt: skip
_UNEARNED = {
    "crossed rollers at 60 deg": (
        DEMO, "dg03-2009", "static-capacity",
        {"bearing.contact_angle": "60 deg", "bearing.dynamic_rating": "1700 kN"},
    ),
    "no groove edge": (
        EIGHT, "rigid-ring", "ellipse-truncation",
        {"bearing.conformity": 0.515, "bearing.contact_angle": "50 deg"},
    ),
    "a new type": (
        EIGHT, "rules/new-type.yaml", "static-capacity",
        {"bearing.type": "wire-race", "limit_loads.moment": "500 kNm"},
    ),
    "a later name": (DEMO, "rules/later-name.yaml", "fatigue-life", {}),
    "a stack that drops a change": (
        EIGHT, "rules/higher-stress.yaml+rigid-ring", "static-capacity", {},
    ),
}  # fmt: skip
CALLS = {
    "0.1": {
        **_checks(FIRST_CHECKS),
        **{f"names {name}": (_names, name) for name in BUNDLED},
        **_COMMANDS,
    },
    "0.2": {
        **_checks(SECOND_CHECKS),
        **{f"names {name}": (_names, name) for name in (*BUNDLED, "flexible-ring")},
        **_COMMANDS,
        **{case: (loads_answer, case) for case in LOADS},
        **{case: (_verdict, *arguments) for case, arguments in _UNEARNED.items()},
        "an overlay": (loads_answer, "yearly counts and an operating share", "rules/house.yaml"),
    },
}


def answer(release, call):
    """The working folder must be the release's."""
    function, *arguments = CALLS[release][call]
    return json.loads(json.dumps(function(*arguments)))


if __name__ == "__main__":
    release = sys.argv[1]
    os.chdir(FOLDERS[release])
    lines = (f"{json.dumps(call)}: {json.dumps(answer(release, call))}" for call in CALLS[release])
    sys.stdout.write("{\n" + ",\n".join(lines) + "\n}\n")
