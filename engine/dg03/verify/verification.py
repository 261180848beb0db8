"""Finds a signed file's inputs, checks them against its hashes, and calculates it again."""

import json
from collections.abc import Iterator, Sequence
from contextlib import chdir
from itertools import pairwise
from pathlib import Path

from msgspec import Struct

from dg03 import bundled
from dg03.errors import InputError, Place, Problem, distinct, refusal
from dg03.evaluation.verdicts import Scope
from dg03.files.nodes import Scalar
from dg03.language.entries import Criterion
from dg03.language.loader import load_rules
from dg03.language.models import Model
from dg03.language.plugins import Plugin
from dg03.language.ruleset import RuleSet
from dg03.report.data.json_format import dumps, result_json
from dg03.report.documents.result import REFUSED_HEADING
from dg03.spec.checking import Checked, check_spec
from dg03.spec.source import open_spec
from dg03.verify.differences import (
    Likeness,
    key_value_differences,
    page_differences,
    report_key_values,
    result_key_values,
    value_differences,
)
from dg03.verify.locator import Locator, file_hash
from dg03.verify.page import Element, read_page
from dg03.verify.record import UNNAMED_RELEASE, Record, SignedFile, read_signed
from dg03.workers import Workers


class VerifiedItem(Struct, frozen=True):
    """One thing that was compared with the signed file, such as the spec or the rule set."""

    text: str
    agrees: bool | None  # None if that cannot be told, and need not be
    details: list[str] = []


class Verification(Struct, frozen=True):
    path: Path
    other_version: str  # the version of dg03 that made the file, or "" if this one did
    items: list[VerifiedItem]

    @property
    def agrees(self) -> bool:
        return all(each.agrees is not False for each in self.items)


def verify(
    path: Path,
    folder: Path | None,
    rules: str | None,
    plugins: tuple[Plugin, ...],
    workers: Workers,
) -> Verification:
    if folder and not folder.is_dir():
        raise refusal(Place(str(folder)), "--in takes a folder, and this is none")
    signed = read_signed(path)
    locator = Locator([folder] if folder else [path.parent, Path()], plugins)
    asked = None if rules is None else load_rules(rules, plugins)
    items: list[VerifiedItem] = []
    results = []
    for record in signed.records:
        # A path that was given with --set starts from the folder in which dg03 was run.
        is_run_in_folder = folder is not None and bool(record.overrides)
        with chdir(folder if folder and is_run_in_folder else Path()):
            record_locator = Locator([Path()], plugins) if is_run_in_folder else locator
            checked = _checked_again(record, record_locator, asked, workers, items)
        results += [checked] if checked else []
    versions = distinct(each.version for each in signed.records if each.version != bundled.VERSION)
    if len(results) == len(signed.records):
        items.append(
            _recalculation_item(signed, results, bool(versions), all(e.agrees for e in items))
        )
    named = ["0.1 or 0.2" if each == UNNAMED_RELEASE else each for each in versions]
    return Verification(path, ", ".join(named), items)


def _checked_again(
    record: Record,
    locator: Locator,
    asked: RuleSet | None,
    workers: Workers,
    items: list[VerifiedItem],
) -> Checked | None:
    """The record's spec checked again, or None if it is refused.

    It appends to `items` whether the spec, the files of loads and the rule set agree.
    """
    path = locator.spec(record)
    items.append(_hash_item(f"The spec {path}", file_hash(path) == record.spec_sha256))
    if not items[-1].agrees and (other := locator.copy_of_spec(record)):
        items[-1].details.append(
            f"{other} has its hash; if that is meant, name its folder with --in"
        )
    folders = [path.parent, Path()] if record.overrides else [path.parent]
    wrong = []
    for name, sha256 in record.files.items():
        hashes = list(filter(None, (file_hash(folder / name) for folder in folders)))
        if sha256 not in hashes:
            wrong.append(f"{path.parent / name} {'differs' if hashes else 'is missing'}")
    try:
        spec = open_spec(path, workers)
    except InputError as error:
        items.append(_refusal_item(error))
        return None
    rules = asked or locator.rules(record, spec)
    nodes = {
        key: Scalar(Place(f"--set {key}={text}"), text, is_blank=not text)
        for key, text in record.overrides.items()
    }
    known = {criterion.name for criterion in rules.all(Criterion)}
    only, skip = (known.intersection(each) for each in (record.scope.only, record.scope.skip))
    scope = Scope(only, skip, record.scope.strict)
    checked, refused = None, []
    try:
        checked = check_spec(spec, rules, nodes, scope)
        read = (file.path for source in checked.assessment.design.sources for file in source.files)
        wrong += [
            f"{path.parent / name} was not read then"
            for name in distinct(read)
            if name not in record.files
        ]
    except InputError as error:
        refused.append(_refusal_item(error))
    if record.files or wrong:
        count = (
            f"{len(record.files):,} files of loads" if len(record.files) > 1 else "file of loads"
        )
        items.append(VerifiedItem(f"The {count}", not wrong, wrong))
    items += [_rules_item(record, rules), *refused]
    return checked


def _hash_item(text: str, agrees: bool) -> VerifiedItem:
    return VerifiedItem(text if agrees else f"{text} differs from the one that was checked", agrees)


def _refusal_item(error: InputError) -> VerifiedItem:
    return VerifiedItem(
        "It cannot be calculated again", False, [each.first_line for each in error.problems]
    )


def _rules_item(record: Record, rules: RuleSet) -> VerifiedItem:
    """Whether the rule set is the recorded one. Bundled rules may change between versions."""
    files = [file for layer in rules.identity.files for file in layer]
    user_paths = [
        str(each) for each in rules.identity.paths if each.parent != bundled.RULES.resolve()
    ]
    text = f"The rule set {rules.label}" + (f" in {', '.join(user_paths)}" if user_paths else "")
    has_bundled_files = any(map(bundled.is_bundled_file, files))
    if (
        rules.sha256 == record.rules_sha256
        or record.version == bundled.VERSION
        or not has_bundled_files
    ):
        return _hash_item(text, rules.sha256 == record.rules_sha256)
    if user_paths or rules.name != record.rules_name:
        return VerifiedItem(
            f"{text} cannot be confirmed: its hash covers rules that came with that version",
            False,
            ["Verify it with that version."],
        )
    return VerifiedItem(f"{text} is that of this version, and has changed since", None)


def _recalculation_item(
    signed: SignedFile, results: Sequence[Checked], is_other_version: bool, are_inputs_same: bool
) -> VerifiedItem:
    """Whether the file agrees with the new results.

    All of it is compared if this version made it from these files, or else its verdicts and
    numbers.
    """
    is_whole = are_inputs_same and not is_other_version
    paths = [checked.spec.path for checked in results if checked.spec.path]
    paths += [f.location for c in results for s in c.assessment.design.sources for f in s.files]
    # A report names no folders, so none of its text may differ.
    is_like = Likeness([] if signed.page else paths, any(each.rules.all(Model) for each in results))
    differences = (
        _report_differences(signed, results, is_like, is_whole)
        if signed.page
        else _json_differences(signed, results, is_like, is_whole)
    )
    what = "The whole report" if signed.page else "Each whole result"
    text = f"{what}, calculated again" if is_whole else "Its verdicts and numbers, calculated again"
    details = distinct(differences)
    return VerifiedItem(text, not details, details)


def _json_differences(
    signed: SignedFile, results: Sequence[Checked], is_like: Likeness, is_whole: bool
) -> Iterator[str]:
    for record, checked in zip(signed.records, results, strict=True):
        assert isinstance(record.result, dict)
        yield from (f"{key}: dg03 writes no such key" for key in signed.other_keys)
        now = json.loads(dumps(result_json(checked)))
        now["spec"]["path"] = record.spec_path
        if is_whole:
            differences = value_differences(record.result, now, is_like)
        else:
            differences = key_value_differences(
                result_key_values(record.result), result_key_values(now), is_like
            )
        yield from _with_spec_name(differences, checked, results)


def _report_differences(
    signed: SignedFile, results: Sequence[Checked], is_like: Likeness, is_whole: bool
) -> Iterator[str]:
    from dg03.report.html.pages import report_page

    assert signed.page
    is_short = any(signed.page.all("article", "short"))
    page = read_page(report_page(results, list(_listed_refusals(signed.page)), is_short))
    if is_whole:
        yield from page_differences(signed.page, page, is_like)
        return
    for record, article, checked in zip(signed.records, page.all("article"), results, strict=True):
        assert isinstance(record.result, Element)
        differences = key_value_differences(
            report_key_values(record.result), report_key_values(article), is_like
        )
        yield from _with_spec_name(differences, checked, results)


def _listed_refusals(page: Element) -> Iterator[Problem]:
    """The refused specs that a report lists. They are taken as they stand, having no hashes."""
    for main in page.all("main"):
        for heading, listing in pairwise(main.cells):
            if heading.tag == "h2" and heading.text == REFUSED_HEADING:
                yield from (Problem(None, item.text) for item in listing.all("li"))


def _with_spec_name(
    differences: Iterator[str], checked: Checked, results: Sequence[Checked]
) -> Iterator[str]:
    return (
        (f"{checked.spec.name}, {text}" for text in differences)
        if len(results) > 1
        else differences
    )
