"""An inspected file for the terminal. The lines for the spec come last, and can be pasted."""

import textwrap
from collections.abc import Iterator
from itertools import groupby

from dg03.bearing import names
from dg03.bearing.inspection.contents import (
    TO_CHOOSE,
    FileContents,
    Offer,
    Part,
    SpecLine,
    Trial,
    yaml_text,
)
from dg03.errors import counted, distinct, listed, quoted
from dg03.report.documents.blocks import Block, Grid, Heading, Paragraph, as_lines
from dg03.report.text.terminal import WIDTH, Line


def contents_lines(contents: FileContents) -> Iterator[Line]:
    yield from as_lines(block for part in contents.parts for block in _part_blocks(part))
    if not (contents.offers or any(c.taken_for for part in contents.parts for c in part.columns)):
        yield from (Line(), Line("As it is, dg03 can take none of it for a bearing's loads."))
    ordered = sorted(contents.offers, key=lambda each: (each.application, each.table))
    for application, application_offers in groupby(ordered, lambda each: each.application):
        whose = f" of a {application} bearing" if application else ""
        yield Line()
        yield from as_lines([Heading(f"Lines for the spec{whose}")])
        yield Line("# Paths start from the spec's folder.", style="dim")
        for table, offers in groupby(application_offers, lambda each: each.table):
            yield from _table_lines(table, list(offers))


def _part_blocks(part: Part) -> Iterator[Block]:
    yield from (Heading(part.title), Paragraph(part.summary))
    if part.columns:
        rows = [[c.label, c.taken_for or "-", c.unit, c.heading] for c in part.columns]
        yield Grid([part.noun, "Taken for", "Unit", "Name"], rows, "><<<")


def _table_lines(table: str, offers: list[Offer]) -> Iterator[Line]:
    """The lines to paste for one table of the spec, with notes as comments.

    Limit loads can list several sources. A duty cycle takes one, so the others become comments.
    """
    meant, others = (offers[:1], offers[1:]) if table == names.duty_cycle else (offers, [])
    texts = [f"{table}:"]
    for offer in meant:
        texts += _indented(_option_texts(offer.lines), "  - " if meant[1:] else "  ")
    yield Line()
    yield from (Line(text, wraps=False) for text in texts)
    notes = distinct(note for offer in meant for note in offer_notes(offer))
    comments = [text for note in notes for text in _wrapped(note)]
    for offer in others:
        comments += ["Or else:", f"{table}:", *_indented(_option_texts(offer.lines), "  ")]
    yield from (Line(f"# {text}", style="dim", wraps=False) for text in comments)


def _indented(texts: list[str], first: str) -> list[str]:
    """The lines with `first` before the first one, and the others indented to match."""
    return [first + texts[0], *(" " * len(first) + text for text in texts[1:])]


def _option_texts(lines: list[SpecLine]) -> list[str]:
    """The spec lines as YAML, with dotted keys nested under their group."""
    texts: list[str] = []
    for group, group_lines in groupby(
        sorted(lines, key=lambda line: (line.is_optional, "." in line.key)),
        lambda line: line.key.rpartition(".")[0],
    ):
        texts += [f"{group}:"] if group else []
        texts += (("  " if group else "") + _option_text(line) for line in group_lines)
    return texts


def _option_text(line: SpecLine) -> str:
    key, remark = line.key.rpartition(".")[2], f"  # {line.remark}" if line.remark else ""
    if line.is_optional:
        return f"# {key}: {line.value}{remark}"
    return f"{key}: {yaml_text(line.value)}{remark}"


def offer_notes(offer: Offer) -> list[str]:
    """Sentences on an offer: what is left to choose, why it is refused, or what it gives."""
    if offer.trial is None:
        return [f"Write your own value in place of each {TO_CHOOSE}."]
    if offer.trial.errors:
        return [f"These lines are refused: {error}" for error in offer.trial.errors]
    return list(_trial_notes(offer.trial))


def _trial_notes(trial: Trial) -> Iterator[str]:
    rows = (f"{counted(count, 'row')} of {table}" for table, count in trial.rows.items())
    yield f"This gives {listed(rows, 'and')}."
    yield from (f"{key} will be undetermined: {why}." for key, why in trial.unknown.items())
    for question in trial.questions:
        if question.kind == "bound":
            yield f"This cannot give a pass: {question.text}."
        else:
            answers = listed(map(quoted, question.answers))
            yield f"{question.text} If a verdict rests on that, you are asked for {answers}."
    yield from (f"Warning: {warning}" for warning in trial.warnings)


def _wrapped(note: str) -> list[str]:
    """A note split into lines that leave room for the "# " before each."""
    return textwrap.wrap(note, WIDTH - len("# "), break_on_hyphens=False, break_long_words=False)
