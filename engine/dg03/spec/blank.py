"""A spec with every key of a rule set, each without a value and with a comment."""

import json
import re
from collections.abc import Iterator
from textwrap import wrap

from dg03.errors import distinct, listed, printable
from dg03.evaluation.wording import value_text
from dg03.language.entries import Input
from dg03.language.ruleset import RuleSet
from dg03.spec.layout import DOCUMENT_FIELDS, DOCUMENT_KEY, RULES_KEY, Keys
from dg03.spec.source import FORMAT

_WIDTH = 100
_FORMS = {
    "boolean": "true or false",
    "integer": "a whole number",
    "evidence": "the report that shows it",
    "rows": "one item for each row, or the path of a table",
}
Tree = dict[str, "Tree"]


def blank_spec(rules: RuleSet, named_as: str) -> str:
    """The text of a blank spec. `named_as` is what it gives under `rules`."""
    keys = Keys(rules)
    tree: Tree = {}
    for key in keys.inputs:
        branch = tree
        for part in key.split("."):
            branch = branch.setdefault(part, {})
    lines = [
        *_comment(f"A spec for {': '.join(distinct([rules.label, rules.title]))}", ""),
        "# Give each value with its unit. What stays blank is not given: dg03 check lists what it",
        "# still needs. To use a table of rows, take the # from the lines of its first row.",
        f"format: {FORMAT}",
        "name:",
    ]
    if RULES_KEY not in tree:
        lines.append(f"{RULES_KEY}: {as_yaml(named_as)}")
    if keys.is_free(DOCUMENT_KEY):
        lines += ["", "# The title block of the report. Each line is optional text."]
        lines += [f"{DOCUMENT_KEY}:", *(f"  {field}:" for field in DOCUMENT_FIELDS)]
    for name, branch in tree.items():
        lines += ["", *_lines(keys, name, branch, "")]
    return "\n".join(lines) + "\n"


def as_yaml(text: str) -> str:
    return text if re.fullmatch(r"[\w./][\w./+-]*", text) else json.dumps(text, ensure_ascii=False)


def _lines(keys: Keys, key: str, branch: Tree, indent: str) -> Iterator[str]:
    if key in keys.inputs:
        yield from _comment(_described(keys.inputs[key]), indent)
    yield f"{indent}{as_yaml(key.rpartition('.')[2])}:"
    for number, (name, subtree) in enumerate(branch.items()):
        if key not in keys.tables:
            yield from _lines(keys, f"{key}.{name}", subtree, indent + "  ")
            continue
        # A row of blanks would count as a row, so it is commented out.
        start = f"{indent}#{' ' * 4 if number else '  - '}{as_yaml(name)}:"
        yield f"{start:<25} # {printable(_described(keys.inputs[f'{key}.{name}'], is_brief=True))}"


def _described(inputs: list[Input], is_brief: bool = False) -> str:
    sentences = []
    for entry in inputs:
        title = (entry.title or entry.name).rstrip(".")
        sentence = f"{title}: {kind}." if (kind := _kind(entry)) else f"{title}."
        if entry.default is not None:
            sentence += f" Default: {value_text(entry.default, entry.type, 6)}."
        if not is_brief:
            sentence += f" {entry.note}" + (f" If blank: {entry.absent}" if entry.absent else "")
        sentences.append(" ".join(sentence.split()))
    return " Or: ".join(sentences)


def _kind(entry: Input) -> str:
    unit = entry.type.unit.text
    words = [
        "a list" if entry.form == "list" else _FORMS.get(entry.form, ""),
        listed(entry.type.choices) if entry.type.choices else "",
        f"such as in {unit}" if unit else "",
        *(f"{bound.relation.replace('_', ' ')} {bound.text}" for bound in entry.bounds),
    ]
    return ", ".join(filter(None, words))


def _comment(text: str, indent: str) -> list[str]:
    start = f"{indent}# "
    return wrap(printable(text), _WIDTH, initial_indent=start, subsequent_indent=start)
