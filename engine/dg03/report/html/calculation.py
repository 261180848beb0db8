"""What the calculation report of one design says, ready for its template."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from msgspec import Struct

from dg03.errors import distinct
from dg03.evaluation.lookups import describe_correction
from dg03.evaluation.trace import Step
from dg03.language.entries import Constant, Criterion, Input, Quantity
from dg03.language.tree import Call, Name, Reference
from dg03.report import phrases, working
from dg03.report.breakdowns import breakdown_blocks, breakdown_grid, is_long
from dg03.report.description import describe
from dg03.report.documents.blocks import Block, Grid, Heading
from dg03.report.documents.input_tables import summary_grid, table_grids
from dg03.report.figures import ReportFigure
from dg03.report.html.mathml import Typesetter
from dg03.report.html.sketch import Picture, sketch_of
from dg03.report.key_results import KeyLine, key_lines
from dg03.report.plots.canvas import canvas, inline_svg
from dg03.spec.checking import Checked
from dg03.spec.layout import Keys

MOST_ROWS_SHOWN = 1000  # in the appendix
_MOST_ROWS_AMONG_INPUTS = 40


class Plot(Struct, frozen=True):
    caption: str
    svg: str


class InputLine(Struct, frozen=True):
    """A line of the table of inputs, or of constants."""

    step: Step
    typed: str
    understood: str


class DerivationSection(Struct, frozen=True):
    """One section of the derivation: a step, and the formulas that it merely calls in turn."""

    chain: list[Step]

    @property
    def source(self) -> str:
        sources = [part for step in self.chain for part in step.source.split("; ")]
        # "Section 4" says nothing beside "Section 4.2" or "Section 4, eq. 6".
        specific = (
            source
            for source in sources
            if not any(other.startswith((f"{source},", f"{source}.")) for other in sources)
        )
        return "; ".join(dict.fromkeys(specific))


class CalculationReport:
    def __init__(self, checked: Checked, number: int, is_short: bool = False) -> None:
        self.is_short = is_short
        self.checked = checked
        self.assessment = assessment = checked.assessment
        self.result = describe(checked)
        self.trace = assessment.trace
        self.prefix = f"s{number}"
        self.typeset = Typesetter(self.anchor)
        self._anchors: dict[Reference, str] = {}
        chains = [passage.chain for passages in self.topics.values() for passage in passages]
        chains += [[given.step] for given in (*self.inputs, *self.constants)]
        for number, chain in enumerate(chains):
            suffix = f"-{number}" if isinstance(chain[0].reference, Call) else ""
            for step in chain:
                self._anchors[step.reference] = f"{self.prefix}-{chain[0].entry.name}{suffix}"
        for entry in checked.rules.all(Input):
            extent = checked.rules.extent(Name(entry.name))
            if extent and entry.name in assessment.design.values:
                self._anchors[Name(entry.name)] = f"{self.prefix}-{extent[0]}"

    @cached_property
    def sketch(self) -> Picture | None:
        return sketch_of(self.assessment.evaluation)

    @property
    def key_lines(self) -> list[KeyLine]:
        return list(key_lines(self.assessment))

    @property
    def footer(self) -> str:
        return phrases.document_line(self.checked)

    @property
    def has_appendix(self) -> bool:
        return any(summary for _, _, summary in self.tables) or any(self.long_breakdowns)

    @cached_property
    def plots(self) -> list[Plot]:
        return list(self._plots())

    def _plots(self) -> Iterator[Plot]:
        rules = self.checked.rules
        for number, each in enumerate(rules.plugins_of(ReportFigure)):
            if not each.missing_name_message(rules.name, rules.entries):
                with canvas() as figure:
                    if caption := each.draw(figure, self.assessment):
                        yield Plot(caption, inline_svg(figure, f"{self.prefix}-figure{number}"))

    def anchor(self, reference: Reference) -> str | None:
        """The id of the HTML element that shows a value, if the report has one."""
        return self._anchors.get(reference)

    @cached_property
    def topics(self) -> dict[str, list[DerivationSection]]:
        """The steps in the order of the rules, each formula just before what first uses it."""
        topics: dict[str, list[DerivationSection]] = {}
        placed: set[Reference] = set()

        def with_formulas(step: Step) -> Iterator[DerivationSection]:
            chain = [step]
            while (call := self._sole_call(chain[-1])) and call not in placed:
                placed.add(call)
                chain.append(self.trace.step(call))
            for used in (used for link in chain for used in link.uses):
                if isinstance(used, Call) and used not in placed:
                    placed.add(used)
                    yield from with_formulas(self.trace.step(used))
            yield DerivationSection(chain)

        for entry in self.checked.rules.entries.values():
            if isinstance(entry, Quantity) or entry.name in self.assessment.outcomes:
                step = self.trace.step(Name(entry.name))
                if isinstance(entry, Criterion) or not self._is_irrelevant(step):
                    topics.setdefault(entry.topic, []).extend(with_formulas(step))
        return topics

    def _sole_call(self, step: Step) -> Call | None:
        """The call of a formula, if the step is nothing but that call."""
        formulas = [branch.case.formula for branch in step.branches]
        is_plain = len(formulas) == 1 and not (step.causes or isinstance(step.entry, Criterion))
        return formulas[0] if is_plain and isinstance(formulas[0], Call) else None

    def _is_irrelevant(self, step: Step) -> bool:
        """Whether a step has no value, and no criterion depends on it."""
        return not step.is_known and step.reference not in self._behind_criteria

    @cached_property
    def _behind_criteria(self) -> set[Reference]:
        steps = self.trace.derivation(*map(Name, self.assessment.outcomes))
        return {step.reference for step in steps}

    @cached_property
    def inputs(self) -> list[InputLine]:
        """The single inputs that are typed, that a criterion needs, or whose default is used."""
        used = {step.entry.name for step in self.assessment.steps}
        lines = []
        for entry in self.checked.rules.all(Input):
            step = self.trace.step(Name(entry.name))
            typed = self.assessment.design.typed.get(entry.name)
            is_shown = (
                typed
                or step.reference in self._behind_criteria
                or (entry.name in used and step.is_known)
            )
            if is_shown and not self.checked.rules.extent(step.reference):
                understood = working.result_text(step, digits=7) if step.is_known else "missing"
                lines.append(InputLine(step, typed[0] if typed else "", understood))
        return lines

    @cached_property
    def constants(self) -> list[InputLine]:
        used = {step.entry.name: step for step in self.assessment.steps}
        steps = (
            used[entry.name] for entry in self.checked.rules.all(Constant) if entry.name in used
        )
        return [InputLine(step, "", working.result_text(step, digits=7)) for step in steps]

    @cached_property
    def tables(self) -> list[tuple[Input, Grid, Grid | None]]:
        """Each table with its rows, and with a summary if they are too many to read."""
        rules, design, tables = self.checked.rules, self.assessment.design, []
        for table, grid in table_grids(rules, design, 6, MOST_ROWS_SHOWN):
            is_many = len(grid.rows) > _MOST_ROWS_AMONG_INPUTS
            tables.append((table, grid, summary_grid(rules, design, table, 6) if is_many else None))
        return tables

    @property
    def breakdowns(self) -> list[Block]:
        return list(breakdown_blocks(self.assessment, level=3))

    @property
    def long_breakdowns(self) -> Iterator[Block]:
        for breakdown in filter(is_long, self.assessment.design.breakdowns):
            yield from (Heading(breakdown.title, 3), breakdown_grid(self.assessment, breakdown))

    def column_notes(self, table: Input) -> list[Input]:
        """The columns of a table that are given, and that have a note in the rules."""
        columns = Keys(self.checked.rules).columns(table.key).values()
        given = self.assessment.design.values
        return [
            entry for inputs in columns for entry in inputs if entry.note and entry.name in given
        ]

    def typed(self, table: Input, heading: str, row: int, understood: str) -> str:
        """A cell as the spec has it, or "" if that is the same number and unit as `understood`."""
        column, _, unit = heading.partition(" ")
        names = (each.name for each in Keys.of(self.checked.rules).inputs[f"{table.key}.{column}"])
        typed = "".join(self.assessment.design.typed.get(name, {}).get(row, "") for name in names)
        number, _, typed_unit = typed.partition(" ")
        with suppress(ValueError):
            if typed_unit == unit.strip("[]") and math.isclose(
                float(number), float(understood), rel_tol=1e-5
            ):
                return ""
        return typed

    @cached_property
    def misprints(self) -> list[str]:
        readings = (reading for step in self.assessment.steps for reading in step.readings)
        cells = [
            describe_correction(read.table, each) for read in readings for each in read.corrections
        ]
        texts = [step.entry.misprint for step in self.assessment.steps if step.is_known]
        return distinct(cells + texts)

    @property
    def notes(self) -> list[str]:
        missing_figures = [
            f"A figure is left out: {text}."
            for text in self.checked.rules.missing_name_messages(ReportFigure)
        ]
        return [
            *(note for note in self.assessment.notes if note not in self.misprints),
            *missing_figures,
        ]
