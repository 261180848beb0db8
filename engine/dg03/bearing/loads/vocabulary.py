"""The words of `headings.yaml`: what load reports call their columns and their rows."""

import re
from functools import cache
from pathlib import Path

import yaml
from msgspec import Struct

from dg03.units.unit import parse_unit

# `dg03 duty` puts these labels on its rows, so that they mean the same when they are read back.
POOLED_LABEL = "summed row by row"
STANDSTILL_LABEL = "standing still for the rest of the time"
CALENDAR_LABEL = "over the calendar time"

YEAR = parse_unit("year").factor
# "20 years" is a span wherever it stands, but "10 min" only after such a word: not "from 10 min".
_NUMBER = r"(?<![\w.,-])(\d+(?:\.\d+)?)[ -]?"
_PER = r"(?:\b(?:per|pro|je|par|por|each|a) |(?<!\bm)(?<!deg)(?<!°)/ ?)"
_WITHIN = r"(?:\b(?:per|pro|je|par|por|each|in|over) |[(\[/])"


class NamedTime(Struct, frozen=True):
    """A length of time that a heading or a title states, such as 'per year'."""

    length: float
    words: str = ""  # the words that state it


class Vocabulary(Struct, frozen=True):
    columns: dict[str, list[str]]
    needed: list[list[list[str]]]
    labels: dict[str, list[str]]
    places: dict[str, list[str]]
    signs: dict[str, list[str]]
    times: dict[str, str]
    weights: dict[str, list[str]]


@cache
def vocabulary() -> Vocabulary:
    text = Path(__file__).with_name("headings.yaml").read_text(encoding="utf-8")
    return Vocabulary(**yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)))


def matching_words(sign: str, text: str) -> str:
    """The words in `text` that match a pattern under `sign` in `headings.yaml`, or ""."""
    matches = (re.search(pattern, text) for pattern in vocabulary().signs[sign])
    return next((match[0] for match in matches if match), "")


def spans_in(text: str) -> list[NamedTime]:
    """The lengths of time that a text states, in order: 'per year', '1/min', '20 years'."""
    while other_meaning := matching_words("no_span", text):
        text = text.replace(other_meaning, "")
    found = (
        {text.index(words): NamedTime(YEAR, words)}
        if (words := matching_words("yearly", text))
        else {}
    )
    for unit, spellings in vocabulary().times.items():
        before, per = ("", rf"(?:{_PER}|/ ?)") if unit == "year" else (_WITHIN, _PER)
        for match in re.finditer(rf"(?i)(?:{before}{_NUMBER}|{per})(?:{spellings})\b", text):
            if length := float(match[1] or 1) * parse_unit(unit).factor:
                found[match.start()] = NamedTime(length, match[0].lstrip("(["))
    return [found[start] for start in sorted(found)]
