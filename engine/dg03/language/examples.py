"""The worked examples that a rule carries."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping

from msgspec import Struct

from dg03.errors import Place, did_you_mean, refusal
from dg03.files.nodes import ListNode, MapNode, Node, Scalar, as_map, as_word
from dg03.files.yaml_reader import parse_yaml
from dg03.language.entries import Calculation, Condition, Constant, Entry, Formula, Input, Quantity
from dg03.language.fields import required
from dg03.language.tree import Call, Expr, Name, Number, Reference, Word
from dg03.language.values import PLAIN_NUMBER, ValueType
from dg03.units.display import RELATIVE_TOLERANCE, format_number

_VERDICTS = ("pass", "fail", "undetermined", "not-applicable")
_BLOCK_OF_EXAMPLES = re.compile(r"^ {4}examples:$", re.MULTILINE)


class Example(Struct, frozen=True):
    entry: Calculation
    subject: Reference
    given: dict[str, float | tuple[float, ...]]  # a tuple has one value for each row
    expect: float | str  # a value, which is NaN if undetermined, or a verdict
    within: float
    source: str
    place: Place


def deferred_examples(text: str) -> str:
    """A bundled file's text with each list of examples made a block scalar, to be parsed later.

    Examples are half of such a file, and a check does not need them.
    """
    has_anchors = "&" in text  # an alias in one list may refer to an anchor in another
    return text if has_anchors else _BLOCK_OF_EXAMPLES.sub(r"\g<0> |", text)


def written_examples(nodes: Iterable[Node]) -> Iterator[MapNode]:
    """The fields of each example, parsing any that `deferred_examples` left as text."""
    for node in nodes:
        if isinstance(node, Scalar):
            above = "\n" * (node.place.line - 1)  # keeps the line numbers of the file
            root = parse_yaml(f"{above}examples:\n{node.text}", node.place.path)
            yield from (as_map(each, "an example") for each in root.items("examples"))
        else:
            yield as_map(node, "an example")


def read_example(fields: MapNode, entry: Calculation, entries: Mapping[str, Entry]) -> Example:
    given = fields.section("given")
    takes = entry.takes if isinstance(entry, Formula) else {}
    values: dict[str, float | tuple[float, ...]] = {}
    for name, node in given.values.items():
        if name in takes:
            continue
        keyed = (each for each in entries.values() if isinstance(each, Input) and each.key == name)
        target = entries.get(name) or next(keyed, None)
        if not isinstance(target, Input | Constant | Quantity):
            hint = did_you_mean(name, entries)
            raise refusal(given.key_places[name], f"unknown name '{name}'{hint}")
        if isinstance(node, ListNode) and node.items:
            values[target.name] = tuple(target.type.read(item, name) for item in node.items)
        else:
            values[target.name] = target.type.read(node, name)
    subject: Reference = Name(entry.name)
    if isinstance(entry, Formula):
        subject = Call(entry.name, tuple(_argument(given, name, takes[name]) for name in takes))
    within = fields.get("within")
    tolerance = PLAIN_NUMBER.read(within, "within") if within else RELATIVE_TOLERANCE
    expect = _expected(fields, entry)
    return Example(entry, subject, values, expect, tolerance, fields.text("source"), fields.place)


def _argument(given: MapNode, name: str, kind: ValueType) -> Expr:
    value = kind.read(required(given, name, "'given'"), name)
    if kind.kind == "choice":
        return Word(kind.word(value))
    number = kind.unit.from_si(value)
    return Number(number, kind.unit, format_number(number, 12, grouped=False))


def _expected(fields: MapNode, entry: Calculation) -> float | str:
    node = required(fields, "expect", "an example")
    if isinstance(entry, Condition):
        return as_word(node, "expect", _VERDICTS)
    if fields.text("expect") == "undetermined":
        return math.nan
    return entry.type.read(node, "expect")
