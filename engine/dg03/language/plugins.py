"""What a field of engineering adds to the engine: models, sources of rows, and figures.

The faces hand a tuple of plugins to `load_rules`, and the rule set names those that it uses.
"""

from collections.abc import Collection

from msgspec import Struct

from dg03.errors import listed


class Plugin(Struct, frozen=True, eq=False, kw_only=True):
    """It holds only functions that a module defines, so that it can be sent to another process."""

    purpose: str  # as the subject of a sentence, such as "the figure of the deflection"
    group: str = ""  # the word under `plugins` by which a rule set takes it, with its fellows
    needs: tuple[str, ...] = ()  # the names in the rules that its code relies on
    uses: tuple[str, ...] = ()  # those that it takes where they exist, and can do without

    def is_meant_for(self, names: Collection[str]) -> bool:
        """Only for a rule set that names no plugins: if it lacks most needs, it is not at fault."""
        return 2 * sum(name in names for name in self.needs) >= len(self.needs)

    def complaint(self, rule_set: str, names: Collection[str]) -> str | None:
        """What is wrong if a rule set with these names cannot serve it."""
        lacking = [name for name in self.needs if name not in names]
        if not lacking:
            return None
        return f"{self.purpose} needs {listed(lacking, 'and')}, which {rule_set} does not define"
