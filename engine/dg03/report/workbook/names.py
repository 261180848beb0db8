"""Unique names for cells and sheets, within what Excel allows. Excel ignores their case."""

import re
from itertools import count

_LONGEST_NAME = 60
_LONGEST_SHEET_NAME = 31
# What Excel does not take as a name: an address in A1 or R1C1 notation, TRUE and FALSE, the letters
# for row and column in some of its other languages, and whatever starts with a digit.
_RESERVED = re.compile(r"[a-z]{1,3}\d+$|(r|c|rc)(\d|$)|(true|false|[zslfkw])$|\d", re.IGNORECASE)


class Namer:
    """Turns a wanted name into one that is valid, with a number added if it is taken."""

    def __init__(self) -> None:
        self._names: set[str] = set()
        self._sheets = {"history"}  # which Excel keeps for itself

    def name(self, wanted: str) -> str:
        stem = re.sub(r"[^A-Za-z0-9_]+", "_", wanted).strip("_")[:_LONGEST_NAME]
        if _RESERVED.match(stem):
            stem = f"_{stem}"
        tries = (stem if n == 1 else f"{stem}_{n}" for n in count(1))
        name = next(each for each in tries if each.lower() not in self._names)
        self._names.add(name.lower())
        return name

    def sheet(self, wanted: str) -> str:
        stem = " ".join(re.sub(r"[^\w ,.()-]|[^\x00-\uffff]", " ", wanted).split()) or "Rules"
        endings = ("" if n == 1 else f" {n}" for n in count(1))
        tries = (stem[: _LONGEST_SHEET_NAME - len(end)].rstrip() + end for end in endings)
        name = next(each for each in tries if each.lower() not in self._sheets)
        self._sheets.add(name.lower())
        return name
