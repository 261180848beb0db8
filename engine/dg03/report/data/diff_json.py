"""A diff as JSON."""

from dg03.compare.changes import Change
from dg03.compare.details import sources
from dg03.compare.diff import Diff
from dg03.compare.effects import Effect, Move
from dg03.compare.search import Search
from dg03.evaluation.assessment import Outcome
from dg03.report.data.json_format import FORMAT, Json, rules_json, spec_json, value_json


def diff_document(diff: Diff, wording: bool) -> Json:
    document = {
        "format": FORMAT,
        "old": rules_json(diff.old),
        "new": rules_json(diff.new),
        "same": not diff.changes,
        "changes": [_change(change) for change in diff.changes],
        "specs": [_effect(effect) for effect in diff.effects],
    }
    if wording:
        document["wording"] = [_change(change) for change in diff.rewordings]
    if diff.search:
        document["search"] = _search(diff.search)
    return document


def _change(change: Change) -> Json:
    return {
        "name": change.name,
        "kind": change.kind,
        "section": change.entry.section,
        "details": [{"what": d.what, "old": d.old, "new": d.new} for d in change.details],
        "source": {
            "old": change.old and sources(change.old),
            "new": change.new and sources(change.new),
        },
        "criteria": change.criteria,
        "quantities": change.quantities,
    }


def _effect(effect: Effect) -> Json:
    old, new = effect.old, effect.new
    return {
        "spec": spec_json(effect.spec),
        "verdict": {"old": str(old.verdict), "new": str(new.verdict)},
        "criteria": {move.name: _move(move) for move in effect.moves},
        "quantities": {
            name: {"old": value_json(old.quantities[name]), "new": value_json(new.quantities[name])}
            for name in effect.moved_quantities
        },
    }


def _move(move: Move) -> Json:
    return {
        "old": _outcome(move.old),
        "new": _outcome(move.new),
        "flips": move.flips,
        "causes": [
            {
                "changes": list(each.changes),
                "verdict": None if each.verdict is None else str(each.verdict),
                "shift": each.shift,
            }
            for each in move.contributions
        ],
        "interaction": move.interaction,
    }


def _outcome(outcome: Outcome | None) -> Json | None:
    if outcome is None:
        return None
    return {
        "verdict": str(outcome.verdict),
        "level": outcome.level,
        "utilisation": outcome.utilisation,
    }


def _search(search: Search) -> Json:
    finding = search.finding
    return {
        "seed": search.seed,
        "designs_tried": search.designs_tried,
        "found": finding is not None,
        "verdict": finding and {"old": str(finding.old.verdict), "new": str(finding.new.verdict)},
        "spec": finding and finding.spec_text,
    }
