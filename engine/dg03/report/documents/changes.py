"""The changes of a diff: the real ones in full, and the equivalent ones in a line or two."""

from collections.abc import Iterator, Sequence
from textwrap import shorten

from dg03.compare.changes import Change
from dg03.compare.details import Detail
from dg03.compare.equivalence import Equivalence
from dg03.errors import listed
from dg03.language.entries import SECTIONS
from dg03.report.documents.blocks import Block, Bullets, Code, Grid, Heading, Paragraph
from dg03.units.display import format_number

_MOST_DETAILS = 40
_MOST_CELLS = 12
_LONGEST_FORMULA = 60
_SLIGHT = 0.2  # a ratio as near as this to 1 is given in per cent too
_HOW_SHOWN = {
    "structure": "The same, part for part",
    "algebra": "Equivalent, proved by algebra",
    "trials": "Equal in every trial, but not proved",
}


def top_level(changes: Sequence[Change]) -> list[Change]:
    """The changes that are not part of another change."""
    return [each for each in changes if not each.part_of]


def overview(changes: Sequence[Change]) -> Grid:
    """A table of the real changes, each with its furthest ratio of new to old."""

    def size(change: Change) -> str:
        ratio = change.judgement.size and change.judgement.size.ratio
        return f"× {_ratio_text(ratio)}" if ratio else ""

    rows = [
        [
            each.kind,
            each.name,
            shorten(each.title, 56, placeholder=" ...") if each.title != each.name else "",
            size(each),
        ]
        for each in top_level(changes)
        if each.is_real
    ]
    return Grid(["", "Rule", "", "Furthest"], rows, "<<<>")


def rule_changes(changes: Sequence[Change]) -> Iterator[Block]:
    for change in (each for each in top_level(changes) if each.is_real):
        yield _heading(change)
        lines = _lines(change)
        steps = [each for each in changes if each.part_of == change.name]
        lines += sorted(map(_step_line, steps), key=lambda line: line[0] == "+")  # removed first
        yield Code(lines, "diff")
        if change.judgement.size:
            yield Paragraph(f"Size: {size_text(change.judgement)}")
        cited = dict.fromkeys(source for source in change.sources if source is not None)
        if any(cited):
            yield Paragraph(f"Source: {' → '.join(source or 'none' for source in cited)}")
        yield Paragraph(f"Reaches: {listed(change.criteria, 'and') or 'no criterion'}")


def input_changes(changes: Sequence[Change]) -> Iterator[Block]:
    rows = []
    for change in (each for each in changes if each.is_real):
        for detail in change.details[:_MOST_CELLS]:
            what = change.name if detail.what == change.name else f"{change.name}, {detail.what}"
            rows.append([what, detail.old or "", detail.new or ""])
        if len(change.details) > _MOST_CELLS:
            rows.append([f"{change.name}, {len(change.details) - _MOST_CELLS:,} more", "", ""])
    yield Grid(["Input", "Old", "New"], rows, "<<<")


def rewordings(changes: Sequence[Change]) -> Iterator[Block]:
    for change in changes:
        yield from (_heading(change), Code(_lines(change), "diff"))


def equivalents(changes: Sequence[Change], is_of_specs: bool) -> Iterator[Block]:
    """The section on what makes no real change: renames, and rewrites that mean the same."""
    renames = [
        f"{detail.old} → {detail.new}"
        for change in changes
        if change.kind == "renamed"
        for detail in change.details
    ]
    lines = [f"Renamed: {', '.join(renames)}."] if renames else []
    rewritten = [each for each in top_level(changes) if not each.is_real and each.kind != "renamed"]
    for shown_by, how in _HOW_SHOWN.items():
        names = [_with_steps(e, changes) for e in rewritten if e.judgement.shown_by == shown_by]
        if names:
            lead = (
                "Read from other files or by other options, to the same rows"
                if is_of_specs
                else how
            )
            lines.append(f"{lead}: {', '.join(names)}.")
    if lines:
        yield from (Heading("No real change"), Bullets(lines))


def size_text(judgement: Equivalence) -> str:
    """A sentence on how far the new rule's results are from the old, and where."""
    size, subject, sentences = judgement.size, judgement.subject, []
    assert size
    if size.ratio is not None:
        times = f"{_ratio_text(size.ratio)} times the old"
        if abs(size.ratio - 1) < _SLIGHT:
            sign = "+" if size.ratio > 1 else ""
            times += f" ({sign}{format_number(100 * (size.ratio - 1), 2)} %)"
        furthest = "" if size.is_uniform else "at the furthest, "
        sentences.append(f"{furthest}the new {subject} is {times}{_where(size.at)}")
    if size.outcomes:
        old, new = size.outcomes
        sentences.append(f"the {subject} was {old} and is {new}{_where(size.outcomes_at)}")
    return "; ".join(sentences) + "."


def _ratio_text(ratio: float) -> str:
    """A ratio with enough digits to show how it differs from 1."""
    digits = next((n for n in range(4, 12) if float(f"{ratio:.{n - 1}g}") != 1), 12)
    return format_number(ratio, digits)


def _where(place: list[str]) -> str:
    return f", where {listed(place, 'and')}" if place else ""


def _with_steps(change: Change, changes: Sequence[Change]) -> str:
    """A change's name, with the steps that were split out of it or written into it."""
    steps = [each for each in changes if each.part_of == change.name]
    step_notes = [f"{e.name} {'split out' if e.kind == 'added' else 'written in'}" for e in steps]
    return f"{change.name} ({', '.join(step_notes)})" if step_notes else change.name


def _heading(change: Change) -> Heading:
    title = f": {change.title}" if change.title not in ("", change.name) else ""
    return Heading(
        f"{change.kind} {SECTIONS.get(change.section, change.section)} {change.name}{title}", 3
    )


def _lines(change: Change) -> list[str]:
    details = [e for e in change.details if e.what != "section" or change.kind == "changed"]
    lines = [line for detail in details[:_MOST_DETAILS] for line in _detail(detail)]
    if len(details) > _MOST_DETAILS:
        lines.append(f"  and {len(details) - _MOST_DETAILS:,} more, which --format json lists")
    return lines


def _step_line(step: Change) -> str:
    """The diff line for an entry added or removed with a change: a short formula, or its title."""
    sign, name = "+" if step.kind == "added" else "-", f"{SECTIONS[step.section]} {step.name}"
    texts = {each.what: each.old or each.new or "" for each in step.details}
    brief = texts.get("formula") or texts.get("value") or texts.get("key") or ""
    source = next(filter(None, step.sources), "")
    shown = brief if 0 < len(brief) <= _LONGEST_FORMULA else step.title
    return f"{sign} {name}: {shown}" + (f"  [{source}]" if source else "")


def _detail(detail: Detail) -> Iterator[str]:
    for sign, text in (("-", detail.old), ("+", detail.new)):
        if text is not None:
            yield f"{sign} {detail.what}: {text}"
