"""What the readers of loads share: asking about what is unsure, and marking unknown loads."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager

from dg03.bearing import names
from dg03.errors import InputError, Place
from dg03.evaluation.design import Question, QuestionKind
from dg03.files.nodes import MapNode, as_word
from dg03.spec.row_source import Context, SourceRows

INSPECT_HINT = ". To see what the file holds: dg03 inspect"


class Asker:
    """Asks the questions that arise while one source of one table is read."""

    def __init__(self, table: str, options: MapNode, context: Context) -> None:
        self._table, self._options, self._context = table, options, context

    def line(self, text: str, lines: Sequence[str], kind: QuestionKind = "open") -> int:
        """Asks a question whose answers are lines for the spec, and returns the index to use.

        The numbers that a result shows are those of the first line.
        """
        key = "runs" if "runs" in self._options.values else "table"
        question = Question(self._table, text, tuple(lines), f"beside '{key}'", kind)
        return self._context.ask(question, self._options.get(key))

    def word(self, key: str, words: Sequence[str], text: str) -> str:
        """The word that the spec gives for a key. If it gives none, a question offers each word."""
        if node := self._options.get(key):
            return as_word(node, key, words)
        return words[self.line(text, [f"{key}: {word}" for word in words])]

    def may_be_higher(self, reason: str) -> bool:
        """Marks the rows as a lower bound, which can fail a criterion but cannot pass it.

        Returns false in the first reading. In a second reading it returns true, and the caller then
        makes the load unknown.
        """
        return bool(self._context.ask(Question(self._table, reason, ("", ""), kind="bound")))


def add_unknown_load(
    resolved: SourceRows, table: str, place: Place, name: str, reason: str
) -> None:
    """Adds a row whose moment is unknown, which makes the table's largest load unknown too."""
    resolved.add(table, place, {"name": name, names.RADIAL: "0", names.AXIAL: "0"})
    resolved.unknown[f"{table}.{names.MOMENT}"] = reason


@contextmanager
def pointing_to_inspect(files: Collection[str]) -> Iterator[None]:
    """Adds a hint to run `dg03 inspect` to the first error about one of these files."""
    try:
        yield
    except InputError as error:
        problems = list(error.problems)
        for index, problem in enumerate(problems):
            path = problem.place.path if problem.place else ""
            candidates = (path, path.partition(", ")[0])
            if file := next((each for each in candidates if each in files), ""):
                hint = f'{INSPECT_HINT} "{file}"'
                problems[index] = problem._replace(message=problem.message.rstrip(".") + hint)
                break
        raise InputError(*problems) from None
