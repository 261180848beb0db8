"""The rows of a duty cycle from a weighted campaign, and which runs each row's damage is from."""

import math
from collections.abc import Iterable, Iterator

import numpy as np
from msgspec import Struct

from dg03.bearing import names
from dg03.bearing.loads.campaign.weighting import YEAR
from dg03.bearing.loads.campaign.year import Campaign, WeightedGroup
from dg03.bearing.loads.runs import pooling
from dg03.bearing.loads.runs.channel_finder import ROLE_UNITS
from dg03.bearing.loads.runs.pooling import Bins, Pool
from dg03.bearing.loads.runs.summary import Duty
from dg03.errors import Place, refusal
from dg03.evaluation.design import Pieces
from dg03.files.nodes import Node
from dg03.spec.row_source import Context
from dg03.spec.values import read_value
from dg03.tables.header import ROW_NAME
from dg03.units.unit import parse_unit

Cells = dict[str, Node | str]
_POOLS_JOINED_AT_ONCE = 200


class DutyRows(Struct):
    rows: list[tuple[Place, Cells]] = []
    pieces: list[Pieces] = []  # their parts are the campaign's runs


def duty_rows(campaign: Campaign, context: Context) -> DutyRows:
    """Hours and events may take a year past 100 %. The same cycles then fit into 100 %, faster."""
    squeeze, found = max(campaign.total, 1), DutyRows()
    pools: list[tuple[int, Pool, float]] = []  # each with its run, and its repeats per second
    first_run = 0
    for weighted in campaign.groups:
        group = weighted.group
        stated = _stated_motion(weighted, squeeze, context)
        for index, (run, share) in enumerate(zip(group.runs, weighted.shares, strict=True)):
            for duty in run.duties:
                part = share / len(run.duties)
                if duty.pool:
                    pools.append((first_run + index, duty.pool, part / run.duration))
                    continue
                blade = f", blade {duty.blade}" if len(run.duties) > 1 else ""
                cells: Cells = {
                    ROW_NAME: group.labels[index] + blade,
                    names.TIME: quantity_text(part / squeeze, "%"),
                    **(stated or _mean_motion(duty, run.duration / squeeze)),
                    **load_cells(duty.means),
                }
                piece = [first_run + index], [len(found.rows)], [1.0]
                found.pieces.append(Pieces(*map(np.array, piece)))
                found.rows.append((Place(str(run.path)), cells))
        first_run += len(group.runs)
    pooled = [each.group.options for each in campaign.groups if each.group.options.settings.bins]
    if pooled and (bins := pooled[0].settings.bins):
        _add_pooled(found, pools, bins, squeeze, pooled[0].fields.place)
    return found


def load_cells(loads: Iterable[float]) -> Cells:
    pairs = zip(names.LOADS, loads, strict=True)
    return {key: quantity_text(load, ROLE_UNITS[key]) for key, load in pairs}


def quantity_text(value: float, unit: str) -> str:
    return f"{value / parse_unit(unit).factor:.12g} {unit}"


def _mean_motion(duty: Duty, duration: float) -> Cells:
    return {
        names.SPEED: quantity_text(duty.cycles / duration, "opm"),
        names.SWING: quantity_text(duty.swing, "deg"),
    }


def _stated_motion(weighted: WeightedGroup, squeeze: float, context: Context) -> Cells:
    """The speed and the swing, if the spec gives the motion in place of the runs."""
    fields, travel = weighted.group.options.fields, weighted.group.options.travel_per_year
    cells: Cells = {key: node for key in (names.SPEED, names.SWING) if (node := fields.get(key))}

    def read(key: str) -> tuple[float, str]:
        inputs = context.keys.columns(names.duty_cycle)[key]
        entry, value = read_value(inputs, fields.values[key])
        return float(np.ravel(value)[0]), entry.type.unit.text

    if travel is not None:
        time = math.fsum(weighted.shares) * YEAR / squeeze
        swing = read(names.SWING)[0] if names.SWING in cells else None
        if not time or swing == 0:
            raise refusal(fields.key_places["travel_per_year"], "travel needs some time and swing")
        rate = travel / time
        cells[names.SPEED] = (
            quantity_text(rate / (2 * swing), "opm") if swing else quantity_text(rate, "rpm")
        )
    elif names.SPEED in cells and squeeze > 1 + 1e-9:
        speed, unit = read(names.SPEED)
        cells[names.SPEED] = quantity_text(speed * squeeze, unit)
    return cells


def _add_pooled(
    found: DutyRows, pools: list[tuple[int, Pool, float]], bins: Bins, squeeze: float, place: Place
) -> None:
    """The sums of the joined pool are for one second of the calendar."""
    pools = [each for each in pools if each[2] > 0]
    if not pools:
        raise refusal(place, "these runs have no share of the time")
    whole = pooling.joined(list(_in_batches(pools)))
    fewer, homes = pooling.thinned(whole)
    damage = fewer.sums[pooling.DAMAGE]
    for run, pool, repeats in pools:
        rows = homes[np.searchsorted(whole.keys, pool.keys)]
        fractions = repeats * pool.sums[pooling.DAMAGE] / np.where(damage > 0, damage, 1)[rows]
        found.pieces.append(Pieces(np.full(len(rows), run), len(found.rows) + rows, fractions))

    columns = zip(fewer.keys.tolist(), fewer.sums.T, fewer.loads(bins.exponent).T, strict=True)
    for key, sums, loads in columns:
        time, cycles = sums[pooling.TIME] / squeeze, sums[pooling.CYCLES]
        name, swing = "standstill", 0
        if key != pooling.STANDSTILL:
            low, high = map(math.degrees, bins.swing_range(key))
            name, swing = f"{low:.3g} to {high:.3g}°", sums[pooling.WEIGHT] / (2 * cycles)
        cells: Cells = {
            ROW_NAME: name,
            names.TIME: quantity_text(time, "%"),
            names.SPEED: quantity_text(cycles / time, "opm"),
            names.SWING: quantity_text(swing, "deg"),
        }
        found.rows.append((place, cells | load_cells(loads)))


def _in_batches(pools: list[tuple[int, Pool, float]]) -> Iterator[Pool]:
    for start in range(0, len(pools), _POOLS_JOINED_AT_ONCE):
        batch = pools[start : start + _POOLS_JOINED_AT_ONCE]
        yield pooling.joined([pool.scaled(repeats) for _, pool, repeats in batch])
