"""`dg03 new` and `dg03 schema`."""

from pathlib import Path
from typing import Annotated

import typer

from dg03 import bundled
from dg03.cli import options
from dg03.cli.output import write_output
from dg03.errors import Place, listed, quoted, refusal

_FIRST_EXAMPLE = "yaw-demo"
_SCHEMAS = ("spec", "rules", "result")


def new(
    example: Annotated[
        str | None, typer.Argument(metavar="[EXAMPLE]", help=f"{listed(bundled.example_names())}.")
    ] = None,
    rules: Annotated[
        str | None,
        typer.Option(
            "--rules", metavar="NAME-OR-PATH", help="Print a blank spec with this rule set's keys."
        ),
    ] = None,
    output: options.Output = None,
) -> None:
    """Print a commented spec to start from: an example, or a blank one for a rule set."""
    names = bundled.example_names()
    if example is not None and rules is not None:
        raise refusal(None, "give an example, or --rules for a blank spec, but not both")
    if example is not None and example not in names:
        raise refusal(None, f"the examples are {listed(names, 'and')}, not {quoted(example)}")
    if output and output.is_file():
        raise refusal(Place(str(output)), "this file exists already; choose another name")
    if rules is not None:
        write_output(_blank(rules, output.parent if output else Path()), output)
    else:
        from dg03.spec.from_example import marked_example

        write_output(marked_example(example or _FIRST_EXAMPLE), output)


def _blank(name_or_path: str, folder: Path) -> str:
    from dg03.bearing.plugins import load_rules
    from dg03.spec.blank import blank_spec
    from dg03.spec.named_rules import rules_reference

    rules = load_rules(name_or_path)
    return blank_spec(rules, rules_reference(rules, folder))


def schema(
    kind: Annotated[str, typer.Argument(metavar="|".join(_SCHEMAS), help="The kind of file.")],
    rules: options.Rules = None,
    output: options.Output = None,
) -> None:
    """Print the JSON Schema of a spec, a rule file or a result."""
    from dg03.bearing.plugins import load_rules
    from dg03.report.data.json_format import dumps
    from dg03.spec.schema import spec_schema

    if kind not in _SCHEMAS:
        raise refusal(None, f"the schemas are {listed(_SCHEMAS, 'and')}, not {quoted(kind)}")
    write_output(
        dumps(
            spec_schema(load_rules(rules or bundled.DEFAULT_RULES))
            if kind == "spec"
            else bundled.schema(kind)
        ),
        output,
    )
