"""The interface through which a plugin adds figures to a calculation report."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from dg03.evaluation.assessment import Assessment
from dg03.language.plugins import Plugin

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class ReportFigure(Plugin, frozen=True, kw_only=True):
    # Draws into an empty figure. Returns the caption, or None if there is nothing to show.
    draw: Callable[["Figure", Assessment], str | None]
