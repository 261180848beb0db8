"""`dg03 rules list`, `show` and `test`."""

from typing import Annotated

import typer

from dg03 import bundled
from dg03.cli import options
from dg03.cli.output import FAILED, PASSED, render_blocks, write_output
from dg03.report.text.terminal import Line, columns

_FORMATS = ("text", "markdown")
RulesArgument = Annotated[str, typer.Argument(metavar="NAME-OR-PATH", help="A rule set.")]

app = typer.Typer(no_args_is_help=True, help="List, read and test rule sets.")


@app.command("list")
def list_rule_sets() -> None:
    """List the bundled rule sets."""
    from dg03.bearing.plugins import load_rules

    rows = []
    for rules in map(load_rules, bundled.rule_set_names()):
        bases = rules.identity.bases
        rows.append([rules.name, f"extends {bases[0]}" if bases else "the default", rules.title])
    write_output([Line(row, 40) for row in columns(rows, "<<<", indent=0)])


@app.command()
def show(
    rules: RulesArgument,
    rule: Annotated[str | None, typer.Argument(metavar="[RULE]", help="One rule's name.")] = None,
    output_format: Annotated[str | None, options.format_option(_FORMATS)] = None,
    output: options.Output = None,
) -> None:
    """Print a rule set, or one of its rules, as a manual."""
    from dg03.bearing.plugins import load_rules
    from dg03.report.documents.manual import manual_blocks, rule_blocks

    chosen = options.chosen_format(output_format, output, _FORMATS)
    rule_set = load_rules(rules)
    blocks = manual_blocks(rule_set) if rule is None else rule_blocks(rule_set, rule)
    write_output(render_blocks(blocks, chosen), output)


@app.command("test")
def review_rule_set(
    rules: RulesArgument,
    strict: Annotated[
        bool, typer.Option("--strict", help="Fail also on what only looks like a slip.")
    ] = False,
) -> None:
    """Run a rule set's examples and properties, and look for slips in it.

    Exit code: 0 nothing found, 1 something found, 2 it does not load.
    """
    from dg03.bearing.plugins import load_rules
    from dg03.lint.review import review
    from dg03.report.text.review import review_lines

    rule_set = load_rules(rules)
    with rule_set.using_own_units():
        found = review(rule_set, strict)
    write_output(review_lines(found))
    raise typer.Exit(PASSED if found.is_clean else FAILED)
