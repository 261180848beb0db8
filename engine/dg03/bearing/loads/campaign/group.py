"""One group of runs, read: each run's summary, and the instants that could be the worst."""

import os
import statistics
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property, partial
from pathlib import Path

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.bearing.loads.campaign.group_options import RunOptions
from dg03.bearing.loads.runs.extremes import unsurpassed
from dg03.bearing.loads.runs.formats.recording import Signal
from dg03.bearing.loads.runs.summary import RunSummary, summary_or_error
from dg03.bearing.names import LOADS
from dg03.errors import InputError, Problem, Problems, listed
from dg03.evaluation.design import DataFile, DataSource
from dg03.spec.source import Spec

_SHORT_SHARE = 0.8  # of the usual duration
_LATE_START = 1.0  # s
_BYTES_WORTH_PROCESSES = 400 * 2**20
_TEXT_SLOWNESS = 8  # against binary, for each byte
_INSTANTS_BETWEEN_SIFTINGS = 20_000
_MOST_FILES_NAMED = 5


class Group(Struct, frozen=True, dict=True):
    options: RunOptions
    runs: list[RunSummary]
    labels: list[str]  # each run's path as the spec would give it
    instants: Signal  # rows: each of `LOADS`, the time, the blade, and the index of the run

    @property
    def name(self) -> str:
        return self.options.stated["runs"]

    def source(self, table: str) -> DataSource:
        files = [
            DataFile(path, _label(path, self.options.folder), sha256, run.channels)
            for run in self.runs
            for path, sha256 in run.hashes.items()
        ]
        if weights := self.options.weighting.table:
            files.append(weights.file)
        settings = dict(self.options.stated)
        if self.options.settings.application == "pitch" and not settings.get("blade"):
            blades = sorted({blade for run in self.runs for blade in run.blades})
            settings["blade"] = listed(map(str, blades), "and")
            if len(blades) > 1 and "average" in settings:
                settings["blade"] = f"1 for fatigue; {settings['blade']} for the peaks"
        # Runs may share a file, as FLEX's do their list of sensors.
        return DataSource(table, "runs", settings, list({f.path: f for f in files}.values()))

    def warnings(self) -> list[str]:
        named = list(zip(self.runs, self.labels, strict=True))
        warnings = [doubt for run in self.runs for doubt in run.doubts]
        if weights := self.options.weighting.table:
            warnings += weights.warnings
        # A table of weights may hold load cases of several lengths.
        warnings += [
            f"{self.labels[index]} stops at {self.runs[index].end:.6g} s. It is much shorter than"
            f" the other runs ({self._usual_duration:.6g} s), so it may have been aborted."
            for index in self.short_runs(_SHORT_SHARE / 2 if weights else _SHORT_SHARE)
        ]
        for fault in self._faults() if self.options.is_idealised else ():
            warnings.append(f"The spec calls these runs idealised, so it is accepted that {fault}.")
        skip = self.options.settings.skip
        if skip and (late := [(run, label) for run, label in named if run.start > _LATE_START]):
            start, label = late[0][0].start, late[0][1]
            warnings.append(
                f"'skip' counts from a run's first stored step. {label} starts at {start:.6g} s, so"
                f" it is read from {start + skip:.6g} s."
            )
        return list(dict.fromkeys(warnings))

    def load_fault(self) -> str:
        """Why the loads cannot be trusted, if they cannot."""
        if faults := self._faults(excused=self.options.is_idealised):
            return f"{faults[0]}; repeat such a run, or name live channels"
        return next((run.mistake for run in self.runs if run.mistake), "")

    def _faults(self, excused: bool = False) -> list[str]:
        """Each fault of the runs, with the names of those that share it."""
        labels: dict[str, list[str]] = {}
        for run, label in zip(self.runs, self.labels, strict=True):
            # No run is so idealised as to have no moment at all.
            if run.fault and not (excused and run.duties[0].means[-1]):
                labels.setdefault(run.fault, []).append(label)
        return [f"{fault} {some(each)}" for fault, each in labels.items()]

    def short_runs(self, share: float) -> list[int]:
        """Those that last less than this share of the usual time."""
        least = share * self._usual_duration
        return [index for index, duration in self._durations.items() if duration < least]

    @cached_property
    def _usual_duration(self) -> float:
        return statistics.median_high(self._durations.values() or [0])

    @cached_property
    def _durations(self) -> dict[int, float]:
        """By the run's index. The events in a table of weights may have any length."""
        table = self.options.weighting.table
        return {
            index: run.duration
            for index, run in enumerate(self.runs)
            if not (table and table.is_event(self.labels[index]))
        }


def read_group(options: RunOptions, spec: Spec) -> Group:
    """The spec remembers the result, for as long as the files and the settings stay the same."""
    stamps = tuple(map(_stamp, options.paths))
    key = (options.settings, options.paths, stamps)
    if key not in spec.memory:
        spec.memory[key] = _read_all(options, sum(size for size, _ in stamps), spec)
    runs, instants = spec.memory[key]
    return Group(options, runs, [_label(run.path, options.folder) for run in runs], instants)


def some(labels: Sequence[str]) -> str:
    shown = list(labels[:_MOST_FILES_NAMED])
    if len(labels) > len(shown):
        shown.append(f"{len(labels) - len(shown):,} more")
    return listed(shown, "and")


def _stamp(path: Path) -> tuple[int, int]:
    try:
        status = path.stat()
    except OSError:
        return 0, 0
    return status.st_size, status.st_mtime_ns


def _label(path: Path, folder: Path) -> str:
    with suppress(ValueError):
        path = path.relative_to(folder)
    return os.path.normpath(path).replace(os.sep, "/")


def _read_all(options: RunOptions, size: int, spec: Spec) -> tuple[list[RunSummary], Signal]:
    paths, work = options.paths, partial(summary_or_error, options.settings)
    is_long = size * (1 if paths[0].suffix == ".outb" else _TEXT_SLOWNESS) > _BYTES_WORTH_PROCESSES
    failures: dict[str, list[Problem]] = {}  # by their message
    runs: list[RunSummary] = []
    instants: list[Signal] = []
    waiting = 0
    for result in spec.workers.map(work, paths, len(paths), "Reading runs", is_long):
        if isinstance(result, InputError):
            for problem in result.problems:
                failures.setdefault(problem.message, []).append(problem)
            continue
        count = result.instants.shape[1]
        instants.append(np.vstack([result.instants, np.full(count, len(runs))]))
        runs.append(replace(result, instants=np.empty(0)))
        if (waiting := waiting + count) > _INSTANTS_BETWEEN_SIFTINGS:
            instants, waiting = [_sifted(instants)], 0
    _raise_failures(failures.values(), len(paths))
    return runs, _sifted(instants)


def _raise_failures(failures: Iterable[list[Problem]], run_count: int) -> None:
    """What is wrong with every run, such as a channel's name, is said only once."""
    problems = Problems()
    for alike in failures:
        if len(alike) == run_count > _MOST_FILES_NAMED:
            problems.add(alike[0].place, f"{alike[0].message} (in all {run_count:,} runs)")
        else:
            for problem in alike:
                problems.add(*problem)
    problems.raise_any()


def _sifted(instants: list[Signal]) -> Signal:
    joined = np.hstack(instants)
    return joined[:, unsurpassed(joined[: len(LOADS)])]
