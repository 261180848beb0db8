"""Bad input: where it is, what is wrong, and how to say so."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

MOST_PROBLEMS_SHOWN = 50
MOST_ITEMS_NAMED = 5
_EXCERPT_WIDTH = 88
_LEAST_SHOWN_AFTER = 20  # characters from the position on; with fewer, the line's start is cut off
_SHOWN_BEFORE = 40  # characters before the position, in a line whose start is cut off
_INVISIBLE_CATEGORIES = frozenset({"Cc", "Cf", "Cn", "Cs", "Zl", "Zp"})


class Place(NamedTuple):
    """A position in a user's file. Lines and columns count from 1, and 0 means unknown."""

    path: str
    line: int = 0
    column: int = 0
    width: int = 0
    excerpt: str = ""

    def __str__(self) -> str:
        return ":".join([self.path, *(str(n) for n in (self.line, self.column) if n)])

    def underlined(self) -> list[str]:
        """The file's line and a line of carets beneath this position, cut to fit a terminal."""
        if not (self.excerpt and self.column):
            return []
        start = self.column - 1
        skipped = 0 if start < _EXCERPT_WIDTH - _LEAST_SHOWN_AFTER else start - _SHOWN_BEFORE
        line = self.excerpt[skipped : skipped + _EXCERPT_WIDTH].replace("\t", " ")
        indent = len(printable(line[: start - skipped]))
        carets = len(printable(line[start - skipped :][: self.width])) or 1
        gutter = " " * len(str(self.line))
        return [f"  {self.line} | {printable(line)}", f"  {gutter} | {' ' * indent}{'^' * carets}"]


class Problem(NamedTuple):
    """One mistake. A conflict also names the `other` place that it involves."""

    place: Place | None
    message: str
    other: Place | None = None
    keys: tuple[str, ...] = ()  # spec keys of the inputs at fault, the likeliest first

    @property
    def first_line(self) -> str:
        """The place and the message, without the excerpt."""
        return str(self).partition("\n")[0]

    def __str__(self) -> str:
        if self.place is None:
            return printable(self.message)
        lines = [printable(f"{self.place}: {self.message}"), *self.place.underlined()]
        if self.other:
            lines += [printable(f"  see also {self.other}"), *self.other.underlined()]
        return "\n".join(lines)


class InputError(ValueError):
    """A spec, a rule file or an argument cannot be used. `problems` holds every mistake found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        shown = [str(problem) for problem in self.problems[:MOST_PROBLEMS_SHOWN]]
        if hidden := len(self.problems) - len(shown):
            shown.append(f"... and {hidden:,} more")
        return "\n".join(shown)


def refusal(place: Place | None, message: str, other: Place | None = None) -> InputError:
    """An `InputError` with one problem, for the caller to raise."""
    return InputError(Problem(place, message, other))


@contextmanager
def located(place: Place | None, subject: str = "") -> Iterator[None]:
    """Gives this place to errors in the block that have none, and puts `subject` before them."""
    try:
        yield
    except InputError as error:
        prefix = f"{subject}: " if subject else ""
        placed = (
            each if each.place else Problem(place, prefix + each.message) for each in error.problems
        )
        raise InputError(*placed) from None


class Problems:
    """Collects mistakes, so that they are all reported at once."""

    def __init__(self) -> None:
        self._found: dict[Problem, None] = {}

    def __bool__(self) -> bool:
        return bool(self._found)

    def add(
        self,
        place: Place | None,
        message: str,
        other: Place | None = None,
        keys: tuple[str, ...] = (),
    ) -> None:
        self._found[Problem(place, message, other, keys)] = None

    def collecting(self) -> "Problems":
        """A context manager that records an `InputError` from its block and suppresses it."""
        return self

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        if isinstance(error, InputError):
            self._found.update(dict.fromkeys(error.problems))
        return isinstance(error, InputError)

    def raise_any(self) -> None:
        if self._found:
            raise InputError(*sorted(self._found, key=_reading_order))


def _reading_order(problem: Problem) -> tuple[str, int, int]:
    """A sort key that orders problems by file, line and column."""
    place = problem.place
    if place and (cell := re.fullmatch(r"(.*, )(?:cell ([A-Z]+)|row )(\d+)", place.path)):
        # A place in a workbook has its row and column in its path, as in "cell B7".
        column = int(cell[2] or "0", base=36)  # only the order matters: A < Z < AA
        return cell[1], int(cell[3]), column
    return (place.path, place.line, place.column) if place else ("", 0, 0)


def nearest(word: str, known: Iterable[str], count: int = 1) -> list[str]:
    """The known words that are most like `word`, ignoring letter case."""
    by_lower_case = {option.lower(): option for option in known}
    matches = difflib.get_close_matches(word[:80].lower(), by_lower_case, n=count)
    return [by_lower_case[match] for match in matches]


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A suggestion to append to a message, or nothing."""
    matches = nearest(word, known)
    return f"; did you mean '{matches[0]}'?" if matches else ""


def listed(words: Iterable[str], conjunction: str = "or") -> str:
    """The words as a phrase, such as "a, b or c"."""
    *first, last = list(words) or [""]
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def abbreviated_list(words: Sequence[str]) -> str:
    """The first few words as a phrase, ending with how many more there are."""
    more = len(words) - MOST_ITEMS_NAMED
    shown = list(words[:MOST_ITEMS_NAMED])
    if more > 0:
        shown.append(f"{more:,} more")
    return listed(shown, "and")


def distinct(texts: Iterable[str]) -> list[str]:
    """The texts in their order, without repeats and without empty ones."""
    return list(dict.fromkeys(filter(None, texts)))


def counted(count: int, noun: str) -> str:
    """A number with its noun, as in "1 design" and "1,200 designs"."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def quoted(text: str) -> str:
    """A user's text inside a message, cut short if it is long."""
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def printable(text: str) -> str:
    """The text with its control characters escaped, so that it cannot control a terminal."""
    if text.isprintable():
        return text
    return "".join(
        ascii(char)[1:-1] if unicodedata.category(char) in _INVISIBLE_CATEGORIES else char
        for char in text
    )
