"""A design's tables of loads as one CSV file that reads back as its duty cycle."""

from dg03.bearing.loads.vocabulary import vocabulary
from dg03.evaluation.design import Design
from dg03.language.ruleset import RuleSet
from dg03.report.data.csv_format import csv_text, text_cell
from dg03.report.documents.input_tables import table_grids
from dg03.spec.table_rows import LEFT_OUT

_EXACT_DIGITS = 12


def tables_csv(rules: RuleSet, design: Design) -> str:
    """All tables as one, with a first column that says where each row belongs."""
    grids = list(table_grids(rules, design, _EXACT_DIGITS))
    headings = list(dict.fromkeys(text for _, grid in grids for text in grid.headings))
    lines = [["table", *headings]]
    for table, grid in grids:
        for name, *values in grid.rows:
            cells = dict(zip(grid.headings, [text_cell(name), *values], strict=True))
            given = {text.partition(" ")[0] for text, cell in cells.items() if cell}
            # A value that the spec leaves out is marked, since a blank cell is read as a slip.
            for line in vocabulary().needed:
                if not any(given.issuperset(option) for option in line):
                    cells |= {
                        t: LEFT_OUT
                        for t, c in cells.items()
                        if not c and t.partition(" ")[0] == line[0][0]
                    }
            lines.append([table.key.replace("_", " "), *(cells.get(text, "") for text in headings)])
    return csv_text(lines)
