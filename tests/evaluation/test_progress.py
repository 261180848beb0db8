import io
import sys
from itertools import count

import pytest

from dg03.evaluation import progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(("seconds_each", "has_bar"), [(0.1, False), (1, True)])
def test_only_long_work_gets_a_bar_and_no_part_is_lost(monkeypatch, seconds_each, has_bar):
    terminal, clock = Terminal(), count(0, seconds_each)
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(progress, "monotonic", lambda: next(clock))
    monkeypatch.setenv("TERM", "xterm")
    with progress.showing_progress():
        assert list(progress.with_progress("abcde", "Solving")) == list("abcde")
    assert ("Solving" in terminal.getvalue()) == has_bar
