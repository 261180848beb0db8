"""What an engineer knows to be true of a rule set, for `dg03 rules test` to try."""

from collections.abc import Mapping
from typing import Literal

from msgspec import Struct

from dg03.errors import Place, did_you_mean, listed, refusal
from dg03.files.nodes import MapNode, as_scalar
from dg03.language.checker import Checker
from dg03.language.entries import Criterion, Entry, Input
from dg03.language.fields import required
from dg03.language.parser import parse_expression
from dg03.language.printer import show
from dg03.language.tree import Expr, Name, named_entry, walk
from dg03.language.values import BOOLEAN

ALL_LOADS = "load-factor"
Claim = Literal["never_lowers", "never_raises", "always"]
_CLAIMS: tuple[Claim, ...] = ("never_lowers", "never_raises", "always")


class Property(Struct, frozen=True):
    name: str
    claim: Claim
    subject: Expr  # a number, the name of a criterion for its utilisation, or a condition
    raising: tuple[str, ...]  # the names of the inputs to raise, or ALL_LOADS; empty for `always`
    when: Expr | None
    source: str
    place: Place

    def __str__(self) -> str:
        claim = f"{self.claim.replace('_', ' ')} {show(self.subject)}"
        raised = f"raising {listed(self.raising)} " if self.raising else ""
        return raised + claim + (f", when {show(self.when)}" if self.when else "")

    @property
    def names(self) -> list[str]:
        """The names of the entries that its subject and its `when` use."""
        nodes = (node for part in (self.subject, self.when) if part for node in walk(part))
        return list(filter(None, map(named_entry, nodes)))


def read_property(name: str, fields: MapNode, entries: Mapping[str, Entry]) -> Property:
    claims = [claim for claim in _CLAIMS if fields.get(claim)]
    needs_raising = claims != ["always"]
    if len(claims) != 1 or needs_raising != bool(fields.get("raising")):
        message = "a property has 'always', or 'raising' with 'never_lowers' or 'never_raises'"
        raise refusal(fields.place, message)
    required(fields, "source", name)
    claim, checker = claims[0], Checker(entries)
    written = as_scalar(fields.values[claim], claim)
    subject: Expr
    if isinstance(entries.get(written.text.strip()), Criterion):
        subject = Name(written.text.strip())
    else:
        subject = parse_expression(written)
        wanted = "boolean" if claim == "always" else "number"
        if (kind := checker.type_of(subject)).kind != wanted:
            needed = "a condition" if claim == "always" else "a number or a criterion"
            raise refusal(written.place, f"this is {kind}, but '{claim}' takes {needed}")
    when = parse_expression(as_scalar(node, "when")) if (node := fields.get("when")) else None
    if when and checker.type_of(when) != BOOLEAN:
        raise refusal(when.place, "'when' takes a condition")
    raising, source = _raised(fields, entries), fields.text("source")
    return Property(name, claim, subject, raising, when, source, fields.place)


def _raised(fields: MapNode, entries: Mapping[str, Entry]) -> tuple[str, ...]:
    """The names of the inputs that `raising` gives by name or by key, or `ALL_LOADS` alone."""
    wanted = fields.text("raising")
    if wanted in ("", ALL_LOADS):
        return (wanted,) if wanted else ()
    inputs = [
        e for e in entries.values() if isinstance(e, Input) and e.form in ("number", "integer")
    ]
    found = [e.name for e in inputs if e.name == wanted] or [
        e.name for e in inputs if e.key == wanted
    ]
    if not found:
        hint = did_you_mean(wanted, [word for each in inputs for word in (each.name, each.key)])
        message = f"'raising' takes the name or the key of a numeric input, or {ALL_LOADS}"
        raise refusal(fields.values["raising"].place, message + hint)
    return tuple(found)
