"""Reads one entry of a rule file from its nodes. How entries fit together is checked later."""

import keyword
import re
from collections.abc import Callable, Sequence
from typing import Any, cast, get_args

from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import Place, located, refusal
from dg03.files.nodes import ListNode, MapNode, Node, Scalar, as_list, as_map, as_scalar, as_truth
from dg03.language.entries import (
    SECTIONS,
    Bound,
    Case,
    Check,
    Constant,
    Criterion,
    Effect,
    Entry,
    Formula,
    Guard,
    Input,
    Level,
    Placeholder,
    Quantity,
    Sentence,
)
from dg03.language.fields import read_accepted, read_option, read_unit, required
from dg03.language.models import ModelKind, read_model
from dg03.language.parser import RESERVED_NAMES, parse_expression
from dg03.language.tables import read_table
from dg03.language.tree import Apply, Call, Expr, Name, Number, Span, substitute, walk
from dg03.language.values import BOOLEAN, ValueType
from dg03.units.display import Rounding
from dg03.units.quantity import parse_quantity
from dg03.units.unit import ONE

_SYMBOL = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_LABEL = re.compile(r"[A-Za-z][A-Za-z0-9_-]*")
_KEY = re.compile(r"[A-Za-z][A-Za-z0-9_]*(\.[A-Za-z][A-Za-z0-9_]*)*")
_PLACEHOLDER = re.compile(r"\{(\w+)(?::(up|down))?\}")
CALCULATION_FIELDS = ("formula", "cases", "empirical", "require")
_CASE_KEYS = ("formula", "empirical")


class Draft(Struct, frozen=True):
    """An entry as written, after any overlays."""

    section: str
    name: str
    place: Place
    fields: MapNode
    origin: str  # the last layer that defined or changed it
    first_layer: str  # the layer that first defined it
    topic: str
    since: str  # if it is bundled, the release that added it
    replaces: "Draft | None" = None  # the entry as it was before its formula was last changed


def read_entry(draft: Draft, model_kinds: Sequence[ModelKind]) -> Entry:
    shape = SECTIONS[draft.section]
    fields = replace(draft.fields, place=draft.place)
    if shape not in ("criterion", "check"):
        _require_symbol(draft.name, draft.place)
    elif not _LABEL.fullmatch(draft.name):
        raise refusal(
            draft.place, "a name is letters, digits, '-' and '_', and starts with a letter"
        )
    common = {
        "name": draft.name,
        "title": fields.text("title", draft.name),
        "source": fields.text("source"),
        "note": fields.text("note"),
        "misprint": fields.text("misprint"),
        "accepted": read_accepted(fields),
        "origin": draft.origin,
        "topic": draft.topic,
        "place": draft.place,
    }
    if shape != "input" and not (common["source"] or fields.get("cases")):
        raise refusal(draft.place, f"{draft.name} has no 'source'")
    if shape == "model":
        return read_model(fields, common, model_kinds)
    return _READERS[shape](fields, common)


def _require_symbol(name: str, place: Place) -> None:
    if name in RESERVED_NAMES or keyword.iskeyword(name):
        raise refusal(place, f"the name '{name}' belongs to the rule language")
    if not _SYMBOL.fullmatch(name):
        raise refusal(place, "a name is letters, digits and '_', and starts with a letter")


def _read_input(fields: MapNode, common: dict[str, Any]) -> Input:
    key = as_scalar(required(fields, "key", common["name"]), "key")
    if not _KEY.fullmatch(key.text) or key.text.partition(".")[0] in ("format", "name"):
        raise refusal(key.place, "a key is words joined by dots, and not 'format' or 'name'")
    kind = _read_type(fields, "input")
    form = "choice" if kind.choices else read_option(fields, "type", "input")
    bounds = tuple(
        Bound(relation, kind.read(node, relation), fields.text(relation))
        for relation in ("above", "at_least", "below", "at_most")
        if (node := fields.get(relation))
    )
    if kind.is_temperature and not any(each.relation in ("above", "at_least") for each in bounds):
        bounds = (Bound("above", 0, "absolute zero"), *bounds)
    if bounds and kind.kind != "number":
        raise refusal(fields.place, "only a number can have bounds")
    node = fields.get("default")
    if node and form in ("rows", "list"):
        raise refusal(node.place, f"an input of type {form} cannot have a default")
    default = kind.read(node, "default") if node else None
    for bound in bounds:
        if node and default is not None and not bound.admits(default):
            raise refusal(node.place, f"the default must be {bound}")
    if node and fields.get("absent"):
        raise refusal(fields.key_places["absent"], "an input with a default is never absent")
    times = _expression(fields, "times")
    if times and not (isinstance(times, Name) and form == "number" and default is None):
        raise refusal(times.place, "'times' names a factor, on a number that has no default")
    load = as_truth(load_node, "load") if (load_node := fields.get("load")) else None
    if load_node and load and (form not in ("number", "list") or kind.is_temperature or default):
        raise refusal(
            load_node.place, "a load is a number that a factor can scale, with no default but 0"
        )
    return Input(
        **common,
        key=key.text,
        form=form,
        type=kind,
        default=default,
        bounds=bounds,
        absent=fields.text("absent"),
        times=times,
        load=load,
        former_keys=tuple(as_scalar(each, "a key").text for each in fields.items("formerly")),
    )


def _read_type(fields: MapNode, shape: str) -> ValueType:
    form = read_option(fields, "type", shape)
    choices, unit = fields.get("choices"), fields.get("unit")
    if unit and (choices or form in ("boolean", "evidence", "rows")):
        raise refusal(unit.place, "only a number has a unit")
    if choices:
        return _read_choices(choices)
    if form == "choice":
        required(fields, "choices", "a choice")
    if form in ("boolean", "evidence"):
        return BOOLEAN
    return ValueType("rows" if form == "rows" else "number", read_unit(unit) if unit else ONE)


def _read_choices(node: Node) -> ValueType:
    words = tuple(as_scalar(item, "a choice").text for item in as_list(node, "choices").items)
    if not words:
        raise refusal(node.place, "there must be at least one choice")
    return ValueType("choice", choices=words)


def _read_constant(fields: MapNode, common: dict[str, Any]) -> Constant:
    node = as_scalar(required(fields, "value", common["name"]), "value")
    with located(node.place):
        value = parse_quantity(node.text)
    return Constant(**common, type=ValueType("number", value.unit), value=value.si)


def _calculation(fields: MapNode, common: dict[str, Any], shape: str) -> dict[str, Any]:
    """The constructor arguments of a quantity or a formula, with its type and its cases."""
    if fields.get("cases") is None:
        required(fields, "formula", common["name"])
        only_case = {key: node for key in _CASE_KEYS if (node := fields.get(key))}
        cases = [_read_case(MapNode(fields.place, only_case, {}), common["source"])]
    elif stray := [key for key in _CASE_KEYS if fields.get(key)]:
        raise refusal(fields.key_places[stray[0]], f"with 'cases', '{stray[0]}' goes in each case")
    else:
        nodes = as_list(fields.values["cases"], "cases").items
        cases = [_read_case(as_map(node, "a case"), common["source"]) for node in nodes]
        if not cases:
            raise refusal(fields.key_places["cases"], "there must be at least one case")
        for node, case in zip(nodes, cases[:-1], strict=False):
            if case.when is None:
                raise refusal(node.place, "only the last case may be without 'when'")
    return _shared(fields, common) | {"type": _read_type(fields, shape), "cases": tuple(cases)}


def _shared(fields: MapNode, common: dict[str, Any]) -> dict[str, Any]:
    """`common` with the arguments that every `Calculation` has: `when`, guards and examples."""
    examples = tuple(fields.items("examples"))
    guards = tuple(_read_guard(as_map(node, "a guard")) for node in fields.items("guards"))
    names = [guard.name for guard in guards if guard.name]
    if len(set(names)) < len(names):
        raise refusal(fields.key_places["guards"], "two of these guards have the same name")
    return common | {"when": _expression(fields, "when"), "guards": guards, "examples": examples}


def _read_guard(fields: MapNode) -> Guard:
    when = parse_expression(as_scalar(required(fields, "when", "a guard"), "when"))
    effects = [effect for effect in get_args(Effect) if fields.items(effect)]
    if len(effects) != 1:
        raise refusal(fields.place, "a guard has one of 'undetermined', 'warning' or 'assumption'")
    return Guard(when, effects[0], _read_sentences(fields, effects[0]), fields.text("name"))


def _read_case(fields: MapNode, entry_source: str) -> Case:
    formula, undetermined = _expression(fields, "formula"), fields.text("undetermined")
    if bool(formula) == bool(undetermined):
        raise refusal(fields.place, "a case has either a 'formula' or an 'undetermined' reason")
    source = fields.text("source", entry_source)
    # A case that only calls a formula cites what that formula cites.
    if not (source or isinstance(formula, Call)):
        raise refusal(fields.place, "this case has no 'source', and neither has its entry")
    stated = fields.section("empirical")
    units = {
        name: Number(1, read_unit(unit), span=_whole_span(unit))
        for name, unit in stated.values.items()
    }
    if formula:
        used = {node.name: node for node in walk(formula) if isinstance(node, Name)}
        for name in sorted(units.keys() - used.keys() - {"result"}):
            message = f"the formula does not use '{name}'"
            if formula.place and formula.place.path != stated.place.path:
                message += ", which the 'empirical' that it inherits names; add 'empirical: null'"
                raise refusal(formula.place, message, stated.key_places[name])
            raise refusal(stated.key_places[name], message)
        stripped: dict[str, Expr] = {
            name: Apply("strip", (used[name], units[name]), span=used[name].span)
            for name in units.keys() & used.keys()
        }
        formula = substitute(formula, stripped)
        if "result" in units:
            formula = Apply("attach", (formula, units["result"]), span=units["result"].span)
    when = _expression(fields, "when")
    return Case(
        when, formula, source, undetermined, fields.text("assumption"), fields.text("warning")
    )


def _read_quantity(fields: MapNode, common: dict[str, Any]) -> Quantity:
    return Quantity(**_calculation(fields, common, "quantity"))


def _read_formula(fields: MapNode, common: dict[str, Any]) -> Formula:
    parameters = fields.section("takes")
    takes = {}
    for name, node in parameters.values.items():
        _require_symbol(name, parameters.key_places[name])
        is_choice = isinstance(node, ListNode)
        takes[name] = _read_choices(node) if is_choice else ValueType("number", read_unit(node))
    return Formula(**_calculation(fields, common, "formula"), takes=takes)


def _condition(fields: MapNode, common: dict[str, Any], message_key: str) -> dict[str, Any]:
    """The constructor arguments of a criterion or a check."""
    required(fields, "require", common["name"])
    case = Case(None, _expression(fields, "require"), common["source"])
    sentences = _read_sentences(fields, message_key)
    return _shared(fields, common) | {"type": BOOLEAN, "cases": (case,), "sentences": sentences}


def _read_criterion(fields: MapNode, common: dict[str, Any]) -> Criterion:
    level = cast(Level, read_option(fields, "level", "criterion"))
    remark = _read_sentences(fields, "remark")
    return Criterion(**_condition(fields, common, "remedy"), level=level, remark=remark)


def _read_check(fields: MapNode, common: dict[str, Any]) -> Check:
    required(fields, "blame", common["name"])
    blame = tuple(
        Name(as_scalar(node, "blame").text, span=_whole_span(node))
        for node in fields.items("blame")
    )
    return Check(**_condition(fields, common, "message"), blame=blame)


def _read_sentences(fields: MapNode, key: str) -> tuple[Sentence, ...]:
    return tuple(_read_sentence(as_scalar(node, key)) for node in fields.items(key))


def _read_sentence(source: Scalar) -> Sentence:
    parts: list[str | Placeholder] = []
    text, end = source.text.rstrip(), 0
    for match in _PLACEHOLDER.finditer(text):
        name = Name(match[1], span=Span(source, *match.span()))
        parts += [
            text[end : match.start()],
            Placeholder(name, cast(Rounding, match[2] or "nearest")),
        ]
        end = match.end()
    return (*parts, text[end:])


def _expression(fields: MapNode, key: str) -> Expr | None:
    node = fields.get(key)
    return None if node is None else parse_expression(as_scalar(node, key))


def _whole_span(node: Node) -> Span:
    """The span of a scalar's whole text."""
    source = as_scalar(node, "this")
    return Span(source, 0, len(source.text))


_READERS: dict[str, Callable[[MapNode, dict[str, Any]], Entry]] = {
    "input": _read_input,
    "constant": _read_constant,
    "table": read_table,
    "formula": _read_formula,
    "quantity": _read_quantity,
    "criterion": _read_criterion,
    "check": _read_check,
}
