"""`replaced(...)`: an overlay's call of the formula that it replaces."""

from collections.abc import Callable, Collection, Iterator

from msgspec.structs import replace

from dg03.errors import refusal
from dg03.files.nodes import as_typed
from dg03.language.entries import Calculation, Entry, Formula
from dg03.language.reader import CALCULATION_FIELDS, Draft
from dg03.language.tree import Call, Expr, map_children

REPLACED = "replaced"


def with_replaced(
    draft: Draft, read: Callable[[Draft], Entry], names: Collection[str]
) -> Iterator[Entry]:
    """Yields each older formula that an entry calls through `replaced(...)`, and then the entry.

    Such a formula is named after its layer, as in `shear@base`, so a trace says where it came from.
    """
    entry = read(draft)
    # A rule set may have a formula of this name itself.
    if not isinstance(entry, Calculation) or REPLACED in names:
        yield entry
        return
    older = draft.replaces
    older_name = f"{draft.name}@{older.origin}" if older else ""
    calls: list[Call] = []

    def renamed(node: Expr) -> Expr:
        if isinstance(node, Call) and node.name == REPLACED:
            calls.append(node)
            node = replace(node, name=older_name)
        return map_children(node, renamed)

    if any(
        REPLACED in as_typed(node) for key in CALCULATION_FIELDS if (node := draft.fields.get(key))
    ):
        cases = (
            replace(
                case,
                when=case.when and renamed(case.when),
                formula=case.formula and renamed(case.formula),
            )
            for case in entry.cases
        )
        entry = replace(entry, cases=tuple(cases))
    if calls:
        if older is None:
            raise refusal(calls[0].place, f"{draft.name} replaces no formula of another rule set")
        *oldest, former = with_replaced(older, read, names)
        assert isinstance(former, Calculation)
        yield from oldest
        yield _as_formula(former, older_name)
    yield entry


def _as_formula(former: Calculation, name: str) -> Formula:
    """A replaced entry as a formula of its cases. The new entry keeps the `when` and the guards."""
    return Formula(
        name=name,
        title=former.title,
        source=former.source,
        note="",
        origin=former.origin,
        topic=former.topic,
        place=former.place,
        type=former.type,
        when=None,
        guards=(),
        cases=former.cases,
        examples=(),
        takes=former.takes if isinstance(former, Formula) else {},
    )
