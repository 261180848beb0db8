"""The calendar time that a table's hours, and its counts of cycles or revolutions, cover."""

import math
from collections.abc import Sequence
from itertools import filterfalse

from dg03.bearing import names
from dg03.bearing.loads.reports.columns import LoadColumns
from dg03.bearing.loads.vocabulary import YEAR, NamedTime, matching_words, spans_in
from dg03.errors import located, quoted, refusal
from dg03.files.nodes import as_typed
from dg03.spec.row_source import SourceRows
from dg03.spec.table_columns import ChosenTable
from dg03.tables.header import SheetColumn
from dg03.tables.table import SheetTable
from dg03.units.display import are_close, exceeds, format_number, format_quantity
from dg03.units.quantity import parse_si
from dg03.units.unit import parse_unit

_COUNTS_ADVICE = "give the time that they cover beside 'table', as counts_over"
_FOOTNOTE_MARKS = ("*", "†", "‡")
_NOTE_ROWS = 20
_HOUR = parse_unit("h")


def hours_span(
    total: float, chosen: ChosenTable, columns: LoadColumns, resolved: SourceRows
) -> float:
    """The calendar time that a table's hours cover. `total` is their sum.

    It comes from `hours_over`, or else from the heading, the sum itself, or a question.
    """
    table, column, limits = chosen.table, chosen.values.get(names.TIME), columns.limits
    if not total > 0:
        raise refusal(table.place(), "the hours add up to nothing")
    if stated := _stated_span("hours_over", columns):
        return stated
    for each in spans_in(table.words_above(column)) if column else ():
        if not limits.holds("overfills_year", total=total / each.length):
            return each.length

    def fits(period: float) -> bool:
        return limits.holds("hours_cover", total=total, period=period)

    # The sum settles it if it fits a year or a time that a title names, or is of whole years.
    named = (each.length for title in table.captions() for each in spans_in(title))
    if period := next(filter(fits, (YEAR, *named)), None):
        return period
    years = max(round(total / YEAR), 1) * YEAR
    is_whole = limits.holds("is_same_period", first=total, second=years)
    own_life = columns.context.untracked_value(names.service_life)
    if is_whole and isinstance(own_life, float) and not exceeds(own_life, years):
        return years  # they cover the whole life, so they are not just operating hours
    share = _number(columns, names.operating_share) or 1
    if is_whole and share == 1:
        return years
    life = _number(columns, names.service_life) or YEAR
    if fits(share * YEAR):
        return YEAR
    if is_whole and not fits(share * life):
        return years
    likeliest = life
    if not (fits(share * life) or fits(life)):
        mismatch = f"add up to {_hours(total)}, which is neither a year nor the required life"
        if column and column.unit and column.unit.factor < _HOUR.factor:
            message = f"the times {mismatch}; give each row's hours in a year, or its share"
            raise refusal(table.place(), message)
        warning = f"The hours {mismatch}. They are taken as the whole of the operating time."
        resolved.warnings.append(f"{columns.name}: {warning}")
        likeliest = total / share
    if not exceeds(likeliest, total):
        return likeliest
    text = f"{columns.name} does not say what time its {_hours(total)} cover."
    return _ask_span("hours_over", [likeliest, total], text, columns)


def counts_span(
    tables: Sequence[ChosenTable],
    key: str,
    span_of_hours: float | None,
    columns: LoadColumns,
    resolved: SourceRows,
) -> float | None:
    """The calendar time that the counts in the column `key` cover.

    `span_of_hours` is the time that the hours beside them cover. A result of None means that the
    counts cover that time too.
    """
    if stated := _stated_span("counts_over", columns):
        return stated
    found = [
        _span_from_text(each.table, each.values[key], span_of_hours, columns) for each in tables
    ]
    if len({span and span.length for span in found}) > 1:
        message = "these tables seem to count over different times. If they do not,"
        raise refusal(tables[-1].table.place(tables[-1].values[key]), f"{message} {_COUNTS_ADVICE}")
    if span := found[0]:
        resolved.sources[0].settings["counts_over"] = f"as {quoted(span.words.strip())} says"
        return span.length
    if span_of_hours:
        return None
    # A design life that is only mentioned settles nothing, but it is the likelier answer.
    lives = [life.length for each in tables for life in _design_lives(each.table.captions())]
    text = f"{columns.name} does not say what time its {key} cover."
    life = min(lives) if lives else _service_life(tables[0].table, columns)
    return _ask_span("counts_over", [life, YEAR], text, columns)


def period_name(period: float, columns: LoadColumns) -> str:
    required, years = columns.context.untracked_value(names.L_required), period / YEAR
    if years == 1:
        name = "a year"
    elif isinstance(required, float) and are_close(period, required):
        name = "the required life"
    else:
        name = f"{years:g} years" if are_close(years, round(years)) else "the sum of the hours"
    return f"{name} ({_hours(period)})"


def _span_from_text(
    table: SheetTable, column: SheetColumn, span_of_hours: float | None, columns: LoadColumns
) -> NamedTime | None:
    """The time that the counts cover, if their heading, a title or a note states it."""
    heading = table.words_above(column)
    notes = _notes(table, heading)
    titles = table.captions() + notes
    about_counts = [title for title in titles if title in notes or matching_words("counts", title)]
    scales = [matching_words("scaled", text) for text in (heading, *titles)]
    scales += [matching_words("multiplier", text) for text in (heading, *about_counts)]
    if scale := next(filter(None, scales), ""):
        raise refusal(
            table.place(column), f"{quoted(scale)} scales these counts; give them in full"
        )
    if spans := spans_in(heading):
        return spans[0]
    if unknown := matching_words("per_something", heading):
        message = f"dg03 cannot tell how long {quoted(unknown)} is, for these counts"
        raise refusal(table.place(column), f"{message}; {_COUNTS_ADVICE}")
    if words := matching_words("life", heading):
        if span_of_hours and exceeds(span_of_hours, YEAR):
            return None
        # A report's design life need not be the spec's.
        return _shortest(_design_lives(titles)) or NamedTime(_service_life(table, columns), words)
    stated = [span for title in about_counts for span in spans_in(title)]
    stated += [span for title in titles for span in spans_in(title) if span.length == YEAR]
    if not stated:
        return None
    if not span_of_hours:
        return _shortest(stated + _design_lives(titles))
    is_certain = any(matching_words("counted_over", title) for title in about_counts)
    return _shortest([span for span in stated if is_certain or span.length <= span_of_hours])


def _notes(table: SheetTable, heading: str) -> list[str]:
    """A heading's footnotes, and what the top of the sheet or a note below says of the counts."""
    sheet, marks = table.sheet, tuple(mark for mark in _FOOTNOTE_MARKS if mark in heading)
    last_rows = filterfalse(sheet.has_number, table.filled_rows()[-_NOTE_ROWS:])
    below = [label for row in last_rows for label in table.labels(row)]
    top = next(filter(None, sheet.rows[0]), "") if table.title_rows.start else ""
    about_counts = (text for text in (top, *below) if matching_words("counts", text))
    yearly = [text for text in about_counts if YEAR in (span.length for span in spans_in(text))]
    return yearly + [text for text in below if text.startswith(marks)]


def _design_lives(titles: list[str]) -> list[NamedTime]:
    """The times of over a year that these titles state, which could be design lives."""
    return [span for title in titles for span in spans_in(title) if span.length > YEAR]


def _shortest(spans: list[NamedTime]) -> NamedTime | None:
    """The shortest of these times, since the counts then do the most damage."""
    return min(spans, key=lambda span: span.length, default=None)


def _stated_span(key: str, columns: LoadColumns) -> float | None:
    if (node := columns.options.get(key)) is None:
        return None
    with located(node.place, key):
        stated = parse_si(as_typed(node), parse_unit("year"))
    if stated <= 0:
        raise refusal(node.place, f"{key} must be above 0")
    return stated


def _ask_span(key: str, spans: list[float], text: str, columns: LoadColumns) -> float:
    """Asks which of these times the option `key` should have, unless they are all the same."""

    def line(span: float) -> str:
        if (years := round(span / YEAR)) and math.isclose(span, years * YEAR):
            return f"{key}: {years} year{'s' if years > 1 else ''}"
        return f"{key}: {format_quantity(span, _HOUR, 7, grouped=False)}"

    lines = list(dict.fromkeys(map(line, spans)))
    return spans[columns.asker.line(text, lines) if lines[1:] else 0]


def _service_life(table: SheetTable, columns: LoadColumns) -> float:
    if life := _number(columns, names.service_life):
        return life
    raise refusal(table.place(), "to give counts a speed, the spec needs requirements.service_life")


def _number(columns: LoadColumns, name: str) -> float | None:
    value = columns.context.value(name)
    return value if isinstance(value, float) and value > 0 else None


def _hours(time: float) -> str:
    return f"{format_number(time / _HOUR.factor, 6)} h"
