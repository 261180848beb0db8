"""Options that several commands share, so that they look and work the same everywhere."""

from collections.abc import Collection
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dg03.bundled import DEFAULT_RULES
from dg03.errors import Place, listed, quoted, refusal
from dg03.files.guard import record_input
from dg03.files.nodes import Node, Scalar
from dg03.workers import Workers

if TYPE_CHECKING:
    from dg03.evaluation.verdicts import Scope
    from dg03.spec.checking import Checked

SpecArgument = Annotated[Path, typer.Argument(metavar="SPEC", help="A bearing's spec file.")]
Rules = Annotated[
    str | None,
    typer.Option(
        "--rules", metavar="NAME-OR-PATH", help="The rule set, in place of the spec's own."
    ),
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
        "--jobs", "-j", metavar="N", min=1, help="Cores to use. Default: all, for long work."
    ),
]
Scheduler = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS", help="Use this Dask cluster for long work."),
]
Output = Annotated[
    Path | None, typer.Option("-o", "--output", metavar="FILE", help="Write to this file.")
]

PICTURES = ("png", "svg", "pdf")
_SUFFIXES = {".htm": "html", ".md": "markdown", ".txt": "text", ".xml": "junit", ".yml": "yaml"}
# A file with one of these endings must not get another format's content.
_RESERVED_SUFFIXES = (
    ".bmp", ".csv", ".docx", ".eps", ".gif", ".html", ".jpeg", ".jpg", ".json", ".pdf", ".png",
    ".svg", ".tif", ".tiff", ".tsv", ".xls", ".xlsx", ".yaml",
)  # fmt: skip


def format_option(formats: Collection[str]) -> object:
    return typer.Option(
        "--format",
        metavar="|".join(formats),
        help=f"Default: by the extension of -o, or else {next(iter(formats))}.",
    )


def chosen_format(asked: str | None, output: Path | None, formats: Collection[str]) -> str:
    """The output's format: that of --format, else that of the file's ending, else the first."""
    suffix = output.suffix.lower() if output else ""
    implied = _SUFFIXES.get(suffix, suffix[1:] if suffix in _RESERVED_SUFFIXES else None)
    chosen = (asked or implied or next(iter(formats))).lower()
    if chosen not in formats:
        raise refusal(None, f"the format must be {listed(formats)}, not {quoted(chosen)}")
    # A table is more likely someone's input than an old result that had the wrong ending.
    if output and suffix in (".csv", ".tsv", ".xlsx") and chosen != implied and output.is_file():
        raise refusal(
            Place(str(output)), f"this would overwrite a table with {chosen}; choose another name"
        )
    return chosen


def workers(jobs: int | None, scheduler: str | None) -> Workers:
    if scheduler is not None and jobs is not None:
        raise refusal(None, "give --jobs or --scheduler, not both")
    return Workers(jobs if scheduler is None else scheduler)


def checked_spec(
    spec: Path,
    rules: str | None,
    overrides: list[str] | None,
    pool: Workers,
    within: "Scope | None" = None,
    default_rules: str = DEFAULT_RULES,
) -> "Checked":
    """Opens and checks a command's one spec. Its runs are not hashed, which saves time."""
    from dg03.bearing.plugins import rules_for
    from dg03.spec.checking import check_spec
    from dg03.spec.source import open_spec

    opened = open_spec(spec, pool, hashes_data=False)
    rule_set, changes = rules_for(opened, rules, default_rules), parse_overrides(overrides)
    return check_spec(opened, rule_set, changes, within or scope(None, None, strict=False))


def scope(only: list[str] | None, skip: list[str] | None, strict: bool) -> "Scope":
    from dg03.evaluation.verdicts import Scope

    return Scope(split_names(only), split_names(skip), strict)


def split_names(repeated: list[str] | None) -> list[str]:
    """The names from an option that may be repeated, or may list them with commas."""
    return [name.strip() for each in repeated or () for name in each.split(",")]


def split_assignment(flag: str, assignment: str) -> tuple[str, Scalar]:
    """KEY=VALUE as a key and a node. A file that the value names is guarded from overwriting."""
    key, equals, value = assignment.partition("=")
    place = Place(f"{flag} {assignment}")
    if not equals:
        raise refusal(place, "write this as KEY=VALUE")
    record_input(Path(value.strip()))
    return key.strip(), Scalar(place, value.strip(), is_blank=not value.strip())


def parse_overrides(assignments: list[str] | None) -> dict[str, Node]:
    return dict(split_assignment("--set", assignment) for assignment in assignments or ())
