"""A small rule set for trying two expressions, in which each value that they use is an input."""

from collections.abc import Mapping

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.compare.expansion import ARGUMENT_SUFFIX, Pair, names_in
from dg03.compare.population import Population
from dg03.errors import Place
from dg03.evaluation.arrays import Value
from dg03.language.entries import Calculation, Entry, Formula, Input, Quantity
from dg03.language.printer import show
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Apply, Call, Expr, Name, map_children, named_entry, walk
from dg03.language.values import BOOLEAN, ValueType


class Leaf(Struct, frozen=True):
    """An input of the bench, with its values in the seeded designs."""

    entry: Input
    depth: int  # 0 for one value, 1 for one in each row, and 2 for a list in each row
    values: list[Value]  # for each batch; empty if the new rule set's designs do not have it
    typical: list[float]

    @property
    def label(self) -> str:
        return self.entry.name.removesuffix(ARGUMENT_SUFFIX)


class Bench:
    """The rule set on which `pair` is tried. `leaves` are its inputs, which the trials vary."""

    def __init__(
        self, pair: Pair, subject: Entry, populations: tuple[Population, Population]
    ) -> None:
        """`subject` is the entry that the pair is from. The new rule set's population is last."""
        self._subject, self._populations = subject, populations
        self._entries: dict[str, Entry] = {}
        self.example_batches = populations[1].example_batches
        self.leaves: dict[str, Leaf] = {}
        self.tables: dict[str, list[int]] = {}  # the number of rows in each batch
        nodes = (node for each in pair for node in walk(each) if isinstance(node, Apply))
        self._unknowns = {n for node in nodes if node.op == "solve" for n in names_in(node.args[0])}
        self.pair = self._add_expression(pair[0]), self._add_expression(pair[1])
        new = populations[1].rules
        one_sided = names_in(self.pair[0]) ^ names_in(self.pair[1])
        # A calculated leaf that only one side uses may depend on the others, so then no leaf can be
        # varied alone. Only an input of the rules has an `origin`.
        self.are_leaves_independent = all(
            leaf.entry.origin or name not in one_sided for name, leaf in self.leaves.items()
        )
        declarations = replace(new.declarations, properties={})
        self.rules = RuleSet(new.identity, self._entries, (), declarations, is_proved=True)

    def _add_expression(self, node: Expr, arguments: Mapping[str, ValueType] | None = None) -> Expr:
        """Adds the entries that an expression names, and returns it in the bench's names."""
        match node:
            case Apply("given", (Name(name),)) if self._is_table(name):
                # A table is given for a whole batch or not at all, so a leaf stands in for that.
                self._add_leaf(_input(show(node), BOOLEAN), node, self._population_of(name))
                return Name(show(node))
            case Name(name) if arguments and name in arguments:
                return node
        if named := named_entry(node):
            self._add_entry(named)
        return map_children(node, lambda child: self._add_expression(child, arguments))

    def _add_entry(self, name: str) -> None:
        """Adds an entry, as a leaf if it is an input or a quantity that rests on no unknown."""
        if name in self._entries:
            return
        if name.endswith(ARGUMENT_SUFFIX):
            self._add_argument(name)
            return
        population = self._population_of(name)
        entry = population.rules.entries[name]
        rests_on_unknown = (
            population.rules.dependencies([name]) & self._unknowns and name not in self._unknowns
        )
        if isinstance(entry, Input):
            self._add_leaf(replace(entry, times=None, former_keys=()), Name(name), population)
        elif isinstance(entry, Quantity) and not rests_on_unknown:
            self._add_leaf(_input(name, entry.type), Name(name), population)
        elif isinstance(entry, Calculation):
            self._entries[name] = entry
            self._entries[name] = self._add_calculation(entry)
        else:
            self._entries[name] = entry
            for part in entry.expressions():
                self._add_expression(part)

    def _add_calculation(self, entry: Calculation) -> Calculation:
        """Adds what a calculation uses, and returns it with only its `undetermined` guards."""

        def added(node: Expr | None) -> Expr | None:
            return node and self._add_expression(
                node, entry.takes if isinstance(entry, Formula) else None
            )

        withholding = (each for each in entry.guards if each.effect == "undetermined")
        return replace(
            entry,
            when=added(entry.when),
            cases=tuple(
                replace(c, when=added(c.when), formula=added(c.formula)) for c in entry.cases
            ),
            guards=tuple(replace(each, when=added(each.when)) for each in withholding),
            examples=(),
        )

    def _add_argument(self, name: str) -> None:
        """Adds a formula's argument as a leaf, with the values of one of the formula's calls."""
        formula, population = self._subject, self._populations[1]
        assert isinstance(formula, Formula)
        argument = name.removesuffix(ARGUMENT_SUFFIX)
        references = (each.reference for each in population.rules.definitions)
        calls = [
            each for each in references if isinstance(each, Call) and each.name == formula.name
        ]
        # Prefer a call by rows: it has more values, and suits a formula that sums over them.
        calls.sort(key=lambda call: -sum(len(population.rules.extent(arg)) for arg in call.args))
        given = calls[0].args[list(formula.takes).index(argument)] if calls else None
        self._add_leaf(_input(name, formula.takes[argument]), given, population)

    def _add_leaf(self, entry: Input, node: Expr | None, population: Population) -> None:
        extent = population.rules.extent(node) if node else ()
        if entry.form == "rows":
            self._entries[entry.name] = replace(entry, key=entry.name)
            self.tables[entry.name] = list(map(len, population.values(Name(entry.name))))
            return
        for table in extent[:1]:
            self._add_entry(table)
        self._entries[entry.name] = entry = replace(entry, key=".".join([*extent[:1], entry.name]))
        values = population.values(node) if node else []
        known = [size for each in values for size in each[np.isfinite(each)].tolist()]
        typical = known or population.typical.get(entry.name.removesuffix(ARGUMENT_SUFFIX), [])
        is_of_new_rules = population is self._populations[1]
        self.leaves[entry.name] = Leaf(
            entry, len(extent), values if is_of_new_rules else [], typical
        )

    def _population_of(self, name: str) -> Population:
        """The new rule set's population if that has the name, or else the old one's."""
        old, new = self._populations
        return new if name in new.rules.entries else old

    def _is_table(self, name: str) -> bool:
        entry = self._population_of(name).rules.entries.get(name)
        return isinstance(entry, Input) and entry.form == "rows"


def _input(name: str, kind: ValueType) -> Input:
    return Input(
        name=name, key=name, title=name, source="", note="", origin="", topic="", place=Place(""),
        form=kind.kind, type=kind, default=None, bounds=(),
    )  # fmt: skip
