"""`dg03 new` and `dg03 schema`."""

from typing import Annotated

import typer

from dg03 import bundled
from dg03.cli import options
from dg03.cli.output import deliver
from dg03.errors import Place, listed, quoted, refusal

_SCHEMAS = ("spec", "rules", "result")


def new(
    example: Annotated[
        str, typer.Argument(metavar="[EXAMPLE]", help=f"{listed(bundled.example_names())}.")
    ] = "yaw-demo",
    output: options.Output = None,
) -> None:
    """Print a commented spec to start from."""
    names = bundled.example_names()
    if example not in names:
        raise refusal(None, f"the examples are {listed(names, 'and')}, not {quoted(example)}")
    if output and output.is_file():
        raise refusal(Place(str(output)), "this file exists already; choose another name")
    deliver((bundled.SPECS / f"{example}.yaml").read_text(encoding="utf-8"), output)


def schema(
    kind: Annotated[str, typer.Argument(metavar="|".join(_SCHEMAS), help="The kind of file.")],
    rules: options.Rules = bundled.DEFAULT_RULES,
    output: options.Output = None,
) -> None:
    """Print the JSON Schema of a spec, a rule file or a result."""
    from dg03.bearing.plugins import load_rules
    from dg03.report.data.json_format import dumps
    from dg03.spec.schema import spec_schema

    if kind not in _SCHEMAS:
        raise refusal(None, f"the schemas are {listed(_SCHEMAS, 'and')}, not {quoted(kind)}")
    deliver(
        dumps(spec_schema(load_rules(rules)) if kind == "spec" else bundled.schema(kind)), output
    )
