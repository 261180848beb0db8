"""The result of inspecting a file."""

import yaml
from msgspec import Struct

from dg03.evaluation.design import Question

TO_CHOOSE = "CHOOSE"  # stands for a value that only the user can give. No spec accepts it


class FoundColumn(Struct, frozen=True):
    """A column of a table, or a channel of a run."""

    label: str  # its letter or number
    heading: str
    unit: str
    taken_for: str  # empty if it is not read


class Part(Struct, frozen=True):
    """A table, a run, or a sheet that holds neither."""

    title: str
    summary: str
    columns: list[FoundColumn] = []
    noun: str = "Column"


class SpecLine(Struct, frozen=True):
    """One `key: value` line that is suggested for the spec."""

    key: str  # with a dot if it stands under another, as in columns.moment
    value: str
    remark: str = ""
    is_optional: bool = False  # it is then shown as a comment


def yaml_text(value: str) -> str:
    """A value as YAML, quoted where needed so that it is valid between braces too.

    Digits need no quotes, since a spec reads a number as text too.
    """
    if value.isdecimal():
        return value
    style = None if value.isprintable() else '"'
    written = yaml.dump(
        [value], allow_unicode=True, width=10**6, default_flow_style=True, default_style=style
    )
    return written.strip()[1:-1]


class Trial(Struct, frozen=True):
    """The result of reading the file with the spec lines that are offered for it."""

    rows: dict[str, int] = {}  # by the key of their table
    errors: list[str] = []
    warnings: list[str] = []
    unknown: dict[str, str] = {}  # why a column has no values, by its key
    questions: list[Question] = []


class Offer(Struct, frozen=True):
    """Suggested spec lines that read one of the spec's tables from this file."""

    table: str
    application: str  # empty if the lines suit both pitch and yaw
    lines: list[SpecLine]
    trial: Trial | None  # None while a value is left to choose


class FileContents(Struct, frozen=True):
    name: str
    parts: list[Part]
    offers: list[Offer]
