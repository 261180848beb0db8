"""The words of `headings.yaml`: what load reports call their columns and their rows."""

import re
from functools import cache
from pathlib import Path

import yaml
from msgspec import Struct

# `dg03 duty` labels rows so, to have them understood in the same way when they are read back.
POOLED_LABEL = "summed row by row"
CALM_LABEL = "standing still for the rest of the time"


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


def says(sign: str, text: str) -> str:
    """The words in a heading or a title that are such a sign, or nothing."""
    matches = (re.search(pattern, text) for pattern in vocabulary().signs[sign])
    return next((match[0] for match in matches if match), "")
