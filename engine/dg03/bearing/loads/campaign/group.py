"""One group of runs, read: each run's summary, and the instants that could be the worst."""

import os
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property, partial
from pathlib import Path

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.bearing.loads.asking import pointing_to_inspect
from dg03.bearing.loads.campaign.group_options import RunOptions
from dg03.bearing.loads.runs.extremes import envelope, pareto_front
from dg03.bearing.loads.runs.formats.recording import Signal
from dg03.bearing.loads.runs.summary import RunSummary, summary_or_error
from dg03.bearing.names import LOADS
from dg03.errors import MOST_ITEMS_NAMED, InputError, Problem, Problems, abbreviated_list, listed
from dg03.evaluation.arrays import Mask
from dg03.evaluation.design import DataFile, DataSource
from dg03.files.disk import size_and_mtime
from dg03.files.frames import Frame
from dg03.spec.source import Spec

_BYTES_WORTH_PROCESSES = 400 * 2**20
_TEXT_SLOWNESS = 8  # how many times as long a byte of text takes to read as a binary one
_INSTANTS_BETWEEN_FILTERINGS = 20_000


class Group(Struct, frozen=True, dict=True, eq=False):
    options: RunOptions
    runs: list[RunSummary]
    labels: list[str]  # each run's path as the spec would give it
    instants: Signal  # rows: each of `LOADS`, the time, the blade, and the index of the run
    is_envelope: bool  # whether each instant's loads are rounded up to cover others too

    @property
    def name(self) -> str:
        return self.options.stated["runs"]

    @cached_property
    def durations(self) -> Signal:
        return np.array([run.duration for run in self.runs])

    def names_of(self, runs: Mask) -> str:
        """The names of the runs in a mask, abbreviated for a message."""
        return abbreviated_list([self.labels[index] for index in np.flatnonzero(runs)])

    def source(self, table: str) -> DataSource:
        """The files and settings that the group's rows came from, for the result."""
        files = [
            DataFile(path, _label(path, self.options.folder), sha256, _channels_read(run))
            for run in self.runs
            for path, sha256 in run.hashes.items()
        ]
        if weights := self.options.weighting.table:
            files.append(weights.file)
        settings = dict(self.options.stated)
        if self.options.settings.application == "pitch" and not settings.get("blade"):
            blades = sorted({blade for run in self.runs for blade in run.selection.blades})
            settings["blade"] = listed(map(str, blades), "and")
        # Runs may share a file, as FLEX's do their list of sensors.
        return DataSource(table, "runs", settings, list({f.path: f for f in files}.values()))


def read_group(options: RunOptions, spec: Spec) -> Group:
    """Reads a group's runs. The spec caches the result until a file or a setting changes."""
    versions = [
        (r.text, r.sha256) if isinstance(r, Frame) else (r, size_and_mtime(r)) for r in options.runs
    ]
    key = (options.settings, *versions)
    if key not in spec.memory:
        with pointing_to_inspect({str(run) for run in options.runs if isinstance(run, Path)}):
            spec.memory[key] = _read_all(options, spec)
    runs, instants, is_envelope = spec.memory[key]
    labels = [_label(run.path, options.folder) for run in runs]
    return Group(options, runs, labels, instants, is_envelope)


def _channels_read(run: RunSummary) -> dict[str, list[str]]:
    clock = {"time": [f"{run.unitless_clock} [no unit, taken as s]"]} if run.unitless_clock else {}
    return run.selection.labels | clock


def _label(path: Path, folder: Path) -> str:
    with suppress(ValueError):
        path = path.relative_to(folder)
    return os.path.normpath(path).replace(os.sep, "/")


def _read_all(options: RunOptions, spec: Spec) -> tuple[list[RunSummary], Signal, bool]:
    """Each run's summary, the instants that could be the worst, and `Group.is_envelope`."""
    files = [run for run in options.runs if isinstance(run, Path)]
    size = sum(
        size_and_mtime(path)[0] * (1 if path.suffix == ".outb" else _TEXT_SLOWNESS)
        for path in files
    )
    work, count = partial(summary_or_error, options.settings), len(options.runs)
    failures: dict[str, list[Problem]] = {}  # by their message
    runs: list[RunSummary] = []
    instants: list[Signal] = []
    unfiltered, is_envelope = 0, False
    for result in spec.workers.map(
        work, options.runs, count, "Reading runs", size > _BYTES_WORTH_PROCESSES
    ):
        if isinstance(result, InputError):
            for problem in result.problems:
                failures.setdefault(problem.message, []).append(problem)
            continue
        instant_count = result.instants.shape[1]
        instants.append(np.vstack([result.instants, np.full(instant_count, len(runs))]))
        # A worker sends a copy of the selection with each run, though most runs share theirs.
        alike = runs[-1] if runs and runs[-1].selection == result.selection else result
        runs.append(replace(result, instants=np.empty(0), selection=alike.selection))
        if (unfiltered := unfiltered + instant_count) > _INSTANTS_BETWEEN_FILTERINGS or len(
            runs
        ) == count:
            joined = np.hstack(instants)
            front = joined[:, pareto_front(joined[: len(LOADS)])]
            instants, unfiltered = [envelope(front)], 0
            is_envelope |= instants[0] is not front
    _raise_failures(failures.values(), count)
    return runs, instants[0], is_envelope


def _raise_failures(failures: Iterable[list[Problem]], run_count: int) -> None:
    """Raises the runs' problems. One that all of many runs share is reported only once."""
    problems = Problems()
    for alike in failures:
        if len(alike) == run_count and run_count > MOST_ITEMS_NAMED:
            problems.add(alike[0].place, f"{alike[0].message} (in all {run_count:,} runs)")
        else:
            for problem in alike:
                problems.add(*problem)
    problems.raise_any()
