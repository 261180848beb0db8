"""The time that a column of cycles or revolutions counts over, from the words above it."""

import re
from itertools import filterfalse

from msgspec import Struct
from msgspec.structs import replace

from dg03.bearing.loads.vocabulary import says, vocabulary
from dg03.errors import quoted, refusal
from dg03.tables.header import SheetColumn
from dg03.tables.table import SheetTable
from dg03.units.unit import parse_unit

COUNTS_OVER = "counts_over"
COUNTS_OVER_ADVICE = f"give the time that they cover beside 'table', as {COUNTS_OVER}"
YEAR = parse_unit("year").factor
_FOOTNOTE_MARKS = ("*", "†", "‡")
_NOTE_ROWS = 20
_CLEARLY_LONGER = 1.1
# "20 years" is a span wherever it stands, but "10 min" only after such a word: not "from 10 min".
_NUMBER = r"(?<![\w.,-])(\d+(?:\.\d+)?)[ -]?"
_PER = r"(?:\b(?:per|pro|par|por|each|a) |(?<!\bm)(?<!deg)(?<!°)/ ?)"
_WITHIN = r"(?:\b(?:per|pro|par|por|each|in|over) |[(\[/])"


class CountSpan(Struct, frozen=True):
    length: float
    words: str = ""  # that say so
    warning: str = ""


def count_span(
    table: SheetTable, column: SheetColumn, hours_span: float | None, service_life: float | None
) -> CountSpan | None:
    """`hours_span` is the time that the hours beside the counts cover, if there are any."""
    own = table.words_above(column)
    notes = _notes(table, own)
    titles = table.captions() + notes
    about_counts = [title for title in titles if title in notes or says("counts", title)]
    scales = [says("scaled", text) for text in (own, *titles)]
    scales += [says("multiplier", text) for text in (own, *about_counts)]
    if scale := next(filter(None, scales), ""):
        message = f"{quoted(scale)} scales these counts; give them in full"
        raise refusal(table.place(column), message)
    if spans := spans_in(own):
        return spans[0]
    if unknown := says("per_something", own):
        message = f"dg03 cannot tell how long {quoted(unknown)} is, for these counts"
        raise refusal(table.place(column), f"{message}; {COUNTS_OVER_ADVICE}")

    # A report's design life need not be the spec's.
    lives = [span for title in titles for span in spans_in(title) if span.length > YEAR]
    if not lives and service_life and (words := says("life", " ".join([own, *titles]))):
        lives = [CountSpan(service_life, words)]
    if says("life", own):
        if hours_span and hours_span > _CLEARLY_LONGER * YEAR:
            return CountSpan(hours_span)
        return _shortest(lives)
    return _from_titles(titles, about_counts, lives, hours_span)


def _from_titles(
    titles: list[str], about_counts: list[str], lives: list[CountSpan], hours_span: float | None
) -> CountSpan | None:
    """Where the counts' own heading says nothing. A life that is only mentioned comes last."""
    stated = [span for title in about_counts for span in spans_in(title)]
    stated += [span for title in titles for span in spans_in(title) if span.length == YEAR]
    if not hours_span:
        return _shortest(stated + lives)
    if any(says("counted_over", title) for title in about_counts) and stated:
        return _shortest(stated)
    span = _shortest([*stated, CountSpan(hours_span)])
    if span and not span.words and lives and lives[0].length > _CLEARLY_LONGER * hours_span:
        warning = (
            "The counts are taken to cover the same time as the hours, although a title says"
            f" {quoted(lives[0].words)}. If they cover another, {COUNTS_OVER_ADVICE}."
        )
        return replace(span, warning=warning)
    return span


def spans_in(text: str) -> list[CountSpan]:
    """Such as 'per year', '1/min', 'per 10 min' and '20 years', in the order of the text."""
    while other_meaning := says("no_span", text):
        text = text.replace(other_meaning, "")
    found = {text.index(words): CountSpan(YEAR, words)} if (words := says("yearly", text)) else {}
    for unit, spellings in vocabulary().times.items():
        before = "" if unit == "year" else _WITHIN
        for match in re.finditer(rf"(?i)(?:{before}{_NUMBER}|{_PER})(?:{spellings})\b", text):
            if length := float(match[1] or 1) * parse_unit(unit).factor:
                found[match.start()] = CountSpan(length, match[0].lstrip("(["))
    return [found[start] for start in sorted(found)]


def _notes(table: SheetTable, heading: str) -> list[str]:
    """A heading's footnotes, and what the top of the sheet or a note below says of the counts."""
    sheet, marks = table.sheet, tuple(mark for mark in _FOOTNOTE_MARKS if mark in heading)
    last_rows = filterfalse(sheet.has_number, table.filled_rows()[-_NOTE_ROWS:])
    below = [label for row in last_rows for label in table.labels(row)]
    top = next(filter(None, sheet.rows[0]), "") if table.title_rows.start else ""
    about_counts = (text for text in (top, *below) if says("counts", text))
    yearly = [text for text in about_counts if YEAR in (span.length for span in spans_in(text))]
    return yearly + [text for text in below if text.startswith(marks)]


def _shortest(spans: list[CountSpan]) -> CountSpan | None:
    """Where the words differ, the counts are taken to do the most damage."""
    return min(spans, key=lambda span: span.length, default=None)
