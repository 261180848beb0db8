import io
import sys
import threading

import pytest

from dg03.cli import progress
from dg03.cli.output import write_notes
from dg03.workers import as_one_step, report_progress


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.has_output = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        written = super().write(text)
        if "Solving" in text:
            self.has_output.set()
        return written


def on_a_terminal(monkeypatch, patience):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    monkeypatch.setattr(progress, "_SECONDS_BEFORE_BAR", patience)
    monkeypatch.setenv("TERM", "xterm")
    return terminal


def test_short_work_gets_no_bar(monkeypatch):
    terminal = on_a_terminal(monkeypatch, 3600)
    with progress.showing_progress():
        report_progress("Solving", 1, 4)
    assert terminal.getvalue() == ""


@pytest.mark.parametrize(("count", "said"), [(4, "25%"), (0, "Solving")])
def test_long_work_gets_one_that_is_gone_before_any_output(monkeypatch, count, said):
    terminal = on_a_terminal(monkeypatch, 0.01)
    with progress.showing_progress(), as_one_step("Solving", 1, count):
        report_progress("A detail")
        assert terminal.has_output.wait(60)
        monkeypatch.setattr(progress, "_SECONDS_BEFORE_BAR", 3600)
        write_notes(["Done."])
    assert (said in terminal.getvalue(), "A detail" in terminal.getvalue()) == (True, False)
    assert terminal.getvalue().endswith("note: Done.\n")
