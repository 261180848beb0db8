import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dg03
from benchmarks.synthetic_runs import outb, pitch_run
from dg03.bearing.loads.runs.extremes import pareto_front
from dg03.bearing.loads.runs.settings import Settings
from dg03.bearing.loads.runs.summary import summarise
from tests.bearing.runs import fast_text, pitch_spec
from tests.support import check

PITCH = Settings("pitch", counts_cycles=True, exponent=3)
SHORT = pitch_run(14, seed=0, duration=20, step=0.5)


def row(path):
    run = summarise(path, PITCH)
    (duty,) = run.duties
    return [run.duration, duty.cycles, duty.swing, *duty.means, *run.instants[:3].max(1)]


@given(
    seed=st.integers(0, 1000),
    count=st.integers(1, 1500) | st.just(1500),
    levels=st.sampled_from([3, 40, 10**6]),
    constant_rows=st.lists(st.integers(0, 2), max_size=3),
)
def test_exactly_the_instants_that_nothing_surpasses_are_kept(seed, count, levels, constant_rows):
    loads = np.random.default_rng(seed).integers(levels, size=(3, count)).astype(float)
    loads[2] += (seed % 2) * (2 * levels - loads[0] - loads[1])  # a wide front
    loads[constant_rows] = seed % 3
    distinct = np.unique(loads.T, axis=0)
    expected = [tuple(each) for each in distinct if (distinct >= each).all(1).sum() == 1]
    assert sorted(map(tuple, loads[:, pareto_front(loads)].T)) == expected


def test_the_order_of_the_files_changes_nothing(tmp_path):
    results = []
    for order in itertools.permutations([11, 13, 15]):
        paths = [tmp_path / f"{name}.outb" for name in "abc"]
        for path, wind in zip(paths, order, strict=True):
            path.write_bytes(outb(pitch_run(wind, seed=wind, duration=30)))
        runs = {"runs": [str(paths[order.index(wind)]) for wind in (11, 13, 15)]}
        criteria = check(
            pitch_spec(runs | {"wind": {"mean": "12 m/s"}, "unlisted_time": "standstill"})
        ).criteria
        results.append([each.utilisation or 0 for each in criteria.values()])
    assert all(each == pytest.approx(results[0], rel=1e-12) for each in results)


@given(seed=st.integers(0, 1000), wind=st.integers(5, 25))
def test_another_frame_and_other_units_give_the_same_row(tmp_path_factory, seed, wind):
    run = pitch_run(wind, seed, duration=30)
    angle = np.radians(run["BldPitch1"][1])
    turned = {
        "Time": run["Time"],
        "BldPitch1": ("rad", angle),
        "RootFzb1": ("N", -1e3 * run["RootFzc1"][1]),
    }
    for kind, unit, factor in (("F", "MN", 1e-3), ("M", "N-m", 1e3)):
        both = (
            (run[f"Root{kind}xc1"][1] + 1j * run[f"Root{kind}yc1"][1]) * np.exp(1j * angle) * factor
        )
        turned |= {f"Root{kind}xb1": (unit, both.real), f"Root{kind}yb1": (unit, both.imag)}
    paths = [tmp_path_factory.getbasetemp() / name for name in ("coned.outb", "blade.outb")]
    for path, channels in zip(paths, (run, turned), strict=True):
        path.write_bytes(outb(channels, 3))
    assert row(paths[1]) == pytest.approx(row(paths[0]), rel=1e-9)


FILES = [("outb", outb(SHORT, kind)) for kind in (1, 2, 3, 4)] + [("out", fast_text(SHORT))]


@settings(max_examples=300)
@given(file=st.sampled_from(FILES), data=st.data())
def test_a_cut_file_gives_our_error_or_the_rows_that_it_still_holds(tmp_path_factory, file, data):
    suffix, content = file
    path = tmp_path_factory.getbasetemp() / f"cut.{suffix}"
    kept = content[: data.draw(st.integers(0, len(content) - 1))]
    path.write_bytes(kept)
    try:
        found = row(path)
    except dg03.InputError:
        return
    # Text cut exactly at the end of a line is a shorter run.
    assert suffix == "out"
    path.write_bytes(content[: content.index(b"\n", len(kept.rstrip())) + 1])
    assert found == row(path)


@settings(max_examples=500)
@given(
    file=st.sampled_from(FILES), start=st.integers(0, 400), junk=st.binary(min_size=1, max_size=8)
)
def test_a_damaged_header_never_crashes(tmp_path_factory, file, start, junk):
    suffix, content = file
    path = tmp_path_factory.getbasetemp() / f"damaged.{suffix}"
    path.write_bytes(content[:start] + junk + content[start + len(junk) :])
    try:
        assert np.isfinite(row(path)).all()
    except dg03.InputError as error:
        assert path.name in str(error)  # noqa: PT017
