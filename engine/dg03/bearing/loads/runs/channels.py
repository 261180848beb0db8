"""Which channels of a run are the bearing's angle and loads, for each blade, and the wind."""

import re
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
_ALONG_Z = re.compile(r"[MF]_?z")
_BLADES = (1, 2, 3, 4)

Picks = dict[str, list[Pick]]  # for each role one channel, or the x and y of one frame
_NameSet = dict[str, str]  # the folded names of channels that go together, with their spellings


class Selection(Struct, frozen=True, dict=True):
    """The channels chosen for a run, and what the result must say about that choice."""

    blades: dict[int, Picks]  # the first has every role, and the others have a moment at least
    other_angles: dict[int, Pick]  # of other blades, whether they have loads or not
    partial: dict[int, list[Pick]]  # the moment components of blades that lack a whole pair
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]
    mistake: str  # why the chosen channels make the loads too low, if they do
    rivals: tuple[Pick, ...]  # other moments, where the names do not say whose moment is read

    @cached_property
    def picks(self) -> list[Pick]:
        roles = [each for picks in self.blades.values() for each in picks.values()]
        roles += self.partial.values()
        return list({pick.channel: pick for each in roles for pick in each}.values())

    @cached_property
    def channels(self) -> list[Channel]:
        picks = (*self.picks, *self.other_angles.values(), *self.rivals)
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
    """Chooses the channels of each blade's loads and angle, and of the wind.

    `unread` names damaged files of the run, which may hold a channel that is not found.
    """
    selector = _Selector(ChannelFinder(channels), settings)
    has_blades = settings.application == "pitch" and settings.blade is None
    numbers = _BLADES if has_blades else (settings.blade or 1,)
    try:
        first, picks = selector.first_complete_blade(numbers)
    except InputError as error:
        damage = [refusal(None, f"its header {name} is damaged").problems[0] for name in unread]
        raise InputError(*error.problems, *damage) from None
    warnings = [f"The header {name} is damaged, so its channels are not read." for name in unread]
    warnings += [
        f"The runs have channels for the {ROLE_WORDS[role]}, so the value in the spec is not used."
        for role, _ in settings.constants
        if role in picks
    ]
    if has_blades and selector.may_miss_blades():
        warnings.append(
            "The extreme loads come from one blade, since 'channels' names its moment. Write"
            f" {_BLADE} for the blade's number there, or give 'blade' if one is meant."
        )
    blades, angles, partial, assumptions = {first: picks}, {}, {}, []
    for blade in (each for each in numbers if each != first):
        blade_picks = selector.own_channels(blade, picks)
        if MOMENT in blade_picks and settings.pools_blades:
            blades[blade] = selector.for_blade(blade, [r for r in settings.roles if r != "wind"])
        elif MOMENT in blade_picks:
            blades[blade] = {role: blade_picks[role] for role in LOADS if role in blade_picks}
            given = {*blade_picks, *dict(settings.constants)}
            if lacking := [ROLE_WORDS[role] for role in LOADS if role not in given]:
                assumptions.append(
                    f"The runs have no {listed(lacking)} of blade {blade}. That of blade {first}"
                    " stands in for it, and for the extremes its largest in each run."
                )
        elif components := selector.partial_moment(blade, first):
            partial[blade] = components
        if "angle" in blade_picks:
            angles[blade] = blade_picks["angle"][0]
    mistake = next(selector.mistakes(blades), "")
    rivals = selector.rival_moments(picks.get(MOMENT, []))
    return Selection(blades, angles, partial, tuple(warnings), tuple(assumptions), mistake, rivals)


def usual_channels(finder: ChannelFinder, application: str) -> dict[int, Picks]:
    """For each blade, the channels that are recognised by name. Missing ones are no error."""
    selector = _Selector(finder, Settings(application, counts_cycles=True))
    found = {1: selector.own_channels(1, {})}
    for blade in _BLADES[1:] if application == "pitch" else ():
        found[blade] = selector.own_channels(blade, found[1])
    with suppress(InputError):
        found[1] |= selector.for_blade(1, ["wind"])
    return found


def channels_with_usual_name(finder: ChannelFinder, application: str, role: str) -> list[Channel]:
    """The first blade's channels that have a usual name for the role, whatever their units."""
    names = (name for option in _usual_names(application, 1)[role] for name in option)
    return [channel for name in names for channel in finder.named(name)]


class _Selector:
    """Finds each role's channels for a blade: those that the spec names, or else the usual ones."""

    def __init__(self, finder: ChannelFinder, settings: Settings) -> None:
        self._finder, self._settings = finder, settings

    def may_miss_blades(self) -> bool:
        """Whether the spec names one blade's moment, in a run with enough moments for two."""
        mapped = self._names_in_spec(MOMENT)
        is_one_blade = bool(mapped) and not any(_BLADE in wanted for wanted in mapped)
        return is_one_blade and len(self._finder.fitting(MOMENT)) >= 2 * len(mapped)

    def rival_moments(self, moment_picks: list[Pick]) -> tuple[Pick, ...]:
        """The run's other moment channels, if the one that is read has a generic name.

        A bare 'Mx' may be any moment, while a program's own names say where the moment acts.
        """
        headings = vocabulary().columns
        bare = {
            folded(text)
            for key in headings
            if key.startswith(MOMENT)
            for text in (key, *headings[key])
        }
        if self._names_in_spec(MOMENT) or not any(
            folded(pick.channel.name) in bare for pick in moment_picks
        ):
            return ()
        read = {channel for pick in moment_picks for channel in (pick.channel, *pick.twins)}
        others = (each for each in self._finder.fitting(MOMENT) if each not in read)
        return tuple(self._finder.pick(MOMENT, [each]) for each in others)

    def mistakes(self, blades: dict[int, Picks]) -> Iterator[str]:
        """Choices of channels that make a load too low: a lone component, or two blades mixed."""
        (number, first), *others = blades.items()
        for role in (role for role in (MOMENT, RADIAL) if role in first):
            role_picks, advice = first[role], f"give {role}_x and {role}_y under 'channels'"
            if len(role_picks) == 1 and (
                other := self._other_component(role_picks[0].channel, role, number)
            ):
                both = f"{channel_label(role_picks[0].channel)} goes with {channel_label(other)}"
                yield f"{both}, and is only one component of the {ROLE_WORDS[role]}; {advice}"
            if any(pick in role_picks for _, picks in others for pick in picks.get(role, ())):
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
                if found := self._picks_for_role(role, blade):
                    picks[role] = found
        problems.raise_any()
        return picks

    def first_complete_blade(self, numbers: Sequence[int]) -> tuple[int, Picks]:
        """The number and the channels of the first blade that has all its channels.

        If no blade has, the error is that of the first which has a moment.
        """
        for blade in numbers:
            with suppress(InputError):
                return blade, self.for_blade(blade, self._settings.roles)
        with_moment = (n for n in numbers if MOMENT in self.own_channels(n, {}))
        blade = numbers[0] if self._names_in_spec(MOMENT) else next(with_moment, numbers[0])
        return blade, self.for_blade(blade, self._settings.roles)

    def own_channels(self, blade: int, first: Picks) -> Picks:
        """The channels found for a blade, except any that are the same as the first blade's."""
        own = {}
        for role in (role for role in self._settings.roles if role != "wind"):
            with suppress(InputError):
                if (found := self._picks_for_role(role, blade)) and found != first.get(role):
                    own[role] = found
        return own

    def partial_moment(self, blade: int, first: int) -> list[Pick]:
        """The moment components that a blade has, for a blade that lacks a whole pair.

        Usual output lists have only the flapwise moment of all blades but the first.
        """
        picks = []
        wanted = {
            each.replace(_BLADE, str(blade))
            for each in self._names_in_spec(MOMENT)
            if _BLADE in each
        }
        for name in sorted(wanted):
            with suppress(InputError):
                picks.append(self._finder.mapped(MOMENT, name))
        if self._names_in_spec(MOMENT):
            return picks
        usual = self._all_names(MOMENT, blade) - self._all_names(MOMENT, first)
        for channels in filter(None, map(self._finder.named, sorted(usual))):
            with suppress(InputError):
                picks.append(self._finder.pick(MOMENT, channels))
        return picks

    def _names_in_spec(self, role: str) -> list[str]:
        """What the spec's `channels` gives for a role: one name, those of x and y, or none."""
        mapping = dict(self._settings.channels)
        return [mapping[key] for key in (role, f"{role}_x", f"{role}_y") if key in mapping]

    def _all_names(self, role: str, blade: int) -> set[str]:
        options = _usual_names(self._settings.application, blade)[role]
        return {name for option in options for name in option}

    def _picks_for_role(self, role: str, blade: int) -> list[Pick]:
        """A blade's channels for one role, or [] if it has none and the spec gives that load."""
        finder, options = self._finder, _usual_names(self._settings.application, blade)[role]
        if mapped := self._names_in_spec(role):
            picks = [finder.mapped(role, each.replace(_BLADE, str(blade))) for each in mapped]
            _require_one_frame(picks, options)
            return picks
        for option in options:
            if all(found := [finder.named(name) for name in option]):
                if role == "angle":
                    self._require_unambiguous_angle(found[0][0])
                return [finder.pick(role, channels) for channels in found]
        if role in dict(self._settings.constants):
            return []
        raise self._missing_role_error(role, blade, options)

    def _require_unambiguous_angle(self, channel: Channel) -> None:
        """Refuses a bare 'Pitch' or 'Yaw' that may be a platform's motion or an error angle."""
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

    def _missing_role_error(self, role: str, blade: int, options: list[_NameSet]) -> InputError:
        """The error for a role without channels, which suggests the likeliest ones."""
        finder = self._finder

        def likeness(option: _NameSet) -> int:
            return sum(bool(finder.named(name)) for name in option)

        best = max(options, key=likeness)
        lacking = [spelt for name, spelt in best.items() if not finder.named(name)]
        # The usual names mean nothing to the user of a program that describes its channels.
        if likeness(best) or not any(each.description for each in finder.channels):
            message = f"there is no channel {listed(lacking, 'and')} for the {ROLE_WORDS[role]}"
        else:
            message = f"no channel is recognised as the {ROLE_WORDS[role]}"
        hints = list(chain(*name_hints(self._settings.application, role, blade)))
        keys = f"{role}_x and {role}_y" if role in PAIRED_ROLES and role in LOADS else role
        advice = f"give {keys} under 'channels'"
        if role in LOADS:
            advice += f", or the largest {ROLE_WORDS[role]} as '{role}' beside 'runs'"
        elif role == "angle":
            advice += ", or the bearing's true 'speed' beside 'runs'"
        return refusal(None, f"{message}{finder.suggestion(role, lacking[0], hints)}; {advice}")


def _require_one_frame(picks: list[Pick], options: list[_NameSet]) -> None:
    """Refuses a pair of channels that are not the x and y of one coordinate frame."""
    if len(picks) != 2:
        return
    for pick in picks:
        if _ALONG_Z.search(pick.channel.name):
            label = channel_label(pick.channel)
            raise refusal(None, f"{quoted(label)} is along the bearing's axis, so it is no x or y")
    names = {folded(pick.channel.name) for pick in picks}
    is_known = names <= {name for option in options for name in option}
    if is_known and not any(names == option.keys() for option in options):
        both = listed((pick.channel.name for pick in picks), "and")
        raise refusal(None, f"{both} are not the x and y of one frame")


@cache
def _names_file() -> MapNode:
    return read_yaml(Path(__file__).with_name("channels.yaml")).root


def _words(key: str) -> list[str]:
    return [as_typed(node) for node in _names_file().items(key)]


def name_hints(application: str, role: str, blade: int = 1) -> list[list[str]]:
    """Two lists of words that hint at a channel: for this bearing, and for this role."""
    section = _names_file().section("clues")
    return [
        [as_typed(node).replace(_BLADE, str(blade)) for node in section.items(key)]
        for key in (application, role)
    ]


@cache
def _usual_names(application: str, blade: int) -> dict[str, list[_NameSet]]:
    """For each role, the sets of channel names that can supply it, in the order to try them."""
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
