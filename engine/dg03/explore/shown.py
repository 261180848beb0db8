"""A value that a sweep shows or minimises, typed as an expression of the rule language."""

import re
from collections.abc import Iterable

from msgspec import Struct

from dg03.errors import Place, refusal
from dg03.evaluation.arrays import Value
from dg03.evaluation.assessment import Assessment
from dg03.explore.batch import JudgedDesigns
from dg03.files.nodes import Scalar
from dg03.language.checker import Checker
from dg03.language.entries import Criterion, Input
from dg03.language.parser import parse_expression
from dg03.language.tree import Expr, Name
from dg03.language.values import PLAIN_NUMBER, ValueType

_DOTTED = re.compile(r"[A-Za-z]\w*(?:\.[A-Za-z]\w*)*")


class WantedValue(Struct, frozen=True):
    text: str
    node: Expr
    type: ValueType

    def evaluate(self, designs: JudgedDesigns) -> Value:
        entry = designs.rules.entries.get(self.text)
        if isinstance(entry, Criterion):
            return designs.utilisation_of(entry)
        return designs.calculate(lambda evaluation: evaluation.evaluate(self.node))


def read_wanted(
    base: Assessment, minimise: str | None, show: Iterable[str], dashes: str
) -> list[WantedValue]:
    """The values to show, the minimised one first. `dashes` stands before an option's name."""
    asked = [("minimise", minimise)] if minimise is not None else []
    asked += [("show", text) for text in show]
    sources = [Scalar(Place(f"{dashes}{option} {text}"), text) for option, text in asked]
    shown = [_read(base, source) for source in sources]
    if minimise is not None and shown[0].type.kind != "number":
        raise refusal(sources[0].place, "only a number can be minimised")
    return shown


def _read(base: Assessment, source: Scalar) -> WantedValue:
    """Reads an expression, in which a key stands for its input, or the name of a criterion."""
    rules, text = base.rules, source.text.strip()
    if isinstance(rules.entries.get(text), Criterion):
        return WantedValue(text, Name(text), PLAIN_NUMBER)
    # Of inputs that share a key, the one that the spec gives is meant.
    inputs = sorted(rules.all(Input), key=lambda entry: entry.name in base.design.values)
    names = {entry.key: entry.name for entry in inputs if entry.key not in rules.entries}
    plain = _DOTTED.sub(lambda word: names.get(word[0], word[0]), text)
    node = parse_expression(Scalar(source.place, plain))
    kind = Checker(rules.entries).type_of(node)
    if rules.extent(node):
        example = f"max({text})" if kind.kind == "number" else "a single value"
        raise refusal(source.place, f"this has a value for each row; ask for {example}")
    if kind.kind == "number" and not kind.unit.text:
        kind = kind.customary
    return WantedValue(text, node, kind)
