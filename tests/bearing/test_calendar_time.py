"""So much motion in so many years does its damage whatever the operating share."""

import pytest
from pytest import approx

import dg03
from tests.bearing.doubts import BEARING, LOADS, life_used, saved_run, table, with_loads
from tests.bearing.test_campaigns import GRID, SITE, group
from tests.support import run, write

ROW = "4,70,300,800"
SOURCES = {
    "cycles": lambda at: table(at, f"Cycles per year,Swing [deg],{LOADS}\n52560,{ROW}"),
    "hours": lambda at: table(at, f"Hours,Speed [opm],Swing [deg],{LOADS}\n175200,0.1,{ROW}"),
    "h/year": lambda at: table(at, f"Time [h/year],Speed [opm],Swing [deg],{LOADS}\n8760,1,{ROW}"),
    "travel": lambda at: saved_run(at) | {"travel_per_year": "400000 deg", "swing": "4 deg"},
    "events": lambda at: saved_run(at) | {"events_per_year": 525_600},
    "wind": lambda at: group(at, "a", GRID) | {"wind": SITE},
}
SHARE, LIFE = "requirements.operating_share", "requirements.service_life"


@pytest.mark.parametrize("kind", SOURCES)
def test_the_utilisation_follows_the_service_life_alone(tmp_path, kind):
    source = SOURCES[kind](tmp_path)
    changes = [{}, {SHARE: "50 %"}, {LIFE: "22 years"}, {SHARE: "80 %", LIFE: "30 years"}]
    whole, *others = (life_used(with_loads(each, duty_cycle=source)) for each in changes)
    assert others == approx([whole, 1.1 * whole, 1.5 * whole])


@pytest.mark.parametrize("kind", SOURCES)
def test_so_it_does_under_a_required_life_of_ones_own(tmp_path, kind):
    house = """
    extends: dg03-2009
    quantities:
      L_required: {formula: 1.2 * service_life * operating_share, source: House 1}
    """
    spec = BEARING | {"duty_cycle": SOURCES[kind](tmp_path)}
    own = dg03.check(spec, write(tmp_path / "house.yaml", house), overrides={SHARE: "50 %"})
    assert life_used(own) == approx(1.2 * life_used(dg03.check(spec)))


@pytest.mark.parametrize("kind", ["cycles", "wind"])
@pytest.mark.parametrize("ending", ["csv", "yaml"])
def test_what_duty_writes_keeps_to_the_calendar(tmp_path, kind, ending):
    source, half = SOURCES[kind](tmp_path), {"service_life": "20 years", "operating_share": "50 %"}
    spec = BEARING | {"duty_cycle": source, "requirements": half}
    written = tmp_path / f"duty.{ending}"
    assert run("duty", write(tmp_path / "a.yaml", repr(spec)), "-o", written).code == 0
    again = dg03.check(spec | {"duty_cycle": str(written)} if ending == "csv" else written)
    assert life_used(again) == approx(life_used(dg03.check(spec)))


def test_typed_rows_stand_for_the_operating_time():
    half = with_loads({SHARE: "50 %"})
    assert life_used(half) == approx(life_used(with_loads()) / 2)
    assert any("holds no idle time" in each for each in half.assumptions)
