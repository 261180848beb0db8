"""Data frames and arrays go through the same checks as files."""

import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests.bearing.doubts import asked, life_used, saved_run, with_loads
from tests.bearing.runs import columns, sine_run
from tests.support import problems

DUTY = {
    "Time [%]": [60, 40],
    "Speed [opm]": [0.1, 0.1],
    "Swing [deg]": [4, 4],
    "Fr [kN]": np.array([70.0, 70.0]),
    "Fa [kN]": (300, 300),
    "M [MNm]": [0.8, 0.8],
}
RUN = sine_run()
ARRAYS = {f"{name} [{unit}]": values for name, (unit, values) in RUN.items()}
TOOLBOX = pd.DataFrame({f"{name}_[{unit}]": values for name, (unit, values) in RUN.items()})
FORMS = {
    "arrays": ARRAYS,
    "toolbox": TOOLBOX,
    "indexed": TOOLBOX.set_index("Time_[s]"),
    "two levels": pd.DataFrame({(name, unit): values for name, (unit, values) in RUN.items()}),
    "pCrunch": SimpleNamespace(
        channels=list(RUN), units=[unit for unit, _ in RUN.values()], data=columns(RUN)
    ),
}


def hashes(result):
    return [file["sha256"] for each in result.to_dict()["data"] for file in each["files"]]


@pytest.mark.parametrize("form", [dict, pd.DataFrame])
def test_a_table(form):
    result = with_loads(duty_cycle={"table": form(DUTY)})
    assert (result.verdict, life_used(result)) == ("pass", approx(life_used(with_loads())))


@pytest.mark.parametrize("form", FORMS)
def test_runs(tmp_path, form):
    result = with_loads(duty_cycle={"runs": {"dlc12": FORMS[form]}})
    assert (result["N_ave"].m, result["theta_e"].m) == approx((12, 4))
    assert life_used(result) == approx(life_used(with_loads(duty_cycle=saved_run(tmp_path))))


def test_the_hash_follows_every_value():
    changed = DUTY | {"Fa [kN]": (300, 300.001)}
    tables = (DUTY, pd.DataFrame(DUTY), changed)
    first, same, other = (hashes(with_loads(duty_cycle={"table": each})) for each in tables)
    assert (first == same, first == other, len(first[0])) == (True, False, 64)


def test_a_frame_raises_the_questions_of_a_file():
    counts = {key: values for key, values in DUTY.items() if key[:2] not in ("Ti", "Sp")}
    result = with_loads(duty_cycle={"table": pd.DataFrame(counts | {"Cycles": [6e5, 4e5]})})
    assert asked(result) == {"counts_over: 20 years": "pass", "counts_over: 1 year": "fail"}


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ({"table": DUTY | {"Fa [kN]": [300, np.nan]}}, "axial"),
        ({"table": DUTY | {"Fa [kN]": [300]}}, "of one length"),
        ({"table": {key.partition(" ")[0]: values for key, values in DUTY.items()}}, "no unit"),
        ({"runs": {"a": TOOLBOX.drop(columns="RootFzc1_[kN]")}}, "the axial load"),
        ({"runs": {"a": TOOLBOX.drop(index=range(300, 600))}}, "rows are missing"),
        ({"runs": {"a": ARRAYS | {"RootFzc1 [kN]": np.full(1201, np.nan)}}}, "RootFzc1"),
    ],
)
def test_mistakes_are_refused_as_in_a_file(source, cause):
    assert cause in " ".join(each.message for each in problems(with_loads, duty_cycle=source))


def test_pandas_is_never_imported():
    script = (
        "import sys, dg03\n"
        "dg03.check({'limit_loads': {'table': {'Fr [kN]': [1], 'Fa [kN]': [1], 'M [kNm]': [1]}}})\n"
        "sys.exit('pandas' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
