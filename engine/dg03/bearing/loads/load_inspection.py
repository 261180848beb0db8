"""Signs that a table's columns are not the loads that they seem to be."""

from dg03.bearing import names
from dg03.bearing.loads.load_columns import COUNTS
from dg03.bearing.loads.vocabulary import says
from dg03.errors import quoted, refusal
from dg03.spec.table_columns import column_label, unread_columns
from dg03.spec.table_rows import TableRows


def inspect_columns(reader: TableRows) -> None:
    table, typed = reader.table, reader.options.text("table")
    if not {"moment", "moment_x"} & reader.columns.mapped.values.keys():
        _require_bearing_loads(reader)
    _require_no_rival(reader)
    for column in table.header.columns:
        heading = quoted(column.heading)
        if says("safety_factor", column.heading):
            said = f"{typed} has a column {heading}. Such tables usually hold it in their loads"
            reader.resolved.warnings.append(
                f"{said} already, so 'factor' may count it twice."
                if reader.options.get("factor")
                else f"{said} already, and the loads are taken as they stand."
            )
        if column.key in COUNTS and column.key not in reader.values:
            warning = f"The column {heading} of {typed} is not read; the speeds give the motion."
            reader.resolved.warnings.append(warning)
        if column == reader.values.get(names.SWING) and "amplitude" in heading.lower():
            warning = f"{heading} is read as DG03 means it: the swing from end to end."
            reader.resolved.warnings.append(warning)


def _require_bearing_loads(reader: TableRows) -> None:
    """Some tables look like a bearing's loads, and read as such would give too small ones."""
    table = reader.table
    for column in table.header.columns:
        if says("other_axis", column.heading):
            message = (
                f"{quoted(column.heading)} shows that this table's axis is x, as a hub's is."
                " A bearing's axis is z: use the table of the blade root or of the yaw bearing"
            )
            raise refusal(table.place(column), message)
    headings = [column.heading for column in reader.values.values()]
    for text in (table.sheet.name, *table.titles(), *headings):
        if says("damage_equivalent", text):
            message = (
                f"{quoted(text)} shows that these are damage-equivalent loads. They are ranges"
                " for steel under cyclic stress, and leave out the mean load on the bearing"
            )
            raise refusal(table.place(), message)


def _require_no_rival(reader: TableRows) -> None:
    """A load column that is not read may be the one that was meant."""
    loads = {
        key: column
        for key, column in reader.values.items()
        if key.partition("_")[0] in names.LOADS and column.unit
    }
    for other in unread_columns(reader.table, reader.chosen):
        if not other.unit or says("not_needed", other.heading):
            continue
        alike = [c for c in loads.values() if c.unit and c.unit.dimension == other.unit.dimension]
        if unsure := [column for column in alike if not reader.columns.is_plainly(column)]:
            both = f"{column_label(unsure[0])} and {column_label(other)}"
            advice = reader.columns.advice(unsure[0].key or "", is_ambiguous=True)
            message = f"{both} could each be the {unsure[0].key}; {advice}"
            raise refusal(reader.table.place(other), message)
        if not all(column.key in reader.columns.mapped.values for column in alike):
            typed = reader.options.text("table")
            warning = f"The column {column_label(other)} of {typed} holds loads, and is not read."
            reader.resolved.warnings.append(warning)
