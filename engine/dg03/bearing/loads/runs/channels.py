"""Which channels of a run are the bearing's angle and loads, for each blade, and the wind."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, cached_property, lru_cache
from itertools import chain, product
from pathlib import Path

from msgspec import Struct

from dg03.bearing.loads.runs.channel_finder import (
    ROLE_UNITS,
    ROLE_WORDS,
    ChannelFinder,
    Pick,
    channel_label,
    pick_label,
)
from dg03.bearing.loads.runs.formats.recording import Channel
from dg03.bearing.loads.runs.settings import Settings
from dg03.bearing.loads.vocabulary import vocabulary
from dg03.bearing.names import LOADS, MOMENT, RADIAL
from dg03.errors import InputError, Problems, listed, quoted, refusal
from dg03.files.nodes import ListNode, MapNode, as_typed
from dg03.files.yaml_reader import read_yaml
from dg03.tables.headings import folded

PAIRED_ROLES = ("radial", "moment", "wind")
MAPPABLE = ("time", *ROLE_UNITS, *(f"{role}_{axis}" for role in PAIRED_ROLES for axis in "xy"))
_BLADE = "{n}"  # in a name, it stands for the blade's number
_OTHER_BLADES = (2, 3, 4)

Picks = dict[str, list[Pick]]  # for each role one channel, or the x and y of one frame
_Option = dict[str, str]  # the folded names of channels that go together, with their spellings


class Selection(Struct, frozen=True, dict=True):
    blades: dict[int, Picks]  # the first is the blade whose fatigue counts
    other_angles: list[Pick]  # only to see whether those blades pitch while the first does not
    doubts: tuple[str, ...]
    mistake: str  # in the spec's choice of channels, which leaves the loads too low

    @cached_property
    def picks(self) -> list[Pick]:
        roles = (each for picks in self.blades.values() for each in picks.values())
        return list({pick.channel: pick for each in roles for pick in each}.values())

    @cached_property
    def channels(self) -> list[Channel]:
        picks = (*self.picks, *self.other_angles)
        return list(dict.fromkeys(c for pick in picks for c in (pick.channel, *pick.twins)))

    @cached_property
    def labels(self) -> dict[str, list[str]]:
        """The names and units of each role's channels, on all blades."""
        found: dict[str, list[str]] = {}
        for picks in self.blades.values():
            for role, each in picks.items():
                own = map(pick_label, each)
                found[role] = list(dict.fromkeys([*found.get(role, ()), *own]))
        return found


@lru_cache(maxsize=8)  # the runs of a campaign share their channels
def select_channels(
    channels: tuple[Channel, ...], settings: Settings, unread: tuple[str, ...] = ()
) -> Selection:
    """`unread` are damaged files of the run, which may hold what is not found."""
    selector = _Selector(ChannelFinder(channels), settings)
    first = settings.blade or 1
    try:
        blades = {first: selector.for_blade(first, settings.roles)}
    except InputError as error:
        damage = [refusal(None, f"its header {name} is damaged").problems[0] for name in unread]
        raise InputError(*error.problems, *damage) from None
    doubts = [f"The header {name} is damaged, so its channels are not read." for name in unread]
    doubts += [
        f"The runs have channels for the {ROLE_WORDS[role]}, so the value in the spec is not used."
        for role, _ in settings.constants
        if role in blades[first]
    ]
    if settings.application == "pitch" and settings.blade is None:
        for blade in _OTHER_BLADES:
            if picks := selector.for_other_blade(blade, blades[first], doubts):
                blades[blade] = picks
        if selector.may_miss_blades():
            doubts.append(
                "The extreme loads come from one blade, since 'channels' names its moment. Write"
                f" {_BLADE} for the blade's number there, or give 'blade' if one is meant."
            )
    other_angles = selector.other_angle(blades) if settings.counts_cycles else []
    return Selection(blades, other_angles, tuple(doubts), next(selector.mistakes(blades), ""))


class _Selector:
    def __init__(self, finder: ChannelFinder, settings: Settings) -> None:
        self._finder, self._settings = finder, settings

    def may_miss_blades(self) -> bool:
        """Whether the spec names one blade's moment, in a run that has as many moments again."""
        mapped = self._mapped(MOMENT)
        is_one_blade = bool(mapped) and not any(_BLADE in wanted for wanted in mapped)
        return is_one_blade and len(self._finder.fitting(MOMENT)) >= 2 * len(mapped)

    def other_angle(self, blades: dict[int, Picks]) -> list[Pick]:
        """That of the second blade, if it has its own and it is not read anyway."""
        (_, first), *others = blades.items()
        with suppress(InputError):
            if others and "angle" not in others[0][1]:
                return [p for p in self._role("angle", others[0][0]) if p not in first["angle"]]
        return []

    def mistakes(self, blades: dict[int, Picks]) -> Iterator[str]:
        (number, first), *others = blades.items()
        for role in (role for role in (MOMENT, RADIAL) if role in first):
            own, advice = first[role], f"give {role}_x and {role}_y under 'channels'"
            if len(own) == 1 and (other := self._other_component(own[0].channel, role, number)):
                both = f"{channel_label(own[0].channel)} goes with {channel_label(other)}"
                yield f"{both}, and is only one component of the {ROLE_WORDS[role]}; {advice}"
            if any(pick in own for _, picks in others for pick in picks.get(role, ())):
                yield f"the {ROLE_WORDS[role]} mixes two blades; {advice}, both with {_BLADE}"

    def _other_component(self, channel: Channel, role: str, blade: int) -> Channel | None:
        name, options = folded(channel.name), _usual_names(self._settings.application, blade)[role]
        pairs = (option for option in options if name in option)
        usual = (self._finder.named(other) for pair in pairs for other in pair if other != name)
        return next(chain.from_iterable(usual), None) or self._finder.other_component(channel)

    def for_blade(self, blade: int, roles: Sequence[str]) -> Picks:
        problems, picks = Problems(), {}
        for role in roles:
            with problems.collecting():
                if found := self._role(role, blade):
                    picks[role] = found
        problems.raise_any()
        return picks

    def for_other_blade(self, blade: int, first: Picks, doubts: list[str]) -> Picks:
        """Nothing if the run has no moment of that blade. A doubt is added to `doubts`."""
        own = {}
        for role in LOADS:
            with suppress(InputError):
                if (found := self._role(role, blade)) and found != first.get(role):
                    own[role] = found
        if MOMENT not in own:
            names = self._all_names(MOMENT, blade) - self._all_names(MOMENT, 1)
            if not self._mapped(MOMENT) and any(map(self._finder.named, names)):
                doubts.append(f"Blade {blade} is left out: the runs have only part of its moment.")
            return {}
        if self._settings.pools_blades:
            return self.for_blade(blade, [role for role in self._settings.roles if role != "wind"])
        constants = dict(self._settings.constants)
        if lacking := [ROLE_WORDS[role] for role in LOADS if role not in {*own, *constants}]:
            doubts.append(
                f"The runs have no {listed(lacking)} of blade {blade}. The largest of blade 1"
                " stands in for it, throughout each run."
            )
        return own

    def _mapped(self, role: str) -> list[str]:
        mapping = dict(self._settings.channels)
        return [mapping[key] for key in (role, f"{role}_x", f"{role}_y") if key in mapping]

    def _all_names(self, role: str, blade: int) -> set[str]:
        options = _usual_names(self._settings.application, blade)[role]
        return {name for option in options for name in option}

    def _role(self, role: str, blade: int) -> list[Pick]:
        """Nothing where the spec's own value stands in for a load that the run lacks."""
        finder, options = self._finder, _usual_names(self._settings.application, blade)[role]
        if mapped := self._mapped(role):
            picks = [finder.mapped(role, each.replace(_BLADE, str(blade))) for each in mapped]
            _require_one_frame(picks, options)
            return picks
        for option in options:
            if all(found := [finder.named(name) for name in option]):
                if role == "angle":
                    self._require_no_rival(found[0][0])
                return [finder.pick(role, channels) for channels in found]
        if role in dict(self._settings.constants):
            return []
        raise self._lacking(role, blade, options)

    def _require_no_rival(self, channel: Channel) -> None:
        """A bare 'Pitch' or 'Yaw' may be the motion of a floating platform, or an error angle."""
        motion = self._settings.application
        if folded(channel.name) not in (motion, f"{motion}angle", "angle"):
            return
        angles = [each for each in self._finder.fitting("angle") if each != channel]
        rivals = [each for each in angles if motion in folded(each.name + each.description)]
        if rivals:
            both = listed((quoted(channel_label(each)) for each in (channel, *rivals[:3])), "and")
            raise refusal(None, f"{both} could each be the angle; name one under 'channels'")
        if any(self._finder.named(folded(name)) for name in _words("platform")):
            message = f"{quoted(channel.name)} may be the motion of the platform"
            raise refusal(None, f"{message}; name the bearing's angle under 'channels'")

    def _lacking(self, role: str, blade: int, options: list[_Option]) -> InputError:
        finder = self._finder

        def likeness(option: _Option) -> int:
            return sum(bool(finder.named(name)) for name in option)

        best = max(options, key=likeness)
        lacking = [spelt for name, spelt in best.items() if not finder.named(name)]
        # The usual names mean nothing to the user of a program that describes its channels.
        if likeness(best) or not any(each.description for each in finder.channels):
            said = f"there is no channel {listed(lacking, 'and')} for the {ROLE_WORDS[role]}"
        else:
            said = f"no channel is recognised as the {ROLE_WORDS[role]}"
        clues = [
            clue.replace(_BLADE, str(blade)) for clue in _clues(self._settings.application, role)
        ]
        keys = f"{role}_x and {role}_y" if role in PAIRED_ROLES and role in LOADS else role
        advice = f"give {keys} under 'channels'"
        if role in LOADS:
            advice += f", or the largest {ROLE_WORDS[role]} as '{role}' beside 'runs'"
        elif role == "angle":
            advice += ", or the bearing's true 'speed' beside 'runs'"
        return refusal(None, f"{said}{finder.suggestion(role, lacking[0], clues)}; {advice}")


def _require_one_frame(picks: list[Pick], options: list[_Option]) -> None:
    names = {folded(pick.channel.name) for pick in picks}
    is_known = names <= {name for option in options for name in option}
    if len(picks) == 2 and is_known and not any(names == option.keys() for option in options):
        both = listed((pick.channel.name for pick in picks), "and")
        raise refusal(None, f"{both} are not the x and y of one frame")


@cache
def _names_file() -> MapNode:
    return read_yaml(Path(__file__).with_name("channels.yaml")).root


def _words(key: str) -> list[str]:
    return [as_typed(node) for node in _names_file().items(key)]


def _clues(application: str, role: str) -> list[str]:
    clues = _names_file().section("clues")
    return [as_typed(node) for key in (application, role) for node in clues.items(key)]


@cache
def _usual_names(application: str, blade: int) -> dict[str, list[_Option]]:
    headings, known = vocabulary().columns, {}
    for role in ROLE_UNITS:
        section = _names_file() if role == "wind" else _names_file().section(application)
        parts = (n.items if isinstance(n, ListNode) else [n] for n in section.items(role))
        options = [[as_typed(part).replace(_BLADE, str(blade)) for part in each] for each in parts]
        # A CSV file may head its columns as a table of loads does.
        if f"{role}_x" in headings:
            axes = ([f"{role}_{axis}", *headings[f"{role}_{axis}"]] for axis in "xy")
            options += map(list, product(*axes))
        options += [[name] for name in (role, f"{role} load", *headings.get(role, ()))]
        known[role] = [{folded(name): name for name in option} for option in options]
    return known
