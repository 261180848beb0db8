"""Finds the quantities in free text, such as a footnote, however their numbers are written."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress

from dg03.errors import InputError
from dg03.tables.headings import unit_in
from dg03.units.number import split_number
from dg03.units.quantity import Measure

_NUMBER_START = re.compile(r"(?<![\w.,])[.,]?\d")
_RAISED_DIGITS = re.compile(r"(?<=10)[⁰¹²³⁴-⁹]+")
# A unit may be two words, as in "kN m".
_UNIT_WORDS = re.compile(r"([^\d\s,;.()]+)(?:[ .]([^\d\s,;.()]+))?")
_LONGEST_QUANTITY = 60


def possible_quantities(text: str) -> Iterator[Measure]:
    """Every quantity that the text could state. "1.900 MNm" gives both 1.9 and 1,900 MNm."""
    text = _RAISED_DIGITS.sub(lambda power: f"^{unicodedata.normalize('NFKC', power[0])}", text)
    for start in (found.start() for found in _NUMBER_START.finditer(text)):
        for mark in (".", ","):
            with suppress(InputError):
                number, rest = split_number(text[start : start + _LONGEST_QUANTITY], mark)
                if words := _UNIT_WORDS.match(rest):
                    both = words[2] and unit_in(f"{words[1]} {words[2]}")
                    units = (unit_in(words[1]), both)
                    yield from (Measure(number, unit) for unit in units if unit)
