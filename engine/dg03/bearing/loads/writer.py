"""A design's tables of loads as one CSV file that reads back as its duty cycle."""

from dg03.bearing import names
from dg03.bearing.loads.vocabulary import CALENDAR_LABEL, POOLED_LABEL, STANDSTILL_LABEL, vocabulary
from dg03.evaluation.design import Design
from dg03.language.entries import Input
from dg03.language.ruleset import RuleSet
from dg03.report.data.csv_format import csv_text, text_cell
from dg03.report.documents.input_tables import table_grids
from dg03.spec.layout import Keys
from dg03.spec.table_cells import LEFT_OUT

_EXACT_DIGITS = 12


def tables_csv(rules: RuleSet, design: Design) -> str:
    """All tables as one, with a first column that says where each row belongs."""
    grids = list(table_grids(rules, design, _EXACT_DIGITS))
    headings = list(dict.fromkeys(text for _, grid in grids for text in grid.headings))
    # A column whose values are all unknown has no heading yet.
    unknown = {key.rpartition(".")[2] for key in design.unknown}
    unknown -= {heading.partition(" ")[0] for heading in headings}
    headings += [usual for (usual, *_), *_ in vocabulary().needed if usual in unknown]
    lines = [["table", *headings]]
    for table, grid in grids:
        label = table.key.replace("_", " ")
        if table.key == names.duty_cycle:
            label = ", ".join([label, *_duty_labels(rules, design)])
        for name, *values in grid.rows:
            table_columns = Keys.of(rules).columns(table.key)
            cells = {
                heading: "" for heading in headings if heading.partition(" ")[0] in table_columns
            }
            cells |= zip(grid.headings, [text_cell(name), *values], strict=True)
            _mark_left_out(cells)
            lines.append([label, *(cells.get(text, "") for text in headings)])
    return csv_text(lines)


def _mark_left_out(cells: dict[str, str]) -> None:
    """Marks each needed value that the spec leaves out. A blank cell would be read as a mistake."""
    headings = {heading.partition(" ")[0]: heading for heading in cells}
    given = {key for key, heading in headings.items() if cells[heading]}
    for options in vocabulary().needed:
        usual = options[0][0]
        if usual in headings and not any(map(given.issuperset, options)):
            cells[headings[usual]] = LEFT_OUT


def _duty_labels(rules: RuleSet, design: Design) -> list[str]:
    """Labels for the settings that the loads implied, so that reading the file restores them."""
    from_runs = (names.duty_cycle, "runs") in ((each.table, each.kind) for each in design.sources)
    is_implied = {
        POOLED_LABEL: _sums_rows(rules, design),
        STANDSTILL_LABEL: from_runs and names.unlisted_time in design.values,
        CALENDAR_LABEL: names.life_hours in design.values,
    }
    return [label for label, holds in is_implied.items() if holds]


def _sums_rows(rules: RuleSet, design: Design) -> bool:
    if names.life_sum not in design.values:
        return False
    choice = rules.get(names.life_sum, Input).type.word(float(design.values[names.life_sum]))
    return choice == names.BY_ROWS
