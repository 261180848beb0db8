"""`key_results`: the values that a rule set puts on the first page of a report."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from dg03.errors import Problems, did_you_mean, quoted
from dg03.files.nodes import Node, as_map, as_scalar, is_blank
from dg03.language.entries import Constant, Criterion, Entry, Input, Quantity
from dg03.language.layers import Layer

_VALUES = (Quantity, Input, Constant)


class KeyResult(Struct, frozen=True):
    name: str
    criterion: str  # the name of the criterion that judges it, or empty
    beside: tuple[str, ...]  # factors and limits, shown where the value or its criterion uses them


def key_results(layers: Sequence[Layer], entries: Mapping[str, Entry]) -> list[KeyResult]:
    """The key results of all the layers.

    A later layer's replaces one of the same name, and a blank removes it. A name that does not
    exist is an error in the top layer. In a base it is left out, since an overlay may remove it.
    """
    problems, top = Problems(), layers[-1]

    def named(node: Node, name: str, kinds: tuple[type[Entry], ...], layer: Layer) -> str:
        if isinstance(entries.get(name), kinds):
            return name
        if layer is top:
            fitting = [each.name for each in entries.values() if isinstance(each, kinds)]
            kind = "criterion" if Criterion in kinds else "value"
            problems.add(
                node.place, f"there is no {kind} {quoted(name)}{did_you_mean(name, fitting)}"
            )
        return ""

    found: dict[str, KeyResult] = {}
    for layer in layers:
        for name, node in layer.key_results.items():
            if is_blank(node):
                found.pop(name, None)
            elif named(node, name, _VALUES, layer):
                fields = as_map(node, name)
                judge = fields.text("criterion")
                beside = (as_scalar(each, "a name") for each in fields.items("with"))
                found[name] = KeyResult(
                    name,
                    judge and named(fields.values["criterion"], judge, (Criterion,), layer),
                    tuple(filter(None, (named(e, e.text, _VALUES, layer) for e in beside))),
                )
    problems.raise_any()
    return list(found.values())
