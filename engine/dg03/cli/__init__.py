"""The command line. Each command imports what it needs when it runs, so that dg03 starts fast."""

import atexit
import gc
import os
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from dg03 import bundled
from dg03.cli import (
    authoring,
    checking,
    comparing,
    loads,
    modelling,
    serving,
    solving,
    starting,
    sweeping,
    verifying,
)
from dg03.cli.output import BAD_INPUT, is_input_json, print_error
from dg03.cli.process import Stopped, forgiving_standard_error, stopping_cleanly
from dg03.cli.progress import showing_progress
from dg03.errors import InputError, refusal
from dg03.files.guard import guarding_inputs

_OBJECTS_BETWEEN_COLLECTIONS = 300_000

_COMMANDS: tuple[Callable[..., None], ...] = (
    checking.check,
    checking.explain,
    serving.serve,
    solving.solve,
    sweeping.sweep,
    loads.inspect,
    loads.duty,
    comparing.diff,
    verifying.verify,
    modelling.curves,
    modelling.fit_torque,
    modelling.export,
    starting.new,
    starting.schema,
)


def _application(arguments: list[str]) -> typer.Typer:
    """The Typer application, with only the command that the arguments name, or else with all.

    Typer takes time to prepare each command.
    """
    app = typer.Typer(
        callback=_root,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    named = [command for command in _COMMANDS if arguments[:1] == [command.__name__]]
    for command in named or _COMMANDS:
        app.command()(command)
    if not named:
        app.add_typer(authoring.app, name="rules")
    return app


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"dg03 {bundled.VERSION}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version.")
    ] = False,
) -> None:
    """Check a wind turbine's pitch or yaw bearing against NREL's design guideline DG03.

    To start: dg03 new > bearing.yaml, then dg03 check bearing.yaml
    """


def main() -> None:
    # Starting up makes many objects and no garbage, so collecting then, or at exit, is wasted.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    # Our matrices are small, and --jobs uses the cores. A pool of BLAS threads only costs time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        with stopping_cleanly(), forgiving_standard_error(), guarding_inputs(is_input_json):
            _run()
    except Stopped as stop:
        sys.exit(stop.exit_code)


def _run() -> None:
    try:
        with showing_progress():
            _application(sys.argv[1:])(prog_name="dg03")
    except InputError as error:
        print_error(error)
        sys.exit(BAD_INPUT)
    except MemoryError:
        print_error(refusal(None, "there is not enough memory for this; try fewer --jobs or rows"))
        sys.exit(BAD_INPUT)
    except Exception as error:
        # Python's own exit code for a crash is 1, which would read as a failed bearing.
        if os.environ.get("DG03_DEBUG"):
            raise
        print_error(refusal(None, f"a fault in dg03 itself: {error!r}. DG03_DEBUG=1 shows where."))
        sys.exit(BAD_INPUT)
