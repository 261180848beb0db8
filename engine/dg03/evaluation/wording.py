"""Values, rows and a rule's sentences as words."""

import math
from collections.abc import Sequence

from dg03.errors import listed
from dg03.evaluation.arrays import Mask, element
from dg03.evaluation.design import Row
from dg03.evaluation.paths import rows_of
from dg03.evaluation.program import Evaluation
from dg03.language.entries import Case, Condition, Guard, Placeholder, Sentence
from dg03.language.printer import show, units_note
from dg03.language.values import ValueType
from dg03.units.display import Rounding, are_close, format_number, format_quantity

MOST_DIGITS = 12
_MOST_ROWS_NAMED = 8


def value_text(
    value: float,
    kind: ValueType,
    digits: int = 4,
    rounding: Rounding = "nearest",
    grouped: bool = True,
) -> str:
    if not math.isfinite(value):
        return "undetermined"
    if kind.kind == "choice":
        return kind.word(value)
    if kind.kind == "number":
        return format_quantity(value, kind.unit, digits, rounding, grouped)
    return "true" if value else "false"


def percent(utilisation: float | None, decimals: int | None = None) -> str:
    """Whole per cent, with decimals where rounding would hide which side of 100 it is on."""
    if utilisation is None:
        return ""
    if decimals is not None and utilisation <= 1:
        return f"{round(utilisation * 100, decimals):g} %"
    if utilisation >= 100:
        return f"{format_number(utilisation * 100, 3)} %"
    for places in range(MOST_DIGITS):
        text = f"{utilisation * 100:,.{places}f}"
        if are_close(utilisation, 1) or float(text.replace(",", "")) != 100:
            break
    return f"{text} %"


def row_list(rows: Sequence[Row]) -> str:
    if len(rows) == 1:
        return str(rows[0])
    numbers = [str(row.number) for row in rows]
    if len(rows) > 2 and rows[-1].number - rows[0].number == len(rows) - 1:
        return f"rows {numbers[0]} to {numbers[-1]}"
    if len(rows) > _MOST_ROWS_NAMED + 1:
        numbers[_MOST_ROWS_NAMED:] = [f"{len(rows) - _MOST_ROWS_NAMED:,} more"]
    return f"rows {listed(numbers, 'and')}"


def targets(condition: Condition) -> list[Sentence]:
    """The sentences that name a value to aim for, which helps before there is a verdict too."""
    return [
        sentence
        for sentence in condition.sentences
        if any(isinstance(part, Placeholder) and part.rounding != "nearest" for part in sentence)
    ]


def filled_in(
    evaluation: Evaluation, sentences: Sequence[Sentence], position: tuple[int, ...] = ()
) -> list[str]:
    """Sentences with their values in. One about an undetermined value is left out."""

    def value(part: Placeholder) -> float:
        return element(evaluation.evaluate(part.name), position)

    def filled(part: Placeholder) -> str:
        # A value to aim for is rounded to the safe side, where three digits are enough.
        digits = 4 if part.rounding == "nearest" else 3
        return value_text(
            value(part), evaluation.program.rules.type_of(part.name), digits, part.rounding
        )

    return [
        "".join(part if isinstance(part, str) else filled(part) for part in sentence)
        for sentence in sentences
        if all(isinstance(part, str) or math.isfinite(value(part)) for part in sentence)
    ]


def guard_text(evaluation: Evaluation, guard: Guard, rows: Sequence[Row], where: Mask) -> str:
    """A guard's message. In a table it names the rows, and has the values of the first of them."""
    held = rows_of(where, len(rows)) if evaluation.program.rules.extent(guard.when) else []
    said = filled_in(evaluation, guard.sentences, tuple(held[:1]))
    text = " ".join(said or map(sentence_text, guard.sentences))
    if not held:
        return text
    others = f" (likewise {row_list([rows[row] for row in held[1:]])})" if held[1:] else ""
    lead = "in" if guard.effect == "undetermined" else "In"
    return f"{lead} {rows[held[0]]} of {rows[0].table}{others}: {text}"


def guard_rule(guard: Guard) -> str:
    """A guard as the rule set states it, without any design's values."""
    said = " ".join(map(sentence_text, guard.sentences))
    name = f"guard {guard.name}, " if guard.name else ""
    return f"{name}when {show(guard.when)}: {guard.effect}: {said}"


def sentence_text(sentence: Sentence) -> str:
    return "".join(part if isinstance(part, str) else f"{{{part.name.name}}}" for part in sentence)


def case_text(case: Case) -> str:
    value = show(case.formula) if case.formula else f"undetermined: {case.undetermined}"
    if note := units_note(case.formula):
        value += f"  ({note})"
    return f"when {show(case.when)}: {value}" if case.when else value
