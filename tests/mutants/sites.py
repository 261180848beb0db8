"""Finds the numbers in a rule file that decide a result, and changes them."""

import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import yaml

SECTIONS = (
    "inputs",
    "constants",
    "tables",
    "models",
    "formulas",
    "quantities",
    "criteria",
    "checks",
)
# Every other field is searched, so that one which the language gains is not overlooked.
WITHOUT_NUMBERS = {
    *("title", "note", "source", "misprint", "reason", "absent", "remedy", "message"),
    *("undetermined", "warning", "assumption", "examples"),
    *("key", "unit", "takes", "empirical", "choices", "blame"),
    *("since", "revised", "name", "accept", "covers", "formerly", "remark", "model"),
}
# Digits inside a unit, a quoted word or a name are matched too, but only to be passed over.
_TOKEN = re.compile(
    r'\[[^]]*]|"[a-z][\w-]*"|[A-Za-z_][\w^]*(?:-[a-z\d]+)*|(?P<number>\d+(?:\.\d+)?(?:e-?\d+)?)'
)


@dataclass(frozen=True)
class Site:
    file: Path
    section: str
    rule: str
    line: int
    start: int
    text: str

    @property
    def changed(self):
        """One more in the last digit, which is the smallest slip that a typist can make."""
        digits, e, exponent = self.text.partition("e")
        number = Decimal(digits)
        return f"{number + Decimal(1).scaleb(number.as_tuple().exponent):f}{e}{exponent}"

    def mutate(self, text):
        return text[: self.start] + self.changed + text[self.start + len(self.text) :]


def find_sites(file):
    text = file.read_text(encoding="utf-8")
    sections = (pair for pair in yaml.compose(text).value if pair[0].value in SECTIONS)
    sites = {}  # by position, since an alias leads to the same number again
    for section, entries in sections:
        for name, entry in entries.value:
            for scalar in _scalars(entry):
                for token in _TOKEN.finditer(text, scalar.start_mark.index, scalar.end_mark.index):
                    if token["number"]:
                        line = text.count("\n", 0, token.start()) + 1
                        site = Site(file, section.value, name.value, line, token.start(), token[0])
                        sites.setdefault(site.start, site)
    return list(sites.values())


def _scalars(node):
    if isinstance(node, yaml.ScalarNode):
        yield node
    elif isinstance(node, yaml.SequenceNode):
        for item in node.value:
            yield from _scalars(item)
    else:
        for key, value in node.value:
            if key.value not in WITHOUT_NUMBERS:
                yield from _scalars(value)
