import numpy as np
import pytest

from dg03.bearing.loads.cycles import count_cycles
from dg03.bearing.loads.wind import shares_by_wind


def test_the_example_of_astm_e1049():
    ranges, counts = count_cycles(np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2]))
    totals = {size: counts[ranges == size].sum() for size in set(ranges)}
    assert totals == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}


def test_a_constant_has_no_cycle_and_a_ramp_half_a_one():
    assert count_cycles(np.ones(5))[1].sum() == 0
    assert [list(each) for each in count_cycles(np.array([0.0, 0, 1, 2, 2]))] == [[2], [0.5]]


def test_the_time_shares_of_keller_and_guo():
    shares = shares_by_wind(range(3, 26, 2), [600] * 12, 8.5, 2)
    printed = [11.7, 16.4, 17.7, 16.2, 12.8, 9.0, 5.7, 3.2, 1.7, 0.8, 0.3, 0.1]
    assert [round(100 * share, 1) for share in shares] == printed


def test_runs_in_one_bin_share_it_by_duration():
    whole = shares_by_wind([5, 7], [1, 1], 8.5, 2)
    split = shares_by_wind([4.9, 5.2, 7], [100, 300, 50], 8.5, 2)
    assert split == pytest.approx([whole[0] / 4, whole[0] * 3 / 4, whole[1]])
