"""`dg03 verify`."""

from pathlib import Path
from typing import Annotated

import typer

from dg03.cli import options
from dg03.cli.output import FAILED, PASSED, write_output


def verify(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A report (.html) or a result (.json).")
    ],
    folder: Annotated[
        Path | None,
        typer.Option("--in", metavar="FOLDER", help="Where the spec and its files lie now."),
    ] = None,
    rules: Annotated[
        str | None,
        typer.Option("--rules", metavar="NAME-OR-PATH", help="The rule set, if it lies elsewhere."),
    ] = None,
    jobs: options.Jobs = None,
) -> None:
    """Hold a report or a result against the files that it was made from.

    Exit code: 0 all agrees, 1 something differs, 2 it holds too little or its files are not found.
    """
    from dg03.bearing.plugins import PLUGINS
    from dg03.verify import verification
    from dg03.verify.text import verification_lines

    found = verification.verify(file, folder, rules, PLUGINS, options.workers(jobs, None))
    write_output(verification_lines(found))
    raise typer.Exit(PASSED if found.agrees else FAILED)
