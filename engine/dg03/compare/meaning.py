"""What an expression means, apart from how it is written."""

from dg03.language.entries import Entry, Formula
from dg03.language.ruleset import RuleSet
from dg03.language.tables import Table
from dg03.language.tree import (
    Apply,
    Call,
    Expr,
    Lookup,
    Name,
    Number,
    Truth,
    Word,
    children,
    map_children,
    walk,
)
from dg03.units.display import are_close

Meaning = str | float | tuple["Meaning", ...] | None

_MIRRORED = {">": "<", ">=": "<="}
_ANY_ORDER = ("==", "!=", "min", "max")
# Operators that chain, each with the chain that it belongs to and the sign of its operands.
_CHAINS = {
    "+": ("sum of", [1, 1]), "-": ("sum of", [1, -1]), "neg": ("sum of", [-1]),
    "*": ("product of", [1, 1]), "/": ("product of", [1, -1]),
    "attach": ("product of", [1, 1]), "strip": ("product of", [1, -1]),
    "and": ("all of", [1, 1]), "or": ("any of", [1, 1]),
}  # fmt: skip


def same(first: Meaning, second: Meaning) -> bool:
    """Whether two meanings are equal, with numbers compared within the tolerance."""
    if isinstance(first, tuple) and isinstance(second, tuple):
        return len(first) == len(second) and all(map(same, first, second))
    if isinstance(first, float) and isinstance(second, float):
        return are_close(first, second)
    return first == second


class MeaningReader:
    """Turns the expressions of one entry into nested tuples that can be compared.

    Units, brackets, the order of terms and the names of a formula's arguments make no difference.
    """

    def __init__(self, rules: RuleSet, entry: Entry) -> None:
        self._rules = rules
        self._parameters = list(entry.takes) if isinstance(entry, Formula) else []

    def meaning(self, node: Expr | None) -> Meaning:
        match node:
            case None:
                return None
            case Number(number, unit):
                return (str(unit.dimension), float(unit.to_si(number)))
            case Name(name):
                return (
                    ("argument", self._parameters.index(name)) if name in self._parameters else name
                )
            case Word(text):
                return f"'{text}'"
            case Truth(holds):
                return f"<{holds}>"
            case Call(name, args):
                return (name, *map(self.meaning, args))
            case Lookup(table, column):
                entry = self._rules.model(node) or self._rules.get(table, Table)
                by_axis = entry.arguments(node).items()
                return (table, column, *((axis, self.meaning(arg)) for axis, arg in by_axis))
            case Apply(op) if op in _CHAINS:
                links = [
                    (sign, self.meaning(term))
                    for sign, term in self._signed_terms(node, _chain(node))
                ]
                return (_chain(node), *sorted(links, key=_sort_key))
            case Apply(op, args) if op in _MIRRORED:
                return (_MIRRORED[op], *map(self.meaning, reversed(args)))
            case Apply(op, args):
                parts = [self.meaning(arg) for arg in args]
                return (op, *(sorted(parts, key=_sort_key) if op in _ANY_ORDER else parts))
        raise AssertionError(node)

    def _signed_terms(self, node: Expr, chain: str, sign: int = 1) -> list[tuple[int, Expr]]:
        """The operands of a chain such as `a - b + c`, each with -1 if subtracted or divided by."""
        if _chain(node) != chain:
            return [(sign, node)]
        assert isinstance(node, Apply)
        _, signs = _CHAINS[node.op]
        pairs = zip(node.args, signs, strict=True)
        return [link for arg, own in pairs for link in self._signed_terms(arg, chain, sign * own)]

    def _marked_terms(self, node: Expr, other: Expr, reader: "MeaningReader") -> Expr:
        """A sum or a product with a mark on the terms that `other` lacks, in whatever order."""
        mine, theirs = [], reader._signed_terms(other, _chain(other))
        for sign, term in self._signed_terms(node, _chain(node)):
            meant = (sign, self.meaning(term))
            twins = [link for link in theirs if same(meant, (link[0], reader.meaning(link[1])))]
            if twins:
                theirs.remove(twins[0])
            else:
                mine.append((sign, term))
        replaced: dict[int, Expr] = {id(term): Apply("mark", (term,)) for _, term in mine}
        if [sign for sign, _ in mine] == [sign for sign, _ in theirs]:
            pairs = zip(mine, theirs, strict=True)
            replaced = {id(own): self.marked(own, twin, reader) for (_, own), (_, twin) in pairs}

        def rebuilt(part: Expr) -> Expr:
            return replaced.get(id(part)) or map_children(part, rebuilt)

        return rebuilt(node)

    def marked(self, node: Expr, other: Expr, reader: "MeaningReader") -> Expr:
        """`node` with a mark on each smallest term that `other`, as `reader` reads it, lacks."""
        if same(self.meaning(node), reader.meaning(other)):
            return node
        if _chain(node) and _chain(node) == _chain(other):
            return self._marked_terms(node, other, reader)
        if children(node) and _without_operands(node) == _without_operands(other):
            counterparts = iter(children(other))
            return map_children(node, lambda child: self.marked(child, next(counterparts), reader))
        theirs = [reader.meaning(part) for part in walk(other)]

        def is_in_other(part: Expr) -> bool:
            meaning = self.meaning(part)
            return any(same(meaning, each) for each in theirs)

        def mark_new(part: Expr) -> Expr:
            if is_in_other(part):
                return part
            is_mixed = any(map(is_in_other, walk(part))) and not all(
                map(is_in_other, children(part))
            )
            return map_children(part, mark_new) if is_mixed else Apply("mark", (part,))

        return mark_new(node)


def _chain(node: Expr) -> str:
    """The kind of chain that a node is, such as "sum of", or "" if it is none."""
    return _CHAINS[node.op][0] if isinstance(node, Apply) and node.op in _CHAINS else ""


def _without_operands(node: Expr) -> Expr:
    return map_children(node, lambda child: Truth(True))


def _sort_key(meaning: Meaning) -> str:
    """A key to sort by, which the last digits of a converted number do not disturb."""
    if isinstance(meaning, tuple):
        return f"({' '.join(map(_sort_key, meaning))})"
    return f"{meaning:.7g}" if isinstance(meaning, float) else str(meaning)
