"""Reads what a report or a result says about how it was made, using only what its reader sees."""

import json
import re
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

from msgspec import Struct

from dg03.errors import InputError, Place, refusal
from dg03.evaluation.verdicts import Scope
from dg03.files.disk import decode, read_bytes
from dg03.report.data.json_format import Json
from dg03.verify.page import Element, read_page

UNNAMED_RELEASE = "0.1.0"  # releases 0.1 and 0.2 both gave this, or none
_MOST_MEGABYTES = 500
_SHA256 = re.compile(r"[0-9a-f]{64}")
# The sentences of `phrases.conditions`, in each form that a release has written.
_SET = re.compile(r"([\w.-]+) is (?:set to (.*)|cleared for this check)\.", re.DOTALL)
_NOT_CHECKED = re.compile(r"Not checked: (any criterion but )?(.*)\.")
_STRICT = "Advice counts as required."


class Record(Struct, frozen=True):
    """What a signed file says about how one of its specs was checked."""

    version: str
    spec_path: str
    spec_sha256: str
    rules_name: str
    rules_sha256: str
    files: dict[str, str]  # the hash of each file of loads, by its path from the spec
    overrides: dict[str, str]
    scope: Scope
    result: Json | Element  # as the file has it: JSON, or an article of the report


class SignedFile(Struct, frozen=True):
    """The report or JSON result that is to be verified, with a record for each spec in it."""

    records: list[Record]
    page: Element | None  # if it is a report
    other_keys: list[str] = []  # at the top of the JSON, which dg03 does not write


def read_signed(path: Path) -> SignedFile:
    place = Place(str(path))
    content = read_bytes(path, _MOST_MEGABYTES)
    if content.startswith((b"PK", b"%PDF")):
        raise _wrong_kind_of_file(place)
    text = decode(content, str(path))
    if text.lstrip().startswith("{"):
        signed = _read_json(text, place)
    else:
        page = read_page(text)
        signed = SignedFile([_record_of_article(each, place) for each in page.all("article")], page)
        if not signed.records and not any("dg03" in str(e.attributes) for e in page.all("meta")):
            raise _wrong_kind_of_file(place)
    if not signed.records:
        raise refusal(place, "it holds no result of dg03 check, so there is nothing to verify")
    for record in signed.records:
        if not all(map(_SHA256.fullmatch, (record.spec_sha256, record.rules_sha256))):
            raise refusal(place, "it lacks the hash of its spec or of its rules")
        if not record.spec_path:
            raise refusal(place, "its spec was a mapping in Python, so there is no file to check")
    return signed


def _wrong_kind_of_file(place: Place) -> InputError:
    return refusal(place, "this is no report (.html) and no result (.json) of dg03 check")


def _read_json(text: str, place: Place) -> SignedFile:
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise refusal(place, f"this is not whole JSON: {error}") from None
    try:
        if "criteria" in document:  # the library's to_dict() is one result alone
            return SignedFile([_record_of_result(document)], None)
        others = [key for key in document if key not in ("format", "results", "errors")]
        return SignedFile(list(map(_record_of_result, document["results"])), None, others)
    except KeyError as error:
        raise refusal(place, f"it lacks {error}, which a result of dg03 check has") from None
    except (TypeError, AttributeError):
        raise _wrong_kind_of_file(place) from None


def _record_of_result(result: Any) -> Record:
    spec, rules = result["spec"], result["rules"]
    files = (file for source in result["data"] for file in source["files"])
    return Record(
        str(result.get("version", UNNAMED_RELEASE)),
        str(spec["path"] or ""),
        str(spec["sha256"]),
        str(rules["name"]),
        str(rules["sha256"]),
        {str(file["path"]): str(file["sha256"]) for file in files},
        {key: str(value) for key, value in spec["overrides"].items()},
        _scope([str(note) for note in result["notes"]]),
        result,
    )


def _record_of_article(article: Element, place: Place) -> Record:
    rows = [row.cells for table in article.all("table", "record") for row in table.all("tr")]
    named = [(cells[0].text, cells[1].text) for cells in rows if len(cells) == 2]
    if len(named) < 3:
        raise refusal(place, "it lacks its record of hashes")
    (_, program), (rules, rules_sha256), (spec, spec_sha256), *files = named
    sentences = [item.text for item in article.all("li")]
    version = program.removeprefix("dg03 ")
    overrides = {found[1]: found[2] or "" for found in map(_SET.fullmatch, sentences) if found}
    if version == UNNAMED_RELEASE:  # it wrote "is set to nothing" for a key that was left out
        overrides = {key: "" if text == "nothing" else text for key, text in overrides.items()}
    return Record(
        version,
        spec.removeprefix("Spec").strip(),
        spec_sha256,
        rules.removeprefix("Rule set ").removesuffix(" (edited)"),
        rules_sha256,
        dict(files),
        overrides,
        _scope(sentences),
        article,
    )


def _scope(sentences: Collection[str]) -> Scope:
    """The scope of a check (--only, --skip and --strict), read from the result's sentences."""
    only: Iterable[str] = ()
    skip: Iterable[str] = ()
    if found := next(filter(None, map(_NOT_CHECKED.fullmatch, sentences)), None):
        names = re.split(r", | and ", found[2])
        only, skip = (names, ()) if found[1] else ((), names)
    return Scope([*only], [*skip], _STRICT in sentences)
