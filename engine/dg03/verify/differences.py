"""Where a signed result or report differs from the one that is calculated now."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from pathlib import Path

from dg03.errors import quoted
from dg03.report.data.json_format import Json
from dg03.verify.page import Element

_TOLERANCE = 1e-9
_SOLVER_TOLERANCE = 1e-6  # its last digits differ between machines
_LACKING = "nothing"
_MOST_CHARACTERS = 120
_CONTEXT_TAGS = (
    "tr",
    "li",
    "p",
    "figure",
    "section",
)  # a difference is quoted with the nearest one


class Likeness:
    """Tells whether a signed value is the same as the one that is calculated now.

    Texts may differ in the folders of the `files` that they name, and numbers in rounding.
    """

    def __init__(self, files: Sequence[Path], has_solver: bool) -> None:
        self._tolerance = _SOLVER_TOLERANCE if has_solver else _TOLERANCE
        paths = sorted({str(each) for each in files}, key=len, reverse=True)
        self._paths = re.compile(f"({'|'.join(map(re.escape, paths))})") if paths else None

    def __call__(self, signed: object, now: object) -> bool:
        if self._paths and isinstance(signed, str) and isinstance(now, str) and signed != now:
            pattern = "".join(
                rf"(?:.*[/\\])?{re.escape(Path(part).name)}" if index % 2 else re.escape(part)
                for index, part in enumerate(self._paths.split(now))
            )
            return bool(re.fullmatch(pattern, signed))
        if type(signed) in (int, float) and type(now) in (int, float):
            assert isinstance(signed, int | float)
            assert isinstance(now, int | float)
            return math.isclose(signed, now, rel_tol=self._tolerance, abs_tol=1e-12)
        return type(signed) is type(now) and signed == now


def value_differences(
    signed: object, now: object, is_like: Likeness, where: str = ""
) -> Iterator[str]:
    """A line for each place at which two JSON values differ."""
    if isinstance(signed, dict) and isinstance(now, dict):
        for key in signed | now:
            values = (each.get(key, _LACKING) for each in (signed, now))
            yield from value_differences(
                next(values), next(values), is_like, f"{where}.{key}".lstrip(".")
            )
    elif isinstance(signed, list) and isinstance(now, list):
        for number, pair in enumerate(zip_longest(signed, now, fillvalue=_LACKING), start=1):
            yield from value_differences(*pair, is_like, f"{where}, item {number}")
    elif not is_like(signed, now):
        yield _difference_text(where, signed, now)


def result_key_values(result: Json) -> Json:
    """The verdicts and numbers of a JSON result by name, which every release gives alike."""
    fields = {
        "criteria": ("verdict", "utilisation"),
        "quantities": ("value",),
        "inputs": ("value",),
    }
    found = {"verdict": result.get("verdict")}
    for part, keys in fields.items():
        items = result.get(part)
        for name, item in items.items() if isinstance(items, dict) else ():
            found |= {
                f"{part}.{name}.{key}": item.get(key) for key in keys if isinstance(item, dict)
            }
    return found


def report_key_values(article: Element) -> Json:
    """A report's verdict, its criteria, and the value of each input and step, by name."""
    found: Json = {"verdict": "".join(each.text for each in article.all("p", "stamp")).split()[-1:]}
    for row in (row for table in article.all("table", "criteria") for row in table.all("tr")):
        if (cells := row.cells) and cells[0].tag == "td" and len(cells) > 1:
            used = [each.text for each in row.all("td", "number")]
            found[f"criteria.{cells[0].text}"] = " at ".join([cells[1].text[2:], *used])
    for step in article.all("section", "step"):
        name = (step.attributes.get("id") or "").partition("-")[2]
        results = [b.text for each in step.all("span", "result") for b in each.all("b")]
        # The uses of a formula are numbered, and another release numbers them otherwise.
        if results and not re.search(r"-\d+$", name) and f"criteria.{name}" not in found:
            found[name] = results[-1]
    for row in (row for table in article.all("table", "given") for row in table.all("tr")):
        if (keys := list(row.all("code"))) and len(row.cells) == 4:
            found[keys[0].text] = row.cells[3].text
    found["verdict"] = "".join(found["verdict"])
    return found


def key_value_differences(signed: Json, now: Json, is_like: Likeness) -> Iterator[str]:
    """A line for each verdict or number that differs.

    One that only one side has is ignored, unless it is a criterion that is lost, or new and not
    met.
    """
    for name in signed | now:
        if name in signed and name in now:
            yield from value_differences(signed[name], now[name], is_like, name)
        elif name.startswith("criteria.") and str(now.get(name, "fail")).startswith(
            ("fail", "undet")
        ):
            yield _difference_text(name, signed.get(name, _LACKING), now.get(name, _LACKING))


def page_differences(signed: Element, now: Element, is_like: Likeness) -> Iterator[str]:
    """A line for each place at which two HTML pages differ, named by the heading above it."""
    pending = [(signed, now, signed, now, "the page")]
    while pending:
        one, other, signed_context, current_context, heading = pending.pop()
        if one.tag in _CONTEXT_TAGS:
            signed_context, current_context = one, other
        parts = [_parts(each) for each in (one, other)]
        is_same_shape = [_shape(e) for e in parts[0]] == [_shape(e) for e in parts[1]]
        pairs = list(zip(*parts, strict=False))
        texts = (is_like(*pair) for pair in pairs if isinstance(pair[0], str))
        if not (is_same_shape and all(texts) and one.attributes == other.attributes):
            if signed_context.tag == "figure":
                yield f"{heading}: a figure differs, as it also may under another Matplotlib"
            elif is_same_shape or signed_context is one:
                yield _element_difference_text(heading, signed_context, current_context)
            else:
                yield _element_difference_text(heading, one, other)
        inner = []
        for first, second in pairs if is_same_shape else ():
            if isinstance(first, Element) and isinstance(second, Element):
                heading = second.text if second.tag in ("h1", "h2", "h3") else heading
                inner.append((first, second, signed_context, current_context, heading))
        pending += reversed(inner)


def _parts(element: Element) -> list[Element | str]:
    parts = (" ".join(each.split()) if isinstance(each, str) else each for each in element.children)
    return [each for each in parts if each != ""]


def _shape(part: Element | str) -> str:
    return part.tag if isinstance(part, Element) else ""


def _element_difference_text(heading: str, signed: Element, now: Element) -> str:
    """A line that quotes the text of both elements, from just before their first difference."""
    first, second = (
        " ".join(" ".join(part for part in each.walk() if isinstance(part, str)).split())
        for each in (signed, now)
    )
    if first == second:
        return f"{heading}: the layout differs at {quoted(first[:_MOST_CHARACTERS])}"
    same = next(
        (n for n, pair in enumerate(zip(first, second, strict=False)) if len(set(pair)) > 1),
        min(len(first), len(second)),
    )
    start = first.rfind(" ", 0, max(0, same - _MOST_CHARACTERS // 2)) + 1
    return _difference_text(heading, first[start:], second[start:])


def _difference_text(where: str, signed: object, now: object) -> str:
    def shown(value: object) -> str:
        if value is None:
            return "no value"
        text = f"{value:.10g}" if isinstance(value, float) else str(value)
        text = text if len(text) <= _MOST_CHARACTERS else text[:_MOST_CHARACTERS] + "..."
        return f"'{text}'" if " " in text else text

    return f"{where}: the file has {shown(signed)}, and the calculation gives {shown(now)}"
