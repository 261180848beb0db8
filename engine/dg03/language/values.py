"""What kinds of value there are, and how each becomes a float."""

import hashlib
from functools import cache
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import listed, located
from dg03.files.nodes import Node, as_scalar, as_truth, as_word
from dg03.units.dimension import Dimension
from dg03.units.quantity import parse_si
from dg03.units.unit import CELSIUS, ONE, Unit, customary_unit, kind_of_unit


class ValueType(Struct, frozen=True):
    kind: Literal["number", "boolean", "choice", "rows"]
    unit: Unit = ONE
    choices: tuple[str, ...] = ()

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension

    @property
    def is_temperature(self) -> bool:
        """Whether it is a temperature, as opposed to a difference of two temperatures."""
        return bool(self.unit.offset)

    @property
    def customary(self) -> "ValueType":
        return (
            TEMPERATURE
            if self.is_temperature
            else replace(self, unit=customary_unit(self.dimension))
        )

    def accepts(self, other: "ValueType") -> bool:
        """Whether a value of type `other` may be used where this type is wanted."""
        return (
            self.kind == other.kind
            and self.dimension == other.dimension
            and self.is_temperature == other.is_temperature
            and set(other.choices) <= set(self.choices)
        )

    def __str__(self) -> str:
        match self.kind:
            case "number":
                return kind_of_unit(self.unit)
            case "choice":
                return listed(f'"{choice}"' for choice in self.choices)
        return "true or false" if self.kind == "boolean" else "a table of rows"

    def read(self, node: Node, what: str) -> float:
        if self.kind == "boolean":
            return float(as_truth(node, what))
        if self.kind == "choice":
            return word_code(as_word(node, what, self.choices))
        text = as_scalar(node, what).text
        with located(node.place, what):
            return parse_si(text, self.unit)

    def word(self, code: float) -> str:
        """The choice whose `word_code` this is."""
        return next(choice for choice in self.choices if word_code(choice) == code)


BOOLEAN = ValueType("boolean")
PLAIN_NUMBER = ValueType("number")
TEMPERATURE = ValueType("number", CELSIUS)


def number_of(dimension: Dimension) -> ValueType:
    return ValueType("number", Unit("", 1.0, dimension))


@cache
def word_code(word: str) -> float:
    """A word as a float, the same in every rule set, so that choices evaluate as arrays too."""
    digest = hashlib.blake2b(word.encode(errors="replace"), digest_size=6).digest()
    return float(int.from_bytes(digest))
