"""The interface through which a plugin adds a dimensioned sketch, for a report and for a form.

Points are in metres, with y upwards. Offsets are in pixels, since text has one size at any scale.
"""

from collections.abc import Callable
from typing import Literal

from msgspec import Struct

from dg03.evaluation.program import Evaluation
from dg03.language.plugins import Plugin

Point = tuple[float, float]
Look = Literal["part", "body", "layer", "gap", "centre"]


class Outline(Struct, frozen=True):
    """A closed shape, or with the look `centre` a line."""

    points: list[Point]
    look: Look


class Callout(Struct, frozen=True):
    """A dimension line beside two points. Without `end`, it is a leader from one point."""

    name: str  # of the value in the rules; the form highlights it for the inputs behind it
    text: str
    start: Point
    end: Point | None
    offset: Point


class Drawing(Struct, frozen=True):
    caption: str
    outlines: list[Outline]
    measures: list[Callout]


class Sketch(Plugin, frozen=True, kw_only=True):
    draw: Callable[[Evaluation], Drawing | None]  # None while too little is known


def drawing_of(evaluation: Evaluation) -> Drawing | None:
    """The drawing of the first sketch plugin that fits the rules and can draw this design."""
    rules = evaluation.program.rules
    fitting = (
        e for e in rules.plugins_of(Sketch) if not e.missing_name_message(rules.name, rules.entries)
    )
    return next(filter(None, (sketch.draw(evaluation) for sketch in fitting)), None)
