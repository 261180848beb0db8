"""`dg03 serve`."""

from pathlib import Path
from typing import Annotated

import typer

from dg03.cli import options
from dg03.cli.progress import end_progress
from dg03.errors import printable


def serve(
    spec: Annotated[
        Path,
        typer.Argument(
            metavar="[SPEC]", help="A bearing's spec file, or a folder. Default: this folder."
        ),
    ] = Path(),
    rules: options.Rules = None,
    port: Annotated[
        int,
        typer.Option(metavar="N", min=0, max=65535, help="The port. Default: any that is free."),
    ] = 0,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
) -> None:
    """Open the workbench in a browser, on this computer only."""
    import threading
    import webbrowser

    from dg03.web.server import WorkbenchServer
    from dg03.web.workbench import Workbench

    workbench = Workbench(spec, rules)
    server = WorkbenchServer(workbench, port)
    end_progress()
    typer.echo(f"The workbench is at {server.gate.address}")
    typer.echo("Keep this address to yourself. Ctrl-C stops the workbench.")
    if not no_browser:
        # Starting a browser may not return until it is closed.
        address = server.gate.address_for_one_use()
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    try:
        server.run()
    finally:
        if kept := workbench.save_unsaved_changes():
            typer.echo(printable(f"Your unsaved changes are in {kept}"))
