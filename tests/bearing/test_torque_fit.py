"""All measurements here are synthetic: the model's own torques at known parameters, with noise."""

import json

import numpy as np
import pytest
import yaml
from pytest import approx

import dg03
from tests.support import rules, run, write

BEARING = {
    "type": "four-point-ball",
    "pitch_diameter": "673 mm",
    "ball_diameter": "25.4 mm",
    "balls_per_row": 30,
    "conformity": 0.53,
    "contact_angle": "45 deg",
}
KNOWN = {
    "friction.coefficient": 0.12,
    "friction.constant_torque": 9,
    "bearing.preload": 12,
    "bearing.preload_scatter": 4,
}


@pytest.fixture
def spec(tmp_path):
    return write(tmp_path / "b.yaml", yaml.safe_dump({"format": 1, "bearing": BEARING}))


def synthetic(spec, axial, noise):
    units = ("", "Nm", "µm", "µm")
    known = {key: f"{v} {unit}" for (key, v), unit in zip(KNOWN.items(), units, strict=True)}
    rows = [{"radial": "0 kN", "axial": f"{load} kN", "moment": "0 kNm"} for load in axial]
    result = dg03.check(spec, rules("rigid-ring"), overrides=known | {"limit_loads": rows})
    torques = result["T_model_limit_k"].m_as("Nm")
    torques *= 1 + noise * np.random.default_rng(0).normal(size=len(axial))
    lines = (f"{load};{t:.4f}".replace(".", ",") for load, t in zip(axial, torques, strict=True))
    return write(spec.with_name("m.csv"), "\n".join(["Axial load (kN);Torque [Nm]", *lines]))


def fit(*arguments):
    return json.loads(run("fit-torque", *arguments, "--format", "json").out)


@pytest.mark.parametrize(("noise", "within"), [(0, 0.01), (0.01, 0.1)])
def test_known_parameters_are_recovered_from_synthetic_data(spec, noise, within):
    found = fit(spec, synthetic(spec, [*range(0, 90, 6), 120, 160, 220, 300], noise))
    assert {key: each["value"] for key, each in found["parameters"].items()} == approx(
        KNOWN, within
    )
    assert found["warnings"] == []


def test_small_loads_cannot_tell_preload_from_scatter(spec):
    data = synthetic(spec, [0, 1, 2, 3, 4, 5], 0.01)
    found = fit(spec, data, "--fix", "coefficient=0.12", "--fix", "friction.constant_torque=9 Nm")
    assert found["indistinguishable"] == [["bearing.preload", "bearing.preload_scatter"]]


def test_the_printed_keys_go_into_the_spec(spec):
    data = synthetic(spec, [0, 20, 40, 60, 200], 0)
    text = run(
        "fit-torque", spec, data, "--fix", "preload_scatter=4 µm", "--fix", "preload=12 µm"
    ).out
    keys = yaml.safe_load(text)
    assert keys["friction"] == {"coefficient": 0.12, "constant_torque": "9 Nm"}
    assert "held fixed" in text
    assert "no column for moment, so it is 0" in text
    mended = {"format": 1, "bearing": BEARING | keys["bearing"], "friction": keys["friction"]}
    assert dg03.check(mended, rules("rigid-ring"))["delta_p"].m_as("µm") == approx(12)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("axial [kN],moment [kNm]\n1,2\n", "no column is the torque"),
        ("axial,torque [Nm]\n1,2\n", "m.csv:1:1: this column has no unit"),
        ("axial [kN],torque [Nm]\n1,\n", "this row has no torque"),
        ("Fax [kN],torque [Nm]\n1,2\n", "'Fax [kN]' holds a load"),
        ("axial [kN],torque [Nm]\n1,2\n", "1 rows cannot settle 4 parameters"),
        ("a,b\n1,2\n", "no row has headings that we know"),
    ],
)
def test_bad_measurements(spec, text, message):
    ran = run("fit-torque", spec, write(spec.with_name("m.csv"), text))
    assert ran.code == 2
    assert message in ran.err
