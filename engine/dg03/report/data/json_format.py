"""A result as JSON, as `dg03 schema result` describes it."""

import json
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from dg03 import bundled
from dg03.errors import Problem
from dg03.evaluation.arrays import element
from dg03.evaluation.assessment import Assessment, Outcome
from dg03.evaluation.causes import summary
from dg03.evaluation.design import Breakdown, DataSource, Row
from dg03.evaluation.questions import WeighedQuestion
from dg03.evaluation.trace import Step, Trace
from dg03.language.entries import Constant, Input
from dg03.language.printer import show
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Call, Name
from dg03.language.values import ValueType
from dg03.report.breakdowns import shares
from dg03.report.phrases import remarks, warnings
from dg03.spec.checking import Checked
from dg03.spec.source import Spec
from dg03.units.display import each_in_unit, in_unit

FORMAT = 1
_MOST_ITEMS_ON_LINES = 50
Json = dict[str, Any]


def dumps(document: Json) -> str:
    """JSON in ASCII only, so that it survives any console and any pipe."""
    return "".join(_pieces(document, "\n")) + "\n"


def _pieces(value: object, new_line: str) -> Iterator[str]:
    """Indented JSON, but with a long list of plain values on one line, which is much faster."""
    inner = new_line + "  "
    if isinstance(value, dict) and value:
        for index, (key, item) in enumerate(value.items()):
            yield f"{',' if index else '{'}{inner}{json.dumps(str(key))}: "
            yield from _pieces(item, inner)
        yield new_line + "}"
    elif isinstance(value, list | tuple) and value and not _is_long_and_plain(value):
        for index, item in enumerate(value):
            yield f"{',' if index else '['}{inner}"
            yield from _pieces(item, inner)
        yield new_line + "]"
    else:
        yield json.dumps(value, allow_nan=False)


def _is_long_and_plain(items: Sequence[object]) -> bool:
    return len(items) > _MOST_ITEMS_ON_LINES and not isinstance(items[0], dict)


def results_document(results: Iterable[Checked], problems: Iterable[Problem] = ()) -> Json:
    return {
        "format": FORMAT,
        "results": [result_json(checked) for checked in results],
        "errors": [_problem(problem) for problem in problems],
    }


def result_json(checked: Checked) -> Json:
    assessment = checked.assessment
    trace, governing = assessment.trace, assessment.governing
    given = {step.entry.name: step for step in assessment.steps if not step.definition}
    return {
        "version": bundled.VERSION,
        "spec": spec_json(checked.spec) | {"overrides": checked.overrides},
        "document": assessment.design.document,
        "rules": rules_json(checked.rules),
        "verdict": str(assessment.verdict),
        "governing": governing.name if governing else None,
        "criteria": {name: _outcome(outcome) for name, outcome in assessment.outcomes.items()},
        "quantities": {
            name: _quantity(trace, step) for name, step in assessment.quantities.items()
        },
        "inputs": {
            entry.name: {"key": entry.key, **_input(trace, entry)}
            for entry in checked.rules.all(Input)
            if entry.form != "rows" and (entry.name in given or entry.name in trace.design.values)
        },
        "constants": {
            entry.name: value_json(given[entry.name])
            | {"source": entry.source, "rules": entry.origin}
            for entry in checked.rules.all(Constant)
            if entry.name in given
        },
        "data": [_source(source) for source in assessment.design.sources],
        "breakdowns": [_breakdown(assessment, each) for each in assessment.design.breakdowns],
        "questions": [_question(each) for each in assessment.questions],
        "assumptions": assessment.assumptions,
        "notes": remarks(checked),
        "warnings": warnings(checked),
    }


def spec_json(spec: Spec) -> Json:
    return {"name": spec.name, "path": str(spec.path) if spec.path else None, "sha256": spec.sha256}


def rules_json(rules: RuleSet) -> Json:
    return {"name": rules.name, "sha256": rules.sha256, "edited": bool(rules.identity.edited)}


def plain_value(value: float, kind: ValueType) -> float | str | bool | None:
    """An evaluated value as a number in its declared unit, a word, a bool, or None if unknown."""
    if not math.isfinite(value):
        return None
    if kind.kind == "number":
        return in_unit(value, kind.unit)
    return kind.word(value) if kind.kind == "choice" else bool(value)


def value_json(step: Step) -> Json:
    value: object
    if step.rows is None:
        value = plain_value(step.at(), step.type)
    elif step.type.kind == "number":
        value = each_in_unit(step.by_row, step.type.unit)
    else:
        codes, rows = np.unique(step.by_row, return_inverse=True)
        words = [plain_value(code, step.type) for code in codes]
        value = [words[row] for row in rows.tolist()]
    return {"value": value, "unit": step.type.unit.text}


def _input(trace: Trace, entry: Input) -> Json:
    step = trace.step(Name(entry.name))
    described = value_json(step)
    if entry.form == "list" and step.rows:
        items = range(len(step.value))
        lists = ([element(step.value, (*row, item)) for item in items] for row in step.positions)
        described["value"] = [
            [plain_value(value, step.type) for value in values if math.isfinite(value)] or None
            for values in lists
        ]
    if entry.form == "evidence" and described["value"] is True:
        described["evidence"] = trace.design.typed.get(entry.name, {}).get(0, "")
    return described


def _quantity(trace: Trace, step: Step) -> Json:
    assert step.definition
    taken = [branch.case for branch in step.branches if branch.case.formula]
    cases = taken or step.definition.entry.cases
    return value_json(step) | {
        "title": step.entry.title,
        "formula": "; ".join(show(case.formula) for case in cases if case.formula),
        "uses": _names_used(trace, step),
        "source": step.source,
        "rules": step.entry.origin,
        "reason": summary(step.causes) or None,
    }


def _names_used(trace: Trace, step: Step) -> list[str]:
    """The values that a step uses, directly or inside the formulas that it calls."""
    references = list(step.uses)
    for reference in references:
        if isinstance(reference, Call):
            references += [used for used in trace.step(reference).uses if used not in references]
    return [reference.name for reference in references if isinstance(reference, Name)]


def _outcome(outcome: Outcome) -> Json:
    return {
        "verdict": str(outcome.verdict),
        "level": outcome.level,
        "utilisation": outcome.utilisation,
        "title": outcome.criterion.title,
        "source": outcome.criterion.source,
        "rules": outcome.criterion.origin,
        "missing": outcome.missing,
        "reason": summary(outcome.causes) or None,
        "remedy": " ".join(outcome.remedy) or None,
        "remark": outcome.remark or None,
        "governing_row": _row(outcome.governing_row) if outcome.governing_row else None,
        "failing_rows": [row.number for row in outcome.failing_rows],
    }


def _question(weighed: WeighedQuestion) -> Json:
    answers = [
        {"line": each.line, "verdict": str(each.worst.verdict), "utilisation": each.worst.used}
        for each in weighed.answers
    ]
    return {
        "table": weighed.question.table,
        "text": weighed.question.text,
        "criteria": weighed.criteria,
        "shown": weighed.shown.line,
        "answers": answers,
    }


def _source(source: DataSource) -> Json:
    files = [{"path": file.path, "sha256": file.sha256, "read": file.read} for file in source.files]
    return {"table": source.table, "kind": source.kind, "settings": source.settings, "files": files}


def _breakdown(assessment: Assessment, breakdown: Breakdown) -> Json:
    percentages = [None if math.isnan(share) else share for share in shares(assessment, breakdown)]
    columns = {"name": breakdown.parts, **breakdown.facts, f"{breakdown.subject} [%]": percentages}
    parts = [dict(zip(columns, part, strict=True)) for part in zip(*columns.values(), strict=True)]
    return {"by": breakdown.heading, "parts": parts}


def _row(row: Row) -> Json:
    return {"table": row.table, "row": row.number, "name": row.name or None}


def _problem(problem: Problem) -> Json:
    place = problem.place
    return {
        "path": place.path if place else None,
        "line": (place and place.line) or None,
        "message": problem.message,
    }
