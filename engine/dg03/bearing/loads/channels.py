"""Which channels of a run are the bearing's angle and loads, and the wind."""

from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import product
from pathlib import Path

from dg03.bearing.loads.formats.recording import Channel
from dg03.bearing.loads.vocabulary import vocabulary
from dg03.errors import InputError, Problems, listed, nearest, quoted, refusal
from dg03.files.nodes import ListNode, as_typed
from dg03.files.yaml_reader import read_yaml
from dg03.tables.headings import folded, unit_in
from dg03.units.unit import Unit, kind_of, parse_unit

ROLE_UNITS = {"angle": "deg", "wind": "m/s", "radial": "kN", "axial": "kN", "moment": "kNm"}
PAIRED_ROLES = ("radial", "moment")
MAPPABLE = ("time", *ROLE_UNITS, *(f"{role}_{axis}" for role in PAIRED_ROLES for axis in "xy"))


@dataclass(frozen=True, slots=True)
class Pick:
    """A channel in use. `twins` have the same name, and must hold the same values."""

    channel: Channel
    unit: Unit
    twins: tuple[Channel, ...]


@lru_cache(maxsize=8)  # the runs of a campaign share their channels
def pick_channels(
    channels: tuple[Channel, ...],
    roles: tuple[str, ...],
    application: str,
    blade: int,
    mapping: tuple[tuple[str, str], ...],
) -> dict[str, list[Pick]]:
    """For each role one channel, or the x and y of one frame."""
    picker, problems, picks, mapped = _Picker(channels), Problems(), {}, dict(mapping)
    for role in roles:
        with problems.collecting():
            if keys := [key for key in (role, f"{role}_x", f"{role}_y") if key in mapped]:
                picks[role] = [picker.mapped(role, mapped[key]) for key in keys]
                _require_one_frame(picks[role], _known_names(application, blade)[role])
            else:
                picks[role] = picker.recognised(role, _known_names(application, blade)[role])
    problems.raise_any()
    return picks


def _require_one_frame(picks: list[Pick], options: list[dict[str, str]]) -> None:
    names = {folded(pick.channel.name) for pick in picks}
    is_known = names <= {name for option in options for name in option}
    if len(picks) == 2 and is_known and not any(names == option.keys() for option in options):
        both = listed((pick.channel.name for pick in picks), "and")
        raise refusal(None, f"{both} are not the x and y of one frame")


@cache
def _known_names(application: str, blade: int) -> dict[str, list[dict[str, str]]]:
    """For each role its options, each the folded names of its channels with their spellings."""
    root = read_yaml(Path(__file__).with_name("channels.yaml")).root
    headings = vocabulary().columns
    known = {}
    for role in ROLE_UNITS:
        nodes = (root if role == "wind" else root.section(application)).items(role)
        parts = (node.items if isinstance(node, ListNode) else [node] for node in nodes)
        options = [[as_typed(part).replace("{n}", str(blade)) for part in each] for each in parts]
        # A CSV file may head its columns as a table of loads does.
        if role in PAIRED_ROLES:
            options += map(
                list, product(*([f"{role}_{a}", *headings[f"{role}_{a}"]] for a in "xy"))
            )
        options += [[name] for name in (role, f"{role} load", *headings.get(role, ()))]
        known[role] = [{folded(name): name for name in option} for option in options]
    return known


class _Picker:
    def __init__(self, channels: tuple[Channel, ...]) -> None:
        # With BeamDyn, ElastoDyn's own root loads are zeros marked INVALID.
        self._channels = [each for each in channels if each.unit.upper() != "INVALID"]
        self._by_name: dict[str, list[Channel]] = {}
        for channel in self._channels:
            self._by_name.setdefault(folded(channel.name), []).append(channel)

    def recognised(self, role: str, options: list[dict[str, str]]) -> list[Pick]:
        for option in options:
            if all(found := [self._named(name) for name in option]):
                return [self._pick(role, channels, None) for channels in found]
        best = max(options, key=lambda option: sum(bool(self._named(name)) for name in option))
        lacking = [spelt for name, spelt in best.items() if not self._named(name)]
        raise self._missing(f"{listed(lacking, 'and')} for the {_words(role)}", lacking[0], role)

    def mapped(self, role: str, wanted: str) -> Pick:
        """By number, name or description, perhaps with a unit for a channel that has none."""
        if found := self._matching(wanted):
            return self._pick(role, found, None, wanted)
        name, bracket, unit = wanted.rpartition("[" if wanted.endswith("]") else "(")
        if bracket and unit_in(unit) and (found := self._matching(name.strip())):
            return self._pick(role, found, unit_in(unit), wanted)
        raise self._missing(quoted(wanted), wanted, role)

    def _named(self, name: str) -> list[Channel]:
        """FAST negates a channel with a prefix, and no sign matters here."""
        named = self._by_name.get(name) or (len(name) > 5 and self._by_name.get(f"m{name}")) or []
        return [channel for channel in named if channel.name == named[0].name]

    def _matching(self, wanted: str) -> list[Channel]:
        if wanted.isdecimal():
            return [channel for channel in self._channels if str(channel.number) == wanted]
        text = "".join(wanted.lower().split())
        spelt = [
            (c, ["".join(t.lower().split()) for t in (c.name, c.description)])
            for c in self._channels
        ]
        return (
            [channel for channel, texts in spelt if text in texts]
            or [channel for channel, (_, description) in spelt if text in description]
            or self._by_name.get(folded(wanted), [])
        )

    def _pick(self, role: str, found: list[Channel], stated: Unit | None, wanted: str = "") -> Pick:
        channel, *twins = found
        if any(twin.description != channel.description for twin in twins):
            fitting = listed([f"{each.number} ({each.description})" for each in found[:4]], "and")
            message = (
                f"{quoted(wanted or channel.name)} fits {len(found)} channels, such as {fitting}"
            )
            raise refusal(None, f"{message}; give the number of one")
        expected, unit = parse_unit(ROLE_UNITS[role]), unit_in(channel.unit)
        if unit and stated and (unit.factor, unit.dimension) != (stated.factor, stated.dimension):
            raise refusal(None, f"{channel.name} is in {unit.text}, not in {stated.text}")
        unit = unit or stated
        if unit is None:
            has = f"the unknown unit {quoted(channel.unit)}" if channel.unit else "no unit"
            hint = f"give one under 'channels', as in '{channel.name} [{expected.text}]'"
            raise refusal(None, f"the channel {channel.name} has {has}; {hint}")
        if unit.dimension != expected.dimension:
            message = (
                f"{channel.name} is {kind_of(unit.dimension)}, so it cannot be the {_words(role)}"
            )
            raise refusal(None, message)
        return Pick(channel, unit, tuple(twins))

    def _missing(self, what: str, like: str, role: str) -> InputError:
        labels = {t: channel_label(c) for c in self._channels for t in (c.name, c.description) if t}
        close = [labels[name] for name in nearest(like, labels, 3)]
        close = close or [channel_label(channel) for channel in self._channels[:3]]
        hint = "; give the bearing's 'speed' or" if role == "angle" else ";"
        message = f"there is no channel {what}; the nearest are {listed(close, 'and')}"
        return refusal(None, f"{message}{hint} name it under 'channels'")


def channel_label(channel: Channel) -> str:
    """Where names repeat, as in HAWC2, a channel goes by its number and description."""
    is_told_apart = channel.description and not channel.description.startswith(channel.name)
    return f"{channel.number}: {channel.description}" if is_told_apart else channel.name


def _words(role: str) -> str:
    return {"radial": "radial load", "axial": "axial load", "wind": "wind speed"}.get(role, role)
