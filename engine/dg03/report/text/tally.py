"""A summary of a sweep's verdicts, in a line or two."""

from collections import Counter
from collections.abc import Iterator

from dg03.errors import counted, listed
from dg03.explore.sweep import Chunk


class Tally:
    """Counts the verdicts of a sweep, chunk by chunk."""

    def __init__(self) -> None:
        self.verdicts: Counter[str] = Counter()
        self._open_remarks: Counter[str] = Counter()

    def add(self, chunk: Chunk) -> None:
        self.verdicts += chunk.outcomes.verdict_column.counts()
        self._open_remarks += chunk.outcomes.open_remarks.counts()

    def lines(self, count: int) -> Iterator[str]:
        """The summary, or nothing if the sweep stopped short of its `count` designs."""
        if self.verdicts.total() < count:
            return
        counts = (f"{number:,} {verdict}" for verdict, number in self.verdicts.most_common())
        yield f"Of {counted(count, 'design')}: {listed(counts, 'and')}."
        remark = max(self._open_remarks, key=self._open_remarks.__getitem__, default="")
        if remark and not self.verdicts["pass"]:
            yield (
                f"In designs that fail nothing, these are {remark}."
                " dg03 check says what they need, and --skip leaves them out."
            )
