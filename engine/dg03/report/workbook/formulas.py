"""Translates the rules' expression trees into spreadsheet formulas that mean the same."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

import numpy as np
from msgspec.structs import replace
from numpy.typing import ArrayLike

from dg03.evaluation.wording import case_text, guard_rule
from dg03.language.entries import Case, Constant, Criterion, Input
from dg03.language.linker import Definition, Extent
from dg03.language.printer import show
from dg03.language.tree import (
    COMPARISONS,
    Apply,
    Call,
    Expr,
    Lookup,
    Name,
    Number,
    Truth,
    Word,
    walk,
)
from dg03.language.values import BOOLEAN, PLAIN_NUMBER, ValueType
from dg03.report.workbook import terms
from dg03.report.workbook.inputs import Fields, blank_beyond_lists, literal
from dg03.report.workbook.lookups import TableLookups
from dg03.report.workbook.named_cells import Fault, NamedCells, Slot, cell_type
from dg03.report.workbook.pasted import ChangeFlags, row_source_faults
from dg03.report.workbook.signs import Signs
from dg03.report.workbook.terms import NO, NOT_AVAILABLE, YES, Term

# A longer term becomes a step of its own, which also keeps formulas far from Excel's limits.
_LONGEST_TERM = 240
_LONGEST_REPEATED = 40
_MOST_CASES = 12
# A division, power or function that may give an error. x/2 and x^2 cannot.
_CAN_FAIL = re.compile(
    r"/(?![1-9]|0\.\d*[1-9])|\^(?![234](?![\d.]))|\b(SQRT|LN|LOG10|EXP|ASIN|ACOS)\("
)
_NO_VALUE = Apply("/", (Number(0), Number(0)))


class Translator:
    """Makes a slot for every value of the rules, and further slots for intermediate steps."""

    def __init__(self, named: NamedCells) -> None:
        self.named = named
        self.fields = Fields(named)
        self.change_flags = ChangeFlags(named, self.fields)
        self.lookups = TableLookups(self)
        self.evaluate = named.assessment.evaluation.evaluate
        self._rules = rules = named.rules
        self._signs = Signs(rules)
        self.slots: dict[Expr, Slot] = {
            Name(name): field.used for name, field in self.fields.by_name.items()
        }
        self._being_written: list[Slot] = []  # a stack: each is a step of the one before
        used_by_plugins = rules.dependencies(
            name for plugin in rules.plugins for name in plugin.uses
        )
        needed = named.design.read_names.union(*(each.needs for each in rules.definitions))
        # A constant that only plugins use has no effect on any formula, so it gets no cell.
        for constant in (c for c in rules.all(Constant) if c.name not in used_by_plugins - needed):
            self._declare(Name(constant.name), constant.type)
            if constant.type.kind == "number":
                # A spreadsheet would take an emptied cell for 0.
                message, name = f"{constant.name} must be a number.", named.names[constant.name]
                named.faults.append(Fault(constant.name, message, f"NOT(ISNUMBER({name}))"))
        order = {name: index for index, name in enumerate(rules.entries)}
        definitions = sorted(rules.definitions, key=lambda each: order[each.entry.name])
        for definition in definitions:
            self._declare(definition.reference, definition.entry.type)
        for definition in definitions:
            with self.writing(self.slots[definition.reference]) as slot:
                self._define(slot, definition)
        named.faults += row_source_faults(named, self.slots)

    @contextmanager
    def writing(self, slot: Slot) -> Iterator[Slot]:
        """Marks a slot as being written. New steps are added to the outermost such slot."""
        self._being_written.append(slot)
        yield slot
        self._being_written.pop()

    def step(
        self,
        label: str,
        title: str,
        kind: ValueType,
        extent: Extent,
        value: ArrayLike,
        formula: Callable[[], Term | str],
    ) -> Slot:
        """Adds a slot for an intermediate step of the value that is being written.

        `formula` is called once the step itself is being written, and may add earlier steps.
        """
        owner = self._being_written[0]
        name = self.named.namer.name(f"{owner.symbol.partition('(')[0][:40]}_{label}")
        values = self.named.grid(value, kind, extent)
        slot = Slot(name=name, symbol=name, title=title, type=kind, extent=extent, values=values)
        with self.writing(slot):
            slot.formula = _cell_formula(formula(), kind)
        if len(extent) > 1:
            blank_beyond_lists(slot, self.fields.by_name[extent[1]])
        owner.steps.append(slot)
        return slot

    def slot(self, node: Expr) -> Slot:
        """The slot that holds a node's value. A new step is made if there is none yet."""
        if node not in self.slots:
            kind, extent, value = self._type(node), self._rules.extent(node), self.evaluate(node)
            if self.change_flags.is_pasted(node):
                slot = self.step("pasted", "", kind, extent, value, str)
                self._paste(slot, node)
            else:
                slot = self.step("part", "", kind, extent, value, lambda: self._inline_term(node))
            slot.rule = show(node)
            self.slots[node] = slot
        return self.slots[node]

    def term(self, node: Expr, longest: int = _LONGEST_TERM) -> Term:
        """A node as a term: written out, or else the name of a slot that holds its value."""
        is_reduction = isinstance(node, Apply) and node.is_reduction
        # A sum over rows is worked out once, and not again in every row.
        is_repeated = is_reduction and self._rules.extent(node) != self._being_written[-1].extent
        is_named = isinstance(node, Name | Call) and node in self.slots
        if is_named or is_repeated or self.change_flags.is_pasted(node):
            return self.slot(node).term
        term = self._inline_term(node)
        if len(term.text) <= longest or isinstance(node, Number | Word):
            return term
        return replace(self.slot(node).term, is_always_known=term.is_always_known)

    def short_term(self, node: Expr) -> Term:
        """As `term`, but with a lower limit on length, for a term that a formula repeats."""
        return self.term(node, _LONGEST_REPEATED)

    def _declare(self, reference: Name | Call, kind: ValueType) -> None:
        """Makes the slot of a constant or a definition, as yet without a formula."""
        named, entry = self.named, self._rules.entries[reference.name]
        extent, symbol = self._rules.extent(reference), show(reference)
        slot = self.slots[reference] = Slot(
            name=named.names.get(symbol) or named.namer.name(symbol),
            symbol=symbol,
            title=entry.title,
            type=kind,
            extent=extent,
            values=named.grid(self.evaluate(reference), kind, extent),
            source=entry.source,
        )
        named.topics[entry.topic].append(slot)

    def _define(self, slot: Slot, definition: Definition) -> None:
        """Gives a declared slot its formula, and the text and source of its rule."""
        entry = definition.entry
        value = self._cases(entry.cases, slot)
        guards = [guard.when for guard in entry.guards if guard.effect == "undetermined"]
        if guards:
            is_guarded = self._any_of(guards, slot)
            if isinstance(entry, Criterion):
                value = terms.if_else(value, terms.if_else(is_guarded, NOT_AVAILABLE, YES), NO)
            else:
                value = terms.if_else(is_guarded, NOT_AVAILABLE, value)
        if entry.when:
            value = terms.if_else(self.term(entry.when), value, NOT_AVAILABLE)
        slot.formula = _cell_formula(value, slot.type)
        lines = [f"applies when {show(entry.when)}"] if entry.when else []
        for case in entry.cases:
            cited = case.source and case.source != entry.source
            lines.append(case_text(case) + (f"  [{case.source}]" if cited else ""))
        slot.rule = "\n".join([*lines, *map(guard_rule, entry.guards)])
        slot.source = entry.source or "; ".join(dict.fromkeys(c.source for c in entry.cases))

    def _any_of(self, guards: Sequence[Expr], slot: Slot) -> Term:
        """Whether any guard holds. One undetermined guard makes it undetermined, as OR does."""
        if len(guards) <= _MOST_CASES:
            return Term(terms.grouped_call("OR", [self.term(guard).text for guard in guards]))
        names = []
        for first in range(0, len(guards), _MOST_CASES):
            group = guards[first : first + _MOST_CASES]
            holds = np.max(np.broadcast_arrays(*map(self.evaluate, group)), axis=0)
            title, formula = "One of these guards holds", partial(self._any_of, group, slot)
            names.append(self.step("guards", title, BOOLEAN, slot.extent, holds, formula).name)
        return Term(terms.grouped_call("OR", names))

    def _cases(self, cases: Sequence[Case], slot: Slot) -> Term:
        """The cases as nested IFs. A long chain is split into steps, from its end."""
        value, later_cases = NOT_AVAILABLE, _NO_VALUE
        for count, case in enumerate(reversed(cases), 1):
            formula = self.term(case.formula) if case.formula else NOT_AVAILABLE
            formula, node = formula.rescaled(slot.type.unit.factor), case.formula or _NO_VALUE
            value = terms.if_else(self.term(case.when), formula, value) if case.when else formula
            later_cases = Apply("if", (case.when or Truth(True), node, later_cases))
            if count % _MOST_CASES == 0 and count < len(cases):
                title, evaluated = f"By its last {count} cases", self.evaluate(later_cases)
                written = _cell_formula(value, slot.type)
                value = self.step(
                    "cases", title, slot.type, slot.extent, evaluated, written.__str__
                ).term
        return value

    def _paste(self, slot: Slot, node: Expr) -> None:
        """Makes a slot hold dg03's own result, which turns to #N/A once it is outdated."""
        outdated = self.change_flags.outdated_flag(node)
        model = self._rules.model(node)
        slot.is_pasted, slot.source = True, model.source if model else ""
        slot.title = f"PASTED from dg03's {f'model {model.name}' if model else 'goal seek'}"
        slot.formula = lambda row: f"IF({outdated},NA(),{literal(self.named, slot.values[row][0])})"

    def _type(self, node: Expr) -> ValueType:
        """The type, and so the unit, in which a step holds this node's value."""
        kind = self._rules.type_of(node)
        if kind.kind == "rows":
            return PLAIN_NUMBER
        return kind.customary if kind.dimension and not kind.unit.text else kind

    def _inline_term(self, node: Expr) -> Term:
        """A node written out as a formula, and not as the name of its slot."""
        match node:
            case Number(number, unit):
                return (
                    Term("PI()", unit.factor)
                    if number == math.pi
                    else terms.with_unit(terms.numeral(number), unit)
                )
            case Word(text):
                return Term(self.named.choice_literal(text))
            case Truth(holds):
                return YES if holds else NO
            case Name(name) if (entry := self._rules.get(name, Input)).form == "rows":
                return terms.if_else(self.fields.given(entry), terms.numeral(1), NOT_AVAILABLE)
            case Lookup():
                return self.lookups.read(node)
            case Apply() if node.is_reduction:
                return self._reduction(node.op, node.args[0])
            case Apply():
                return self._logic(node) or self._arithmetic(node)
        raise AssertionError(node)

    def _logic(self, node: Apply) -> Term | None:
        """The term of a logical operation or a comparison. None for any other operation."""
        match node:
            case Apply("if", parts):
                return terms.if_else(*map(self.term, parts))
            case Apply("not", (part,)):
                inner = self.term(part)
                return Term(f"NOT({inner})", is_always_known=inner.is_always_known)
            case Apply("and" | "or" as op):
                parts = tuple(_operands(node, op))
                operands = [self.term(part) for part in parts]
                if sum(not each.is_always_known for each in operands) > 1:
                    # Each part that may be undetermined is then written twice.
                    operands = [
                        term if term.is_always_known else self.short_term(part)
                        for term, part in zip(operands, parts, strict=True)
                    ]
                return terms.and_or(op, operands)
            case Apply("given", (Name(name),)):
                return self.fields.given(self._rules.get(name, Input))
            case Apply("known", (part,)):
                known = f"NOT(ISERROR({self.term(part)}))"
                # An outdated pasted value is not missing: dg03 might well find one.
                if outdated := self.change_flags.outdated_flag(part):
                    return Term(f"IF({known},TRUE,IF({outdated},NA(),FALSE))")
                return Term(known, is_always_known=True)
            case Apply(op, (left, right)) if op in COMPARISONS:
                if self._rules.type_of(left).kind == "number":
                    return terms.compared(self.term(left), op, self.short_term(right))
                sign = "=" if op == "==" else "<>"
                return Term(
                    f"{self.term(left)}{sign}{self.term(right)}", precedence=terms.COMPARISON
                )
        return None

    def _arithmetic(self, node: Apply) -> Term:
        op = node.op
        if op == "**":
            return self._power(*node.args)
        first, *others = parts = [self.term(part) for part in node.args]
        match op:
            case "*":
                return terms.binary_operation(first, op, others[0], first.scale * others[0].scale)
            case "/":
                return terms.binary_operation(first, op, others[0], first.scale / others[0].scale)
            case "+" | "-":
                (left, right), scale = terms.in_common_unit(parts)
                return terms.binary_operation(left, op, right, scale)
            case "min" | "max" | "abs":
                parts, scale = terms.in_common_unit(parts)
                texts = list(map(str, parts))
                return Term(
                    terms.grouped_call(op.upper(), texts)
                    if others
                    else f"{op.upper()}({parts[0]})",
                    scale,
                )
            case "neg" if first.number is not None:
                return terms.numeral(-first.number, first.scale)
            case "neg":
                # Excel reads -x^2 as (-x)^2.
                return Term(f"-{first.as_operand(terms.ATOM)}", first.scale, terms.SUM)
            case "sqrt":
                return Term(f"SQRT({first})", math.sqrt(first.scale))
            case "strip":
                return replace(first.in_unit(self._rules.type_of(node.args[1]).unit), scale=1.0)
            case "attach":
                return terms.with_unit(first.rescaled(1), self._rules.type_of(node.args[1]).unit)
            case "ceil" | "floor":
                # INT rounds down. The slack keeps a rounding error from moving a whole number.
                plain = self.short_term(node.args[0]).rescaled(1)
                slack, operand = f"{terms.TOLERANCE}*ABS({plain})", plain.as_operand(terms.PRODUCT)
                text = f"-INT({slack}-{operand})" if op == "ceil" else f"INT({slack}+{operand})"
                return Term(text, precedence=terms.SUM)
        return Term(f"{'LN' if op == 'log' else op.upper()}({first.rescaled(1)})")

    def _power(self, base: Expr, exponent: Expr) -> Term:
        """A power, with a test for a negative base where a spreadsheet might take an odd root."""
        is_fixed = all(isinstance(part, Number | Apply) for part in walk(exponent))
        fixed = float(self.evaluate(exponent)) if is_fixed else math.nan
        if fixed.is_integer():
            base_term = self.term(base)
            return terms.binary_operation(
                base_term, "^", self.term(exponent).rescaled(1), base_term.scale**fixed
            )
        may_be_odd_root = not is_fixed or bool(np.isclose(1 / fixed % 2, 1))
        if not may_be_odd_root or self._signs.is_never_negative(base):
            return terms.binary_operation(
                self.term(base).rescaled(1), "^", self.term(exponent).rescaled(1)
            )
        base_term, exponent_term = self.short_term(base), self.short_term(exponent).rescaled(1)
        has_no_value = (
            f"{base_term}<0"
            if is_fixed
            else f"AND({base_term}<0,{exponent_term}<>INT({exponent_term}))"
        )
        power = terms.binary_operation(base_term.rescaled(1), "^", exponent_term)
        return Term(f"IF({has_no_value},NA(),{power})")

    def _reduction(self, op: str, operand: Expr) -> Term:
        """A sum, maximum, count or the like, over the rows of a table or the items of a list."""
        over = self._rules.get(self._rules.extent(operand)[-1], Input)
        if (is_given := self.fields.given(over)) == NO:
            return NOT_AVAILABLE
        slot = self.slot(operand)
        cells = self.named.range_name(slot)
        if op == "any":
            reduced = Term(f"IF(COUNTIF({cells},TRUE)>0,TRUE,OR({cells}))")
        elif op == "all":
            reduced = Term(f"IF(COUNTIF({cells},FALSE)>0,FALSE,AND({cells}))")
        elif op != "count":
            reduced = terms.with_unit(Term(f"{op.upper()}({cells})"), slot.type.unit)
        elif slot.type.kind == "number":
            reduced = Term(f"COUNT({cells})")
        else:
            reduced = Term(f"SUMPRODUCT(1-ISERROR({cells}))")
        return reduced if is_given == YES else terms.if_else(is_given, reduced, NOT_AVAILABLE)


def _operands(node: Expr, op: str) -> Iterator[Expr]:
    """The operands of a chain of one operator: a, b and c for `a and b and c`."""
    if isinstance(node, Apply) and node.op == op:
        for part in node.args:
            yield from _operands(part, op)
    else:
        yield node


def _cell_formula(formula: Term | str, kind: ValueType) -> str:
    """A cell's whole formula: in the cell's unit, with errors such as #DIV/0! turned to #N/A."""
    if isinstance(formula, str):
        return formula
    text = formula.in_unit(cell_type(kind).unit).text
    return f"IFERROR({text},NA())" if _CAN_FAIL.search(text) else text
