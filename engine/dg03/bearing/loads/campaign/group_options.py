"""What a spec says about its simulation runs."""

import math
import os
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.loads.campaign.weighting import Weighting
from dg03.bearing.loads.campaign.weights_table import read_weights
from dg03.bearing.loads.campaign.wind import Weibull
from dg03.bearing.loads.limits import Limits
from dg03.bearing.loads.options import run_options
from dg03.bearing.loads.runs.channel_finder import ROLE_UNITS
from dg03.bearing.loads.runs.channels import MAPPABLE, PAIRED_ROLES
from dg03.bearing.loads.runs.dead_channels import DeadLimits
from dg03.bearing.loads.runs.file_patterns import find_files
from dg03.bearing.loads.runs.formats import Run, main_file, run_path
from dg03.bearing.loads.runs.pooling import Bins
from dg03.bearing.loads.runs.settings import Settings
from dg03.errors import Problems, abbreviated_list, listed, located, quoted, refusal
from dg03.files.frames import Frame
from dg03.files.guard import record_input
from dg03.files.nodes import MapNode, as_scalar, as_truth, as_typed, as_word
from dg03.language.values import ValueType
from dg03.spec.row_source import Context
from dg03.units.unit import parse_unit

MOST_RUNS = 100_000
_LEAST_SHAPE, _MOST_SHAPE = 0.5, 10
_WEIGHTS = ("wind", "time_per_year", "events_per_year", "weights")
_STATED_MOTIONS = ("speed", "travel_per_year")
# Stand-ins that fix the bins if the bearing's size is not given. Its life is undetermined anyway.
_FALLBACK_SWING, _FALLBACK_DIAMETER = 0.1, 2.0


class RunOptions(Struct, frozen=True):
    """The options of one group of runs, read from the spec and checked."""

    fields: MapNode
    settings: Settings
    folder: Path
    runs: tuple[Run, ...]
    weighting: Weighting
    travel_per_year: float | None
    factor: float
    is_idealised: bool
    takes_worst_blade: bool
    stated: dict[str, str]  # each option as it was typed, or its default

    @property
    def is_in_calendar_time(self) -> bool:
        """Whether the group gives the motion in a calendar year, not a speed while operating."""
        weighting = self.weighting
        is_yearly = weighting.has_own_time and not (weighting.table and weighting.table.has_shares)
        is_windy = weighting.wind is not None and self.settings.counts_cycles
        return is_yearly or is_windy or self.travel_per_year is not None


def read_run_options(table: str, fields: MapNode, context: Context) -> RunOptions:
    return _OptionReader(table, fields, context).read()


class _OptionReader:
    """Reads a group's options. It goes on after a mistake, so that all are reported together."""

    def __init__(self, table: str, fields: MapNode, context: Context) -> None:
        self._table, self._fields, self._context = table, fields, context
        self._is_duty = table == names.duty_cycle
        self._counts_cycles = self._is_duty and not any(map(fields.get, _STATED_MOTIONS))
        self._problems = Problems()

    def read(self) -> RunOptions:
        fields, problems = self._fields, self._problems
        with problems.collecting():
            fields.allow_only([*run_options(self._table), *names.LOADS], f"{self._table} from runs")
        runs: tuple[Run, ...] = ()
        with problems.collecting():
            written = (_runs, self._table, as_typed(fields), fields.place)
            runs = self._context.once(written, lambda: _runs(fields, self._context))
        weighting = Weighting()
        with problems.collecting():
            weighting = self._weighting()
        average = "damage"
        with problems.collecting():
            average = self._average()
        self._allow_one_of(_STATED_MOTIONS)
        if fields.get("swing") and self._counts_cycles:
            problems.add(
                fields.key_places["swing"], "a swing goes with a speed; the runs give both"
            )
        settings = self._settings(average)
        travel = self._number("travel_per_year", "deg")
        factor = self._number("factor", "", least=0.01) or 1
        is_idealised = False
        with problems.collecting():
            if node := fields.get("idealised"):
                is_idealised = as_truth(node, "idealised")
        problems.raise_any()

        defaults = {"gate": "0 deg", "average": average} if self._is_duty else {"factor": "1"}
        stated = {key: as_typed(node) for key, node in fields.values.items()}
        if not isinstance(runs[0], Path):
            stated["runs"] = abbreviated_list([str(run_path(run)) for run in runs])
        for key, text in ({"skip": "0 s"} | defaults).items():
            stated[key] = stated.get(key) or text
        folder = self._context.folder(fields.values["runs"])
        is_worst = fields.text("blade").lower() == "worst"
        return RunOptions(
            fields,
            settings,
            folder,
            runs,
            weighting,
            travel,
            factor,
            is_idealised,
            is_worst,
            stated,
        )

    def _number(
        self, key: str, unit: str, least: float = 0, within: MapNode | None = None
    ) -> float | None:
        """An option's value in SI, or None if it is absent or invalid. Mistakes are collected."""
        with self._problems.collecting():
            if node := (within or self._fields).get(key):
                value = ValueType("number", parse_unit(unit)).read(node, key)
                if value < least:
                    raise refusal(node.place, f"{key} must be at least {least:g} {unit}".strip())
                return value
        return None

    def _allow_one_of(self, keys: tuple[str, ...]) -> None:
        if len(given := list(filter(self._fields.get, keys))) > 1:
            message = f"give only one of {listed(map(quoted, given), 'and')} for a group of runs"
            self._problems.add(self._fields.key_places[given[1]], message)

    def _weighting(self) -> Weighting:
        fields = self._fields
        self._allow_one_of(_WEIGHTS)
        self._allow_one_of(("share", *_WEIGHTS[1:]))
        share = self._number("share", "%")
        if share is not None and share > 1:
            message = "share must be at most 100 %; a percentage needs its % sign"
            self._problems.add(fields.values["share"].place, message)
        return Weighting(
            share=share,
            time_per_year=self._number("time_per_year", "h"),
            events_per_year=self._number("events_per_year", ""),
            wind=self._weibull(fields.section("wind")) if fields.get("wind") else None,
            bin_width=self._number("bin_width", "m/s", 0.1, fields.section("wind")),
            table=read_weights(node, self._context) if (node := fields.get("weights")) else None,
        )

    def _weibull(self, wind: MapNode) -> Weibull | None:
        wind.allow_only(("mean", "scale", "shape", "bin_width"), "'wind'")
        mean, scale = (self._number(key, "m/s", 0.1, wind) for key in ("mean", "scale"))
        shape = self._number("shape", "", _LEAST_SHAPE, wind) or 2
        if bool(wind.get("mean")) == bool(wind.get("scale")) or shape > _MOST_SHAPE:
            message = f"'wind' needs a mean or else a scale, and a shape of at most {_MOST_SHAPE}"
            raise refusal(wind.place, message)
        return Weibull.with_mean(mean, shape) if mean else Weibull(scale or 1, shape)

    def _average(self) -> str:
        # Rules that cannot sum the life row by row would make wrong use of pooled cycles.
        can_pool = names.life_sum in self._context.rules.entries
        node = self._fields.get("average")
        if node is None:
            return "cycles" if self._counts_cycles and can_pool else "damage"
        average = as_word(node, "average", ("cycles", "damage", "time"))
        if average == "cycles" and not self._counts_cycles:
            raise refusal(node.place, "with the motion given here, there are no cycles to count")
        if average == "cycles" and not can_pool:
            message = f"{self._context.rules.name} has no {names.life_sum}, which cycles need"
            raise refusal(node.place, message)
        return average

    def _settings(self, average: str) -> Settings:
        fields, problems, value = self._fields, self._problems, self._context.value
        application, hint = value(names.application), self._context.untracked_value
        if application not in ("pitch", "yaw"):
            message = "to pick the channels of runs, the spec needs 'application': pitch or yaw"
            problems.add(fields.key_places["runs"], message)
        power, bins = None, None
        if self._is_duty and average != "time":
            if (exponent := value(names.p)) is None:
                message = "to average the loads of runs, the spec needs a valid bearing.type"
                problems.add(fields.key_places["runs"], message)
            power = float(exponent or 1)
            if average == "cycles":
                swing = _positive(hint(names.theta_crit), _FALLBACK_SWING)
                bins = Bins(swing, _positive(hint(names.d_m), _FALLBACK_DIAMETER), power)
        word = fields.text("blade").lower()
        blade = None if word in ("all", "worst") else self._number("blade", "", least=1)
        if blade and not blade.is_integer():
            problems.add(fields.values["blade"].place, "blade must be a whole number, worst or all")
        channels = {}
        with problems.collecting():
            channels = _channels(fields.section("channels"))
        constants = {load: self._number(load, ROLE_UNITS[load], -math.inf) for load in names.LOADS}
        return Settings(
            str(application),
            blade=int(blade) if blade else None,
            counts_blades=self._is_duty,
            pools_blades=word == "all" and self._is_duty,
            channels=tuple(channels.items()),
            constants=tuple((load, size) for load, size in constants.items() if size is not None),
            skip=self._number("skip", "s") or 0,
            gate=self._number("gate", "deg") or 0,
            counts_cycles=self._counts_cycles,
            needs_wind=fields.get("wind") is not None,
            hashed=self._context.spec.hashes_data,
            exponent=power,
            bins=bins,
            dead_limits=Limits(self._context).values(DeadLimits),
        )


def _positive(value: float | str | None, otherwise: float) -> float:
    return value if isinstance(value, float) and 0 < value < math.inf else otherwise


def _channels(mapped: MapNode) -> dict[str, str]:
    """The channel that the spec's `channels` names for each role."""
    mapped.allow_only([*MAPPABLE, "pitch", "yaw"], "'channels'")
    channels = {
        "angle" if key in ("pitch", "yaw") else key: mapped.text(key) for key in mapped.values
    }
    for role in PAIRED_ROLES:
        given = [key for key in (role, f"{role}_x", f"{role}_y") if key in channels]
        if given not in ([], [role], [f"{role}_x", f"{role}_y"]):
            message = f"give either {role}, or both {role}_x and {role}_y from one frame"
            raise refusal(mapped.key_places[given[0]], message)
    if not all(channels.values()):
        raise refusal(mapped.place, "a channel needs a name, a number or a description")
    return channels


def _runs(options: MapNode, context: Context) -> tuple[Run, ...]:
    """A group's runs: files, or data frames passed from Python (alone, in a list or by name)."""
    node = options.values["runs"]
    named = node.values if isinstance(node, MapNode) else {}
    named = named or {f"run {n}": item for n, item in enumerate(options.items("runs"), start=1)}
    frames = [replace(item, text=name) for name, item in named.items() if isinstance(item, Frame)]
    if not frames:
        return _paths(options, context)
    if len(frames) < len(named):
        raise refusal(node.place, "give the runs of one group either all as files or all as data")
    return tuple(frames)


def _paths(options: MapNode, context: Context) -> tuple[Path, ...]:
    """The main file of each run that the patterns match, sorted and without duplicates."""
    problems = Problems()
    found: dict[str, Path] = {}
    for node in options.items("runs") or [options.values["runs"]]:
        pattern, folder = as_scalar(node, "runs").text.replace("\\", "/"), context.folder(node)
        with located(node.place):
            files = find_files(pattern, folder)
        if not files:
            problems.add(node.place, f"no file matches {quoted(pattern)} from {folder.resolve()}")
        found |= {os.path.realpath(path): path for path in map(main_file, files)}
    if len(found) > MOST_RUNS:
        problems.add(
            options.key_places["runs"], f"these are more than the limit of {MOST_RUNS:,} runs"
        )
    problems.raise_any()
    # Claimed here, since a worker process may be the one that reads them.
    for path in found.values():
        record_input(path)
    return tuple(sorted(found.values()))
