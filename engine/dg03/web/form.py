"""The form for a spec, built from its rule set, with each problem shown at its field."""

import re
from collections.abc import Iterable
from functools import cached_property

from msgspec import Struct

from dg03.errors import Problem, refusal
from dg03.evaluation.assessment import Assessment
from dg03.evaluation.program import start
from dg03.evaluation.verdicts import Verdict
from dg03.language.ruleset import RuleSet
from dg03.report.documents.input_tables import table_grids
from dg03.report.html.sketch import Picture, sketch_of
from dg03.spec.from_example import keys_from_example
from dg03.spec.layout import DOCUMENT_FIELDS, DOCUMENT_KEY, Keys
from dg03.spec.table_source import PLAIN_TABLES
from dg03.web.applying import applying_keys, required_keys, typed_values
from dg03.web.draft import SpecDraft
from dg03.web.fields import EvidenceField, NumberField, TextField, Typed, input_field
from dg03.web.load_forms import SourceForm, TableForm
from dg03.web.plain import KeyPath, Plain, path_of, places, value_at

Edit = tuple[KeyPath, Plain | None]
Topics = dict[str, list[TextField | TableForm]]
_PREVIEW_DIGITS = 5
_LACKING_COLUMN = re.compile(r"no column is the (\w+), among .* all rows there(.*)", re.DOTALL)


class FormLink(Struct, frozen=True):
    """A link to a part of the form by its element id, perhaps with a problem's message."""

    id: str
    title: str
    text: str = ""
    removable: KeyPath = ()  # a faulty key without a field, which the page offers to remove


class SpecForm:
    def __init__(self, draft: SpecDraft, rules: RuleSet) -> None:
        self._draft, self._rules = draft, rules
        data, keys = draft.data, Keys(rules)
        self.name = TextField(path=("name",), value=value_at(data, ("name",)), title="Name")
        self.required: Topics = {}
        self.optional: Topics = {}
        self.document = [
            TextField(path=path, value=value_at(data, path), title=name.capitalize())
            for name in (DOCUMENT_FIELDS if keys.is_free(DOCUMENT_KEY) else ())
            for path in [path_of(f"{DOCUMENT_KEY}.{name}", data)]
        ]
        self.tables: dict[str, TableForm] = {}
        self._by_key: dict[str, TextField] = {}
        for key in sorted(keys.tables):
            self.tables[key] = TableForm(keys.inputs[key][0], rules, data, draft.path.parent)
        applying, self._required = applying_keys(rules, data), required_keys(rules, data)
        for key, inputs in keys.inputs.items():
            topics = self.required if key in self._required else self.optional
            if key in self.tables:
                topics.setdefault(inputs[0].topic, []).append(self.tables[key])
            elif not keys.table_of(key):
                path = self._path(key)
                made = self._by_key[key] = input_field(inputs, path, value_at(data, path))
                made.applies = key in applying
                topics.setdefault(inputs[0].topic, []).append(made)
        in_tables = [each for table in self.tables.values() for each in table.fields]
        single = (self.name, *self.document, *self._by_key.values())
        self.fields = {each.id: each for each in (*single, *in_tables)}
        self.sources = [source for table in self.tables.values() for source in table.sources]
        self.problems: list[FormLink] = []

    # These two are lazy: each keystroke builds a form only to find its field, and needs neither.
    @cached_property
    def sketch(self) -> Picture | None:
        return sketch_of(start(self._rules, typed_values(self._rules, self._draft.data)))

    @cached_property
    def from_example(self) -> list[str]:
        return keys_from_example(self._draft.root, Keys.of(self._rules))

    def _path(self, key: str) -> KeyPath:
        """Where a key stands in the spec: among a table's options, or else in its usual place."""
        data = self._draft.data
        beside = ((*table.path, key) for table in self.tables.values())
        return next((path for path in beside if value_at(data, path)), path_of(key, data))

    def edits(self, field_id: str, typed: Typed) -> list[Edit]:
        """What typing in a field changes in the spec."""
        field = self.fields.get(field_id)
        if field is None:
            raise refusal(None, "the form no longer has this field")
        value, edits = field.written(typed), list[Edit]()
        for source in self.sources:
            bare_name = value_at(self._draft.data, source.path)
            if isinstance(bare_name, str) and field.path[: len(source.path)] == source.path:
                edits.append((source.path, {PLAIN_TABLES.key: bare_name}))
        # An emptied field loses its key, unless it is a single input or names a source's files.
        keeps_key = field is self.name or field.key in self._by_key
        keeps_key |= any(field.path == (*source.path, source.key) for source in self.sources)
        return [*edits, (field.path, value if value or keeps_key else None)]

    def is_from_example(self, part: TextField | TableForm) -> bool:
        return (part.entry.key if isinstance(part, TableForm) else part.key) in self.from_example

    @property
    def has_made_up_evidence(self) -> bool:
        return any(isinstance(self._by_key.get(key), EvidenceField) for key in self.from_example)

    @property
    def keys(self) -> list[str]:
        """The keys of the inputs that have a field of their own: all but tables and columns."""
        return list(self._by_key)

    @property
    def numbers(self) -> dict[str, NumberField]:
        """The fields that can be varied, by their keys."""
        return {
            key: field
            for key, field in self._by_key.items()
            if isinstance(field, NumberField) and field.applies and field.inputs[0].form != "list"
        }

    def setting(self, key: str, text: str) -> Edit:
        """The edit that sets the input with this key to a text."""
        if key not in self._by_key:
            raise refusal(None, "the form no longer has this field")
        return self._by_key[key].path, text

    def link_to(self, key: str) -> FormLink:
        """The link to an input's field, or to its table if it is a table or a column."""
        if field := self._by_key.get(key):
            return FormLink(field.id, field.title)
        table, _, column = (key, "", "") if key in self.tables else key.rpartition(".")
        title = self.tables[table].entry.title
        return FormLink(self.tables[table].id, f"{title}: {column}" if column else title)

    def show_assessment(self, assessment: Assessment) -> None:
        """Marks the fields that undetermined criteria need, and shows how tables were read."""
        for outcome in assessment.outcomes.values():
            for key in outcome.missing if outcome.verdict == Verdict.UNDETERMINED else ():
                table = self.tables.get(key) or self.tables.get(key.rpartition(".")[0])
                part = table or self._by_key[key]
                part.needed_by = list(dict.fromkeys([*part.needed_by, outcome.name]))
        for entry, grid in table_grids(self._rules, assessment.design, _PREVIEW_DIGITS):
            table = self.tables[entry.key]
            if len(grid.rows) != len(table.rows) or table.sources:
                table.understood = grid
        for key, table in self.tables.items():
            read = [source for source in assessment.design.sources if source.table == key]
            for form in table.sources:
                for source in read:
                    files = {file.location for file in source.files}
                    if source.kind == form.key and not files.isdisjoint(form.files):
                        form.show_reading(source)
                        read.remove(source)
                        break

    def show_problems(self, problems: Iterable[Problem]) -> None:
        """Puts each problem's message at its field, and a link to it in `problems`."""
        paths = dict(places(self._draft.root))
        for problem in problems:
            if field := self._field_to_change(problem):
                self.problems.append(self._show_in_spec(field.path, problem.message))
            elif problem.place in paths:
                self.problems.append(self._show_in_spec(paths[problem.place], problem.message))
            else:
                self.problems.append(self._show_in_data(problem))

    def _field_to_change(self, problem: Problem) -> TextField | None:
        """The field for a failed check: one that is left empty, or else the one just typed in."""
        fields = [self._by_key[key] for key in problem.keys if key in self._by_key]
        # The first field counts even if it is optional, since its default may be what fails.
        wanted = [
            e for e in fields if e.key in self._required or (e is fields[0] and e.placeholder)
        ]
        lacking = [each for each in wanted if not each.value]
        typed = [each for each in fields if each.id == self._draft.typing_in]
        has_no_place = problem.place == self._draft.root.place
        return next(iter(lacking or typed or (fields if has_no_place else ())), None)

    def _show_in_spec(self, path: KeyPath, message: str) -> FormLink:
        """Puts a message at the field, source or table that holds this path, and links to it."""

        def holds(part: TextField | SourceForm | TableForm) -> bool:
            return path[: len(part.path)] == part.path

        table = next(filter(holds, self.tables.values()), None)
        if field := next(filter(holds, self.fields.values()), None):
            message = message.removeprefix(f"{field.key}: ")
            if field.key and message.startswith(f"{field.key} must "):
                message = "this" + message.removeprefix(field.key)
            field.errors.append(message)
            rows = [f"row {step + 1}" for step in field.path if isinstance(step, int)]
            where = [table.entry.title, *rows] if table else []
            return FormLink(field.id, ", ".join([*where, field.title]), message)
        if table is None:
            return FormLink("", ".".join(map(str, path)), message, path)
        part = next(filter(holds, table.sources), table)
        part.errors.append(message)
        is_stray = len(path) > len(part.path) and isinstance(path[-1], str)
        is_stray &= not any(each.path[: len(path)] == path for each in table.fields)
        return FormLink(part.id, table.entry.title, message, path if is_stray else ())

    def _show_in_data(self, problem: Problem) -> FormLink:
        """Puts a problem in a data file at the source that reads the file, and links to it."""
        place, folder = str(problem.place or ""), self._draft.path.parent
        for table in self.tables.values():
            for source in table.sources:
                if any(place.startswith(str(file)) for file in source.files):
                    if link := _show_lacking_column(table, source, problem.message):
                        return link
                    # The folder with its separator, or nothing for the working folder.
                    prefix = str(folder / "_")[:-1]
                    short = place.removeprefix(prefix)
                    source.errors.append(f"{short}: {problem.message}")
                    return FormLink(source.id, table.entry.title, source.errors[-1])
        return FormLink("", place, problem.message)


def _show_lacking_column(table: TableForm, source: SourceForm, message: str) -> FormLink | None:
    """Puts a message about a lacking column at that column's field. None for other messages.

    The reader's advice is about writing a spec, so it is reworded for the form's list of columns.
    """
    lacking = _LACKING_COLUMN.fullmatch(message)
    for field in source.mapped:
        if lacking and field.path[-1] == lacking[1]:
            field.errors.append(f"choose its column, or give one value for all rows{lacking[2]}")
            return FormLink(field.id, f"{table.entry.title}, {field.title}", field.errors[-1])
    return None
