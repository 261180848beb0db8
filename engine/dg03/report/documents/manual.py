"""A rule set as a manual."""

from collections.abc import Iterator

from dg03.errors import did_you_mean, listed, quoted, refusal
from dg03.evaluation.lookups import describe_correction
from dg03.evaluation.wording import case_text, guard_rule, sentence_text, value_text
from dg03.language.entries import (
    SECTIONS,
    Calculation,
    Condition,
    Constant,
    Criterion,
    Entry,
    Formula,
    Input,
)
from dg03.language.models import Model
from dg03.language.printer import show
from dg03.language.ruleset import RuleSet
from dg03.language.tables import Table
from dg03.language.values import number_of
from dg03.report.documents.blocks import Block, Bullets, Code, Grid, Heading, Paragraph
from dg03.units.definitions import UnitDefinition
from dg03.units.display import format_number, heading

_DIGITS = 8
_ENDS = {"undetermined": "undetermined", "hold": "the end holds"}


def manual_blocks(rules: RuleSet) -> Iterator[Block]:
    yield Heading(f"{rules.label}: {rules.title}", 1)
    if rules.identity.bases:
        yield Paragraph(f"It rests on {listed(rules.identity.bases, 'and')}.")
    for topic in dict.fromkeys(entry.topic for entry in rules.entries.values()):
        yield Heading(topic)
        for entry in (entry for entry in rules.entries.values() if entry.topic == topic):
            yield from _entry(rules, entry)
    if rules.properties:
        yield Heading("Properties")
        yield Bullets([f"{each.name}: {each}  [{each.source}]" for each in rules.properties])
    if rules.declarations.units:
        yield Heading("Units of its own")
        yield Bullets([_unit_text(each) for each in rules.declarations.units])


def _unit_text(unit: UnitDefinition) -> str:
    size = value_text(unit.factor, number_of(unit.dimension).customary, _DIGITS)
    return f"1 {unit.name} = {size}"


def rule_blocks(rules: RuleSet, name: str) -> Iterator[Block]:
    """The manual's entry for a rule name or an input's key, with what it uses and what uses it."""
    keyed = [entry for entry in rules.all(Input) if entry.key == name]
    if name not in rules.entries and not keyed:
        hint = did_you_mean(name, rules.entries)
        raise refusal(None, f"{rules.name} has no rule {quoted(name)}{hint}")
    for entry in [rules.entries[name]] if name in rules.entries else keyed:
        yield from _entry(rules, entry)
        for label, names in (
            ("Uses", rules.uses[entry.name]),
            ("Used by", [user for user, used in rules.uses.items() if entry.name in used]),
            (
                "Reaches",
                [each.name for each in rules.criteria_reached(entry.name) if each is not entry],
            ),
        ):
            if names:
                yield Paragraph(f"{label}: {listed(names, 'and')}")
        yield Paragraph(f"Written at {entry.place.path}:{entry.place.line}")


def _entry(rules: RuleSet, entry: Entry) -> Iterator[Block]:
    arguments = f"({', '.join(entry.takes)})" if isinstance(entry, Formula) else ""
    title = f": {entry.title}" if entry.title != entry.name else ""
    yield Heading(entry.name + arguments + title, 3)
    facts = [entry.level if isinstance(entry, Criterion) else SECTIONS[entry.section]]
    if isinstance(entry, Input | Calculation) and not isinstance(entry, Condition):
        facts.append(f"in {entry.type.unit.text}" if entry.type.unit.text else str(entry.type))
    if isinstance(entry, Input):
        facts += [f"key {entry.key}", *map(str, entry.bounds)]
        if entry.default is not None:
            facts.append(f"default {value_text(entry.default, entry.type, _DIGITS)}")
        facts.append("a load" if entry.load else "")
        if entry.times:
            facts.append(f"times {show(entry.times)}")
    facts += [entry.source, f"from {entry.origin}" if rules.identity.bases else ""]
    yield Paragraph("; ".join(filter(None, facts)))
    match entry:
        case Constant():
            yield Code([value_text(entry.value, entry.type, _DIGITS)])
        case Table():
            yield from _table(entry)
        case Model():
            yield Code([f"{name} = {show(node)}" for name, node in entry.settings.items()])
            yield Code(
                [
                    f"{entry.name}.{result}({', '.join(solver.takes)})  [{unit}]"
                    for solver in entry.solvers
                    for result, unit in solver.gives.items()
                ]
            )
        case Calculation():
            lines = [f"applies when {show(entry.when)}"] if entry.when else []
            lines += map(guard_rule, entry.guards)
            for case in entry.cases:
                otherwise = "otherwise: " if len(entry.cases) > 1 and not case.when else ""
                source = "" if case.source in ("", entry.source) else f"  [{case.source}]"
                lines.append(otherwise + case_text(case) + source)
            yield Code(lines)
    if isinstance(entry, Condition) and entry.sentences:
        yield Paragraph(f"If not: {' '.join(map(sentence_text, entry.sentences))}")
    if isinstance(entry, Input) and entry.absent:
        yield Paragraph(f"If left out: {entry.absent}")
    if entry.note:
        yield Paragraph(f"Note: {entry.note}")
    if entry.misprint:
        yield Paragraph(f"Misprint: {entry.misprint}")
    for kind, reason in entry.accepted.items():
        yield Paragraph(f"Accepted finding, {kind}: {reason}")


def _table(table: Table) -> Iterator[Block]:
    down, *across = table.axes
    columns = table.columns.values()
    headings = [heading(down.name, down.type.unit)]
    headings += [heading(column.name, column.type.unit) for column in columns]
    for axis in across:
        headings[1:] = [
            f"{headings[1]}, {axis.name} = {value_text(point, axis.type)}" for point in axis.points
        ]
    rows = []
    for row, point in enumerate(down.points):
        cells = [column.type.unit.from_si(cell) for column in columns for cell in column.cells[row]]
        if down.type.choices:
            first = down.type.word(point)
        else:
            first = format_number(down.type.unit.from_si(point), _DIGITS)
        rows.append([first, *(format_number(cell, _DIGITS) for cell in cells)])
    yield Grid(headings, rows, "<" + ">" * (len(headings) - 1))
    ends = [
        f"{axis.name}: {'interpolated' if axis.between == 'linear' else 'the next point up'};"
        f" below the table {_ENDS[axis.below]}, above it {_ENDS[axis.above]}."
        for axis in table.axes
        if axis.between
    ]
    if notes := ends + [describe_correction(table, each) for each in table.corrections]:
        yield Bullets(notes)
