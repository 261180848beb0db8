"""Pooled cycles against Miner's sum, on random signals."""

import numpy as np
import rainflow
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from benchmarks.synthetic_runs import outb
from dg03.bearing.loads.runs.cycles import count_cycles
from dg03.bearing.loads.runs.pooling import MOST_BINS
from tests.bearing import miner
from tests.bearing.runs import pitch_spec
from tests.support import check

ROLLER = {
    "type": "cross-roller",
    "pitch_diameter": "2000 mm",
    "roller_diameter": "40 mm",
    "roller_length": "38 mm",
    "rollers_per_direction": 70,
    "contact_angle": "45 deg",
    "raceway_hardness": "58 HRC",
}


def random_run(seed, step=0.05, noise=0.0, ripple=0.0):
    """Waves of many sizes with a rest at the end stop, under loads that vary apart."""
    random, time = np.random.default_rng(seed), np.arange(0, 60 + step / 2, step)

    def waves(count=6):
        sizes, rates, phases = (random.uniform(0, top, (count, 1)) for top in (1, 0.35, 7))
        return (sizes**3 * np.sin(2 * np.pi * rates * time + phases)).sum(0)

    angle = (random.choice([0.5, 4, 15]) * (waves() + 0.4)).clip(min=0)
    loads = [size * np.exp(0.5 * waves()) for size in random.uniform(50, [1000, 2000, 8000])]
    angle += ripple * np.sin(2 * np.pi * 1.1 * time) + noise * random.normal(size=len(time))
    return time, angle, *loads


def checked(folder, run, bearing=miner.BEARING, gate=0):
    units = {"Time": "s", "BldPitch1": "deg", "Fxy": "kN", "Fz": "kN", "Mxy": "kNm"}
    channels = {
        name: (unit, values) for (name, unit), values in zip(units.items(), run, strict=True)
    }
    (folder / "run.outb").write_bytes(outb(channels, 3))
    return check(
        pitch_spec({"runs": str(folder / "run.outb"), "gate": f"{gate} deg"}, bearing=bearing)
    )


@settings(max_examples=40)
@given(
    seed=st.integers(0, 10_000),
    noise=st.sampled_from([0, 0.002, 0.05]),
    ripple=st.sampled_from([0, 0.3]),
    gate=st.sampled_from([0, 0.1]),
    step=st.sampled_from([0.05, 0.1]),
    bearing=st.sampled_from([miner.BEARING, ROLLER]),
)
def test_the_life_is_miners_sum(tmp_path_factory, seed, noise, ripple, gate, step, bearing):
    run = random_run(seed, step, noise, ripple)
    result = checked(tmp_path_factory.getbasetemp(), run, bearing, gate)
    if np.ptp(run[1]) < 0.5:
        assert "less than half a degree" in result.reason("fatigue-life")
        return
    plain = miner.basic_life(*run, miner.bearing_of(result), gate)
    assert 0.95 <= miner.checked_basic_life(result) / plain <= 1.01
    assert len(result["t_k"]) <= MOST_BINS


@settings(max_examples=10)
@given(seed=st.integers(0, 10_000))
def test_faint_noise_and_twice_the_rate_change_little(tmp_path_factory, seed):
    runs = [random_run(seed), random_run(seed, noise=1e-9), random_run(seed, step=0.025)]
    if np.ptp(runs[0][1]) > 0.6:
        first, *others = (checked(tmp_path_factory.getbasetemp(), r)["L_design"].m for r in runs)
        assert others == approx([first, first], rel=0.005)


@settings(max_examples=200)
@given(st.lists(st.integers(-5, 5) | st.integers(-9000, 9000).map(lambda n: n / 100), min_size=3))
def test_the_cycles_are_those_of_another_library_and_hold_all_the_travel(angles):
    cycles = count_cycles(np.array(angles, float))
    theirs = [(size, count) for size, _, count, *_ in rainflow.extract_cycles(angles) if size]
    halves = sorted(size for size, count in theirs for _ in range(int(2 * count)))
    assert sorted(cycles.half_swings) == approx(halves)
    by_step = np.bincount(cycles.steps, cycles.travels, len(angles) - 1)
    assert by_step == approx(abs(np.diff(angles)), abs=1e-7)
    assert (cycles.travels / cycles.swings).sum() == approx(len(halves))
