"""What the page works on: one folder, the spec that is open, its rule set and its result."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from dg03 import bundled
from dg03.bearing.plugins import PLUGINS, RUNS
from dg03.bundled import DEFAULT_RULES
from dg03.errors import InputError, Problem, Problems, distinct, quoted, refusal
from dg03.evaluation.verdicts import Scope
from dg03.files.confinement import confined_to, require_inside
from dg03.files.nodes import ListNode, MapNode, Node, Scalar
from dg03.language.loader import load_rules
from dg03.language.ruleset import RuleSet
from dg03.spec.checking import Checked, check_spec
from dg03.spec.layout import RULES_KEY, Keys
from dg03.spec.named_rules import rules_named, rules_reference
from dg03.spec.rows import row_sources
from dg03.web.draft import SpecDraft, open_draft
from dg03.web.folder import free_path, specs_and_rule_sets
from dg03.web.found import DroppedFile
from dg03.web.jobs import Jobs
from dg03.web.offers import Stamp, stamp

_MOST_READINGS_KEPT = 32


class Outdated(Exception):
    """A request is about a state that the workbench is no longer in."""


class Revision(Struct, frozen=True):
    """One state of the open spec.

    Every change makes a new one, and a request gives the number of the one that its page shows.
    """

    number: int
    draft: SpecDraft | None
    override: str = ""  # the rules that the command line names, until others are chosen

    @property
    def rules(self) -> str:
        return self.override or (self.draft and rules_named(self.draft.root)) or DEFAULT_RULES


class RevisionResult(Struct, frozen=True):
    """The result of checking one revision, or the problems that prevented a check."""

    revision: Revision
    serial: int
    checked: Checked | None
    problems: tuple[Problem, ...] = ()
    figures: list[tuple[str, bytes]] = []  # (caption, SVG), filled when first asked for


class Workbench:
    def __init__(self, spec_or_folder: Path, rules: str | None = None) -> None:
        is_folder = spec_or_folder.is_dir()
        self.folder = spec_or_folder if is_folder else spec_or_folder.parent
        self.jobs = Jobs()
        self.result: RevisionResult | None = None
        self.dropped_file: DroppedFile | None = None  # the last one, until it is used or dismissed
        self._command_line_rules = (
            "" if rules is None else rules_reference(load_rules(rules, PLUGINS), self.folder)
        )
        self._opened_rules = {self._command_line_rules} - {""}
        self._memory: dict[object, object] = {}
        self._data_files: dict[Path, Stamp] = {}
        self._watched_paths: dict[Path, Stamp] = {}  # the spec's file, and the folders of runs
        self._serials = count(1)
        self._changing = threading.Lock()
        with confined_to(self.folder):
            draft = None if is_folder else open_draft(spec_or_folder)
        self.revision = Revision(0, draft, self._command_line_rules)

    def rule_set_names(self) -> list[str]:
        house = specs_and_rule_sets(self.folder)[1]
        return distinct(
            [*bundled.rule_set_names(), *house, self._command_line_rules, self.revision.rules]
        )

    def rules(self, name: str) -> RuleSet:
        """Loads a rule set as its files are now. It must be one that the page has offered."""
        if name not in self._opened_rules and name not in self.rule_set_names():
            raise refusal(None, f"there is no rule set {quoted(name)} in the spec's folder")
        self._opened_rules.add(name)
        # The one that the command line names may lie anywhere.
        with confined_to(None if name == self._command_line_rules else self.folder):
            return load_rules(name, PLUGINS, self.folder)

    def with_rules(self, draft: SpecDraft, name: str) -> SpecDraft:
        """The draft with these rules under `rules`, unless it already selects them."""
        rules = self.rules(name)
        is_selected = (rules_named(draft.root) or DEFAULT_RULES) == name
        return (
            draft
            if is_selected or RULES_KEY in Keys.of(rules).inputs
            else draft.changed(((RULES_KEY,), name))
        )

    def current_revision(self, number: int) -> Revision:
        """The current revision. Raises `Outdated` unless it has this number."""
        revision = self.revision
        if number != revision.number:
            raise Outdated
        return revision

    @contextmanager
    def changing(self, number: int) -> Iterator[Revision]:
        """Holds the lock for a change to the revision of this number, which must be current."""
        with self._changing:
            yield self.current_revision(number)

    def set_draft(self, draft: SpecDraft | None, keeps_override: bool = True) -> None:
        """Makes this draft the next revision, and cancels the jobs that an edit makes useless."""
        override = self.revision.override if keeps_override else ""
        self.dropped_file = self.dropped_file if draft else None
        self.revision = Revision(self.revision.number + 1, draft, override)
        self.jobs.cancel(for_an_edit=True)

    def save_unsaved_changes(self) -> Path | None:
        """Writes unsaved changes to a new file as the workbench stops, and returns its path."""
        draft = self.revision.draft
        if draft is None or draft.is_saved or not draft.undo_texts:
            return None
        with confined_to(self.folder):
            path = free_path(self.folder, f"{draft.path.stem}-unsaved", draft.path.suffix)
            return draft.saved_as(path.name).path

    def check(self, revision: Revision) -> RevisionResult:
        """Checks a revision against its files as they are now.

        If nothing differs from the last check, that result is returned, with its serial.
        """
        assert revision.draft
        if not _are_unchanged(self._data_files):
            self._memory.clear()
            self._data_files.clear()
        for key in list(self._memory)[:-_MOST_READINGS_KEPT]:
            del self._memory[key]
        self._watched_paths = {revision.draft.path: stamp(revision.draft.path)}
        result = RevisionResult(revision, next(self._serials), None)
        try:
            rules = self.rules(revision.rules)
            self._require_paths_inside(revision.draft.root, rules)
            checked = check_spec(revision.draft.spec(self._memory), rules, {}, Scope())
        except InputError as error:
            result = replace(result, problems=error.problems)
        else:
            result = replace(result, checked=checked)
            sources = checked.assessment.design.sources
            self._data_files |= {f.location: stamp(f.location) for s in sources for f in s.files}
            # The folders of runs are watched too, since a new file there may match a pattern.
            folders = {f.location.parent for s in sources if s.kind == RUNS.key for f in s.files}
            self._watched_paths |= {folder: stamp(folder) for folder in folders}
        earlier = self.result
        if not (earlier and earlier.revision is revision and _basis(earlier) == _basis(result)):
            self.result = result
        assert self.result
        return self.result

    def shown_result(
        self, serial: int, reads_again: bool = False
    ) -> tuple[RevisionResult, Checked]:
        """The result with this serial. Raises `Outdated` if the spec, rules or files changed."""
        if reads_again and self.revision.draft:
            self.check(self.revision)
        result = self.result
        if not (result and result.checked and result.serial == serial):
            raise Outdated
        revision = self.current_revision(result.revision.number)
        try:
            has_same_rules = self.rules(revision.rules).sha256 == result.checked.rules.sha256
        except InputError:
            has_same_rules = False
        if not (has_same_rules and _are_unchanged(self._data_files | self._watched_paths)):
            raise Outdated
        return result, result.checked

    def _require_paths_inside(self, root: MapNode, rules: RuleSet) -> None:
        """Refuses paths in the spec that lead out of the folder.

        Reading is confined anyway, but this keeps a pattern from even listing another folder.
        """
        problems = Problems()
        for node in _paths_in(root, set(row_sources(rules))):
            try:
                require_inside(self.folder / node.text.strip().replace("\\", "/"))
            except InputError as error:
                problems.add(node.place, error.problems[0].message)
        problems.raise_any()


def _are_unchanged(stamps: dict[Path, Stamp]) -> bool:
    return all(stamp(path) == was for path, was in stamps.items())


def _paths_in(node: Node, source_keys: set[str], is_path: bool = False) -> Iterator[Scalar]:
    """The file names and patterns that a spec gives to its sources of rows."""
    if isinstance(node, MapNode):
        for key, value in node.values.items():
            yield from _paths_in(value, source_keys, key in source_keys)
    elif isinstance(node, ListNode):
        for item in node.items:
            yield from _paths_in(item, source_keys, is_path)
    elif is_path:
        yield node


def _basis(result: RevisionResult) -> object:
    """What a result depends on besides the spec: the hashes of rules and data, or its problems."""
    if result.checked is None:
        return result.problems
    sources = result.checked.assessment.design.sources
    return result.checked.rules.sha256, [(f.path, f.sha256) for s in sources for f in s.files]
