"""The rows of a duty cycle from a weighted campaign, and which runs each row's damage is from."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from dg03.bearing import names
from dg03.bearing.loads.campaign.year import Campaign, WeightedGroup
from dg03.bearing.loads.runs import pooling
from dg03.bearing.loads.runs.channel_finder import ROLE_UNITS
from dg03.bearing.loads.runs.pooling import Bins, Pool
from dg03.bearing.loads.vocabulary import YEAR
from dg03.errors import Place, refusal
from dg03.evaluation.arrays import Indexes, Value
from dg03.evaluation.design import Pieces
from dg03.spec.row_block import NumberColumn, RowBlock
from dg03.spec.row_source import Context
from dg03.spec.values import read_value

_POOLS_JOINED_AT_ONCE = 200


class _RunPool(NamedTuple):
    """The pooled cycles of one blade in one run, and how often the run repeats."""

    run: int  # its index, numbered through all groups
    pool: Pool
    repeats: float  # how often the run occurs per second of calendar time


class DutyRows(Struct):
    blocks: list[RowBlock] = []
    pieces: list[Pieces] = []  # their parts are the campaign's runs

    @property
    def count(self) -> int:
        return sum(map(len, self.blocks))


def duty_rows(campaign: Campaign, speed_factor: float) -> DutyRows:
    """The rows of the duty cycle: one for each run, or one for each bin of pooled cycles.

    If hours and events take the year past 100 %, the times are scaled down and the speeds up, which
    keeps the number of cycles.
    """
    overfill, result = max(campaign.total, 1), DutyRows()
    pools: list[_RunPool] = []
    first_run = 0
    for weighted in campaign.groups:
        if weighted.group.options.settings.bins:
            pools += _pools(weighted, first_run)
        else:
            runs = np.repeat(np.arange(len(weighted.duties)), list(map(len, weighted.duties)))
            rows = result.count + np.arange(len(runs))
            result.pieces.append(Pieces(first_run + runs, rows, np.ones(len(runs))))
            result.blocks.append(
                _row_for_each_run(weighted, overfill, speed_factor, campaign.context)
            )
        first_run += len(weighted.duties)
    pooled = [each.group.options for each in campaign.groups if each.group.options.settings.bins]
    if pooled and (bins := pooled[0].settings.bins):
        if not pools:
            raise refusal(pooled[0].fields.place, "these runs have no share of the time")
        whole = pooling.joined(list(_in_batches(pools)))
        limited, row_of_bin = pooling.limit_bins(whole)
        result.pieces.append(_pieces(pools, whole, limited, result.count, row_of_bin))
        result.blocks.append(
            _pooled_rows(limited, bins, overfill, speed_factor, pooled[0].fields.place)
        )
    return result


def load_columns(loads: Value) -> dict[str, list[NumberColumn]]:
    """The load columns of a `RowBlock`, from an array with a row for each of `LOADS`."""
    pairs = zip(names.LOADS, loads, strict=True)
    return {key: NumberColumn.of(values, ROLE_UNITS[key]) for key, values in pairs}


def _pools(weighted: WeightedGroup, first_run: int) -> Iterator[_RunPool]:
    rates = (weighted.shares / weighted.group.durations).tolist()
    for run, (duties, rate) in enumerate(zip(weighted.duties, rates, strict=True), first_run):
        yield from (_RunPool(run, d.pool, rate / len(duties)) for d in duties if d.pool and rate)


def _row_for_each_run(
    weighted: WeightedGroup, overfill: float, speed_factor: float, context: Context
) -> RowBlock:
    group = weighted.group
    runs = [run for run, duties in enumerate(weighted.duties) for _ in duties]
    duties = [duty for each in weighted.duties for duty in each]
    counts = np.bincount(runs)[runs]
    labels = [
        group.labels[run] + (f", blade {duty.blade}" if count > 1 else "")
        for run, duty, count in zip(runs, duties, counts, strict=True)
    ]
    if group.options.settings.counts_cycles:
        speeds, unit = np.array([duty.cycles for duty in duties]) / group.durations[runs], "opm"
        swings = {names.SWING: NumberColumn.of(np.array([duty.swing for duty in duties]), "deg")}
    else:
        speed, unit = _stated_speed(weighted, context)
        speeds, swings = np.full(len(runs), speed), {}
    numbers = {
        names.TIME: NumberColumn.of(weighted.shares[runs] / counts / overfill, "%"),
        names.SPEED: NumberColumn.of(speeds * overfill * speed_factor, unit),
        **swings,
        **load_columns(np.array([duty.means for duty in duties]).T),
    }
    fields = group.options.fields

    def place(row: int, key: str) -> Place:
        return (
            fields.values[key].place if fields.get(key) else Place(str(group.runs[runs[row]].path))
        )

    shared = {names.SWING: swing} if (swing := fields.get(names.SWING)) else {}
    return RowBlock(labels, place, numbers, shared=shared)


def _stated_speed(weighted: WeightedGroup, context: Context) -> tuple[float, str]:
    """The speed and its unit, where the spec gives the motion in place of the runs."""
    fields, travel = weighted.group.options.fields, weighted.group.options.travel_per_year

    def read(key: str) -> tuple[float, str]:
        entry, value = read_value(context.keys.columns(names.duty_cycle)[key], fields.values[key])
        return float(np.ravel(value)[0]), entry.type.unit.text

    if travel is None:
        return read(names.SPEED)
    swing = read(names.SWING)[0] if fields.get(names.SWING) else None
    if not weighted.total or swing == 0:
        raise refusal(fields.key_places["travel_per_year"], "travel needs some time and swing")
    rate = travel / (weighted.total * YEAR)
    return (rate / (2 * swing), "opm") if swing else (rate, "rpm")


def _pooled_rows(
    pool: Pool, bins: Bins, overfill: float, speed_factor: float, place: Place
) -> RowBlock:
    """A row for each bin of a pool whose sums are for one second of calendar time."""
    time, cycles = pool.sums[pooling.TIME] / overfill, pool.sums[pooling.CYCLES]
    is_moving = pool.keys != pooling.STANDSTILL
    swings = pool.sums[pooling.WEIGHT] / (2 * np.where(is_moving, cycles, np.inf))
    numbers = {
        names.TIME: NumberColumn.of(time, "%"),
        names.SPEED: NumberColumn.of(cycles / time * speed_factor, "opm"),
        names.SWING: NumberColumn.of(swings, "deg"),
        **load_columns(pool.loads(bins.exponent)),
    }
    return RowBlock(list(map(bins.label, pool.keys.tolist())), lambda *_: place, numbers)


def _pieces(
    pools: list[_RunPool], whole: Pool, limited: Pool, first_row: int, row_of_bin: Indexes
) -> Pieces:
    """Each run's part of the damage in each row. `homes` gives the row of each bin of `whole`."""
    sizes = [len(each.pool.keys) for each in pools]
    rows = row_of_bin[
        np.searchsorted(whole.keys, np.concatenate([each.pool.keys for each in pools]))
    ]
    run_damage = np.concatenate([each.repeats * each.pool.sums[pooling.DAMAGE] for each in pools])
    damage = limited.sums[pooling.DAMAGE]
    runs = np.repeat([each.run for each in pools], sizes)
    return Pieces(runs, first_row + rows, run_damage / np.where(damage > 0, damage, 1)[rows])


def _in_batches(pools: list[_RunPool]) -> Iterator[Pool]:
    for start in range(0, len(pools), _POOLS_JOINED_AT_ONCE):
        batch = pools[start : start + _POOLS_JOINED_AT_ONCE]
        yield pooling.joined([each.pool.scaled(each.repeats) for each in batch])
