"""Two results that surprise users are said in the result itself."""

import dg03
from tests.support import example, example_data


def test_a_longer_life_than_the_guidelines_is_said():
    spec = example_data("pitch-four-point")
    spec["bearing"] |= {"pitch_diameter": "2800 mm", "ball_diameter": "50 mm", "balls_per_row": 140}
    row = {"time": "100 %", "speed": "1 opm", "swing": "5 deg", "radial": 0, "moment": "1500 kNm"}

    def checked(axial, rules):
        return dg03.check(spec | {"duty_cycle": [row | {"axial": axial}]}, rules)

    for axial, is_longer in (("2500 kN", True), ("100 kN", False)):
        solved, estimated = (checked(axial, each) for each in ("rigid-ring", "dg03-2009"))
        assert (solved["L_10h"] > estimated["L_10h"]) == is_longer
        assert ("a longer life here" in " ".join(solved.assumptions)) == is_longer


def test_a_preload_between_elastic_rings_is_not_a_fitted_one():
    spec, preload = example("pitch-elastic-rings"), {"bearing.preload": "30 µm"}
    elastic, rigid = (
        dg03.check(spec, e, overrides=preload) for e in ("flexible-ring", "rigid-ring")
    )
    assert elastic["T_idle"] < rigid["T_idle"] / 5
    assert "does not carry over" in " ".join(elastic.assumptions)
    assert "does not carry over" not in " ".join(
        [*rigid.assumptions, *dg03.check(spec).assumptions]
    )
