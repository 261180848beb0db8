"""A workbook's formulas with addresses in place of names, as a graph and as a calculation."""

import re
from graphlib import TopologicalSorter

import formualizer
import numpy as np
from openpyxl.formula import Tokenizer
from openpyxl.utils import column_index_from_string, get_column_letter, range_boundaries

_WORD = re.compile(r""""[^"]*"|'[^']*'![$:\w]+|(?<![\w.])[A-Za-z_][\w.]*(?![\w.(])""")
_FORMULAS_COUNTED = re.compile(r"SUMPRODUCT\(--_xlfn.ISFORMULA\('([^']*)'!([$:\w]+)\)\)")
_RANGE = r"('[^']*'![$\w]+:[$\w]+)"
_PART = re.compile(r"(\$?)([A-Z]+)(\$?)(\d+)")


def addressed_formulas(book):
    """By sheet, row and column. An address without $ in a name moves with the cell that uses it."""
    names = {name: each.attr_text for name, each in book.defined_names.items()}

    def addressed(each):
        def moved(part):
            column = column_index_from_string(part[2]) + (0 if part[1] else each.column - 1)
            return f"{get_column_letter(column)}{int(part[4]) + (0 if part[3] else each.row - 1)}"

        def spelt_out(word):
            sheet, _, area = names.get(word[0], "").rpartition("!")
            return f"{sheet}!{_PART.sub(moved, area)}" if sheet else word[0]

        return _WORD.sub(spelt_out, each.value)

    return {place: addressed(each) for place, each in _cells(book) if each.data_type == "f"}


def _cells(book):
    for sheet in book:
        for each in sheet._cells.values():
            yield (sheet.title, each.row, each.column), each


def require_no_circle(book):
    """Every reference counts, also one in a branch that is not taken or in ISFORMULA."""
    formulas, graph = addressed_formulas(book), {}
    by_sheet = {sheet.title: [at for at in formulas if at[0] == sheet.title] for sheet in book}
    for place, formula in formulas.items():
        graph[place] = re.findall(r"'([^']*)'!([$:\w]+)", re.sub(r'"[^"]*"', "", formula))
        for sheet, area in (each for each in graph[place] if each not in graph):
            left, top, right, bottom = range_boundaries(area.replace("$", ""))
            within = by_sheet[sheet] if ":" in area else [(sheet, top, left)]
            graph[sheet, area] = [
                at for at in within if top <= at[1] <= bottom and left <= at[2] <= right
            ]
    TopologicalSorter(graph).prepare()


def extremes(formula):
    """Its length, its depth of functions, its most arguments, and its longest text."""
    depth = most = longest = 0
    counts = []
    for token in Tokenizer(formula).items:
        if token.type in ("FUNC", "ARRAY") and token.subtype == "OPEN":
            counts.append(1)
            depth = max(depth, len(counts))
        elif token.type in ("FUNC", "ARRAY"):
            most = max(most, counts.pop())
        elif token.type == "SEP":
            counts[-1] += 1
        elif token.subtype == "TEXT":
            longest = max(longest, len(token.value[1:-1].replace('""', '"')))
    return len(formula), depth, most, longest


def calculated(book):
    """Replaces each formula of the book by what Formualizer makes of it."""
    formulas, engine = addressed_formulas(book), formualizer.Workbook()
    for sheet in book:
        engine.add_sheet(sheet.title)
    for place, each in _cells(book):
        if place not in formulas and each.value is not None:
            engine.set_value(*place, each.value)
    for place, formula in formulas.items():
        engine.set_formula(*place, _over_ranges(book, formula))
    engine.evaluate_all()
    for sheet, row, column in formulas:
        value = engine.get_value(sheet, row, column)
        if isinstance(value, dict):
            value = "#N/A" if value["kind"] == "Na" else f"#{value['kind']}"
        book[sheet].cell(row, column).value = value
    return book


def _over_ranges(book, formula):
    """Formualizer applies three functions only to one cell, where Excel also takes a range."""

    def count(found):
        cells = book[found[1]][found[2].replace("$", "")]
        return str(sum(each.data_type == "f" for each in np.ravel(cells)))

    formula = re.sub(rf"ABS\({_RANGE}\)", r"(\1^2)^0.5", formula)
    formula = re.sub(rf"ISBLANK\({_RANGE}\)", r'(\1&""="")', formula)
    return _FORMULAS_COUNTED.sub(count, formula)
