"""A duty cycle, or extreme loads, from simulation runs."""

import os
import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from dg03.bearing import names
from dg03.bearing.loads.extremes import unsurpassed
from dg03.bearing.loads.formats.recording import Signal
from dg03.bearing.loads.run_options import RunOptions, read_run_options
from dg03.bearing.loads.summary import LEAST_MOTION, RunSummary, summary_or_error
from dg03.bearing.loads.wind import shares_by_duration, shares_by_wind
from dg03.bearing.names import LOADS
from dg03.bearing.plugins import RUNS
from dg03.errors import InputError, Place, Problems, listed, refusal
from dg03.evaluation.design import DataFile, DataSource
from dg03.files.nodes import ListNode, MapNode, Node
from dg03.spec.row_source import Context, Resolved, Unsettled
from dg03.tables.header import ROW_NAME
from dg03.units.unit import parse_unit

_LOAD_UNITS = ("kN", "kN", "kNm")
_SHORT_SHARE = 0.8  # of the usual duration
_BYTES_WORTH_PROCESSES = 200 * 2**20
_INSTANTS_BETWEEN_SIFTINGS = 200_000
_MOST_FILES_NAMED = 5


@dataclass(frozen=True, slots=True)
class _Campaign:
    runs: list[RunSummary]
    instants: Signal  # rows: each of `LOADS`, the time, and the index of the run


def read_runs(table: str, fields: MapNode, context: Context) -> Resolved:
    context.rules.require(RUNS, fields.key_places["runs"])
    written = context.tables[table]
    if table == names.duty_cycle and isinstance(written, ListNode) and len(written.items) > 1:
        message = "runs make up the whole duty cycle, so nothing may stand beside them"
        raise refusal(fields.place, message)
    options = read_run_options(table, fields, context)
    stamps = tuple(map(_stamp, options.paths))
    key = (options.settings, options.paths, stamps)
    if key not in context.spec.memory:
        context.spec.memory[key] = _read_all(options, sum(size for size, _ in stamps), context)
    campaign: _Campaign = context.spec.memory[key]
    labels = [_name(run.path, options.folder) for run in campaign.runs]

    resolved = Resolved(warnings=_doubts(campaign.runs, labels, options, context))
    if table == names.duty_cycle:
        _add_duty(resolved, campaign.runs, labels, options, fields)
    extreme_table = names.peak_loads if table == names.duty_cycle else table
    for *loads, time, run in (
        campaign.instants.T.tolist() if extreme_table in context.keys.tables else ()
    ):
        cells = {ROW_NAME: f"{labels[int(run)]} at {time:.7g} s", **_loads(loads)}
        resolved.add(extreme_table, Place(str(campaign.runs[int(run)].path)), cells, options.factor)
    files = [
        DataFile(path, _name(path, options.folder), sha256, run.channels)
        for run in campaign.runs
        for path, sha256 in run.hashes.items()
    ]
    resolved.sources.append(DataSource(table, "runs", options.stated, files))
    return resolved


def _stamp(path: Path) -> tuple[int, int]:
    try:
        status = path.stat()
    except OSError:
        return 0, 0
    return status.st_size, status.st_mtime_ns


def _name(path: Path, folder: Path) -> str:
    return Path(
        os.path.normpath(path.relative_to(folder) if path.is_relative_to(folder) else path)
    ).as_posix()


def _read_all(options: RunOptions, size: int, context: Context) -> _Campaign:
    paths, work = options.paths, partial(summary_or_error, options.settings)
    # Text takes some twenty times as long to read as binary.
    is_long = size * (1 if paths[0].suffix == ".outb" else 20) > _BYTES_WORTH_PROCESSES
    problems = Problems()
    runs: list[RunSummary] = []
    instants: list[Signal] = []
    waiting = 0
    for result in context.spec.workers.map(work, paths, len(paths), "Reading runs", is_long):
        with problems.collecting():
            if isinstance(result, InputError):
                raise result
            count = result.instants.shape[1]
            instants.append(np.vstack([result.instants, np.full(count, len(runs))]))
            runs.append(replace(result, instants=np.empty(0)))
            if (waiting := waiting + count) > _INSTANTS_BETWEEN_SIFTINGS:
                instants, waiting = [_sifted(instants)], 0
    problems.raise_any()
    return _Campaign(runs, _sifted(instants))


def _sifted(instants: list[Signal]) -> Signal:
    joined = np.hstack(instants)
    return joined[:, unsurpassed(joined[: len(LOADS)])]


def _add_duty(
    resolved: Resolved,
    runs: list[RunSummary],
    labels: list[str],
    options: RunOptions,
    fields: MapNode,
) -> None:
    durations = [run.duration for run in runs]
    if options.weibull:
        shares = shares_by_wind([run.mean_wind for run in runs], durations, *options.weibull)
    else:
        shares = shares_by_duration(durations)
    stated = {key: node for key in ("speed", "swing") if (node := fields.get(key))}
    unsettled = _unsettled(runs, labels, counts_cycles=not stated)
    for run, name, share in zip(runs, labels, shares, strict=True):
        counted = {
            "speed": _text(run.cycles / run.duration, "opm"),
            "swing": _text(run.swing, "deg"),
        }
        cells = {
            ROW_NAME: name,
            "time": _text(share, "%"),
            **(stated or counted),
            **_loads(run.means),
            **unsettled,
        }
        resolved.add(names.duty_cycle, Place(str(run.path)), cells)


def _unsettled(
    runs: list[RunSummary], labels: list[str], counts_cycles: bool
) -> dict[str, Unsettled]:
    """The columns of a duty cycle to which these runs can give no value that could be trusted."""
    found = {}
    if counts_cycles and all(run.span < LEAST_MOTION for run in runs):
        found["speed"] = Unsettled(
            "the bearing turns by less than half a degree in every run, so the runs do not show how"
            " it moves; give its 'speed' beside 'runs', or add runs in which it turns"
        )
    first_of: dict[Path, str] = {}
    named = zip(runs, labels, strict=True)
    copies = [
        name for run, name in named if first_of.setdefault(run.path.with_suffix(""), name) != name
    ]
    if copies:
        found["time"] = Unsettled(
            f"{_some(copies)}: the same run seems to count twice, in two formats;"
            " narrow 'runs' to one"
        )
    return found


def _loads(loads: Sequence[float]) -> dict[str, Node | str]:
    return dict(zip(LOADS, map(_text, loads, _LOAD_UNITS), strict=True))


def _text(value: float, unit: str) -> str:
    return f"{value / parse_unit(unit).factor:.12g} {unit}"


def _doubts(
    runs: list[RunSummary], labels: list[str], options: RunOptions, context: Context
) -> list[str]:
    named = list(zip(runs, labels, strict=True))
    usual = statistics.median_high(run.duration for run in runs)
    notes = [
        f"{name} stops at {run.end:.6g} s. It is much shorter than the other runs ({usual:.6g} s),"
        " so it may have been aborted."
        for run, name in named
        if run.duration < _SHORT_SHARE * usual
    ]
    shaking = [name for run, name in named if run.only_vibrates]
    is_turned = any(run.span >= LEAST_MOTION for run in runs)
    if shaking and is_turned and options.settings.application == "yaw":
        notes.append(
            f"In {_some(shaking)} the yaw angle spans under half a degree yet keeps moving. That is"
            " the tower's vibration, not yawing, and it counts as motion."
        )
    share = context.value(names.operating_share)
    if options.weibull and isinstance(share, float) and share < 1:
        notes.append(
            "The wind distribution gives shares of calendar time, and requirements.operating_share"
            " is below 100 % as well, so idle time may be taken off twice."
        )
    return notes


def _some(labels: list[str]) -> str:
    rest = len(labels) - _MOST_FILES_NAMED
    return listed(labels[:_MOST_FILES_NAMED] + [f"{rest:,} more"] * (rest > 0), "and")
