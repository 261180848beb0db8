"""What differs between two versions of one entry, field by field."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import reduce
from itertools import zip_longest

from msgspec import Struct

from dg03.compare.meaning import Meaning, MeaningReader, same
from dg03.errors import distinct
from dg03.evaluation.wording import case_text, guard_rule, sentence_text, value_text
from dg03.language.entries import (
    Calculation,
    Case,
    Condition,
    Constant,
    Criterion,
    Entry,
    Formula,
    Input,
    Quantity,
)
from dg03.language.models import Model
from dg03.language.printer import show, units_note
from dg03.language.ruleset import RuleSet
from dg03.language.tables import Table, TableAxis
from dg03.language.tree import Apply, Expr
from dg03.language.values import ValueType
from dg03.spec.load_factor import load_names

_DIGITS = 10
# Each aspect of an entry by its label: what it means, and how it reads.
Aspects = dict[str, tuple[Meaning, str]]


class Detail(Struct, frozen=True):
    """One field that differs, with its old and new text. None where a version lacks it."""

    what: str
    old: str | None
    new: str | None


def differences(old: Aspects, new: Aspects) -> Iterator[Detail]:
    for what in old | new:
        (meant, before), (means, after) = (side.get(what, (None, None)) for side in (old, new))
        if not same(meant, means):
            yield Detail(what, before, after)


def aspects(rules: RuleSet, entry: Entry | None) -> Aspects:
    """The fields of an entry that bear on its meaning, apart from its `when` and its cases."""
    if entry is None:
        return {}
    found = _text_aspects(section=entry.section)
    match entry:
        case Constant():
            found["value"] = _value_aspect(entry.value, entry.type)
        case Input():
            found |= _text_aspects(key=entry.key, type=entry.form) | {
                "holds": _type_aspect(entry.type)
            }
            for bound in entry.bounds:
                found[bound.relation.replace("_", " ")] = _value_aspect(bound.value, entry.type)
            if entry.default is not None:
                found["default"] = _value_aspect(entry.default, entry.type)
            if entry.name in load_names(rules):
                found |= _text_aspects(load="true")
            if entry.absent:
                found["if left out"] = "an assumption", entry.absent
            if entry.times:
                found |= _text_aspects(times=show(entry.times))
        case Table():
            found |= _table_aspects(entry)
        case Model():
            reader = MeaningReader(rules, entry)
            found |= _text_aspects(model=entry.kind.name)
            for name, node in entry.settings.items():
                found[name] = reader.meaning(node), show(node)
        case Criterion():
            found |= _text_aspects(level=entry.level)
        case Quantity() | Formula():
            found["gives"] = _type_aspect(entry.type)
    if isinstance(entry, Calculation):
        reader = MeaningReader(rules, entry)
        conditions = [guard.when for guard in entry.guards if guard.effect == "undetermined"]
        if conditions:
            either = reduce(lambda first, second: Apply("or", (first, second)), conditions)
            found["undetermined when"] = reader.meaning(either), show(either)
    if isinstance(entry, Formula):
        kinds = tuple(_type_aspect(kind)[0] for kind in entry.takes.values())
        found["takes"] = kinds, ", ".join(f"{name}: {kind}" for name, kind in entry.takes.items())
    return found


def _table_aspects(table: Table) -> Aspects:
    found: Aspects = {}
    for index, axis in enumerate(table.axes):
        ends = f"between: {axis.between}, below: {axis.below}, above: {axis.above}"
        text = str(axis.type) + (f"; {ends}" if axis.between else "")
        found[f"axis {axis.name}"] = (index, _type_aspect(axis.type)[0], ends), text
    # Cells are told apart by their points in SI, and labelled in one unit, so that two tables in
    # different units line up.
    labels = [[point_label(axis, point) for point in axis.points] for axis in table.axes]
    for column in table.columns.values():
        for row, cells in enumerate(column.cells):
            for position, cell in enumerate(cells):
                at = list(zip(table.axes, labels, (row, position), strict=False))
                points = tuple(axis.points[index] for axis, _, index in at)
                meaning, text = _value_aspect(cell, column.type)
                where = ", ".join(label[index] for _, label, index in at)
                found[f"{column.name} at {where}"] = (points, meaning), text
    return found


def point_label(axis: TableAxis, point: float) -> str:
    return f"{axis.name} = {value_text(point, axis.type.customary, 8)}"


def _value_aspect(value: float, kind: ValueType) -> tuple[Meaning, str]:
    meaning = kind.word(value) if kind.choices else (str(kind.dimension), float(value))
    return meaning, value_text(value, kind, _DIGITS)


def _type_aspect(kind: ValueType) -> tuple[Meaning, str]:
    return (kind.kind, str(kind.dimension), tuple(sorted(kind.choices))), str(kind)


def _text_aspects(**texts: str) -> Aspects:
    return {what: (" ".join(text.split()), text) for what, text in texts.items() if text}


def wording(entry: Entry | None) -> Aspects:
    """The fields of an entry that are only words, such as its title and its note."""
    assert entry
    texts = {
        "title": entry.title,
        "source": sources(entry),
        "note": entry.note,
        "misprint": entry.misprint,
    }
    if isinstance(entry, Calculation):
        texts["reasons"] = " ".join(
            case.assumption + case.warning + case.undetermined for case in entry.cases
        ).strip()
        texts["guards"] = "; ".join(map(guard_rule, entry.guards))
    if isinstance(entry, Input):
        texts["absent"] = entry.absent
    if isinstance(entry, Condition):
        texts["remedy"] = " ".join(map(sentence_text, entry.sentences))
    if isinstance(entry, Criterion):
        texts["remark"] = " ".join(map(sentence_text, entry.remark))
    if isinstance(entry, Table):
        texts["corrections"] = " ".join(correction.reason for correction in entry.corrections)
        texts["axis notes"] = " ".join(axis.note for axis in entry.axes).strip()
    return _text_aspects(**texts)


def sources(entry: Entry) -> str:
    cases = entry.cases if isinstance(entry, Calculation) else ()
    return "; ".join(distinct([entry.source, *(case.source for case in cases)]))


def formula_details(
    old: RuleSet, before: Entry | None, new: RuleSet, after: Entry | None
) -> Iterator[Detail]:
    """The differences in the `when` and the cases of an entry, with the changed terms marked."""
    if not (isinstance(before, Calculation) and isinstance(after, Calculation)):
        yield from (Detail(what, text, None) for what, text in _condition_and_cases(before))
        yield from (Detail(what, None, text) for what, text in _condition_and_cases(after))
        return
    old_reader, new_reader = MeaningReader(old, before), MeaningReader(new, after)

    def detail(what: str, first: Expr | None, second: Expr | None) -> Iterator[Detail]:
        if same(old_reader.meaning(first), new_reader.meaning(second)):
            return
        old_note, new_note = units_note(first), units_note(second)
        if old_note == new_note:
            old_note = new_note = ""
        if first and second:
            first, second = (
                old_reader.marked(first, second, new_reader),
                new_reader.marked(second, first, old_reader),
            )
        yield Detail(what, _with_note(first, old_note), _with_note(second, new_note))

    yield from detail("applies when", before.when, after.when)
    for number, was, now in _paired_cases(before, after, old_reader, new_reader):
        is_aligned = len(before.cases) == len(after.cases)
        label = _case_label(after, number) if is_aligned else f"case {number}"
        if was and now:
            yield from detail(f"{label}, when", was.when, now.when)
            yield from detail(label, was.formula, now.formula)
        else:
            yield Detail(
                f"case {number}", *(case_text(case) if case else None for case in (was, now))
            )


def _with_note(node: Expr | None, note: str) -> str | None:
    if node is None:
        return None
    return f"{show(node)}  ({note})" if note else show(node)


def _case_label(entry: Calculation, number: int) -> str:
    if len(entry.cases) > 1:
        return f"case {number}"
    return "require" if isinstance(entry, Condition) else "formula"


def _condition_and_cases(entry: Entry | None) -> Iterator[tuple[str, str]]:
    if isinstance(entry, Calculation):
        if entry.when:
            yield "applies when", show(entry.when)
        for number, case in enumerate(entry.cases, start=1):
            yield _case_label(entry, number), case_text(case)


def _paired_cases(
    before: Calculation, after: Calculation, old: MeaningReader, new: MeaningReader
) -> Iterator[tuple[int, Case | None, Case | None]]:
    """Cases side by side, lined up by their conditions."""
    conditions = [old.meaning(case.when) for case in before.cases]
    conditions += [new.meaning(case.when) for case in after.cases]
    # Conditions that mean the same get the same number, for the matcher to compare.
    classes = [[same(each, other) for other in conditions].index(True) for each in conditions]
    count = len(before.cases)
    matcher = SequenceMatcher(None, classes[:count], classes[count:], autojunk=False)
    for _, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        pairs = zip_longest(before.cases[old_start:old_end], after.cases[new_start:new_end])
        for offset, (was, now) in enumerate(pairs, start=1):
            yield (new_start if now else old_start) + offset, was, now
