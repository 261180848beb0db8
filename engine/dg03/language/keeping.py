"""`keep`: a rule set that takes only a part of its bases."""

from collections.abc import Mapping, Sequence

from dg03.errors import Problems, did_you_mean, quoted
from dg03.files.nodes import as_scalar
from dg03.language.entries import Entry, Input
from dg03.language.layers import Layer
from dg03.language.plugins import Plugin
from dg03.language.ruleset import names_used


def kept_entries(
    layers: Sequence[Layer], entries: Mapping[str, Entry], plugins: Sequence[Plugin]
) -> dict[str, Entry]:
    """The entries, less the inherited ones that `keep` does not name and nothing else needs."""
    keepers = [layer for layer in layers if layer.keep is not None]
    if not keepers:
        return dict(entries)
    beneath = {name for layer in keepers for name in layer.base_names}
    inherited = {name for layer in layers if layer.name in beneath for name in layer.drafts}
    problems = Problems()
    wanted = [name for name in entries if name.partition("@")[0] not in inherited]
    wanted += [name for plugin in plugins for name in plugin.uses]
    for layer in keepers:
        wanted += layer.drafts
        for node in (as_scalar(each, "a name to keep") for each in layer.keep or ()):
            if node.text not in inherited:
                hint = did_you_mean(node.text, inherited)
                problems.add(node.place, f"there is no {quoted(node.text)} to keep{hint}")
            wanted.append(node.text)
    kept = _with_dependencies(wanted, entries)
    for layer in (each for each in layers if each.name not in beneath):
        for name in (layer.drafts.keys() & entries.keys()) - kept:
            message = f"{layer.name} changes {name}, but {keepers[-1].name} does not keep that"
            problems.add(layer.drafts[name].place, message)
    problems.raise_any()
    return {name: entry for name, entry in entries.items() if name in kept}


def _with_dependencies(names: Sequence[str], entries: Mapping[str, Entry]) -> set[str]:
    """These names and all that they use or mention, with the table of each column among them."""
    tables = {e.key: e.name for e in entries.values() if isinstance(e, Input) and e.form == "rows"}
    found, pending = set(), list(names)
    while pending:
        if (name := pending.pop()) in entries and name not in found:
            found.add(name)
            entry = entries[name]
            pending += [*names_used(entry), *(mention.name for mention in entry.mentions())]
            if isinstance(entry, Input):
                pending.append(tables.get(entry.key.rpartition(".")[0], ""))
    return found
