"""An expression tree as MathML.

Browsers do not break a formula over lines, so a long one is set as several that flow like words.
"""

import re
import unicodedata
from collections.abc import Callable

from markupsafe import Markup

from dg03.errors import printable
from dg03.language.printer import Shown, needs_brackets, show, visible
from dg03.language.tree import Apply, Call, Expr, Lookup, Name, Number, Reference, Truth, Word

_WIDEST_PIECE = 46  # characters, roughly
_SIGNS = {"*": "·", "-": "−", "neg": "−", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_INFIX = ("+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!=", "and", "or")
_GREEK = re.compile(
    "alpha|beta|gamma|delta|zeta|eta|theta|kappa|lambda|mu|nu|pi|rho|sigma|tau|phi|psi",
    re.IGNORECASE,
)


def symbol(name: str) -> Markup:
    """`Q_max_limit` as Q with the subscript "max,limit". A name made of words stays as it is."""
    head, *tail = name.split("_")
    if len(head) > 2 and not _GREEK.fullmatch(head):
        return Markup('<span class="word">{}</span>').format(name)
    subscript = Markup("<sub>{}</sub>").format(",".join(map(_letter, tail))) if tail else ""
    return Markup("<i>{}</i>{}").format(_letter(head), subscript)


def _letter(word: str) -> str:
    if not _GREEK.fullmatch(word):
        return word
    size = "CAPITAL" if word[0].isupper() else "SMALL"
    return unicodedata.lookup(f"GREEK {size} LETTER {word.upper().replace('LAMBDA', 'LAMDA')}")


def _tag(name: str, *parts: str) -> Markup:
    return Markup(f"<{name}>{Markup().join(parts)}</{name}>")


def _operator(sign: str) -> Markup:
    if sign.isalpha():
        return Markup('<mo lspace="0.4em" rspace="0.4em" class="keyword">{}</mo>').format(sign)
    # Spaced by hand, since an operator at the start of a piece would get none.
    gap = "0.15em" if sign == "*" else "0.25em"
    return Markup('<mo lspace="{0}" rspace="{0}">{1}</mo>').format(gap, _SIGNS.get(sign, sign))


def _plain(text: str) -> Markup:
    return _tag("mtext", printable(text))


def _word(text: str) -> Markup:
    return Markup('<mi mathvariant="normal" class="word">{}</mi>').format(printable(text))


class Typesetter:
    """Turns an expression into MathML, with each name linked to its `anchor`."""

    def __init__(self, anchor: Callable[[Reference], str | None]) -> None:
        self._anchor = anchor

    def __call__(self, node: Expr) -> Markup:
        formula = Markup('<math displaystyle="true">{}</math>')
        return Markup("<wbr>").join(map(formula.format, self._pieces(node)))

    def _pieces(self, node: Expr) -> list[Markup]:
        """An expression in pieces, between which a line may break."""
        node = visible(node)
        if _width(node) <= _WIDEST_PIECE or not isinstance(node, Apply | Call | Lookup):
            return [self._whole(node)]
        if isinstance(node, Apply) and node.op in (*_INFIX, "if", "**", "neg", "not"):
            parts = [self._bracketed_pieces(node, index) for index in range(len(node.args))]
            match node.op:
                case "if":
                    return [*parts[1], _operator("if"), *parts[0], _operator("else"), *parts[2]]
                case "**":
                    base = _tag("mrow", parts[0][-1])
                    return [*parts[0][:-1], _tag("msup", base, self._exponent(node.args[1]))]
                case "neg" | "not":
                    return [_operator(node.op), *parts[0]]
            return [*parts[0], _operator(node.op) + parts[1][0], *parts[1][1:]]
        pieces = [self._function_name(node) + _plain("(")]
        for index, arg in enumerate(node.args, start=1):
            *first, last = self._pieces(arg)
            pieces += [*first, last + _plain(",\u2002" if index < len(node.args) else ")")]
        return pieces

    def _bracketed_pieces(self, parent: Apply, position: int) -> list[Markup]:
        pieces = self._pieces(parent.args[position])
        if not needs_brackets(parent, position):
            return pieces
        if len(pieces) == 1:
            return [_fenced(pieces[0])]
        return [_plain("[") + pieces[0], *pieces[1:], _plain("]")]

    def _whole(self, node: Expr) -> Markup:
        """An expression in one piece."""
        match visible(node):
            case Number(_, _, "pi"):
                return _tag("mi", "π")
            case Number(_, unit, text):
                return _quantity(text, unit.text)
            case Shown(text, unit_text):
                return _quantity(text, unit_text)
            case Word() | Truth() as word:
                return _word(show(word).strip('"'))
            case Name() as name:
                return self._linked(name)
            case Apply() as applied:
                return self._applied(applied)
            case Call() | Lookup() as call:
                return _tag(
                    "mrow", self._function_name(call), self._arguments(call) if call.args else ""
                )
        raise AssertionError(node)

    def _applied(self, node: Apply) -> Markup:
        def part(position: int) -> Markup:
            child = visible(node.args[position])
            # A stacked fraction needs no brackets, unless it is raised to a power.
            is_stacked = isinstance(child, Apply) and child.op == "/" and node.op != "**"
            whole = self._whole(child)
            return _fenced(whole) if needs_brackets(node, position) and not is_stacked else whole

        match node.op:
            case "/":
                return _tag("mfrac", *(self._whole(arg) for arg in node.args))
            case "**":
                return _tag("msup", part(0), self._exponent(node.args[1]))
            case "sqrt":
                return _tag("msqrt", self._whole(node.args[0]))
            case "abs":
                return _fenced(self._whole(node.args[0]), "||")
            case "neg":
                return _tag("mrow", _tag("mo", "−"), part(0))
            case "not":
                return _tag("mrow", _operator("not"), part(0))
            case "if":
                return _tag("mrow", part(1), _operator("if"), part(0), _operator("else"), part(2))
            case op if op in _INFIX:
                return _tag("mrow", part(0), _operator(op), part(1))
        return _tag("mrow", self._function_name(node), self._arguments(node))

    def _exponent(self, node: Expr) -> Markup:
        match node:
            case Apply("/", (top, bottom)) if Apply not in (type(top), type(bottom)):
                return _tag("mrow", self._whole(top), _plain("/"), self._whole(bottom))
        return self._whole(node)

    def _function_name(self, node: Apply | Call | Lookup) -> Markup:
        if isinstance(node, Call):
            return self._linked(node)
        if isinstance(node, Lookup):
            return _word(f"{node.table}.{node.column}")
        return _plain("Σ" if node.op == "sum" else node.op)

    def _arguments(self, node: Apply | Call | Lookup) -> Markup:
        return _fenced(_tag("mo", ",").join(self._whole(arg) for arg in node.args))

    def _linked(self, reference: Reference) -> Markup:
        anchor, shown = self._anchor(reference), symbol(reference.name)
        linked = Markup('<a href="#{}">{}</a>').format(anchor, shown) if anchor else shown
        return Markup('<mi mathvariant="normal">{}</mi>').format(linked)


def _fenced(content: Markup, signs: str = "()") -> Markup:
    """Content between brackets, which stretch if it holds a fraction."""
    fence = Markup('<mo lspace="0" rspace="0" stretchy="{}">{}</mo>')
    left, right = (fence.format(str("<mfrac>" in content).lower(), sign) for sign in signs)
    return _tag("mrow", left, content, right)


def _quantity(text: str, unit: str) -> Markup:
    unit = f"{unit[2:]}⁻¹" if unit.startswith("1/") else unit
    digits, _, power = text.replace("-", "−").lower().partition("e")
    number = _tag("mn", digits) if not text[:1].isalpha() else _plain(text)
    if power and not text[:1].isalpha():
        number += _operator("×") + _tag("msup", _tag("mn", "10"), _tag("mn", power.lstrip("+")))
    suffix = "°" if unit == "deg" else f"\u202f{unit}"
    return _tag("mrow", number, _plain(suffix) if unit else "")


def _width(node: Expr) -> int:
    """Roughly how many characters wide an expression is when typeset."""
    match visible(node):
        case Apply("/", parts):
            return max(map(_width, parts)) + 1
        case Apply(op, parts):
            return sum(map(_width, parts)) + (2 if op in _INFIX else len(op) + 2)
        case Call(name, parts) | Lookup(name, _, parts):
            return sum(_width(part) + 1 for part in parts) + len(name) + 2
        case Name(name):
            return len(name) * 3 // 4 + 1
        case other:
            return len(show(other))
