"""The JSON Schema of a spec, made from the inputs that a rule set declares."""

from functools import reduce
from typing import Any

from dg03 import bundled
from dg03.evaluation.wording import value_text
from dg03.language.entries import Input
from dg03.language.loader import load_rules
from dg03.language.ruleset import RuleSet
from dg03.spec.evidence import STATUSES
from dg03.spec.layout import DOCUMENT_FIELDS, DOCUMENT_KEY, EXAMPLE_KEY, RULES_KEY, Keys
from dg03.spec.rows import row_sources
from dg03.spec.source import FORMAT
from dg03.tables.header import ROW_NAME

Schema = dict[str, Any]


def spec_schema(rules: RuleSet) -> Schema:
    keys = Keys(rules)
    if bundled.DEFAULT_RULES in (rules.name, *rules.identity.bases):
        # One spec serves every version, so an editor must not object to another version's keys.
        for other in (load_rules(name, rules.plugins) for name in bundled.rule_set_names()):
            for key, inputs in Keys(other).inputs.items():
                keys.inputs.setdefault(key, inputs)
    root = _group({"format": {"const": FORMAT}, "name": {"type": ["string", "number"]}})
    if keys.is_free(RULES_KEY):
        description = "The rule set to check it by: a bundled name, or a path from this file"
        root["properties"][RULES_KEY] = {"description": description, "type": "string"}
    if keys.is_free(EXAMPLE_KEY):
        description = "The bundled example that it was started from"
        root["properties"][EXAMPLE_KEY] = {"description": description, "type": ["string", "null"]}
    if keys.is_free(DOCUMENT_KEY):
        texts = {field: {"type": ["string", "number", "null"]} for field in DOCUMENT_FIELDS}
        root["properties"][DOCUMENT_KEY] = _group(texts) | {"description": "The title block"}
    # A table comes before its columns, wherever the rules declare it.
    for key, inputs in sorted(keys.inputs.items(), key=lambda item: item[0] not in keys.tables):
        *parents, last = key.split(".")
        group = root
        for parent in parents:
            group = group["properties"].setdefault(parent, _group({}))
            group = group.get("items", group)
        group["properties"][last] = {"description": describe(inputs)} | _value(inputs[0])
    single = keys.inputs.keys() - keys.tables
    beside = {key: schema for key, schema in root["properties"].items() if key in single}
    for table in keys.tables:
        *parents, last = table.split(".")
        holder = reduce(lambda group, parent: group["properties"][parent], parents, root)
        holder["properties"][last] = _with_sources(rules, table, holder["properties"][last], beside)
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"dg03 spec, for the rule set {rules.name}",
        **root,
    }


def _with_sources(rules: RuleSet, table: str, rows: Schema, beside: Schema) -> Schema:
    """A table's schema, widened so that a source of rows may stand in place of rows.

    A source takes its own options, a value for any column, and the top-level keys in `beside`.
    """
    sources: list[Schema] = [{"type": "string"}]
    for key, source in row_sources(rules).items():
        options = {name: {"description": text} for name, text in source.options(table).items()}
        group = _group(rows["items"]["properties"] | beside | options)
        sources.append(group | {"type": "object", "required": [key]})
    listing = {"type": "array", "minItems": 1, "items": {"anyOf": [rows["items"], *sources]}}
    return {"description": rows["description"], "anyOf": [listing, *sources]}


def describe(inputs: list[Input]) -> str:
    """A key's description: the title, unit, default and note of each input that has the key."""
    sentences = []
    for entry in inputs:
        sentence = entry.title + (f", such as in {unit}" if (unit := entry.type.unit.text) else "")
        if entry.default is not None:
            sentence += f" (default {value_text(entry.default, entry.type, 6)})"
        sentences.append(f"{sentence}. {entry.note}".strip())
    return " Or: ".join(sentences)


def _group(properties: Schema) -> Schema:
    return {"type": ["object", "null"], "additionalProperties": False, "properties": properties}


def _value(entry: Input) -> Schema:
    match entry.form:
        case "rows":
            row = _group({ROW_NAME: {"type": ["string", "number"]}})
            return {"type": "array", "minItems": 1, "items": row}
        case "choice":
            return {"enum": list(entry.type.choices)}
        case "boolean":
            return {"type": "boolean"}
        case "evidence":
            stated = {"reference": {"type": ["string", "number"]}, "status": {"enum": [*STATUSES]}}
            with_status = _group(stated) | {"type": "object", "required": ["status"]}
            return {"anyOf": [{"type": ["string", "number", "boolean"]}, with_status]}
        case "integer":
            return {"type": "integer"}
        case "list":
            return {"type": "array", "minItems": 1, "items": _number(entry)}
    return _number(entry)


def _number(entry: Input) -> Schema:
    if not entry.type.dimension:
        return {"type": ["number", "string"]}
    with_unit = {
        "type": "string",
        "pattern": r"^\s*0\s*$|[0-9¼-¾].*[^0-9\s.,]|^\s*[A-Za-z]+\s*[0-9]",
    }
    return {"anyOf": [with_unit, {"const": 0}]}
