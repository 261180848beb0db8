"""Parses numbers as people write them. A number that could be read in two ways is refused."""

import math
import re
import unicodedata
from typing import Literal

from dg03.errors import quoted, refusal

DecimalMark = Literal[".", ","]

_TYPOGRAPHY = str.maketrans("−–‐‑\u00a0\u2007\u2009\u202f\t’⁄", "----     '/")
# The usual case, which is quick to read. An x would start a power of ten.
_PLAIN = re.compile(r"([+-]?[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?)(?: ([%A-Za-wyz][!-~]*))?")
_LEADING_NUMBER = re.compile(
    r"""(?P<sign>[+-]?)[ ]?(?:
        (?:(?P<whole>[0-9]+)[ -]+)?(?P<numerator>[0-9]+)/(?P<denominator>[0-9]+)
      | (?P<units>[0-9]*)[ ]?(?P<vulgar>[¼-¾⅐-⅞])
      | (?P<digits>[.,]?[0-9](?:[0-9.,']|[ ](?=[0-9](?!/)))*)
        (?:(?:[eE]|[ ]?[x×*·][ ]?10(?:\^|\*\*))(?P<exponent>[+-]?[0-9]+))?
    )""",
    re.VERBOSE,
)
# For each decimal mark: the whole part, plain or in groups of three, then the decimals.
_FORMS = {
    mark: re.compile(
        rf"(?P<whole>[0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[{group} '])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*)"
        rf"(?:[{mark}](?P<decimals>[0-9]*))?"
    )
    for mark, group in ((".", ","), (",", "."))
}


def split_number(text: str, decimal_mark: DecimalMark | None = None) -> tuple[float, str]:
    """The number that a text starts with, and the rest of the text."""
    plain = _PLAIN.fullmatch(text) if decimal_mark != "," else None
    if plain and math.isfinite(number := float(plain[1])):
        return number, plain[2] or ""
    tidy = text.translate(_TYPOGRAPHY).strip()
    match = _LEADING_NUMBER.match(tidy)
    if match is None:
        raise refusal(None, f"{quoted(text)} does not start with a number")
    if match["digits"]:
        size = float(f"{_plain_digits(match['digits'], decimal_mark)}e{match['exponent'] or 0}")
    elif match["vulgar"]:
        size = float(match["units"] or 0) + unicodedata.numeric(match["vulgar"])
    else:
        numerator, denominator = float(match["numerator"]), float(match["denominator"])
        if not denominator or (match["whole"] and numerator >= denominator):
            raise refusal(None, f"cannot read the fraction in {quoted(text)}")
        size = float(match["whole"] or 0) + numerator / denominator
    if not math.isfinite(size):
        raise refusal(None, f"{quoted(text)} is too large a number")
    return -size if match["sign"] == "-" else size, tidy[match.end() :].strip()


def _plain_digits(digits: str, decimal_mark: DecimalMark | None) -> str:
    """The digits as `float` reads them: with a decimal point, and without group separators."""
    readings = {
        mark: f"{re.sub('[^0-9]', '', match['whole']) or 0}.{match['decimals'] or 0}"
        for mark, form in _FORMS.items()
        if decimal_mark in (None, mark) and (match := form.fullmatch(digits))
    }
    if not readings:
        raise refusal(None, f"cannot read {quoted(digits)} as a number")
    # A lone point is a decimal point, but a lone comma before three digits could be either.
    if len(readings) == 2 and "," in digits:
        grouped, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise refusal(None, f"'{digits}' is ambiguous: write {grouped} or {decimal}")
    return next(iter(readings.values()))
