"""Handling of signals, and of a standard error that cannot be written to."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, suppress
from typing import Any, TextIO, cast

_SECONDS_TO_CLEAN_UP = 10
_STOP_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")  # the last is Ctrl-Break on Windows


class Stopped(BaseException):
    """A signal asked the process to end. It is no Exception, so that only `main` catches it."""

    def __init__(self, number: int) -> None:
        self.exit_code = 128 + number


@contextmanager
def stopping_cleanly() -> Iterator[None]:
    """Turns the first stopping signal into `Stopped`, and ignores later ones during clean-up."""

    def stop(number: int, frame: object) -> None:
        for each in old_handlers:
            signal.signal(each, signal.SIG_IGN)
        # The process must end even if the cleaning up is stuck, or something swallows `Stopped`.
        last_resort = threading.Timer(_SECONDS_TO_CLEAN_UP, os._exit, [Stopped(number).exit_code])
        last_resort.daemon = True
        last_resort.start()
        raise Stopped(number)

    is_main = threading.current_thread() is threading.main_thread()
    # A signal that is ignored, as under nohup, stays so.
    known = [getattr(signal, name) for name in _STOP_SIGNALS if hasattr(signal, name)]
    heeded = [each for each in known if is_main and signal.getsignal(each) != signal.SIG_IGN]
    old_handlers = {each: signal.getsignal(each) for each in heeded}
    for each in old_handlers:
        signal.signal(each, stop)
    try:
        yield
    finally:
        for each, handler in old_handlers.items():
            if signal.getsignal(each) is stop:
                signal.signal(each, handler)


@contextmanager
def forgiving_standard_error() -> Iterator[None]:
    """Ignores failed writes to standard error, which must not change the verdict's exit code."""
    with (
        open(os.devnull, "w", encoding="utf-8") as nowhere,  # noqa: PTH123
        redirect_stderr(cast(TextIO, _ErrorIgnoringStream(sys.stderr or nowhere))),
    ):
        yield


class _ErrorIgnoringStream:
    """A text stream that ignores errors in writing."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        if name == "buffer":
            raise AttributeError(name)  # or a library would write to it, past this guard
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
            self._stream.flush()
        except OSError:
            discard(self._stream)
        return len(text)


def discard(stream: TextIO) -> None:
    """Points a stream at the null device, so that flushing it at exit raises no second error."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
