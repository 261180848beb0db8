"""The parts that a table's rows came from, each with its share of what the rules calculate."""

import math
from collections.abc import Iterator

import numpy as np

from dg03.evaluation.assessment import Assessment
from dg03.evaluation.design import Breakdown
from dg03.language.tree import Name
from dg03.report.documents.blocks import Block, Grid, Heading, Paragraph

MOST_PARTS_SHOWN = 40
_LARGEST_PARTS_SHOWN = 12


def shares(assessment: Assessment, breakdown: Breakdown) -> list[float]:
    """Each part's share in per cent. It is NaN if the rules cannot tell."""
    parts, rows, fractions = breakdown.pieces
    by_row = np.full(1, np.nan)
    if breakdown.quantity in assessment.rules.entries:
        by_row = np.ravel(assessment.evaluation.evaluate(Name(breakdown.quantity)))
    of_pieces = by_row[rows if len(by_row) > 1 else np.zeros_like(rows)] * fractions
    return [float(share) for share in 100 * np.bincount(parts, of_pieces, len(breakdown.parts))]


def breakdown_blocks(
    assessment: Assessment, level: int = 2, whole: bool = False
) -> Iterator[Block]:
    """A table for each breakdown. A long one is cut to its largest parts, unless `whole` is set."""
    for breakdown in assessment.design.breakdowns:
        yield Heading(breakdown.title, level)
        if whole or not is_long(breakdown):
            yield breakdown_grid(assessment, breakdown)
            continue
        sizes = np.nan_to_num(shares(assessment, breakdown))
        largest = np.argsort(-sizes, kind="stable")[:_LARGEST_PARTS_SHOWN].tolist()
        grid = breakdown_grid(assessment, breakdown)
        yield Grid(grid.headings, [grid.rows[part] for part in largest], grid.align)
        yield Paragraph(
            f"These are the largest {len(largest)} of {len(sizes):,}. Together they have"
            f" {sizes[largest].sum():.1f} % of the {breakdown.subject}."
        )


def is_long(breakdown: Breakdown) -> bool:
    return len(breakdown.parts) > MOST_PARTS_SHOWN


def breakdown_grid(assessment: Assessment, breakdown: Breakdown) -> Grid:
    columns = breakdown.facts | {f"{breakdown.subject} [%]": shares(assessment, breakdown)}
    rows = [
        [part, *map(_number, numbers)]
        for part, *numbers in zip(breakdown.parts, *columns.values(), strict=True)
    ]
    return Grid([breakdown.heading, *columns], rows, "<" + ">" * len(columns))


def _number(value: float) -> str:
    if isinstance(value, int):
        return f"{value:,}"
    return "?" if math.isnan(value) else f"{value:.3f}"
