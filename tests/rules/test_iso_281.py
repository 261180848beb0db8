from math import radians, sin

import pytest
from pytest import approx

import dg03
from tests.support import example, flat, rules

EIGHT = example("pitch-eight-point")
FILM = {"lubrication.raceway_roughness": "0.4 µm", "lubrication.element_roughness": "0.3 µm"}


def iso(spec=EIGHT, stack="iso-281", **changes):
    overrides = {key.replace("__", "."): value for key, value in changes.items()}
    return dg03.check(spec, rules(stack), overrides=overrides)


@pytest.mark.parametrize("stack", ["iso-281", "iso-281+rigid-ring"])
def test_the_static_ratio_is_the_rating_over_the_centric_load(stack):
    result = iso(stack=stack)
    centric = 2 * 65 * sin(radians(45)) * result["Q_max_limit"].m_as("kN")
    assert result["S_0"].magnitude == approx(result["C_0a"].m_as("kN") / centric)
    assert result.criteria["static-rating"].utilisation == approx(1 / result["S_0"].magnitude)


def test_it_stacks_with_elastic_rings():
    result = dg03.check(
        example("pitch-elastic-rings"), "iso-281+flexible-ring", only="static-rating"
    )
    assert result.verdict == "pass"


def test_a_tight_groove_earns_nothing_and_an_open_one_is_not_rated():
    assert iso(bearing__conformity=0.51)["C_a"] == iso(bearing__conformity=0.54)["C_a"]
    criteria = iso(bearing__conformity=0.545).criteria
    assert {criteria[name].verdict for name in ("fatigue-life", "static-rating")} == {
        "undetermined"
    }


def test_crossed_rollers_keep_the_guidelines_rating():
    assert iso(example("yaw-demo"))["C_a"].m_as("kN") == approx(1587, rel=1e-3)  # Appendix A.3


def test_the_life_is_isos_by_default_and_what_it_assumes_is_listed():
    result = iso(requirements__life_method="", bearing__pitch_diameter="4 m")
    said = " ".join(result.assumptions)
    assert result["a_ISO"].magnitude == 0.1
    assert all(text in said for text in ("so iso is used", "least value", "closed form"))


@pytest.mark.parametrize(("film", "verdict"), [("0.2 µm", "pass"), ("0.25 µm", "undetermined")])
def test_a_film_that_the_guideline_rules_out_earns_no_pass(film, verdict):
    changes = FILM | {"lubrication.film_thickness": film, "duty_cycle.speed": "0.2 opm"}
    result = iso(**changes, requirements__life_method="iso")
    assert result.criteria["fatigue-life"].verdict == verdict


def test_its_diff_has_the_standards_changes_and_no_others():
    difference = dg03.diff(rules(), "iso-281", EIGHT)
    leading = {each["name"] for each in difference.to_dict()["changes"] if not each["part_of"]}
    assert leading == {
        "f_cm", "f_cm_nearest", "C_0a", "life_method", "eta", "P_u_calculated", "film_term",
        "a_ISO", "a_ISO_damaging", "fatigue-life", "static-rating", "static-rating-margin",
    }  # fmt: skip
    overview = str(difference).partition("Each change in full")[0]
    assert all(name in overview for name in leading)
    assert "static-rating: absent → pass" in flat(overview)
