"""An HTML report of dg03, read back as a tree of elements."""

from collections.abc import Iterator
from html.parser import HTMLParser

from msgspec import Struct

_VOID_TAGS = ("meta", "link", "br", "hr", "img", "col", "input", "wbr")  # these have no end tag
_MOST_DEPTH = 900


class Element(Struct):
    tag: str
    attributes: dict[str, str | None] = {}
    children: list["Element | str"] = []

    def all(self, tag: str, of_class: str = "") -> Iterator["Element"]:
        """The elements within this one that have the tag, and the class if given, in order."""
        for each in self.walk():
            if isinstance(each, Element) and each.tag == tag:
                classes = (each.attributes.get("class") or "").split()
                if not of_class or of_class in classes:
                    yield each

    def walk(self) -> Iterator["Element | str"]:
        pending = self.children[::-1]
        while pending:
            yield (each := pending.pop())
            if isinstance(each, Element):
                pending += each.children[::-1]

    @property
    def text(self) -> str:
        return "".join(each for each in self.walk() if isinstance(each, str)).strip()

    @property
    def cells(self) -> list["Element"]:
        """The child elements without the text between them, such as the cells of a table row."""
        return [each for each in self.children if isinstance(each, Element)]


def read_page(text: str) -> Element:
    reader = _PageReader()
    reader.feed(text)
    reader.close()
    return reader.open[0]


class _PageReader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [Element("")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        # A browser takes the first of two attributes with one name.
        element = Element(tag, dict(reversed(attrs)))
        self.open[-1].children.append(element)
        if tag not in _VOID_TAGS and len(self.open) < _MOST_DEPTH:
            self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        tags = [each.tag for each in self.open]
        if tag in tags:
            del self.open[len(tags) - 1 - tags[::-1].index(tag) :]

    def handle_data(self, data: str) -> None:
        self.open[-1].children.append(data)
