"""What `rules test --strict` suspects, and an author may accept with a reason."""

from collections.abc import Iterable
from typing import Literal

from dg03.errors import Problem
from dg03.language.entries import Entry

Kind = Literal[
    "inherited-example", "inherited-property", "no-example", "conversion", "percentage",
    "hundredfold", "trend", "caveat",
]  # fmt: skip


def unless_accepted(kind: Kind, problem: Problem, by: Iterable[Entry]) -> list[Problem]:
    """The problem with advice on how to accept it, or nothing if an entry in `by` accepts it."""
    rules = list(by)
    if any(kind in rule.accepted for rule in rules):
        return []
    if not rules:
        return [problem]
    way_out = f"If it is meant so, give {rules[0].name} 'accept: {{{kind}: your reason}}'."
    stop = "" if problem.message.endswith((".", "?")) else "."
    return [problem._replace(message=f"{problem.message}{stop} {way_out}")]
