import math

import numpy as np
import pytest
from pytest import approx

from dg03.bearing.loads.campaign.wind import GridLimits, Weibull, find_grid
from dg03.bearing.loads.runs.cycles import count_cycles
from dg03.bearing.loads.runs.settings import Settings
from dg03.bearing.loads.runs.signals import read_signals
from tests.bearing import miner
from tests.bearing.runs import REAL, limits_of, needs_real_runs, pitch_spec
from tests.support import check


def grid_of(winds):
    return find_grid(winds, limits_of(GridLimits))


def test_the_example_of_astm_e1049():
    swings = count_cycles(np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2])).half_swings.tolist()
    assert {size: swings.count(size) / 2 for size in swings} == {
        3: 0.5,
        4: 1.5,
        6: 0.5,
        8: 1,
        9: 0.5,
    }


def test_a_constant_has_no_cycle_and_a_ramp_half_a_one():
    assert count_cycles(np.ones(5)).count == 0
    assert count_cycles(np.array([0.0, 0, 1, 2, 2])).half_swings.tolist() == [2]


def test_a_closed_cycle_takes_its_leg_and_the_first_stretch_of_the_next():
    cycles = count_cycles(np.array([0.0, 5, 3, 10]))
    stretches = zip(cycles.steps, cycles.travels, cycles.swings, strict=True)
    assert list(stretches) == [(0, 5, 10), (1, 2, 2), (2, 2, 2), (2, 5, 10)]
    assert count_cycles(np.array([0.0, 5, 3, 10]), gate=3).travels.tolist() == [5, 5]


@needs_real_runs
@pytest.mark.parametrize(
    ("name", "lives"),
    [
        ("nrel5mw-12ms.outb", (35_020, 36_970)),
        ("dlc11-14ms.outb", (68_844, 72_060)),
        ("dlc11-18ms.outb", (147_970, 149_510)),
        ("shutdown.out", (47_364, 47_364)),
    ],
)
def test_real_runs_give_miners_sum(name, lives):
    path = REAL / "openfast" / name
    run = read_signals(path, Settings("pitch", counts_cycles=True))
    signals = run.time, np.degrees(run.blades[0].angle), *run.blades[0].loads / 1e3
    for gate, published in zip((0, 0.1), lives, strict=True):
        result = check(
            pitch_spec({"runs": str(path), "gate": f"{gate} deg"}, bearing=miner.BEARING)
        )
        plain = miner.basic_life(*signals, miner.bearing_of(result), gate)
        assert plain == approx(published, rel=0.002)
        assert 0.95 <= miner.checked_basic_life(result) / plain <= 1.01


def shares(winds, mean=8.5):
    site = Weibull.with_mean(mean, 2)
    return [site.between(each.low, each.high) for each in grid_of(winds).bins]


def test_the_time_shares_of_keller_and_guo():
    printed = [11.7, 16.4, 17.7, 16.2, 12.8, 9.0, 5.7, 3.2, 1.7, 0.8, 0.3, 0.1]
    assert [round(100 * share, 1) for share in shares(range(3, 26, 2))] == printed


def test_a_grid_at_half_speeds_keeps_its_edges():
    rayleigh = [math.exp(-math.pi / 4 * (edge / 8.5) ** 2) for edge in (2.5, 4.5, 6.5, 8.5)]
    assert shares([3.5, 5.5, 7.5]) == approx(-np.diff(rayleigh))


@pytest.mark.parametrize(("step", "scatter"), [(2, 0.45), (1, 0.2), (0.5, 0.02)])
def test_seeds_that_scatter_share_their_bin(step, scatter):
    centres = np.arange(4, 25, step)
    winds = [centre + offset for centre in centres for offset in np.linspace(-scatter, scatter, 6)]
    grid = grid_of(winds)
    assert [each.centre for each in grid.bins] == approx(centres)
    assert not grid.holes()


def test_a_hole_is_named_and_not_filled():
    grid = grid_of([3, 5, 7, 13, 15])
    assert [speeds for _, speeds in grid.holes()] == [[9, 11]]
    assert [(each.low, each.high) for each in grid.bins][2:4] == [(6, 8), (12, 14)]


@pytest.mark.parametrize(
    ("winds", "missing"),
    [
        ([*range(4, 11), *range(12, 26)], [[11]]),
        ([3, 5, 7, *range(8, 18), 19, 21], []),
        ([3, 5, 7, 9, 10, 11, 13, 15, 17], []),
        ([4, 5, 6, 6.65, 8.35, 9, 10, 11], []),
    ],
)
def test_a_fine_grid_has_a_hole_only_where_a_bin_is_missing(winds, missing):
    assert [speeds for _, speeds in grid_of(winds).holes()] == missing


def test_measured_winds_fall_into_bins_of_about_1_m_s():
    grid = grid_of(np.linspace(4, 14, 501).tolist())
    assert [each.high - each.low for each in grid.bins] == approx([1] * 10, abs=0.02)


def test_widely_scattered_seeds_neither_hide_a_hole_nor_feign_one():
    random, wrong = np.random.default_rng(0), 0
    for centres in [range(4, 25, 2), [4, 6, 8, 10, 14, 16, 18, 20, 22, 24]] * 50:
        grid = grid_of(random.normal(np.repeat(centres, 6), 0.3).tolist())
        wrong += len(grid.holes()) != 11 - len(centres)
    assert wrong == 0
