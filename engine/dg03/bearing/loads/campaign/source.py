"""From simulation runs to rows: the groups are read, checked, weighted, and then pooled."""

from functools import partial

import numpy as np
from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.loads.asking import Asker, add_unknown_load
from dg03.bearing.loads.campaign.checks import check_year
from dg03.bearing.loads.campaign.damage_sources import damage_breakdowns
from dg03.bearing.loads.campaign.duty_rows import duty_rows, load_columns
from dg03.bearing.loads.campaign.group import Group, read_group
from dg03.bearing.loads.campaign.group_checks import (
    GroupFindings,
    blades_with_one_component,
    check_group,
    uniquely_short_runs,
)
from dg03.bearing.loads.campaign.group_options import read_run_options
from dg03.bearing.loads.campaign.year import make_year
from dg03.bearing.loads.limits import Limits
from dg03.bearing.plugins import RUNS
from dg03.errors import Place, Problems, quoted, refusal
from dg03.files.nodes import ListNode, MapNode, as_typed
from dg03.spec.row_block import RowBlock
from dg03.spec.row_source import Context, SourceRows


def read_runs(table: str, fields: MapNode, context: Context) -> SourceRows:
    """The rows that a `runs` entry gives for a table. A duty cycle's runs give peak loads too."""
    context.rules.require(RUNS, fields.key_places["runs"])
    is_duty = table == names.duty_cycle
    written = _campaign_fields(fields, context) if is_duty else [fields]
    resolved, limits = SourceRows(), Limits(context)
    if fields is not written[0]:
        return resolved  # the groups of a campaign are pooled, so the first gives the rows of all

    problems, groups = Problems(), []
    for each in written:
        with problems.collecting():
            groups.append(_read_with_time_unit(table, each, context))
    problems.raise_any()
    findings = [context.once((check_group, g), partial(check_group, g, limits)) for g in groups]
    if is_duty:
        _add_duty(resolved, groups, findings, context)
    extremes_table = names.peak_loads if is_duty else table
    for group, checked in zip(groups, findings, strict=True):
        resolved.sources.append(context.once((table, group), partial(group.source, table)))
        resolved.warnings += checked.warnings
        resolved.assumptions += checked.assumptions
        if extremes_table in context.keys.tables:
            resolved.rows.setdefault(extremes_table, []).append(_extreme_rows(group))
            if reason := _missing_extremes(table, group, checked, context, resolved):
                place = group.options.fields.place
                add_unknown_load(
                    resolved, extremes_table, place, "loads that are not known", reason
                )
    return resolved


def _campaign_fields(fields: MapNode, context: Context) -> list[MapNode]:
    """The options of every group of runs that the spec lists in the duty cycle."""
    written = context.tables[names.duty_cycle]
    if not isinstance(written, ListNode):
        return [fields]
    groups = [item for item in written.items if isinstance(item, MapNode) and "runs" in item.values]
    if len(groups) < len(written.items):
        message = "runs make up the whole duty cycle, so only other runs may stand beside them"
        raise refusal(groups[0].place, message)
    if len({id(group) for group in groups}) < len(groups):
        raise refusal(groups[0].place, "a group of runs is given twice")
    return groups


def _read_with_time_unit(table: str, fields: MapNode, context: Context) -> Group:
    """Reads one group. For a duty cycle, asks whether a time without a unit is in s or in ms."""
    options = read_run_options(table, fields, context)
    key = (
        table,
        as_typed(fields),
        fields.place,
        options.weighting.table and options.weighting.table.mark,
    )
    group = context.once(key, lambda: read_group(options, context.spec))
    steps = np.array([run.step if run.unitless_clock else np.nan for run in group.runs])
    is_doubtful = Limits(context).where("could_be_milliseconds", step=steps)
    if table != names.duty_cycle or not is_doubtful.any():
        return group
    clock = group.runs[is_doubtful.argmax()].unitless_clock
    text = f"The time {quoted(clock)} has no unit in {group.names_of(is_doubtful)}."
    lines = [f'channels: {{time: "{clock} [{unit}]"}}' for unit in ("s", "ms")]
    if not Asker(table, fields, context).line(text, lines):
        return group
    channels = (*options.settings.channels, ("time", f"{clock} [ms]"))
    in_milliseconds = replace(options, settings=replace(options.settings, channels=channels))
    return context.once((*key, "ms"), lambda: read_group(in_milliseconds, context.spec))


def _add_duty(
    resolved: SourceRows, groups: list[Group], findings: list[GroupFindings], context: Context
) -> None:
    """Weights and checks the groups, then adds the rows of the duty cycle to `resolved`."""
    campaign = make_year(groups, context)
    year = check_year(campaign)
    speed_factor = 1.0
    if any(group.options.is_in_calendar_time for group in groups):
        speed_factor = campaign.limits.count_calendar_hours(resolved)
    rows, faults = duty_rows(campaign, speed_factor), dict(year.faults)
    if fault := next(filter(None, (each.fault or each.shortfall for each in findings)), ""):
        faults[names.MOMENT] = fault
    resolved.rows[names.duty_cycle] = [block.without(*faults) for block in rows.blocks]
    resolved.unknown |= {f"{names.duty_cycle}.{key}": why for key, why in faults.items()}
    resolved.warnings += year.warnings
    resolved.breakdowns += damage_breakdowns(campaign, rows.pieces)
    if year.rest_stands_still:
        resolved.implied[names.unlisted_time] = names.STANDSTILL
        resolved.assumptions.append(
            "The bearing stands still in the wind below the runs' lowest bin, and in that above"
            " their highest if they reach cut-out."
        )
    if any(group.options.settings.bins for group in groups):
        resolved.implied[names.LIFE_SUM] = names.BY_ROWS


def _extreme_rows(group: Group) -> RowBlock:
    """A row for each instant of the group that could be the worst."""
    *loads, times, blades, indexes = group.instants
    runs, labels = indexes.astype(int).tolist(), []
    for run, time, blade in zip(runs, times.tolist(), blades.tolist(), strict=True):
        selection, label = group.runs[run].selection, f"{group.labels[run]} at {time:.7g} s"
        if len(selection.blades) + len(selection.partial) > 1:
            label += f", blade {blade:.0f}"
        labels.append(label + (", one component" if blade in selection.partial else ""))

    def place(row: int, _: str) -> Place:
        return Place(str(group.runs[runs[row]].path))

    return RowBlock(labels, place, load_columns(np.array(loads)), factors=group.options.factor)


def _missing_extremes(
    table: str, group: Group, checked: GroupFindings, context: Context, resolved: SourceRows
) -> str:
    """Why the worst load may be missing from a group's instants, or "" if nothing suggests so.

    Short runs, and blades with only one component of the moment, count only for limit loads.
    """
    blades, asker = blades_with_one_component(group), Asker(table, group.options.fields, context)
    message = f"{group.name} holds only one component of the moment of {blades}"
    if blades and table != names.limit_loads:
        resolved.warnings.append(f"{message}, so its peaks may be higher.")
    if checked.fault or table == names.duty_cycle:
        return checked.fault or checked.shortfall
    reason = checked.shortfall
    if blades and table == names.limit_loads:
        first = next(iter(group.runs[0].selection.blades))
        reason = (
            f"{message}, which can fail a bearing but cannot pass it; write out both components, or"
            f" add 'blade: {first}' beside 'runs' if that blade stands for all"
        )
    if reason or table != names.limit_loads:
        return reason if reason and asker.may_be_higher(reason) else ""
    short = uniquely_short_runs(group, Limits(context))
    if not (short.any() or group.options.fields.get("short_runs")):
        return ""
    text = (
        f"{group.names_of(short)} is much shorter than the other runs, and may lack its worst load."
    )
    if asker.word("short_runs", ("complete", "aborted"), text) == "complete":
        return ""
    return f"a run of {group.name} was aborted, and may lack its worst load; repeat it in full"
