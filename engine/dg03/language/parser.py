"""Parses text into an expression tree, with Python's parser and a closed subset of its syntax."""

import ast
import math
import re
import warnings
from functools import reduce
from itertools import pairwise

from dg03.errors import InputError, counted, quoted, refusal
from dg03.files.nodes import Scalar
from dg03.language.tree import (
    FUNCTIONS,
    LATER_FUNCTIONS,
    Apply,
    Call,
    Expr,
    Lookup,
    Name,
    Number,
    Span,
    Truth,
    Word,
)
from dg03.units.unit import parse_unit

LONGEST_EXPRESSION = 2000
DEEPEST_EXPRESSION = 50

_OPERATORS: dict[type[ast.AST], str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**",
    ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!=",
    ast.And: "and", ast.Or: "or", ast.Not: "not", ast.USub: "neg",
}  # fmt: skip
_TRUTHS = {"true": True, "false": False, "True": True, "False": False}
RESERVED_NAMES = frozenset({"pi", *_TRUTHS, *FUNCTIONS}) - set(LATER_FUNCTIONS)

_DECIMAL = re.compile(r"(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?")
_UNIT_OR_WORD = re.compile(r"""\[[^\[\]]+\]|"[^"]*"|'[^']*'""")
_WORD = re.compile(r"""'[^']*'|"[^"]*\"""")
_WORDS = re.compile(rf"\[\s*(?:{_WORD.pattern})(?:\s*,\s*(?:{_WORD.pattern}))*\s*,?\s*\]")
_STRAY = re.compile(r"[^ -~]|[#\\;]")
_UNBRACKETED_UNIT = re.compile(
    r"(?<![\w.])[\d.]+ *(?!(?:and|or|if|else|not)\b|[eE][-+\d])[A-Za-z%]"
)


def parse_expression(source: Scalar) -> Expr:
    return _Parser(source).parse()


class _Parser:
    def __init__(self, source: Scalar) -> None:
        self._source = source
        self._indent = len(source.text) - len(source.text.lstrip())

    def parse(self) -> Expr:
        text = self._source.text
        if len(text) > LONGEST_EXPRESSION:
            limit = f"the limit of {LONGEST_EXPRESSION:,} characters"
            raise refusal(self._source.place, f"the expression is longer than {limit}")
        # Units and quoted words need not be valid Python, so they are masked to the same length.
        masked = re.sub(r"[\n\t]", " ", _UNIT_OR_WORD.sub(_filler, text))
        if stray := _STRAY.search(masked):
            raise self._error(*stray.span(), f"{quoted(stray[0])} is not allowed in an expression")
        try:
            with warnings.catch_warnings(action="error"):
                parsed = ast.parse(masked.strip(), mode="eval")
        except SyntaxError as error:
            if bare := _UNBRACKETED_UNIT.search(masked):
                raise self._error(*bare.span(), "write a unit in brackets, as in 25[mm]") from None
            start = self._indent + max((error.offset or len(masked.strip())) - 1, 0)
            raise self._error(start, start + 1, f"this is not an expression: {error.msg}") from None
        except (RecursionError, MemoryError):
            raise self._too_deep() from None
        return self._convert(parsed.body, 0)

    def _convert(self, node: ast.expr, depth: int) -> Expr:
        if depth > DEEPEST_EXPRESSION:
            raise self._too_deep()
        span = self._span(node)

        def each(*nodes: ast.expr, extra_depth: int = 1) -> tuple[Expr, ...]:
            return tuple([self._convert(child, depth + extra_depth) for child in nodes])

        def joined(op: str, parts: tuple[Expr, ...]) -> Expr:
            return reduce(lambda left, right: Apply(op, (left, right), span=span), parts)

        match node:
            case ast.Name("pi"):
                return Number(math.pi, text="pi", span=span)
            case ast.Name(name):
                return Truth(_TRUTHS[name], span=span) if name in _TRUTHS else Name(name, span=span)
            case ast.BinOp(left, op, right):
                return Apply(self._operator(op, span), each(left, right), span=span)
            case ast.Constant(bool(holds)):
                return Truth(holds, span=span)
            case ast.Constant(str()) if _UNIT_OR_WORD.fullmatch(self._text(node)):
                return Word(self._text(node)[1:-1], span=span)
            case ast.Constant(int() | float()):
                return Number(self._number(node), text=self._text(node), span=span)
            case ast.Subscript(ast.Constant() as number, ast.Name() as unit_name):
                return self._with_unit(number, unit_name, span)
            case ast.UnaryOp(ast.UAdd(), operand):
                return each(operand)[0]
            case ast.UnaryOp(op, operand):
                (part,) = each(operand)
                if isinstance(op, ast.USub) and isinstance(part, Number) and part.unit.offset:
                    return Number(-part.number, part.unit, f"-{part.text}", span=span)
                return Apply(self._operator(op, span), (part,), span=span)
            case ast.Compare(left, [ast.In() | ast.NotIn() as op], [listing]):
                sign, joint = ("==", "or") if isinstance(op, ast.In) else ("!=", "and")
                (subject,) = each(left)
                words = self._words(listing)
                return joined(joint, tuple(Apply(sign, (subject, w), span=span) for w in words))
            case ast.BoolOp(op, values):
                return joined(self._operator(op, span), each(*values, extra_depth=len(values)))
            case ast.Compare(left, ops, others):
                pairs = pairwise(each(left, *others, extra_depth=len(ops)))
                links = zip((self._operator(op, span) for op in ops), pairs, strict=True)
                return joined("and", tuple(Apply(op, pair, span=span) for op, pair in links))
            case ast.IfExp(test, body, otherwise):
                return Apply("if", each(test, body, otherwise), span=span)
            case ast.Call(ast.Name(name), args, []):
                return self._call(name, each(*args), span)
            case ast.Call(ast.Attribute(ast.Name(table), column), args, named) if all(
                keyword.arg for keyword in named
            ):
                given = each(*args, *(keyword.value for keyword in named))
                keywords = tuple(str(keyword.arg) for keyword in named)
                return Lookup(table, column, given, keywords, span=span)
        raise self._error(span.start, span.end, "this is outside the rule language")

    def _words(self, listing: ast.expr) -> list[Word]:
        text, span = self._text(listing), self._span(listing)
        found = list(_WORD.finditer(text))
        if not _WORDS.fullmatch(text) or len(found) > DEEPEST_EXPRESSION:
            message = f'\'in\' takes a list of 1 to {DEEPEST_EXPRESSION} words, as in ["a", "b"]'
            raise self._error(span.start, span.end, message)
        return [
            Word(each[0][1:-1], span=Span(self._source, *(span.start + at for at in each.span())))
            for each in found
        ]

    def _call(self, name: str, args: tuple[Expr, ...], span: Span) -> Expr:
        if name not in FUNCTIONS:
            return Call(name, args, span=span)
        fewest, most = FUNCTIONS[name]
        if not fewest <= len(args) <= most:
            wanted = f"{fewest} to {most} arguments" if fewest < most else counted(most, "argument")
            raise self._error(span.start, span.end, f"{name} takes {wanted}, not {len(args)}")
        return Apply(name, args, span=span)

    def _with_unit(self, number: ast.expr, unit_name: ast.expr, span: Span) -> Number:
        try:
            unit = parse_unit(self._text(unit_name))
        except InputError as error:
            raise self._error(span.start, span.end, str(error)) from None
        return Number(self._number(number), unit, self._text(number), span=span)

    def _number(self, node: ast.expr) -> float:
        text, span = self._text(node), self._span(node)
        if not (_DECIMAL.fullmatch(text) and math.isfinite(float(text))):
            raise self._error(span.start, span.end, f"{quoted(text)} is not a decimal number")
        return float(text)

    def _operator(self, op: ast.AST, span: Span) -> str:
        if type(op) not in _OPERATORS:
            hint = "; write a power with **" if isinstance(op, ast.BitXor) else ""
            message = f"this operator is outside the rule language{hint}"
            raise self._error(span.start, span.end, message)
        return _OPERATORS[type(op)]

    def _span(self, node: ast.expr) -> Span:
        end = node.end_col_offset or node.col_offset
        return Span(self._source, self._indent + node.col_offset, self._indent + end)

    def _text(self, node: ast.expr) -> str:
        span = self._span(node)
        return self._source.text[span.start : span.end]

    def _error(self, start: int, end: int, message: str) -> InputError:
        return refusal(self._source.place_of(start, end), message)

    def _too_deep(self) -> InputError:
        message = f"the expression is nested deeper than the limit of {DEEPEST_EXPRESSION} levels"
        return refusal(self._source.place, message)


def _filler(match: re.Match[str]) -> str:
    """A unit or a quoted word with underscores between its brackets or quotes."""
    return match[0][0] + "_" * (len(match[0]) - 2) + match[0][-1]
