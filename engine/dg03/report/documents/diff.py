"""A diff as a document: first what it does to the designs, then what changed."""

from collections.abc import Iterator

from dg03.compare.changes import Change
from dg03.compare.details import Detail, sources
from dg03.compare.diff import Diff
from dg03.compare.effects import Effect, Move
from dg03.compare.search import Search
from dg03.errors import counted, listed
from dg03.evaluation.assessment import Assessment, Outcome
from dg03.evaluation.causes import summary
from dg03.evaluation.verdicts import Verdict
from dg03.evaluation.wording import value_text
from dg03.language.entries import SECTIONS, Input
from dg03.language.tree import Name
from dg03.report import phrases
from dg03.report.documents.blocks import Block, Bullets, Code, Grid, Heading, Paragraph
from dg03.units.display import format_number

_MOST_DETAILS = 40


def diff_blocks(diff: Diff, wording: bool, show_found_spec: bool = True) -> Iterator[Block]:
    yield Heading(f"{diff.old.label} → {diff.new.label}", 1)
    count = len(diff.changes)
    opening = f"{counted(count, 'change')} of meaning." if count else "No difference in meaning."
    if diff.rewordings and not wording:
        opening += f" --wording lists {len(diff.rewordings)} of wording or source alone."
    yield Paragraph(opening)
    for effect in diff.effects:
        yield from _effect(effect, diff.changes)
    if diff.search:
        yield from _search(diff.search, show_found_spec)
    rewordings = diff.rewordings if wording else []
    for heading, changes in (("Changes", diff.changes), ("Wording", rewordings)):
        if changes:
            yield Heading(heading)
        for change in changes:
            yield from _change(change, is_wording=changes is not diff.changes)


def _change(change: Change, is_wording: bool) -> Iterator[Block]:
    entry = change.entry
    title = f": {entry.title}" if entry.title != entry.name else ""
    yield Heading(f"{change.kind} {SECTIONS[entry.section]} {entry.name}{title}", 3)
    details = [
        each for each in change.details if each.what != "section" or change.kind == "changed"
    ]
    lines = [line for detail in details[:_MOST_DETAILS] for line in _detail(detail)]
    if len(details) > _MOST_DETAILS:
        lines.append(f"  and {len(details) - _MOST_DETAILS:,} more, which --format json lists")
    yield Code(lines, "diff")
    if not is_wording:
        cited = dict.fromkeys(sources(each) for each in (change.old, change.new) if each)
        if any(cited):
            yield Paragraph(f"Source: {' → '.join(source or 'none' for source in cited)}")
        yield Paragraph(f"Reaches: {listed(change.criteria, 'and') or 'no criterion'}")


def _detail(detail: Detail) -> Iterator[str]:
    for sign, text in (("-", detail.old), ("+", detail.new)):
        if text is not None:
            yield f"{sign} {detail.what}: {text}"


def _effect(effect: Effect, changes: list[Change]) -> Iterator[Block]:
    old, new = effect.old, effect.new
    yield Heading(f"{effect.spec.name}: {_transition(str(old.verdict), str(new.verdict))}")
    yield Paragraph(f"Under {new.rules.label}: {phrases.headline(new)}")
    if not effect.moves:
        yield Paragraph("No verdict flips and no utilisation moves.")
    for move in sorted(effect.moves, key=lambda move: not move.flips):
        yield Heading(f"{move.name}: {_state(move.old)} → {_state(move.new)}", 3)
        yield Bullets(list(_causes(move)))
    changed = {change.name for change in changes}
    rows = []
    for name in effect.moved_quantities:
        steps = old.quantities[name], new.quantities[name]
        if steps[0].rows is None:
            label = f"{name} *" if name in changed else name
            rows.append([label, *(value_text(step.at(), step.type) for step in steps)])
    if rows:
        yield Heading("Values that move (* its own rule changed)", 3)
        yield Grid(["", old.rules.label, new.rules.label], rows, "<>>")


def _transition(old: str, new: str) -> str:
    return f"{old} → {new}" if old != new else f"{new} under both"


def _state(outcome: Outcome | None) -> str:
    if outcome is None:
        return "absent"
    used = phrases.percent(outcome.utilisation)
    return phrases.status(outcome) + (f" at {used}" if used else "")


def _causes(move: Move) -> Iterator[str]:
    if not (move.old and move.new):
        yield f"The criterion is {'added' if move.new else 'removed'}."
        return
    if move.old.level != move.new.level:
        yield f"Its level goes from {move.old.level} to {move.new.level}."
    for each in move.contributions:
        names = listed(each.changes, "and")
        if each.verdict is None:
            yield f"{names}: cannot be applied without the other changes"
            continue
        said = []
        if each.shift and move.old.utilisation is not None:
            alone = phrases.percent(move.old.utilisation + each.shift)
            said.append(f"{_points(each.shift)}, to {alone}")
        if each.verdict != move.old.verdict:
            said.append(f"the verdict becomes {each.verdict!s}")
        if said:
            yield f"{names} alone: {'; '.join(said)}"
    if move.interaction:
        yield f"The changes interact: together they add {_points(move.interaction)} to their sum."
    if move.flips and all(each.verdict != move.new.verdict for each in move.contributions):
        yield "The changes interact: none of them alone gives the new verdict."
    if move.flips and move.new.verdict == Verdict.UNDETERMINED:
        yield f"It is open: {summary(move.new.causes)}."


def _points(shift: float) -> str:
    return f"{'+' if shift > 0 else ''}{format_number(shift * 100, 3)} percentage points"


def _search(search: Search, show_spec: bool) -> Iterator[Block]:
    yield Heading("Search")
    finding, tried = search.finding, f"{search.designs_tried:,} designs with seed {search.seed}"
    if finding is None:
        yield Paragraph(
            f"None found: of {tried} near this one, none passes one rule set and fails the other."
            " That is no proof that there is none."
        )
        sides = (search.start.old, search.start.new)
        lacking = {each.name: None for side in sides for each in side.requirements if each.missing}
        if lacking:
            yield Paragraph(
                f"No design can pass while {listed(lacking, 'and')} lack an input."
                " Complete the spec, or leave them out with --skip."
            )
        return
    passes, fails = sorted((finding.old, finding.new), key=lambda side: side.verdict)
    yield Paragraph(
        f"Found, with seed {search.seed}: a design that passes {passes.rules.label} and fails"
        f" {fails.rules.label}, where {phrases.headline(fails)}"
    )
    changed = [
        _varied(key, factor, finding.new, finding.old) for key, factor in finding.factors.items()
    ]
    yield Bullets(changed or ["It is the given design itself."])
    if show_spec:
        yield Code(finding.spec_text.splitlines(), "yaml")


def _varied(key: str, factor: float, *sides: Assessment) -> str:
    step = next(
        side.trace.step(Name(entry.name))
        for side in sides
        for entry in side.rules.all(Input)
        if entry.key == key and entry.name in side.design.values
    )
    if step.rows:
        return f"{key} is {format_number(factor)} times as large in every row"
    return f"{key} is {value_text(step.at(), step.type, 6)}"
