import csv
import io
import math

import numpy as np
import pytest
from pytest import approx

import dg03
from dg03.bearing.studies.capacity import limit_curve
from tests.support import assess, example, run, write

SPEC = example("pitch-eight-point")


def table(*arguments):
    ran = run("curves", SPEC, *arguments)
    assert ran.code == 0, ran.err
    headings, *rows = csv.reader(io.StringIO(ran.out))
    columns = dict(zip(headings, np.array(rows).T, strict=True))
    return {
        k: v if k in ("rules", "within capacity") else v.astype(float) for k, v in columns.items()
    }


def test_on_a_capacity_curve_the_worst_stress_is_the_allowable_one(tmp_path):
    found = table("capacity", "--radial", "0 kN", "--radial", "1500 kN")
    radial, axial, moment = (found[k] for k in ("radial [kN]", "axial [kN]", "moment [kNm]"))
    assert set(radial) == {0, 1500}
    for name in ("rigid-ring", "dg03-2009"):
        own = found["rules"] == name
        loads = {"radial [kN]": radial, "axial [kN]": axial, "moment [kNm]": moment}
        designs = {f"limit_loads.{key}": values[own] for key, values in loads.items()}
        small = {"duty_cycle.moment": "1 kNm"}
        # A capacity curve does not ask whether the ellipse stays in the groove.
        endless = f"extends: {name}\nconstants: {{alpha_groove_most: {{value: 360 deg}}}}"
        stress = dg03.sweep(
            SPEC,
            rules=write(tmp_path / "r.yaml", endless),
            designs=designs,
            show="S_max_limit",
            overrides=small,
        )
        assert stress["S_max_limit [MPa]"] == approx(4200, rel=1e-6)
    eq_29 = (2 * radial + axial + 4 * moment / 0.94)[own]
    assert eq_29 == approx(eq_29[0], rel=1e-5)


def ends(radial=0.0, **bearing):
    """The capacity under a moment alone, and under an axial load alone."""
    design = assess(SPEC, "rigid-ring", **{f"bearing.{k}": v for k, v in bearing.items()})
    axial, moment = limit_curve(design.evaluation, "static-capacity", radial, 2)
    return np.array([moment[0], axial[-1]])


def test_the_trends_that_wang_and_cao_found():
    with_clearance = ends(axial_clearance="0.2 mm") / ends()
    assert with_clearance[0] < 1
    assert with_clearance[0] < with_clearance[1]
    assert (ends(conformity=0.54) < ends(conformity=0.53)).all()
    assert (ends(conformity=0.53) < ends()).all()
    assert (ends(contact_angle="55 deg") > ends()).all()
    assert (ends(3.5e6, contact_angle="55 deg") < ends(3.5e6)).all()


def test_stiffness():
    found = table("stiffness", "--set", "bearing.preload=30 µm")
    approach, load = found["contact approach [mm]"][1:], found["contact load [kN]"][1:]
    K = load / approach**1.5
    # Escanciano's eq. 4.9 is for 200 GPa, and is a fit that is within 1 % here.
    assert approx(31.19135 * 35**0.5 / (1 - 1 / 1.04) ** 0.3621 * 207 / 200, rel=0.01) == K
    spring = 1.5 * K[0] * math.sqrt(0.03) * 2 * 130 / 2
    tension = K[0] * 0.03**1.5 / 1.43 * 2 * 130 / 2
    assert found["axial stiffness [kN/mm]"][0] == approx(spring + tension, rel=1e-6)
    assert found["radial stiffness [kN/mm]"][0] == approx((spring + tension) / 2, rel=1e-6)
    tilting = (spring + tension) / 2 * 0.47**2
    assert found["tilting stiffness [kNm/mrad]"][0] == approx(tilting, rel=1e-6)


def test_the_torque_map_stands_beside_eq_47_and_normalises():
    small = ("--set", "bearing.balls_per_row=12", "--radial", "50 kN", "--jobs", 1)
    found, normalised = table("torque", *small), table("torque", "--normalised", *small)
    eq_47 = 0.004 * 0.47 * (4.4 * found["moment [kNm]"] / 0.94 + 110 + found["axial [kN]"])
    assert found["T_eq47 [kNm]"] == approx(eq_47)
    slack = 1 - 1 / 1.04
    C_0a = 24 * 31.19135 * 35**0.5 / slack**0.3621 * (0.005465 * slack**-0.182 * 35) ** 1.5 / 2**0.5
    assert normalised["normalised T_model"] == approx(found["T_model [kNm]"] / (0.1 * 0.94 * C_0a))
    assert normalised["normalised moment"] == approx(found["moment [kNm]"] / (0.94 * C_0a))
    assert [found["within capacity"][i] for i in (0, -1)] == ["true", "false"]


@pytest.mark.parametrize(("name", "start"), [("c.png", b"\x89PNG"), ("c.pdf", b"%PDF")])
def test_the_extension_chooses_a_picture(tmp_path, name, start):
    assert run("curves", SPEC, "stiffness", "-o", tmp_path / name).code == 0
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([example("yaw-demo"), "capacity"], "it is for ball bearings"),
        ([SPEC, "capacity", "--rules", "dg03-2009"], "use rigid-ring"),
        ([SPEC, "capacity", "--radial", "200"], "needs a unit"),
        ([SPEC, "capacity", "--radial", "90 MN"], "beyond the bearing's static capacity"),
        ([SPEC, "stiffness", "--set", "bearing.conformity="], "needs bearing.conformity"),
        ([SPEC, "stiffness", "--normalised"], "for the torque map"),
        ([SPEC, "life"], "capacity, stiffness or torque"),
    ],
)
def test_mistakes(arguments, message):
    ran = run("curves", *arguments)
    assert (ran.code, ran.out) == (2, "")
    assert message in ran.err
