"""A diff as JSON."""

from dg03.compare.changes import Change
from dg03.compare.diff import Diff
from dg03.compare.effects import Effect, Move
from dg03.compare.search import Search
from dg03.evaluation.assessment import Outcome
from dg03.language.ruleset import RuleSet
from dg03.report.data.json_format import FORMAT, Json, rules_json, spec_json, value_json
from dg03.report.documents.changes import size_text


def diff_document(diff: Diff, wording: bool) -> Json:
    old, new = (
        rules_json(side) if isinstance(side, RuleSet) else spec_json(side)
        for side in (diff.old, diff.new)
    )
    document = {
        "format": FORMAT,
        "old": old,
        "new": new,
        "same": diff.is_same,
        "changes": [_change(change) for change in diff.changes],
        "specs": [_effect(effect) for effect in diff.effects],
    }
    if wording:
        document["wording"] = [_change(change) for change in diff.rewordings]
    if diff.search:
        document["search"] = _search(diff.search)
    return document


def _change(change: Change) -> Json:
    size = change.judgement.size
    return {
        "name": change.name,
        "kind": change.kind,
        "section": change.section,
        "equivalent": change.judgement.is_equivalent,
        "shown_by": change.judgement.shown_by,
        "size": size and {"ratio": size.ratio, "at": size.at, "text": size_text(change.judgement)},
        "part_of": change.part_of or None,
        "details": [{"what": d.what, "old": d.old, "new": d.new} for d in change.details],
        "source": dict(zip(("old", "new"), change.sources, strict=True)),
        "criteria": change.criteria,
        "quantities": change.quantities,
    }


def _effect(effect: Effect) -> Json:
    def lost_and_gained(effect_of_rule: str) -> Json:
        sides = {"lost": effect.lost, "gained": effect.gained}
        return {
            way: [e.text for e in each if e.effect == effect_of_rule] for way, each in sides.items()
        }

    return {
        "spec": spec_json(effect.spec),
        "verdict": {"old": str(effect.old.verdict), "new": str(effect.new.verdict)},
        "criteria": {move.name: _move(move) for move in effect.moves},
        "quantities": {
            name: {"old": value_json(old), "new": value_json(new)}
            for name, (old, new) in effect.moved_quantities.items()
        },
        "warnings": lost_and_gained("warning"),
        "assumptions": lost_and_gained("assumption"),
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
