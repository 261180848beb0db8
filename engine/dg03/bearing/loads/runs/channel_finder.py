"""Finds a run's channel by a usual name or by what a spec says, and suggests others on failure."""

import re
from collections.abc import Sequence

from msgspec import Struct

from dg03.bearing.loads.runs.formats.recording import Channel
from dg03.errors import listed, nearest, quoted, refusal
from dg03.tables.headings import folded, unit_in
from dg03.units.unit import Unit, kind_of, parse_unit

ROLE_UNITS = {"angle": "deg", "wind": "m/s", "radial": "kN", "axial": "kN", "moment": "kNm"}
ROLE_WORDS = {
    "angle": "angle",
    "wind": "wind speed",
    "radial": "radial load",
    "axial": "axial load",
    "moment": "moment",
}
_MOST_SUGGESTED = 4
_COMPONENT = re.compile(r"(?:(?<=[MF])|(?<=[MF]_))[xyXY](?![xyXY])")
_STATION = re.compile(r"(.*) at (\d+\.?\d*(?:e[-+]?\d+)?) ?m?", re.IGNORECASE)


class Pick(Struct, frozen=True):
    """A channel in use. `twins` have the same name, and must hold the same values."""

    channel: Channel
    unit: Unit
    twins: tuple[Channel, ...]


class ChannelFinder:
    def __init__(self, channels: Sequence[Channel]) -> None:
        # With BeamDyn, ElastoDyn's own root loads are zeros marked INVALID.
        self.channels = [each for each in channels if each.unit.upper() != "INVALID"]
        self._by_name: dict[str, list[Channel]] = {}
        for channel in self.channels:
            self._by_name.setdefault(folded(channel.name), []).append(channel)

    def named(self, name: str) -> list[Channel]:
        """The channels with a folded name (see `folded`), or else with that name after an m.

        FAST negates a channel that has the prefix m, and no sign matters here.
        """
        found = self._by_name.get(name, [])
        if not found and len(name) > 5:
            found = self._by_name.get(f"m{name}", [])
        return [channel for channel in found if channel.name == found[0].name]

    def mapped(self, role: str, wanted: str) -> Pick:
        """The channel that the spec names by number, name or description, perhaps with its unit."""
        if found := self.matching(wanted):
            return self.pick(role, found, wanted=wanted)
        name, bracket, unit = wanted.rpartition("[" if wanted.endswith("]") else "(")
        if bracket and unit_in(unit) and (found := self.matching(name.strip())):
            return self.pick(role, found, unit_in(unit), wanted)
        prefix = f"{wanted.lower()} at "
        if stations := [
            each.name for each in self.channels if each.name.lower().startswith(prefix)
        ]:
            places = listed(name[len(prefix) :] for name in stations)
            message = f"{quoted(wanted)} is given at {places}; say at which station the bearing is"
            raise refusal(None, f"{message}, as in {quoted(stations[-1])}")
        raise refusal(None, f"there is no channel {quoted(wanted)}{self.suggestion(role, wanted)}")

    def pick(
        self, role: str, found: list[Channel], stated: Unit | None = None, wanted: str = ""
    ) -> Pick:
        """The first of `found` with its unit. Refuses an ambiguous name or an unsuitable unit."""
        channel, *twins = found
        if any(twin.description != channel.description for twin in twins):
            fitting = [f"{each.number} ({each.description})" for each in found[:_MOST_SUGGESTED]]
            message = f"{quoted(wanted or channel.name)} fits {len(found)} channels"
            raise refusal(
                None, f"{message}, such as {listed(fitting, 'and')}; give the number of one"
            )
        expected, unit = parse_unit(ROLE_UNITS[role]), unit_in(channel.unit)
        if unit and stated and (unit.factor, unit.dimension) != (stated.factor, stated.dimension):
            raise refusal(None, f"{channel.name} is in {unit.text}, not in {stated.text}")
        unit = unit or stated
        if unit is None:
            has = f"the unknown unit {quoted(channel.unit)}" if channel.unit else "no unit"
            hint = f"give its true unit under 'channels', as in '{channel.name} [{expected.text}]'"
            raise refusal(None, f"the channel {channel.name} has {has}; {hint}")
        if unit.dimension != expected.dimension:
            message = f"{channel.name} is {kind_of(unit.dimension)}"
            raise refusal(None, f"{message}, so it cannot be the {ROLE_WORDS[role]}")
        return Pick(channel, unit, tuple(twins))

    def other_component(self, channel: Channel) -> Channel | None:
        """The My that goes with an Mx, and the like."""
        other_axis = {"x": "y", "y": "x"}
        swapped, count = _COMPONENT.subn(lambda axis: other_axis[axis[0].lower()], channel.name, 1)
        return next(iter(self._by_name.get(folded(swapped), ())), None) if count else None

    def fitting(self, role: str) -> list[Channel]:
        """The channels whose unit suits the role."""
        dimension = parse_unit(ROLE_UNITS[role]).dimension
        units = {text: unit_in(text) for text in {each.unit for each in self.channels}}
        return [c for c in self.channels if (unit := units[c.unit]) and unit.dimension == dimension]

    def suggestion(self, role: str, like: str, name_hints: Sequence[str] = ()) -> str:
        """The end of an error message, which suggests channels whose unit suits the role.

        Those whose name or description has the most clues come first, then those named like `like`.
        """
        candidates = self.fitting(role)
        if not candidates:
            unitless = [each.name for each in self.channels if not unit_in(each.unit)]
            close = nearest(like, unitless, _MOST_SUGGESTED)
            message = f"; no channel is in {ROLE_UNITS[role]} or the like"
            return (
                f"{message}, and the nearest without a unit is {listed(close)}"
                if close
                else message
            )
        close = nearest(like, [each.name for each in candidates], _MOST_SUGGESTED)

        def likeness(channel: Channel) -> tuple[int, bool]:
            text = folded(channel.name + channel.description)
            return sum(folded(clue) in text for clue in name_hints), channel.name in close

        best = sorted(candidates, key=likeness, reverse=True)[:_MOST_SUGGESTED]
        labels = listed((f"{channel_label(each)} [{each.unit}]" for each in best), "and")
        return f"; by unit and description, the likeliest {'are' if best[1:] else 'is'} {labels}"

    def matching(self, wanted: str) -> list[Channel]:
        """The channels whose number, name or description is `wanted`, or else a looser match."""
        if wanted.isdecimal():
            return [channel for channel in self.channels if str(channel.number) == wanted]
        text = _spelling(wanted)
        spelt = [(c, _spelling(c.name), _spelling(c.description)) for c in self.channels]
        return (
            [channel for channel, *texts in spelt if text in texts]
            or [channel for channel, _, description in spelt if text in description]
            or ([] if _STATION.fullmatch(wanted) else self._by_name.get(folded(wanted), []))
        )


def channel_label(channel: Channel) -> str:
    """A channel's name, or its number and description where names may repeat, as in HAWC2."""
    is_told_apart = channel.description and not channel.description.startswith(channel.name)
    return f"{channel.number}: {channel.description}" if is_told_apart else channel.name


def pick_label(pick: Pick) -> str:
    return f"{channel_label(pick.channel)} [{pick.unit.text}]"


def _spelling(text: str) -> str:
    """The text in a form to compare: no case or spaces, and 'at 80.000' the same as 'at 80 m'."""
    if station := _STATION.fullmatch(text):
        text = f"{station[1]} at {float(station[2]):.7g}"
    return "".join(text.lower().split())
