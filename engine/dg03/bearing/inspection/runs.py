"""The channels of one run, and the spec lines that read it."""

import re
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from dg03.bearing import names
from dg03.bearing.inspection.contents import TO_CHOOSE, FoundColumn, Offer, Part, SpecLine
from dg03.bearing.inspection.proposals import choice, likeness, proposal
from dg03.bearing.inspection.trials import APPLICATIONS, Trials
from dg03.bearing.loads.runs.channel_finder import ROLE_UNITS, ROLE_WORDS, ChannelFinder
from dg03.bearing.loads.runs.channels import (
    PAIRED_ROLES,
    Picks,
    channels_with_usual_name,
    name_hints,
    usual_channels,
)
from dg03.bearing.loads.runs.formats.recording import Channel, Recording
from dg03.errors import InputError, counted
from dg03.units.display import format_number

_LONGEST_STEP = 3  # of a time series, times its mean step
_FIRST_BLADE = re.compile(r"(?i)((?:blade|blatt|pitch|bld)[ _]?)1(?!\d)")


def is_time_series(recording: Recording) -> bool:
    """Whether the time column never falls, and rises in roughly even steps.

    A sheet's column of time may instead hold shares, or the instant of each extreme load.
    """
    try:
        time, _ = recording.decode([])
    except InputError:
        return False
    steps = np.diff(time)
    if len(steps) <= 2 or not (steps >= 0).all():
        return False
    return bool(steps.mean() != 0 and steps.max() <= _LONGEST_STEP * steps.mean())


class RunInspector:
    """Describes a run's channels, and offers spec lines that read it."""

    def __init__(self, recording: Recording, is_sheet: bool, trials: Trials) -> None:
        self._recording, self._is_sheet, self._trials = recording, is_sheet, trials
        self._finder = ChannelFinder(recording.channels)
        self._known = {each: usual_channels(self._finder, each) for each in APPLICATIONS}
        self._roles = dict(self._role_labels())

    def part(self, title: str) -> Part:
        time, _ = self._recording.decode([*self._roles, *self._recording.channels][:1])
        columns = [
            FoundColumn(str(each.number), _label(each), each.unit, self._roles.get(each, ""))
            for each in self._recording.channels
        ]
        steps = counted(len(time), "step")
        if len(time):
            steps += f", from {format_number(time[0], 6)} to {format_number(time[-1], 6)} s"
        return Part(title, f"A run of {steps}.", columns, "Channel")

    def offers(self, runs: list[SpecLine], application: str) -> list[Offer]:
        """The offers of a duty cycle and of limit loads, for each application that is tried.

        Without an application, those are the ones whose moment the run has, or else both. A run
        with no channel in a moment's unit gets no offer.
        """
        lines = {each: self._channel_lines(each) for each in APPLICATIONS}

        def has_moment(application: str) -> bool:
            moment_lines = [line for line in lines[application] if names.MOMENT in line.key]
            return all(line.value != TO_CHOOSE for line in moment_lines)

        if application:
            wanted = [application]
        elif self._finder.fitting(names.MOMENT):
            wanted = list(filter(has_moment, lines)) or list(APPLICATIONS)
        else:
            wanted = []
        return [
            offer
            for each in wanted
            for offer in (
                self._duty_cycle_offer(runs, lines[each], each),
                self._limit_loads_offer(runs, lines[each], each),
            )
        ]

    def _duty_cycle_offer(
        self, runs: list[SpecLine], lines: list[SpecLine], application: str
    ) -> Offer:
        lines, known = [*runs, *lines], self._known[application]
        if "wind" in known[1]:
            remark = "weights runs at several wind speeds, by the site's mean"
            lines.append(SpecLine("wind", f"{{mean: {TO_CHOOSE}}}", remark, is_optional=True))
        offer = self._trials.offer(names.duty_cycle, application, lines)
        trial = offer.trial
        if trial and any(each.answers[0].startswith("blade:") for each in trial.questions):
            lines.append(SpecLine("blade", "worst", "or one blade's number"))
        if trial and application == "yaw" and f"{names.duty_cycle}.{names.SPEED}" in trial.unknown:
            lines.append(_TRAVEL_LINE)
        return self._trials.offer(names.duty_cycle, application, lines)

    def _limit_loads_offer(
        self, runs: list[SpecLine], lines: list[SpecLine], application: str
    ) -> Offer:
        lines = [line for line in lines if line.key not in ("channels.angle", _TRAVEL_LINE.key)]
        factor = SpecLine("factor", TO_CHOOSE, "the load case's safety factor", is_optional=True)
        return self._trials.offer(names.limit_loads, application, [*runs, *lines, factor])

    def _role_labels(self) -> Iterator[tuple[Channel, str]]:
        """Each recognised channel with its role, and its blade or bearing if it has just one."""
        labels: dict[Channel, dict[str, str]] = {}
        for application, blades in self._known.items():
            for blade, picks in blades.items():
                for role, role_picks in picks.items():
                    where = f"blade {blade}" if application == "pitch" else "yaw bearing"
                    axes = ["_x", "_y"] if len(role_picks) > 1 else [""]
                    for pick, axis in zip(role_picks, axes, strict=True):
                        labels.setdefault(pick.channel, {})[where] = role + axis
        for channel, roles in labels.items():
            (where, role), *others = roles.items()
            yield channel, role if others else f"{role}, {where}"

    def _channel_lines(self, application: str) -> list[SpecLine]:
        """Spec lines for each load, and for the angle, that has no channel with a usual name."""
        blades = self._known[application].values()
        found: Picks = next((each for each in blades if names.MOMENT in each), next(iter(blades)))
        roles = (role for role in (*names.LOADS, "angle") if role not in found)
        return [line for role in roles for line in self._role_lines(role, application)]

    def _role_lines(self, role: str, application: str) -> list[SpecLine]:
        """Spec lines that propose channels for a role, or else ask the user to choose."""
        bare = (c for c in channels_with_usual_name(self._finder, application, role) if not c.unit)
        if (channel := next(bare, None)) and role not in PAIRED_ROLES:
            return [SpecLine(f"channels.{role}", f"{channel.name} [{TO_CHOOSE}]", "its unit")]
        place_clues, role_clues = name_hints(application, role)
        free = [each for each in self._finder.fitting(role) if each not in self._roles]
        # A simulation has loads of many places, so a name must fit. A sheet mostly has just one.
        near = [each for each in free if self._is_sheet or likeness(_label(each), place_clues)]
        components = {
            f"channels.{role}{axis}": [each for each in near if likeness(_label(each), [clue])]
            for clue, axis in zip(
                role_clues, ("_x", "_y") if role in PAIRED_ROLES else [""], strict=False
            )
        }
        if components and all(components.values()):
            return [
                proposal(k, self._labels_by_value(own), place_clues)
                for k, own in components.items()
            ]
        if near and (self._is_sheet or role == "angle"):
            others = [each for each in ROLE_UNITS if each != role]
            fitting = [each for each in near if not likeness(_label(each), others)] or near
            return [
                proposal(f"channels.{role}", self._labels_by_value(fitting), [role, *place_clues])
            ]
        if role == "angle":
            return [_TRAVEL_LINE]
        if role == names.MOMENT and free:
            values = self._labels_by_value(free)
            axes = zip("xy", role_clues, strict=True)
            return [
                choice(f"channels.{role}_{a}", values, [clue, *place_clues]) for a, clue in axes
            ]
        remark = f"no channel is known for it: give the largest {ROLE_WORDS[role]}"
        return [SpecLine(role, TO_CHOOSE, f"{remark}, in {ROLE_UNITS[role]}")]

    def _labels_by_value(self, channels: list[Channel]) -> dict[str, str]:
        """Each channel's label, by the text that selects it in a spec."""
        return {self._spec_value(each): _label(each) for each in channels}

    def _spec_value(self, channel: Channel) -> str:
        """The text that selects a channel in a spec, with {n} in place of a blade's number 1."""
        for text in filter(None, (channel.name, channel.description)):
            with suppress(InputError):
                if self._finder.matching(text) == [channel]:
                    return _FIRST_BLADE.sub(r"\1{n}", text)
        return str(channel.number)


_TRAVEL_LINE = SpecLine(
    "travel_per_year", TO_CHOOSE, "the run does not show the motion: give the angle, in deg"
)


def _label(channel: Channel) -> str:
    """A channel's name, with its description unless that starts with the name."""
    if channel.description.startswith(channel.name):
        return channel.name
    return f"{channel.name}: {channel.description}" if channel.description else channel.name
