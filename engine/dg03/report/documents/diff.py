"""A diff as a document: the real changes, what they do to the designs, and then the rest."""

from collections.abc import Iterator

from dg03.compare.diff import Diff
from dg03.compare.effects import Effect, Move
from dg03.compare.search import Search
from dg03.errors import counted, listed
from dg03.evaluation.assessment import Assessment, Outcome
from dg03.evaluation.causes import summary
from dg03.evaluation.verdicts import Verdict
from dg03.evaluation.wording import value_text
from dg03.language.entries import Input
from dg03.language.tree import Name
from dg03.report import phrases
from dg03.report.documents import changes
from dg03.report.documents.blocks import Block, Bullets, Code, Grid, Heading, Paragraph
from dg03.spec.source import Spec
from dg03.units.display import format_number

_MOST_WITHOUT_OVERVIEW = 3  # changes


def diff_blocks(diff: Diff, wording: bool, show_found_spec: bool = True) -> Iterator[Block]:
    is_of_specs = isinstance(diff.new, Spec)
    yield Heading(" → ".join(diff.labels), 1)
    yield Paragraph(_opening(diff, wording))
    if diff.effects:
        yield Bullets([_verdicts(each, is_of_specs) for each in diff.effects])
    real = [change for change in changes.top_level(diff.changes) if change.is_real]
    is_long = len(real) > _MOST_WITHOUT_OVERVIEW and not is_of_specs
    if real:
        yield Heading("Changes")
        if is_of_specs:
            yield from changes.input_changes(diff.changes)
        else:
            yield from [changes.overview(real)] if is_long else changes.rule_changes(diff.changes)
    for effect in diff.effects:
        yield from _effect(effect, diff)
    if is_long:
        yield Heading("Each change in full")
        yield from changes.rule_changes(diff.changes)
    if diff.search:
        yield from _search(diff.search, show_found_spec)
    yield from changes.equivalents(diff.changes, is_of_specs)
    if wording and diff.rewordings:
        yield Heading("Wording")
        yield from changes.rewordings(diff.rewordings)


def effect_blocks(diff: Diff) -> Iterator[Block]:
    """What the changes do to the specs, without the changes themselves."""
    yield Bullets([_verdicts(each, isinstance(diff.new, Spec)) for each in diff.effects])
    for effect in diff.effects:
        yield from _effect(effect, diff)


def _opening(diff: Diff, wording: bool) -> str:
    top_level = changes.top_level(diff.changes)
    real = sum(change.is_real for change in top_level)
    if real:
        text = f"{counted(real, 'change')} of meaning."
    elif diff.is_same:
        text = "No difference in meaning."
    elif all(change.judgement.is_proved for change in diff.changes):
        text = "No change of meaning was found, but the results differ."
    else:
        text = "No trial found a difference in meaning, but not every change is proved equivalent."
    if diff.rewordings and not wording and not isinstance(diff.new, Spec):
        text += f" --wording lists {len(diff.rewordings)} of wording or source alone."
    return text


def _verdicts(effect: Effect, is_of_specs: bool) -> str:
    old, new = effect.old, effect.new
    subject = "Verdict" if is_of_specs else effect.spec.name
    transition = _transition(str(old.verdict), str(new.verdict))
    return f"{subject}: {transition}. Now: {phrases.headline(new)}"


def _effect(effect: Effect, diff: Diff) -> Iterator[Block]:
    yield Heading("Results" if isinstance(diff.new, Spec) else f"Results of {effect.spec.name}")
    if not effect.moves:
        yield Paragraph("No verdict flips and no utilisation moves.")
    governing = [each.name for each in (effect.old.governing, effect.new.governing) if each]
    others = []
    for move in sorted(effect.moves, key=lambda move: not move.flips):
        is_same_status = _state(move.old).split()[0] == _state(move.new).split()[0]
        if is_same_status and move.name not in governing:
            others.append(_in_brief(move))
            continue
        yield Heading(f"{move.name}: {_state(move.old)} → {_state(move.new)}", 3)
        if causes := list(_causes(move)):
            yield Bullets(causes)
    if others:
        yield Heading("Other utilisations, with each cause in percentage points", 3)
        yield Bullets(others)
    for way, remarks in (("Lost", effect.lost), ("Gained", effect.gained)):
        if remarks:
            yield Heading(way, 3)
            yield Bullets([f"{each.effect.capitalize()}: {each.text}" for each in remarks])
    if not isinstance(diff.new, Spec):
        yield from _values(effect, diff)


def _in_brief(move: Move) -> str:
    """One line on how a criterion's utilisation moves, with each change's share."""
    outcomes = filter(None, (move.old, move.new))
    old, new = (phrases.percent(each.utilisation) or "none" for each in outcomes)
    shifts = [(listed(each.changes, "and"), each.shift) for each in move.contributions]
    causes = [
        f"{name} {_signed(shift)}"
        for name, shift in (*shifts, ("together", move.interaction))
        if shift
    ]
    return f"{move.name}: {old} → {new}" + (f" ({', '.join(causes)})" if causes else "")


def _values(effect: Effect, diff: Diff) -> Iterator[Block]:
    """A table of the single quantities whose values differ."""
    changed = {change.name for change in diff.changes if change.is_real}
    rows = [
        [f"{name} *" if name in changed else name, *(value_text(e.at(), e.type) for e in steps)]
        for name, steps in effect.moved_quantities.items()
        if steps[0].rows is None and steps[1].rows is None
    ]
    if rows := [row for row in rows if row[1] != row[2]]:
        has_stars = any(row[0].endswith("*") for row in rows)
        legend = " (* its own rule changed)" if has_stars else ""
        yield Heading(f"Values that move{legend}", 3)
        yield Grid(["", *diff.labels], rows, "<>>")


def _transition(old: str, new: str) -> str:
    return f"{old} → {new}" if old != new else f"{new} under both"


def _state(outcome: Outcome | None) -> str:
    if outcome is None:
        return "absent"
    used = phrases.percent(outcome.utilisation)
    return phrases.status(outcome) + (f" at {used}" if used else "")


def _causes(move: Move) -> Iterator[str]:
    """Sentences on what each change alone does to a criterion, and on how they interact."""
    if not (move.old and move.new):
        return
    if move.old.level != move.new.level:
        yield f"Its level goes from {move.old.level} to {move.new.level}."
    for each in move.contributions:
        names = listed(each.changes, "and")
        if each.verdict is None:
            yield f"{names}: cannot be applied without the other changes"
            continue
        effects = []
        if each.shift and move.old.utilisation is not None:
            alone = phrases.percent(move.old.utilisation + each.shift)
            effects.append(f"{_points(each.shift)}, to {alone}")
        if each.verdict != move.old.verdict:
            effects.append(f"the verdict becomes {each.verdict!s}")
        if effects:
            yield f"{names} alone: {'; '.join(effects)}"
    if move.interaction:
        yield f"The changes interact: together they add {_points(move.interaction)} to their sum."
    if move.flips and all(each.verdict != move.new.verdict for each in move.contributions):
        yield "The changes interact: none of them alone gives the new verdict."
    if move.flips and move.new.verdict == Verdict.UNDETERMINED:
        yield f"It is open: {summary(move.new.causes)}."


def _points(shift: float) -> str:
    return f"{_signed(shift)} percentage points"


def _signed(shift: float) -> str:
    return f"{'+' if shift > 0 else ''}{format_number(shift * 100, 3)}"


def _search(search: Search, show_spec: bool) -> Iterator[Block]:
    yield Heading("Search")
    finding, tried = search.finding, f"{search.designs_tried:,} designs with seed {search.seed}"
    if finding is None:
        yield Paragraph(
            f"None found: of {tried} near this one, none passes one rule set and fails the other."
            " That is no proof that there is none."
        )
        if search.designs_solved:
            yield Paragraph(
                f"Only {search.designs_solved:,} of them vary the inputs of a model, such as the"
                " geometry and the loads, since each of those has to be solved anew."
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
    """A phrase on one input that the search varied: its value, or its factor if it goes by rows."""
    step = next(
        side.trace.step(Name(entry.name))
        for side in sides
        for entry in side.rules.all(Input)
        if entry.key == key and entry.name in side.design.values
    )
    if step.rows:
        return f"{key} is {format_number(factor)} times as large in every row"
    return f"{key} is {value_text(step.at(), step.type, 6)}"
