"""The inputs of one design, as the evaluator takes them."""

from dataclasses import dataclass, field

from dg03.evaluation.arrays import Value


@dataclass(frozen=True, slots=True)
class Row:
    table: str  # the table's key
    number: int  # from 1
    name: str = ""

    def __str__(self) -> str:
        return f"row {self.number} ({self.name})" if self.name else f"row {self.number}"


@dataclass(slots=True)
class Design:
    """Everything is by the name of an input."""

    values: dict[str, Value] = field(default_factory=dict)
    rows: dict[str, list[Row]] = field(default_factory=dict)
    typed: dict[str, dict[int, str]] = field(default_factory=dict)  # by row; 0 if there are none
    notes: list[str] = field(default_factory=list)
