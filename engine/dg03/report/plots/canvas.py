"""The style that all figures share, and their export. The same numbers give the same bytes."""

import io
import re
import textwrap
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

from dg03.errors import printable

INK, BLUE, RED, AMBER, GREY = "#1c2430", "#1f5a96", "#b3261e", "#a86400", "#7b8594"
# Lines differ in their dashes as well as their colour, for print and for colour-blind readers.
SERIES: list[dict[str, Any]] = [
    {"color": BLUE, "linestyle": "-"},
    {"color": AMBER, "linestyle": "--"},
    {"color": "#2e7d4f", "linestyle": "-."},
    {"color": "#7a3e9d", "linestyle": ":"},
    {"color": RED, "linestyle": (0, (6, 2, 1, 2, 1, 2))},
    {"color": GREY, "linestyle": (0, (2, 1))},
]
_STYLE = {
    "font.size": 8.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 9.5,
    "grid.color": "#e4e8ee",
    "legend.frameon": False,
    "legend.fontsize": 8,
    "lines.linewidth": 1.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "dg03",
    "text.parse_math": False,
}
_UNDATED: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None},
    "png": {},
}


@contextmanager
def canvas(width: float = 7.2, height: float = 2.9) -> Iterator[Figure]:
    """An empty figure in the shared style, whatever the user's settings. Sizes are in inches."""
    with style.context(["default", _STYLE]):
        yield Figure((width, height), layout="constrained")


def legend_beside(axes: Any) -> None:
    axes.legend(loc="center left", bbox_to_anchor=(1.01, 0.5))


def picture(figure: Figure, kind: str) -> bytes:
    """The figure as a file of this kind (svg, pdf or png), with no date in it."""
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, dpi=160, metadata=_UNDATED[kind])
    return buffer.getvalue()


def titled_picture(draw: Callable[[Figure], None], title: str, kind: str) -> bytes:
    """The file of a figure that stands alone, drawn by `draw` under a title."""
    with canvas(9, 5) as figure, warnings.catch_warnings():
        # A letter that the font lacks is drawn as a box, which harms no number.
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        draw(figure)
        figure.suptitle(textwrap.shorten(printable(title), 130), fontsize=10, color=INK)
        return picture(figure, kind)


def inline_svg(figure: Figure, prefix: str) -> str:
    """The figure as SVG to embed in a page. `prefix` keeps its ids apart from other figures'."""
    svg = picture(figure, "svg").decode()
    svg = re.sub(
        r' xmlns(:\w+)?="[^"]*"|<defs>\s*<style.*?</defs>',
        "",
        svg[svg.index("<svg") :],
        flags=re.DOTALL,
    )
    return re.sub(r'( id="|href="#|url\(#)', rf"\g<1>{prefix}-", svg.replace("xlink:href", "href"))
