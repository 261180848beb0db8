"""What a spec says about its simulation runs."""

import glob
import os
from dataclasses import dataclass
from pathlib import Path

from dg03.bearing import names
from dg03.bearing.loads.channels import MAPPABLE, PAIRED_ROLES
from dg03.bearing.loads.formats import main_file
from dg03.bearing.loads.options import run_options
from dg03.bearing.loads.summary import Settings
from dg03.errors import Problems, quoted, refusal
from dg03.files.guard import claim
from dg03.files.nodes import MapNode, as_scalar, as_typed, as_word
from dg03.language.values import ValueType
from dg03.spec.row_source import Context
from dg03.units.unit import parse_unit

MOST_RUNS = 100_000
_SHAPES = (0.5, 10)


@dataclass(frozen=True, slots=True)
class RunOptions:
    settings: Settings
    folder: Path
    paths: tuple[Path, ...]
    weibull: tuple[float, float] | None
    factor: float
    stated: dict[str, str]  # with the defaults


def read_run_options(table: str, options: MapNode, context: Context) -> RunOptions:
    is_duty = table == names.duty_cycle
    problems = Problems()
    with problems.collecting():
        options.allow_only(run_options(table), f"{table} from runs")

    def number(fields: MapNode, key: str, unit: str, default: float, least: float = 0) -> float:
        with problems.collecting():
            if node := fields.get(key):
                value = ValueType("number", parse_unit(unit)).read(node, key)
                if value < least:
                    raise refusal(node.place, f"{key} must be at least {least:g} {unit}".strip())
                return value
        return default

    weibull, average, channels = None, "damage", {}
    paths: tuple[Path, ...] = ()
    with problems.collecting():
        if options.get("wind"):
            wind = options.section("wind")
            wind.allow_only(("mean", "shape"), "'wind'")
            weibull = number(wind, "mean", "m/s", 0, 0.1), number(wind, "shape", "", 2, _SHAPES[0])
            if not wind.get("mean") or weibull[1] > _SHAPES[1]:
                raise refusal(
                    wind.place, f"'wind' needs a mean, and a shape of at most {_SHAPES[1]}"
                )
    with problems.collecting():
        if node := options.get("average"):
            average = as_word(node, "average", ("damage", "time"))
    with problems.collecting():
        channels = _channels(options.section("channels"))
    with problems.collecting():
        paths = _paths(options, context)
    blade = number(options, "blade", "", 1, 1)
    if not float(blade).is_integer():
        problems.add(options.values["blade"].place, "blade must be a whole number")
    if options.get("swing") and not options.get("speed"):
        problems.add(options.key_places["swing"], "a swing goes with a speed; the runs give both")

    place = options.key_places["runs"]
    application, exponent = context.value(names.application), context.value(names.p)
    if application not in ("pitch", "yaw"):
        problems.add(
            place, "to pick the channels of runs, the spec needs 'application': pitch or yaw"
        )
    if is_duty and average == "damage" and exponent is None:
        problems.add(place, "to average the loads of runs, the spec needs a valid bearing.type")
    settings = Settings(
        str(application),
        int(blade),
        tuple(channels.items()),
        number(options, "skip", "s", 0),
        number(options, "gate", "deg", 0),
        counts_cycles=is_duty and not options.get("speed"),
        hashed=context.spec.hashes_data,
        needs_wind=weibull is not None,
        exponent=float(exponent) if exponent and is_duty and average == "damage" else None,
    )
    factor = number(options, "factor", "", 1, 0.01)
    problems.raise_any()
    defaults = {"skip": "0 s"} | (
        {"gate": "0 deg", "average": average} if is_duty else {"factor": "1"}
    )
    defaults |= {"blade": "1"} if application == "pitch" else {}
    stated = {key: as_typed(node) for key, node in options.values.items()}
    stated |= {key: text for key, text in defaults.items() if not stated.get(key)}
    folder = context.folder(options.values["runs"])
    return RunOptions(settings, folder, paths, weibull, factor, stated)


def _channels(mapped: MapNode) -> dict[str, str]:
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


def _paths(options: MapNode, context: Context) -> tuple[Path, ...]:
    """Each run once, in the order of their names."""
    problems = Problems()
    found: dict[str, Path] = {}
    for node in options.items("runs") or [options.values["runs"]]:
        pattern, folder = as_scalar(node, "runs").text.replace("\\", "/"), context.folder(node)
        files = [
            folder / name for name in _matches(pattern, folder) if not (folder / name).is_dir()
        ]
        if not files:
            problems.add(node.place, f"no file matches {quoted(pattern)} from {folder.resolve()}")
        found |= {os.path.realpath(path): path for path in map(main_file, files)}
    if len(found) > MOST_RUNS:
        problems.add(
            options.key_places["runs"], f"these are more than the limit of {MOST_RUNS:,} runs"
        )
    problems.raise_any()
    # Another process may be the one that reads them.
    for path in found.values():
        claim(path)
    return tuple(sorted(found.values()))


def _matches(pattern: str, folder: Path) -> list[str]:
    # A file may have [ or * in its own name.
    if os.path.isfile(folder / pattern):  # noqa: PTH113 (Path.is_file can raise)
        return [pattern]
    if "\0" in pattern:
        return []
    return glob.glob(pattern, root_dir=folder, recursive=True)  # noqa: PTH207 (it may be absolute)
