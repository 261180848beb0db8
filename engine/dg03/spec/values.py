"""One value of a spec, read as its input declares."""

from collections.abc import Sequence

from dg03.errors import located, quoted, refusal
from dg03.files.nodes import Node, Scalar, as_list, as_scalar
from dg03.language.entries import Input
from dg03.units.quantity import matching_unit, parse_quantity

MOST_LIST_ITEMS = 4000


def read_value(candidates: Sequence[Input], node: Node) -> tuple[Input, float | list[float]]:
    """The value in SI, and which of the inputs that share a key it is for."""
    entry = candidates[0]
    if entry.form == "list":
        items = as_list(node, entry.key).items
        if not 0 < len(items) <= MOST_LIST_ITEMS:
            raise refusal(node.place, f"{entry.key} must have 1 to {MOST_LIST_ITEMS:,} values")
        return entry, [_read_number(candidates, as_scalar(item, entry.key))[1] for item in items]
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
