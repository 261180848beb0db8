"""What a column's heading says: a name, perhaps a symbol, perhaps a unit."""

import re
import unicodedata
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import InputError
from dg03.units.unit import OwnUnits, Unit, own_units, parse_unit

_LONGEST_HEADING = 200
_WIDE_SIGNS = str.maketrans("（）［］％，", "()[]%,")
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_FOOTNOTE = re.compile(r"\s\^\w\b|[*†‡]+(?=[)\]\s]|$)")
_POWER_OF_TEN = re.compile(r"[x×]? ?10(?:\^|(?=\D))(?P<power>[1-9²³⁴-⁹]) ?(?P<unit>[A-Za-z].*)")
_BEFORE_UNIT = re.compile(r"\s+in\s+|\s*[/,_]\s*|\s+|(?=[%°])")

# A heading in two languages has a slash, a line break or a change of script between them.
_BETWEEN_LANGUAGES = re.compile(r"\s/\s?|/\s|/(?=[^\W\d]{5})|[\n|]|[\u0400-\u04ff\u3040-\ud7af]+")


class HeadingReading(Struct, frozen=True):
    """One way to split a heading into a name and a unit."""

    names: tuple[str, ...]  # folded: the whole name, then its parts
    unit: Unit | None = None
    bracketed: str = ""  # what stood in brackets and is no unit that we know


def folded(text: str) -> str:
    """A text in lower case with only its letters and digits, for comparing names."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).lower())


def languages(text: str) -> list[str]:
    """A heading's parts, if it says the same in several languages."""
    return [part.strip() for part in _BETWEEN_LANGUAGES.split(text) if part.strip()]


def unit_in(text: str) -> Unit | None:
    """The unit that a cell holds, with or without brackets, if it holds nothing else."""
    bare = _FOOTNOTE.sub("", text).strip(" ()[]")
    try:
        if times := _POWER_OF_TEN.fullmatch(bare):
            unit = parse_unit(times["unit"])
            scale = 10 ** int(unicodedata.normalize("NFKC", times["power"]))
            return replace(unit, text=bare, factor=scale * unit.factor) if unit.dimension else None
        return parse_unit(bare) if bare and bare != "1" else None
    except InputError:
        return None


def unscaled(unit: Unit) -> tuple[float, Unit]:
    """Splits a column's unit such as '10^4 N' into its multiplier and the plain unit."""
    times = _POWER_OF_TEN.fullmatch(unit.text)
    plain = parse_unit(times["unit"]) if times else unit
    return round(unit.factor / plain.factor), plain


def readings(text: str) -> tuple[HeadingReading, ...]:
    """The ways to read a heading, the likeliest first: 'Length L' may end in a symbol or a unit."""
    return _readings(text, own_units())


@lru_cache(maxsize=4096)
def _readings(text: str, _: OwnUnits) -> tuple[HeadingReading, ...]:
    """As `readings`. The rule set's own units are an argument only to be in the cache's key."""
    text = _FOOTNOTE.sub("", " ".join(text[:_LONGEST_HEADING].translate(_WIDE_SIGNS).split()))
    brackets = list(_BRACKETED.finditer(text))
    for bracket in reversed(brackets):
        if unit := unit_in(bracket[1]):
            return (
                HeadingReading(_names(f"{text[: bracket.start()]},{text[bracket.end() :]}"), unit),
            )
    found = [HeadingReading(_names(text), bracketed=brackets[-1][1] if brackets else "")]
    for gap in _BEFORE_UNIT.finditer(text):
        if gap.start() and (unit := unit_in(text[gap.end() :])):
            found.append(HeadingReading(_names(text[: gap.start()]), unit))
    # With a comma, the reading without a unit comes last: its first part would match the name, and
    # the unit would be lost.
    return tuple(found[1:] + found[:1] if "," in text else found)


def _names(text: str) -> tuple[str, ...]:
    parts = [text, *re.split(r"[,()\[\]]", text)]
    return tuple(dict.fromkeys(filter(None, map(folded, parts))))
