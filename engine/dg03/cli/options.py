"""Options that several commands share, so that they look and work the same everywhere."""

from collections.abc import Collection
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dg03.errors import Place, listed, quoted, refusal
from dg03.files.nodes import Node, Scalar
from dg03.workers import Workers

if TYPE_CHECKING:
    from dg03.evaluation.verdicts import Scope

SpecArgument = Annotated[Path, typer.Argument(metavar="SPEC", help="A bearing's spec file.")]
Rules = Annotated[
    str, typer.Option("--rules", metavar="NAME-OR-PATH", help="The rule set to apply.")
]
Overrides = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help='Change an input, as in "bearing.case_depth=5.2 mm".'
    ),
]
Only = Annotated[
    list[str] | None, typer.Option("--only", metavar="CRITERION", help="Check just this one.")
]
Skip = Annotated[
    list[str] | None, typer.Option("--skip", metavar="CRITERION", help="Leave this one out.")
]
Strict = Annotated[bool, typer.Option("--strict", help="Treat advice as requirements.")]
Jobs = Annotated[
    int | None,
    typer.Option(
        "--jobs", "-j", metavar="N", min=1, help="Processes to use. Default: all, for long work."
    ),
]
Output = Annotated[
    Path | None, typer.Option("-o", "--output", metavar="FILE", help="Write to this file.")
]

_SUFFIXES = {
    ".csv": "csv",
    ".yaml": "yaml",
    ".yml": "yaml",
    ".json": "json",
    ".md": "markdown",
    ".txt": "text",
}


def format_option(formats: Collection[str]) -> object:
    return typer.Option(
        "--format",
        metavar="|".join(formats),
        help="The default follows the extension of -o, or else is the first.",
    )


def chosen_format(asked: str | None, output: Path | None, formats: Collection[str]) -> str:
    implied = _SUFFIXES.get(output.suffix.lower()) if output else None
    chosen = (asked or implied or next(iter(formats))).lower()
    if chosen not in formats:
        raise refusal(None, f"the format must be {listed(formats)}, not {quoted(chosen)}")
    return chosen


def workers(jobs: int | None) -> Workers:
    return Workers(jobs, shows_progress=True)


def scope(only: list[str] | None, skip: list[str] | None, strict: bool) -> "Scope":
    from dg03.evaluation.verdicts import Scope

    return Scope(split_names(only), split_names(skip), strict)


def split_names(repeated: list[str] | None) -> list[str]:
    """An option may be repeated, or list its names with commas."""
    return [name.strip() for each in repeated or () for name in each.split(",")]


def split_assignment(flag: str, assignment: str) -> tuple[str, Scalar]:
    key, equals, value = assignment.partition("=")
    place = Place(f"{flag} {assignment}")
    if not equals:
        raise refusal(place, "write this as KEY=VALUE")
    return key.strip(), Scalar(place, value.strip(), is_blank=not value.strip())


def parse_overrides(assignments: list[str] | None) -> dict[str, Node]:
    return dict(split_assignment("--set", assignment) for assignment in assignments or ())
