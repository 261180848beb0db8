"""The inputs of one design, as the evaluator takes them."""

from collections.abc import Mapping
from pathlib import Path
from typing import Literal, NamedTuple

from msgspec import Struct

from dg03.errors import Place
from dg03.evaluation.arrays import Indexes, Value
from dg03.files.nodes import Node
from dg03.language.ruleset import RuleSet

QuestionKind = Literal["open", "worst", "safe", "bound"]


class Row(NamedTuple):
    table: str  # the table's key
    number: int  # from 1
    name: str = ""

    def __str__(self) -> str:
        return f"row {self.number} ({self.name})" if self.name else f"row {self.number}"


class DataFile(NamedTuple):
    location: Path
    path: str  # as the spec would give it
    sha256: str
    read: dict[str, list[str]]  # the columns or channels that each value came from


class DataSource(NamedTuple):
    """Where the rows of a table came from, if not from the spec itself."""

    table: str
    kind: str
    settings: dict[str, str]
    files: list[DataFile]


class Pieces(NamedTuple):
    """Which fraction of which row belongs to which part, as three arrays of one length."""

    parts: Indexes
    rows: Indexes
    fractions: Value


class Breakdown(NamedTuple):
    """How a share of each row, such as of the damage, divides among the parts it came from.

    A part may be a file or a group of files, and several parts may have gone into one row.
    """

    title: str
    heading: str  # what a part is
    parts: list[str]
    facts: dict[str, list[float]]  # of each part, by a heading that has the unit
    subject: str  # what is shared
    quantity: str  # the name of each row's share
    pieces: Pieces


class Question(Struct, frozen=True):
    """What a source of rows cannot be sure of. The numbers shown are those of the first answer.

    Its `kind` says what the other answers are for:

    - `open`: any could be meant, so a requirement must pass under each.
    - `worst`: all are meant, and the numbers shown are those of the worst.
    - `safe`: the first is on the safe side. The others are shown only if they mend a failure.
    - `bound`: the rows are only a lower bound, and the other answer adds what is not known. No line
      settles that, so the text is the whole reason why a pass is withheld.
    """

    table: str
    text: str  # a sentence on what is not known
    answers: tuple[str, ...]  # each as the line to add to the spec
    where: str = ""  # where that line goes, such as "beside 'table'"
    kind: QuestionKind = "open"


Answers = Mapping[Question, int]  # the index of each question's answer


def could_be_meant(answers: Answers) -> bool:
    """Whether these answers could be the true ones, so that a pass must hold under them."""
    return not any(index and question.kind == "safe" for question, index in answers.items())


class Design(Struct):
    """One design's inputs and where they came from. The dictionaries go by an input's name."""

    values: dict[str, Value] = {}
    rows: dict[str, list[Row]] = {}
    typed: dict[str, dict[int, str]] = {}  # as the spec writes it, by row, or at 0 outside a table
    evidence: dict[str, Node] = {}  # as the spec states it
    document: dict[str, str] = {}  # the title block of its report
    example: str = ""  # the bundled example that its spec was started from
    sources: list[DataSource] = []
    breakdowns: list[Breakdown] = []
    warnings: list[str] = []  # from reading the spec and its files
    assumptions: list[str] = []  # from reading them too
    unknown: dict[str, str] = {}  # by key: why it has no value
    load_factor: float = 1.0  # on all loads; `values` already hold it
    row_factors: dict[str, Value] = {}  # on each row's loads; `values` already hold them
    overridden: tuple[str, ...] = ()  # keys, as they were typed
    # To change one of these, the rows must be read again.
    read_names: set[str] = set()  # what its sources took from the rules
    option_keys: set[str] = set()  # keys of columns that are options of a source too
    answers: dict[Question, int] = {}  # those by which this design was read
    asked_at: dict[Question, set[Place]] = {}  # where the spec names each question's files
    other_rules: RuleSet | None = None  # if its answers give the rules another meaning
    other_readings: list["Design"] = []  # one for every other combination of answers
