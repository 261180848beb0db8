"""Writes the answer to an open question into the spec, where `dg03 check` says to add it."""

from collections.abc import Iterator

from dg03.bearing.plugins import RUNS
from dg03.evaluation.design import Design, Question
from dg03.files.yaml_reader import parse_yaml
from dg03.spec.table_source import PLAIN_TABLES
from dg03.web.draft import SpecDraft
from dg03.web.form import Edit
from dg03.web.plain import KeyPath, Plain, places, plain, value_at


def answer_edits(draft: SpecDraft, design: Design, question: Question, line: str) -> list[Edit]:
    """The edits that add an answer's line to each source of rows that asked the question.

    There are none if the question is not about a source that the spec names.
    """
    paths, edits = dict(places(draft.root)), list[Edit]()
    readings = (design, *design.other_readings)
    asked = {place for each in readings for place in each.asked_at.get(question, ())}
    for path in (paths[place] for place in sorted(asked) if place in paths):
        if path[-1] in (PLAIN_TABLES.key, RUNS.key):
            path = path[:-1]
        elif isinstance(file := value_at(draft.data, path), str):
            edits.append((path, {PLAIN_TABLES.key: file}))
        else:
            continue
        edits += _leaves(path, plain(parse_yaml(line, "an answer")))
    return edits


def _leaves(path: KeyPath, value: Plain) -> Iterator[Edit]:
    """An edit for each innermost value, so that an answer under `columns` keeps the others."""
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _leaves((*path, key), each)
    else:
        yield path, value
