"""What a dropped file holds, and the sources of rows that could be made from it."""

from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.inspection.contents import TO_CHOOSE, Offer, Part
from dg03.bearing.inspection.file import inspect_file
from dg03.bearing.inspection.text import offer_notes
from dg03.bearing.inspection.trials import APPLICATIONS, nested
from dg03.bearing.plugins import INSPECTION
from dg03.errors import InputError
from dg03.language.ruleset import RuleSet
from dg03.web.plain import Plain, value_at


class Proposal(Struct, frozen=True):
    """A source of rows that the page offers to add to a table."""

    table: str
    source: dict[str, Plain]
    lines: list[str]  # as the spec would have them, each with what to look out for
    notes: list[str]
    excludes_others: bool  # only one of its table's proposals can be meant


class DroppedFile(Struct, frozen=True):
    """What a dropped file holds, and the proposals for using it."""

    name: str
    table: str  # the key of the table that it was dropped on, if any
    parts: list[Part]
    proposals: list[Proposal]


def inspect_dropped_file(
    folder: Path, name: str, table: str, rules: RuleSet, spec: Plain
) -> DroppedFile:
    """Inspects a dropped file. If it cannot be read, the result holds the reason."""
    path = (folder / name).absolute()

    def relative(text: str) -> str:
        return text.replace(path.as_posix(), name).replace(str(path), name)

    chosen = value_at(spec, (names.application,))
    try:
        rules.require(INSPECTION)
        contents = inspect_file(str(path), rules, str(chosen) if chosen in APPLICATIONS else "")
    except InputError as error:
        return DroppedFile(name, table, [Part(name, relative(error.problems[0].message))], [])

    def proposal(offer: Offer) -> Proposal:
        lines = [replace(e, value=relative(e.value)) for e in offer.lines if not e.is_optional]
        # What only the user can say is left out here, so the form asks for it at its field.
        given = [line for line in lines if TO_CHOOSE not in line.value]
        rivals = sum(each.table == offer.table for each in contents.offers) > 1
        return Proposal(
            offer.table,
            nested(given),
            [f"{e.key}: {e.value}" + (f" ({e.remark})" if e.remark else "") for e in given[1:]],
            list(map(relative, offer_notes(offer))) if offer.trial else ["The form asks for more."],
            rivals and offer.table == names.duty_cycle,
        )

    parts = [
        replace(each, title=relative(each.title), summary=relative(each.summary))
        for each in contents.parts
    ]
    return DroppedFile(name, table, parts, list(map(proposal, contents.offers)))
