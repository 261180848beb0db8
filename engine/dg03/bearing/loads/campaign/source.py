"""A duty cycle, or extreme loads, from simulation runs."""

from dg03.bearing import names
from dg03.bearing.loads.campaign.checks import weigh_campaign
from dg03.bearing.loads.campaign.damage_sources import damage_breakdowns
from dg03.bearing.loads.campaign.duty_rows import duty_rows, load_cells
from dg03.bearing.loads.campaign.group import Group, read_group
from dg03.bearing.loads.campaign.group_options import read_run_options
from dg03.bearing.plugins import RUNS
from dg03.errors import Place, Problems, refusal
from dg03.files.nodes import ListNode, MapNode
from dg03.spec.row_source import Context, Resolved, Unsettled
from dg03.tables.header import ROW_NAME


def read_runs(table: str, fields: MapNode, context: Context) -> Resolved:
    context.rules.require(RUNS, fields.key_places["runs"])
    is_duty = table == names.duty_cycle
    written = _campaign_fields(fields, context) if is_duty else [fields]
    resolved = Resolved()
    if fields is not written[0]:
        return resolved  # the groups of a campaign are pooled, so the first gives the rows of all

    problems, groups = Problems(), []
    for each in written:
        with problems.collecting():
            groups.append(read_group(read_run_options(table, each, context), context.spec))
    problems.raise_any()
    if is_duty:
        _add_duty(resolved, groups, context)
    extremes_table = names.peak_loads if is_duty else table
    for group in groups:
        if extremes_table in context.keys.tables:
            _add_extremes(resolved, extremes_table, group)
        resolved.sources.append(group.source(table))
        resolved.warnings += group.warnings()
    return resolved


def _campaign_fields(fields: MapNode, context: Context) -> list[MapNode]:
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


def _add_duty(resolved: Resolved, groups: list[Group], context: Context) -> None:
    campaign = weigh_campaign(groups, context)
    found = duty_rows(campaign, context)
    unsettled = {column: Unsettled(reason) for column, reason in campaign.unsettled.items()}
    for place, cells in found.rows:
        resolved.add(names.duty_cycle, place, {**cells, **unsettled})
    resolved.warnings += campaign.warnings
    resolved.breakdowns += damage_breakdowns(campaign, found.pieces)
    if campaign.is_rest_calm:
        resolved.implied[names.unlisted_time] = names.STANDSTILL
    if any(group.options.settings.bins for group in groups):
        resolved.implied[names.LIFE_SUM] = names.BY_ROWS


def _add_extremes(resolved: Resolved, table: str, group: Group) -> None:
    for *loads, time, blade, index in group.instants.T.tolist():
        run, name = group.runs[int(index)], f"{group.labels[int(index)]} at {time:.7g} s"
        if len(run.blades) > 1:
            name += f", blade {blade:.0f}"
        cells = {ROW_NAME: name, **load_cells(loads)}
        resolved.add(table, Place(str(run.path)), cells, group.options.factor)
    if reason := group.load_fault():
        # The instants that are known can still fail a criterion. This row withholds a pass.
        known = {ROW_NAME: "runs without a moment", **load_cells([0, 0, 0])}
        resolved.add(table, group.options.fields.place, {**known, names.MOMENT: Unsettled(reason)})
