"""One value of a spec, read as its input declares."""

from collections.abc import Sequence
from functools import lru_cache

from dg03.errors import InputError, located, quoted, refusal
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
    try:
        return _number(tuple(candidates), node.text)
    except InputError as error:
        raise refusal(node.place, error.problems[0].message) from None


@lru_cache(maxsize=4096)  # an optimiser sends the same spec again and again, with one change
def _number(candidates: tuple[Input, ...], text: str) -> tuple[Input, float]:
    with located(None, candidates[0].key):
        quantity = parse_quantity(text)
        entry = candidates[matching_unit(quantity, text, [each.type.unit for each in candidates])]
    if entry.form == "integer" and not quantity.si.is_integer():
        raise refusal(None, f"{entry.key} must be a whole number, not {quoted(text)}")
    for bound in entry.bounds:
        if not bound.admits(quantity.si):
            message = f"{entry.key} must be {bound}, not {quoted(text)}"
            if entry.type.unit.text == "%" and not quantity.unit.text:
                message += "; a percentage needs its % sign"
            raise refusal(None, message)
    return entry, quantity.si
