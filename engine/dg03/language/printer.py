"""An expression tree as text, with every bracket that its meaning needs."""

from dg03.errors import listed
from dg03.language.tree import (
    COMPARISONS,
    Apply,
    Call,
    Expr,
    Lookup,
    Name,
    Number,
    Truth,
    Word,
    walk,
)

_PRECEDENCE = {
    "if": 1, "or": 2, "and": 3, "not": 4, **dict.fromkeys(COMPARISONS, 5),
    "+": 6, "-": 6, "*": 7, "/": 7, "neg": 8, "**": 9,
}  # fmt: skip
_TIGHTEST = 10


class Shown(Expr, frozen=True):
    """A value put in the place of its symbol, as in `45 mm`. It is displayed, never evaluated."""

    text: str
    unit: str = ""


def visible(node: Expr) -> Expr:
    """A node as it was written, without a diff's mark or the units of an empirical formula."""
    while isinstance(node, Apply) and node.op in ("strip", "attach", "mark"):
        node = node.args[0]
    return node


def needs_brackets(parent: Apply, position: int) -> bool:
    if parent.op not in _PRECEDENCE:
        return False
    child = visible(parent.args[position])
    outer = _PRECEDENCE[parent.op]
    if isinstance(child, Shown):
        # "(45 mm)**2" and "x / (45 mm)" would mean something else without them.
        binds_tightly = parent.op == "**" or (parent.op == "/" and position == 1)
        is_negative = child.text.startswith("-") and outer >= _PRECEDENCE["+"]
        return is_negative or (bool(child.unit) and binds_tightly)
    inner = _PRECEDENCE.get(child.op, _TIGHTEST) if isinstance(child, Apply) else _TIGHTEST
    chains_to_the_left = position == 0 and parent.op in ("+", "-", "*", "/", "and", "or")
    return inner < outer or (inner == outer and not chains_to_the_left)


def show(node: Expr) -> str:
    match node:
        case Apply("mark", (term,)):
            return f"«{show(term)}»"
        case Apply("strip" | "attach", (written, _)):
            return show(written)
        case Number(_, unit, text):
            return f"{text}[{unit.text}]" if unit.text else text
        case Shown(text, unit_text):
            return f"{text} {unit_text}".strip()
        case Word(text):
            return f'"{text}"'
        case Truth(holds):
            return str(holds).lower()
        case Name(name):
            return name
        case Call(name, args):
            return f"{name}({', '.join(map(show, args))})"
        case Lookup(table, column, args, keywords):
            labels = [""] * (len(args) - len(keywords)) + [f"{name}=" for name in keywords]
            shown = (label + show(arg) for label, arg in zip(labels, args, strict=True))
            return f"{table}.{column}({', '.join(shown)})"
        case Apply() as applied:
            return _show_applied(applied)
    raise AssertionError(node)


def _show_applied(node: Apply) -> str:
    parts = [
        f"({show(arg)})" if needs_brackets(node, position) else show(arg)
        for position, arg in enumerate(node.args)
    ]
    match node.op:
        case "if":
            return f"{parts[1]} if {parts[0]} else {parts[2]}"
        case "neg":
            return f"-{parts[0]}"
        case "not":
            return f"not {parts[0]}"
        case "**":
            return "**".join(parts)
        case "/" if all(part.isdigit() for part in parts):
            return "/".join(parts)
        case op if op in _PRECEDENCE:
            return f" {op} ".join(parts)
    return f"{node.op}({', '.join(parts)})"


def units_note(formula: Expr | None) -> str:
    """A note of the units in which an empirical formula holds, or empty for any other formula."""
    stated: dict[str, None] = {}
    result = []
    for node in walk(formula) if formula else ():
        match node:
            case Apply("strip", (value, Number(_, unit))):
                stated[f"{show(value)} in {unit.text}"] = None
            case Apply("attach", (_, Number(_, unit))):
                result = [f"the result in {unit.text}"]
    return f"empirical, with {listed([*stated, *result], 'and')}" if stated or result else ""
