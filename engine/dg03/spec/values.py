"""One value of a spec, read as its input declares."""

import re
from collections.abc import Sequence

from dg03.errors import located, quoted, refusal
from dg03.files.nodes import Node, Scalar, as_list, as_scalar, truth_of
from dg03.language.entries import Input
from dg03.units.quantity import matching_unit, parse_quantity

MOST_LIST_ITEMS = 4000
# Written where evidence is still to come, these must not count as evidence.
_NOT_EVIDENCE = re.compile(
    r"^(0?|n|n/?a|nan|open|missing|unknown)$"
    r"|^(false|flase|none|not|no(?!\.? ?\d)|unconfirmed|awaiting)\b(?!-)"
    r"|\b(tb[acd]|to ?do|pending|to be (confirmed|done|decided)|not (yet|confirmed))\b"
)


def read_value(candidates: Sequence[Input], node: Node) -> tuple[Input, float | list[float]]:
    """The value in SI, and which of the inputs that share a key it is for."""
    entry = candidates[0]
    if entry.form == "list":
        items = as_list(node, entry.key).items
        if not 0 < len(items) <= MOST_LIST_ITEMS:
            raise refusal(node.place, f"{entry.key} must have 1 to {MOST_LIST_ITEMS:,} values")
        return entry, [_read_number(candidates, as_scalar(item, entry.key))[1] for item in items]
    if entry.form == "evidence":
        return entry, _read_evidence(entry, as_scalar(node, entry.key))
    if entry.type.kind == "number":
        return _read_number(candidates, as_scalar(node, entry.key))
    return entry, entry.type.read(node, entry.key)


def _read_number(candidates: Sequence[Input], node: Scalar) -> tuple[Input, float]:
    with located(node.place, candidates[0].key):
        quantity = parse_quantity(node.text)
        entry = candidates[matching_unit(quantity, node.text, [c.type.unit for c in candidates])]
    if entry.form == "integer" and not quantity.si.is_integer():
        raise refusal(node.place, f"{entry.key} must be a whole number, not {quoted(node.text)}")
    for bound in entry.bounds:
        if not bound.admits(quantity.si):
            message = f"{entry.key} must be {bound}, not {quoted(node.text)}"
            if entry.type.unit.text == "%" and not quantity.unit.text:
                message += "; a percentage needs its % sign"
            raise refusal(node.place, message)
    return entry, quantity.si


def _read_evidence(entry: Input, node: Scalar) -> float:
    bare = node.text.lower().strip(" \n.-?!")
    if truth_of(bare) is None and _NOT_EVIDENCE.search(bare):
        message = (
            f"{entry.key}: {quoted(node.text)} is no evidence; name a document, or write false"
        )
        raise refusal(node.place, message)
    return float(truth_of(bare) is not False)
