"""The kinds of field: how each shows a spec's value, and what it writes for what is typed."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import ClassVar
from urllib.parse import quote

from msgspec import Struct

from dg03.errors import InputError, Place, listed
from dg03.evaluation.wording import value_text
from dg03.files.nodes import Scalar, folded_word, truth_of
from dg03.language.entries import Input
from dg03.spec.evidence import STATUSES, read_evidence
from dg03.spec.row_block import LIST_SEPARATOR
from dg03.spec.values import read_value
from dg03.tables.header import ROW_NAME
from dg03.tables.headings import unit_in
from dg03.units.quantity import parse_quantity
from dg03.web.plain import KeyPath, Plain

Typed = Mapping[str, str]  # the text of each control of a field, by the control's name
_BARE_NUMBER = re.compile(r"[-+−]?[\d.,][\d.,' /]*([eE][-+]?\d+)?")
_WITH_UNIT = re.compile(r"(.+) \[([^\[\]]+)\]")
_NOWHERE = Place("")


def element_id(path: KeyPath) -> str:
    return "at-" + quote(".".join(map(str, path)), safe="")


def one_line(value: Plain | None, separator: str = "; ") -> str:
    if isinstance(value, list):
        return separator.join(map(one_line, value))
    if isinstance(value, dict):
        return separator.join(f"{key}: {one_line(each)}" for key, each in value.items())
    return " ".join((value or "").split())


class TextField(Struct, kw_only=True):
    """A field of the form for one value of the spec, and the base of the other kinds."""

    widget: ClassVar[str] = "text"

    path: KeyPath
    value: Plain | None
    title: str
    note: str = ""
    key: str = ""  # of the input, if it is one
    applies: bool = True
    placeholder: str = ""
    errors: list[str] = []
    needed_by: list[str] = []  # the criteria that are undetermined without it

    @property
    def id(self) -> str:
        return element_id(self.path)

    @property
    def text(self) -> str:
        return one_line(self.value)

    @property
    def unit(self) -> str:
        return ""

    @property
    def understood(self) -> str:
        return ""

    def written(self, typed: Typed) -> Plain:
        """The value to write into the spec for what was typed."""
        return one_line(typed.get("value"))


class PatternsField(TextField, kw_only=True):
    """A field for file patterns, with semicolons between them."""

    def written(self, typed: Typed) -> Plain:
        patterns = [each.strip() for each in typed.get("value", "").split(";") if each.strip()]
        return list(patterns) if len(patterns) > 1 else "".join(patterns)


class NumberField(TextField, kw_only=True):
    inputs: Sequence[Input]  # several if the unit tells them apart

    @property
    def text(self) -> str:
        return one_line(self.value, f" {LIST_SEPARATOR} ")

    @property
    def unit(self) -> str:
        return listed(entry.type.unit.text for entry in self.inputs)

    @property
    def understood(self) -> str:
        """The value in the field's own unit, if it is typed in another."""
        with suppress(InputError):
            entry, value = read_value(self.inputs, Scalar(_NOWHERE, self.text))
            if value and parse_quantity(self.text).unit.to_si(1.0) != entry.type.unit.to_si(1.0):
                assert isinstance(value, float)
                return value_text(value, entry.type, 6)
        return ""

    def written(self, typed: Typed) -> Plain:
        text = one_line(typed.get("value"))
        if self.inputs[0].form == "list" and text:
            return [self._with_unit(item.strip()) for item in text.split(LIST_SEPARATOR)]
        return self._with_unit(text)

    def _with_unit(self, text: str) -> str:
        """The text with the field's unit added, if it is a bare number that can mean no other."""
        if len(self.inputs) > 1 or self.understood or not _BARE_NUMBER.fullmatch(text):
            return text
        with suppress(InputError):
            # As in a spec, 0.9 is 90 %. The field then says so.
            if self.unit == "%" and 0 < parse_quantity(text).number <= 1:
                return text
        return f"{text} {self.unit}".strip()


class ChoiceField(TextField, kw_only=True):
    widget = "choice"

    choices: Sequence[str]

    @property
    def labels(self) -> dict[str, str]:
        return {choice: choice for choice in self.choices}

    @property
    def text(self) -> str:
        typed = one_line(self.value)
        if list(self.choices) == ["yes", "no"] and truth_of(typed) is not None:
            return "yes" if truth_of(typed) else "no"
        if typed in self.choices:
            return typed
        return next((c for c in self.choices if folded_word(c) == folded_word(typed)), typed)

    def written(self, typed: Typed) -> Plain:
        text = typed.get("value", "")
        is_truth = list(self.choices) == ["yes", "no"]
        return {"yes": "true", "no": "false"}.get(text, text) if is_truth else text


class MappingField(TextField, kw_only=True):
    """Names a heading or a channel, perhaps with the unit that its file does not give."""

    widget = "mapping"

    choices: Mapping[str, str]  # the label of each heading or channel
    found: str = ""  # the heading or channel that was read; empty until a check has shown it

    @property
    def parts(self) -> tuple[str, str]:
        """The heading or channel, and the unit that the spec adds in brackets, if any."""
        split = _WITH_UNIT.fullmatch(self.text)
        is_split = split and self.text not in self.choices
        return (split[1], split[2]) if split and is_split else (self.text, "")

    @property
    def asks_for_unit(self) -> bool:
        """Whether to show a box for the unit: the spec gives one, or the file gives none."""
        name, unit = self.parts
        stated = re.findall(
            r"[(\[]([^()\[\]]+)[)\]]", self.choices.get(name, name).partition(" — ")[0]
        )
        return self.path[-1] != ROW_NAME and bool(name and (unit or not any(map(unit_in, stated))))

    def written(self, typed: Typed) -> Plain:
        name, unit = typed.get("value", ""), one_line(typed.get("unit"))
        return f"{name} [{unit}]" if name and unit else name


class EvidenceField(TextField, kw_only=True):
    widget = "evidence"

    @property
    def text(self) -> str:
        if isinstance(self.value, dict):
            return one_line(self.value.get("reference"))
        return one_line(self.value) if truth_of(one_line(self.value)) is None else ""

    @property
    def status(self) -> str:
        if isinstance(self.value, dict):
            value = STATUSES.get(folded_word(one_line(self.value.get("status"))))
        elif self.value:
            value = read_evidence(self.key, Scalar(_NOWHERE, one_line(self.value))).value
        else:
            value = None
        if value is None:
            return ""
        if math.isnan(value):
            return "open"
        return "accepted" if value else "rejected"

    def written(self, typed: Typed) -> Plain:
        """The reference with its status, which is open until the user chooses another."""
        reference, status = one_line(typed.get("value")), typed.get("status")
        return {"reference": reference, "status": status or "open"} if reference or status else ""


def input_field(inputs: Sequence[Input], path: KeyPath, value: Plain | None) -> TextField:
    """The field of the right kind for the inputs that share one key."""
    entry = inputs[0]
    field: TextField
    if entry.form == "evidence":
        field = EvidenceField(path=path, value=value, title=entry.title)
    elif entry.type.kind == "number":
        field = NumberField(path=path, value=value, title=entry.title, inputs=inputs)
    else:
        choices = entry.type.choices or ("yes", "no")
        field = ChoiceField(path=path, value=value, title=entry.title, choices=choices)
    field.title = " or ".join(dict.fromkeys(each.title for each in inputs))
    field.note = " ".join(dict.fromkeys(each.note for each in inputs if each.note))
    field.key = entry.key
    if entry.default is not None:
        default = value_text(entry.default, entry.type, 6)
        field.placeholder = f"{ {'true': 'yes', 'false': 'no'}.get(default, default) } (default)"
    return field
