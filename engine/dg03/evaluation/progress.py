"""A progress bar for a model's slow solver, which knows nothing of who is waiting for it."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic
from typing import TextIO, TypeVar

Part = TypeVar("Part")

_PATIENCE = 2.0  # seconds
_watched: ContextVar[TextIO | None] = ContextVar("watched", default=None)


@contextmanager
def showing_progress() -> Iterator[None]:
    token = _watched.set(sys.stderr)
    try:
        yield
    finally:
        _watched.reset(token)


def with_progress(parts: Sequence[Part], label: str) -> Iterator[Part]:
    """The parts in turn. A bar appears on a terminal once they promise to take long."""
    # While another bar is up, that one has replaced standard error.
    is_watched = sys.stderr.isatty() and sys.stderr is _watched.get()
    started = monotonic()
    for done, part in enumerate(parts):
        if is_watched and done and (monotonic() - started) * len(parts) / done > _PATIENCE:
            yield from _with_bar(parts, done, label)
            return
        yield part


def _with_bar(parts: Sequence[Part], done: int, label: str) -> Iterator[Part]:
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(label, total=len(parts), completed=done)
        for part in parts[done:]:
            yield part
            bar.advance(task)
