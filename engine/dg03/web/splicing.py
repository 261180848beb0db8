"""Changes one value in the text of a spec, and leaves every other character as it is.

A library that loads and dumps YAML would lay the whole file out anew, and would drop the comments
that follow a removed key. Each change is read back, and refused unless it did just what was asked.
"""

import json
import re
from contextlib import suppress

import yaml
from msgspec import Struct

from dg03.errors import InputError, refusal
from dg03.files.yaml_reader import parse_yaml
from dg03.web.plain import KeyPath, Plain, plain, value_at, with_value

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NEEDS_NO_QUOTES = re.compile(r"(?!(?i:null)$)(-?\d|\w)[\w ./*%°()+'-]*(?<! )")
_JSON_LITERAL = re.compile(r"true|false|-?(0|[1-9]\d*)(\.\d+)?", re.ASCII)


def changed_text(text: str, path: KeyPath, value: Plain | None) -> str:
    """The spec's text with the value at a path set.

    None removes a key or an item. An empty text leaves a key blank, in its place.
    """
    before = plain(parse_yaml(text, "spec"))
    if value_at(before, path) == value or (value == "" and value_at(before, path) is None):
        return text
    after = with_value(before, path, value)
    # A parent that is left empty is removed too, unless it is a row.
    while value is None and len(path) > 1 and value_at(after, path[:-1]) in ([], {}):
        if isinstance(path[-2], int):
            break
        path = path[:-1]
        after = with_value(after, path, None)
    with suppress(InputError, yaml.YAMLError):
        changed = _Splicer(text if text.endswith("\n") else f"{text}\n").changed(path, after)
        if plain(parse_yaml(changed, "spec")) == after:
            return changed
    message = "this cannot be changed here without changing something else in the file"
    raise refusal(None, f"{message}, as when an anchor shares it; use a text editor for it")


class _TextSpan(Struct):
    """Where a value stands in the text."""

    start: int
    end: int
    is_block: bool = False
    text: str = ""
    key: "_TextSpan | None" = None
    children: "dict[str | int, _TextSpan]" = {}

    @property
    def entry_start(self) -> int:
        return (self.key or self).start


class _Splicer:
    """Finds where each value stands in a YAML text, to add, remove or replace one of them."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._is_json = text.lstrip().startswith("{")
        letters = list(text)
        opened: list[tuple[_TextSpan, list[_TextSpan]]] = [(_TextSpan(0, 0), [])]
        for event in yaml.parse(text, Loader=_LOADER):
            assert event.start_mark
            assert event.end_mark
            span = _TextSpan(event.start_mark.index, event.end_mark.index)
            if isinstance(event, yaml.CollectionStartEvent):
                span.is_block = not event.flow_style
                opened.append((span, []))
            elif isinstance(event, yaml.CollectionEndEvent):
                whole, parts = opened.pop()
                whole.end = parts[-1].end if whole.is_block else span.end
                if isinstance(event, yaml.SequenceEndEvent):
                    whole.children.update(enumerate(parts))
                else:
                    for key, part in zip(parts[::2], parts[1::2], strict=True):
                        part.key, whole.children[key.text] = key, part
                opened[-1][1].append(whole)
            elif isinstance(event, yaml.NodeEvent):
                span.text = getattr(event, "value", "")
                span.end = span.start + len(text[span.start : span.end].rstrip())
                letters[span.start : span.end] = "x" * (span.end - span.start)
                opened[-1][1].append(span)
        self._root = opened[0][1][0]
        self._masked = "".join(letters)  # scalars are x-ed out, so every # starts a comment

    def changed(self, path: KeyPath, after: Plain | None) -> str:
        """The text, edited at `path` to match `after`, which is the whole spec as it should be."""
        parent, depth = self._root, 1
        while depth < len(path) and self._can_descend(parent, path[depth - 1 : depth + 1]):
            parent, depth = parent.children[path[depth - 1]], depth + 1
        step, value = path[depth - 1], value_at(after, path[:depth])
        child = parent.children.get(step)
        if child is None:
            return self._text if value is None else self._added(parent, step, value, depth)
        if value is None or (depth == len(path) and self._is_shorter(parent, after, path)):
            return self._removed(parent, child)
        return self._replaced(parent, child, value, depth)

    def _can_descend(self, parent: _TextSpan, steps: KeyPath) -> bool:
        """Whether the first step reaches a filled collection of the kind that the second needs."""
        child = parent.children.get(steps[0])
        return child is not None and type(next(iter(child.children), None)) is type(steps[1])

    def _is_shorter(self, parent: _TextSpan, after: Plain | None, path: KeyPath) -> bool:
        """Whether the list has lost an item. The path cannot tell, since the next item takes it."""
        items = value_at(after, path[:-1])
        return isinstance(items, list) and len(items) < len(parent.children)

    def _added(self, parent: _TextSpan, step: str | int, value: Plain, depth: int) -> str:
        siblings = list(parent.children.values())
        label = f"{self._inline(step)}:" if isinstance(step, str) else ""
        if not parent.is_block:
            at = siblings[-1].end if siblings else parent.end - 1
            entry = f"{label} {self._inline(value)}".lstrip()
            return self._spliced(at, at, f", {entry}" if siblings else entry)
        indent, at = " " * self._column(siblings[0]), self._line_end(parent.end)
        entry = label + self._after_colon(value, indent, depth) if label else ""
        gap = "\n" if parent is self._root else ""
        return self._spliced(at, at, f"{gap}\n{indent}{entry or f'- {self._inline(value)}'}")

    def _removed(self, parent: _TextSpan, child: _TextSpan) -> str:
        siblings = list(parent.children.values())
        index = next(index for index, each in enumerate(siblings) if each is child)
        start = self._line_start(child.entry_start)
        if len(siblings) == 1:
            return self._spliced(parent.start, parent.end, "{}")
        if parent.is_block and not (child.key and self._text[start : child.key.start].strip()):
            return self._spliced(start, self._line_end(child.end) + 1, "")
        if index:
            return self._spliced(siblings[index - 1].end, child.end, "")
        return self._spliced(child.entry_start, siblings[1].entry_start, "")

    def _replaced(self, parent: _TextSpan, child: _TextSpan, value: Plain, depth: int) -> str:
        if child.key is None:
            return self._spliced(child.start, child.end, self._inline(value))
        start, end = self._masked.index(":", child.key.end) + 1, child.end
        if not parent.is_block:
            return self._spliced(start, end, f" {self._inline(value)}")
        new = self._after_colon(value, " " * self._column(child), depth)
        if "\n" in new + self._text[start:end]:
            end = self._line_end(end)
        elif padding := re.match(r" {2,}(?=#)", self._text[end : self._line_end(end)]):
            # A comment keeps its column.
            end += padding.end()
            new = f"{new}  ".ljust(end - start)
        return self._spliced(start, end, new)

    def _spliced(self, start: int, end: int, new: str) -> str:
        """The text with `new` in place of a range, whose comments move to lines just above."""
        line = self._line_start(start)
        indent = re.split(r"[^ ]", self._text[line : self._line_end(line)])[0]
        comments = "".join(f"{indent}{c}\n" for c in re.findall("#.*", self._masked[start:end]))
        return self._text[:line] + comments + self._text[line:start] + new + self._text[end:]

    def _after_colon(self, value: Plain, indent: str, depth: int) -> str:
        """The YAML after a key's colon: a line for each key of a section or row of a table.

        Any other value stays on the key's line.
        """
        if isinstance(value, dict) and value and depth == 1:
            lines = [f"{self._inline(key)}: {self._inline(each)}" for key, each in value.items()]
        elif isinstance(value, list) and any(isinstance(item, dict) for item in value):
            lines = [f"- {self._inline(item)}" for item in value]
        else:
            return f" {self._inline(value)}" if value != "" else ""
        return "".join(f"\n{indent}  {line}" for line in lines)

    def _inline(self, value: Plain) -> str:
        if isinstance(value, dict):
            pairs = (f"{self._inline(key)}: {self._inline(each)}" for key, each in value.items())
            return f"{{{', '.join(pairs)}}}"
        if isinstance(value, list):
            return f"[{', '.join(map(self._inline, value))}]"
        bare = _JSON_LITERAL if self._is_json else _NEEDS_NO_QUOTES
        return (
            value
            if bare.fullmatch(value)
            else json.dumps(value, ensure_ascii=not value.isprintable())
        )

    def _column(self, entry: _TextSpan) -> int:
        """The column of an entry's key, or of its dash."""
        at = entry.key.start if entry.key else self._masked.rfind("-", 0, entry.start)
        return at - self._line_start(at)

    def _line_start(self, at: int) -> int:
        return self._text.rfind("\n", 0, at) + 1

    def _line_end(self, at: int) -> int:
        return self._text.index("\n", at)
