"""An empty workbook of loads, for those who have no file yet."""

import io

import xlsxwriter

from dg03.bearing import names
from dg03.language.ruleset import RuleSet
from dg03.spec.layout import Keys
from dg03.tables.header import ROW_NAME

_SHEETS = {
    "Duty cycle": (names.duty_cycle, (names.TIME, names.SPEED, names.SWING, *names.LOADS)),
    "Extreme loads": (names.limit_loads, names.LOADS),
}


def template_bytes(rules: RuleSet, application: str) -> bytes:
    """An xlsx workbook with the headings of the duty cycle and of the extreme loads.

    For a yaw bearing the speed is in rpm and there is no swing. For any other it is in opm.
    """
    content, keys = io.BytesIO(), Keys.of(rules)
    speed_unit = "rpm" if application == "yaw" else "opm"
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        for title, (table, wanted) in _SHEETS.items():
            sheet, columns = book.add_worksheet(title), keys.columns(table)
            sheet.set_column(0, len(wanted), 18)
            sheet.write_string(0, 0, ROW_NAME, bold)
            used = [c for c in wanted if c in columns and (c, speed_unit) != (names.SWING, "rpm")]
            for index, column in enumerate(used, start=1):
                fitting = (e for e in columns[column] if e.type.unit.text == speed_unit)
                entry = next(fitting, columns[column][0])
                sheet.write_string(0, index, f"{column} [{entry.type.unit.text}]", bold)
                hint = {"validate": "any", "input_message": f"{entry.title}. {entry.note}"[:255]}
                sheet.data_validation(1, index, 1000, index, hint)
            sheet.freeze_panes(1, 0)
    return content.getvalue()
