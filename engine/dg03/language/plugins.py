"""What a field of engineering adds to the engine: models, sources of rows, and figures.

The command line, the library and the workbench pass a tuple of plugins to `load_rules`, and the
rule set names those that it uses.
"""

from collections.abc import Collection

from msgspec import Struct

from dg03.errors import listed


class Plugin(Struct, frozen=True, eq=False, kw_only=True):
    """The base class of plugins.

    A plugin holds only module-level functions, so that it can be pickled for another process.
    """

    purpose: str  # the subject of messages, such as "the figure of the deflection"
    group: str = ""  # the word under `plugins` by which a rule set selects it and its group
    needs: tuple[str, ...] = ()  # the names in the rules that its code relies on
    uses: tuple[str, ...] = ()  # optional names, which it uses if the rules define them

    def is_meant_for(self, names: Collection[str]) -> bool:
        """Whether these names include at least half of its `needs`.

        A rule set that names no plugins is told of missing names only if this holds.
        """
        return 2 * sum(name in names for name in self.needs) >= len(self.needs)

    def missing_name_message(self, rule_set: str, names: Collection[str]) -> str | None:
        """A message that lists the `needs` missing from `names`, or None if none is missing."""
        lacking = [name for name in self.needs if name not in names]
        if not lacking:
            return None
        return f"{self.purpose} needs {listed(lacking, 'and')}, which {rule_set} does not define"
