"""The time that a column of cycles or revolutions counts over, from the words above it."""

import re

from msgspec import Struct

from dg03.bearing.loads.vocabulary import says, vocabulary
from dg03.errors import quoted, refusal
from dg03.tables.header import SheetColumn
from dg03.tables.table import SheetTable
from dg03.units.unit import parse_unit

COUNTS_OVER = "counts_over"
COUNTS_OVER_ADVICE = f"give the time that they cover beside 'table', as in {COUNTS_OVER}: 1 year"
YEAR = parse_unit("year").factor
_FOOTNOTE_MARKS = ("*", "†", "‡")
_NUMBER = r"(?<![\w.,-])(\d+(?:\.\d+)?)"


class CountSpan(Struct, frozen=True):
    length: float
    words: str  # that say so


def count_span(
    table: SheetTable, column: SheetColumn, has_hours: bool, service_life: float | None
) -> CountSpan | None:
    """The column's own heading comes first, then a title about the counts, then any other title.

    Counts beside hours cover the same time as those, whatever such another title says.
    """
    own, titles = table.words_above(column), [table.sheet.name, *table.titles()]
    if marks := tuple(mark for mark in _FOOTNOTE_MARKS if mark in own):
        labels = (label for row in table.rows for label in table.labels(row))
        own = " | ".join([own, *(label for label in labels if label.startswith(marks))])
    for text in (own, *titles):
        if scaled := says("scaled_counts", text):
            message = f"{quoted(scaled)} scales these counts; give them in full"
            raise refusal(table.place(column), message)
    if spans := spans_in(own):
        return _shortest(spans)
    if unknown := says("per_something", own):
        message = f"dg03 cannot tell how long {quoted(unknown)} is, for these counts"
        raise refusal(table.place(column), f"{message}; {COUNTS_OVER_ADVICE}")

    about_counts = [title for title in titles if says("counts", title)]
    of_life = [title for title in titles if says("life", title)]
    is_lifelong = any(says("life", text) for text in (own, *about_counts))
    if says("life", own):
        # A report's design life need not be the spec's.
        spans = [span for span in _in_titles(of_life) if span.length > YEAR]
    else:
        spans = _in_titles(about_counts) or ([] if has_hours else _in_titles(titles))
    if not spans:
        return CountSpan(service_life, "life") if is_lifelong and service_life else None
    span = _shortest(spans)
    if span.length > (service_life or 0) and span not in _in_titles(about_counts + of_life):
        message = f"{quoted(span.words)} in the title may or may not be meant for these counts"
        raise refusal(table.place(column), f"{message}; {COUNTS_OVER_ADVICE}")
    return span


def spans_in(heading: str) -> list[CountSpan]:
    """Such as 'per year', '1/min', 'per 10 min' and '20 years'."""
    found = [CountSpan(YEAR, words)] if (words := says("yearly", heading)) else []
    for unit, spellings in vocabulary().times.items():
        pattern = rf"(?:{_NUMBER}[ -]?|(?:\b(?:per|pro|par|por|each|a) |/ ?))(?:{spellings})\b"
        for match in re.finditer(pattern, heading, re.IGNORECASE):
            if length := float(match[1] or 1) * parse_unit(unit).factor:
                found.append(CountSpan(length, match[0]))
    return found


def _in_titles(titles: list[str]) -> list[CountSpan]:
    """A title holds other times too, as in '8.5 m/s', '10 min runs' and 'class 2A'."""
    spans = (span for title in titles for span in spans_in(title))
    return [span for span in spans if span.length >= YEAR and not says("code", span.words)]


def _shortest(spans: list[CountSpan]) -> CountSpan:
    """The counts then do the most damage."""
    return min(spans, key=lambda span: span.length)
