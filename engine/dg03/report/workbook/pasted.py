"""Values that no formula can calculate: the results of models and of goal seeks.

dg03's own result is pasted in, and is valid until anything that it depends on changes.
"""

import re
from collections.abc import Iterator, Mapping, Sequence

from dg03.language.entries import Input
from dg03.language.tree import Apply, Expr, Name, named_entry, walk
from dg03.report.workbook.inputs import Fields, literal
from dg03.report.workbook.named_cells import TYPED_OVER, UNDETERMINED, Fault, NamedCells, Slot
from dg03.report.workbook.terms import Term, compared

_TOPIC = "Pasted values"


class ChangeFlags:
    """The cells that tell whether something has been edited since dg03 checked it.

    `by_entry` names one for each input, constant and table. `edited_flag` combines several of them.
    """

    def __init__(self, named: NamedCells, fields: Fields) -> None:
        self._named = named
        self._fields = fields
        self.by_entry = {
            name: named.namer.name(f"{name}_changed")
            for name in dict.fromkeys((*fields.by_name, *named.rules.entries))
        }
        self._combined_flags: dict[frozenset[str], Slot] = {}

    def is_pasted(self, node: Expr) -> bool:
        is_goal_seek = isinstance(node, Apply) and node.op == "solve"
        return is_goal_seek or self._named.rules.model(node) is not None

    def outdated_flag(self, node: Expr) -> str | None:
        """The node's `edited_flag` if it depends on a pasted value, or else None."""
        rules = self._named.rules
        behind = (
            part for name in self._dependencies(node) for part in rules.entries[name].expressions()
        )
        if not any(self.is_pasted(part) for each in (node, *behind) for part in walk(each)):
            return None
        return self.edited_flag(node)

    def edited_flag(self, node: Expr) -> str:
        """The name of a cell that is true once anything that the node depends on has changed."""
        edited = frozenset(
            leaf for name in self._dependencies(node) for leaf in self._flags_of(name)
        )
        if edited not in self._combined_flags:
            self._combined_flags[edited] = self._add_combined_flag(sorted(edited))
        return self._combined_flags[edited].name

    def typed_over_dependents(self, slots: Sequence[Slot]) -> set[str]:
        """The names of the slots that depend on the cell TYPED_OVER, however indirectly."""
        users: dict[str, list[Slot]] = {}
        for slot in [*slots, *(field.used for field in self._fields.by_name.values())]:
            for name in set(re.findall(r"\w+", slot.formula_in(0))):
                users.setdefault(name, []).append(slot)
        dependents, pending = set[str](), [TYPED_OVER]
        while pending:
            for slot in users.get(pending.pop(), ()):
                if slot.name not in dependents:
                    dependents.add(slot.name)
                    pending += [slot.name, slot.range_name]
        return dependents

    def _add_combined_flag(self, edited: list[str]) -> Slot:
        """Adds a slot that is true once any of these entries changes or a formula is typed over."""
        name = self._named.namer.name(f"outdated_{len(self._combined_flags) + 1}")
        flags = "+".join([TYPED_OVER, *(self.by_entry[each] for each in edited)])
        slot = Slot(
            name=name,
            symbol=name,
            title="Something behind a pasted value has changed",
            values=[[False]],
            formula=f"{flags}>0",
            rule=f"a formula is typed over, or one of these changes: {', '.join(edited)}",
        )
        self._named.topics.setdefault(_TOPIC, []).append(slot)
        return slot

    def _dependencies(self, node: Expr) -> set[str]:
        """Every entry that a node rests on, however indirectly."""
        return self._named.rules.dependencies(filter(None, map(named_entry, walk(node))))

    def _flags_of(self, name: str) -> Iterator[str]:
        """The names of the flags that are set by editing this entry's own value."""
        rules, fields = self._named.rules, self._fields
        entry = rules.entries[name]
        if entry.section in ("constants", "tables"):
            yield name
        if not isinstance(entry, Input):
            return
        if field := fields.by_name.get(name):
            yield from (each.entry.name for each in (field, *field.factors))
        extent = rules.extent(Name(name))
        if extent and extent[0] not in self._named.design.rows:
            # The spec lacks this table, and filling in any cell of its empty row creates it.
            yield from (each.entry.name for each in fields.of(extent[:1]))


def row_source_faults(named: NamedCells, slots: Mapping[Expr, Slot]) -> Iterator[Fault]:
    """A fault for each single value that was used to read rows from files, and must not change."""
    for name in sorted(named.design.read_names):
        slot = slots.get(Name(name))
        if slot is None or slot.extent:
            continue
        value = slot.values[0][0]
        was = literal(named, value)
        differs = f"NOT(ISERROR({slot.name}))" if value == UNDETERMINED else f"{slot.name}<>{was}"
        if was.number is not None:
            differs = compared(Term(slot.name), "!=", was).text
        message = (
            f"{name} must stay as it was, since dg03 used it to read the files of rows."
            " Change the spec and check again."
        )
        yield Fault(name, message, differs)
