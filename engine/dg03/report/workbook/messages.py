"""The rules' sentences as formulas, so that the values in them follow the cells."""

import math
from collections.abc import Sequence

from msgspec import Struct

from dg03.language.entries import Sentence
from dg03.report.workbook.formulas import Translator
from dg03.report.workbook.named_cells import UNDETERMINED, Content, Slot, percent_style
from dg03.report.workbook.terms import text_literal

_DIGITS = 4
_UNKNOWN = "?"


class Message(Struct, frozen=True):
    formula: str
    text: str  # as it reads with the values that dg03 found


def message(
    translator: Translator, sentences: Sequence[Sentence], condition: Slot, when: bool
) -> Message:
    """The sentences as one text formula, with live values in it.

    A value that goes by rows is taken from the first row in which `condition` equals `when`.
    """
    pieces: list[Message] = []
    for sentence in sentences:
        if pieces:
            pieces.append(Message(text_literal(" "), " "))
        for part in sentence:
            if isinstance(part, str):
                pieces.append(Message(text_literal(part), part))
                continue
            slot = translator.slots.get(part.name)
            if slot is None or slot.extent[1:] or slot.extent not in ((), condition.extent):
                pieces.append(Message(text_literal(part.name.name), part.name.name))
                continue
            cell, row = slot.name, 0
            if slot.extent:
                cells, tests = map(translator.named.range_name, (slot, condition))
                cell = f"INDEX({cells},MATCH({str(when).upper()},{tests},0))"
                row = next((at for at, each in enumerate(condition.values) if each == [when]), 0)
            pieces.append(_value(slot, cell, slot.values[row][0]))
    return Message("&".join(e.formula for e in pieces), "".join(e.text for e in pieces))


def _value(slot: Slot, cell: str, value: Content) -> Message:
    """A cell's value as a piece of a message. A number is rounded, and has its unit."""
    if slot.type.kind == "choice":
        formula, text = cell, str(value)
    elif slot.type.kind == "boolean":
        formula, text = f'IF({cell},"true","false")', str(value).lower()
    else:
        # TEXT() is of no use, since its patterns differ between Excel's languages.
        scale, unit = 100 if percent_style(slot.type) else 1, f" {slot.type.unit.text}".rstrip()
        number = f"100*{cell}" if scale > 1 else cell
        shown = f"IF({cell}=0,0,ROUND({number},{_DIGITS - 1}-INT(LOG10(ABS({number})))))"
        formula = f"{shown}&{text_literal(unit)}"
        text = f"{_rounded(scale * value)}{unit}" if isinstance(value, float) else ""
    return Message(f'IFERROR({formula},"{_UNKNOWN}")', _UNKNOWN if value == UNDETERMINED else text)


def _rounded(number: float) -> str:
    places = _DIGITS - 1 - math.floor(math.log10(abs(number) or 1))
    return f"{round(number, places):.15g}"
