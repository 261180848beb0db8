"""The part of the form for one table: the rows typed in it, and its sources of rows."""

from collections import ChainMap
from collections.abc import Iterator
from pathlib import Path

from msgspec import Struct

from dg03.bearing.loads.runs.channels import MAPPABLE
from dg03.bearing.names import LOADS
from dg03.bearing.plugins import RUNS
from dg03.evaluation.design import DataSource
from dg03.language.entries import Input
from dg03.language.ruleset import RuleSet
from dg03.report.documents.blocks import Grid
from dg03.spec.layout import Keys
from dg03.spec.rows import row_sources
from dg03.spec.table_source import PLAIN_TABLES
from dg03.tables.header import ROW_NAME
from dg03.web import offers
from dg03.web.fields import (
    ChoiceField,
    MappingField,
    PatternsField,
    TextField,
    element_id,
    input_field,
    one_line,
)
from dg03.web.plain import KeyPath, Plain, path_of, value_at

MOST_ROWS_EDITED = 100
# Options that hold keys of their own. Each key gets a field if the option's description names it.
_OPTION_PARTS = {"wind": ("mean", "scale", "shape")}
# Options that another file does not inherit.
_PER_FILE_OPTIONS = ("sheet", "columns", "decimal", "rows")


class SourceForm(Struct):
    """The fields for one source of rows: its options, and where each column is read from."""

    path: KeyPath
    key: str
    given: dict[str, Plain]
    files: list[Path]
    options: list[TextField] = []
    mapped: list[MappingField] = []
    fixed: dict[str, TextField] = {}  # one value for a whole column
    unread: list[str] = []  # headings
    errors: list[str] = []

    @property
    def id(self) -> str:
        return f"source-{element_id(self.path)}"

    @property
    def fields(self) -> list[TextField]:
        return [*self.options, *self.mapped, *self.fixed.values()]

    def show_reading(self, source: DataSource) -> None:
        """Notes which heading or channel each value was read from, and the headings not read."""
        read: dict[str, list[str]] = {}
        for file in source.files:
            for role, names in file.read.items():
                read[role] = list(dict.fromkeys([*read.get(role, ()), *names]))
        for each in self.mapped:
            role = str(each.path[-1])
            whole, _, axis = role.rpartition("_")
            # A channel's x and y are reported together, under the load that they make up.
            count = len(read.get(whole, ())) if axis in ("x", "y") else 0
            if count > 2:
                continue  # these are of several blades, so the list does not tell which is which
            if count == 2:
                read[role] = [read[whole]["xy".index(axis)]]
            each.found = " and ".join(read.get(role, ())) or "none"
        if self.key == PLAIN_TABLES.key:
            sheets = offers.headings_by_sheet(self.files[0].parent, self.files[0].name)
            used = [name for names in read.values() for name in names]
            headings = sheets.get(source.settings.get("sheet", ""), {})
            named = [text for text in headings if not text.startswith(offers.BY_LETTER)]
            self.unread = [text for text in named if not any(text in name for name in used)]


class RowForm(Struct):
    path: KeyPath
    number: int
    cells: list[TextField]


class TableForm:
    def __init__(self, entry: Input, rules: RuleSet, data: Plain, folder: Path) -> None:
        self.entry = entry
        self.path = path_of(entry.key, data)
        self.id = element_id(self.path)
        self.value = value_at(data, self.path)
        self.errors: list[str] = []
        self.needed_by: list[str] = []
        self.understood: Grid | None = None
        self.rows: list[RowForm] = []
        self.rows_left_out = 0
        self.sources: list[SourceForm] = []
        self._columns = Keys(rules).columns(entry.key)
        self._kinds = row_sources(rules)
        self._folder = folder
        self.takes_runs = RUNS.key in self._kinds and not RUNS.missing_name_message(
            rules.name, rules.entries
        )
        for number, (path, item) in enumerate(self._items(), 1):
            options: Plain = {PLAIN_TABLES.key: item} if isinstance(item, str) else item
            if not isinstance(options, dict):
                continue
            if named := [key for key in self._kinds if key in options]:
                self.sources.append(self._source(path, named[-1], options))
            elif len(self.rows) < MOST_ROWS_EDITED:
                self.rows.append(RowForm(path, number, list(self._cells(path, options))))
            else:
                self.rows_left_out += 1

    @property
    def fields(self) -> list[TextField]:
        cells = [cell for row in self.rows for cell in row.cells]
        return [*cells, *(each for source in self.sources for each in source.fields)]

    @property
    def used_columns(self) -> list[bool]:
        """For each column, whether any row has a value in it. All count while nothing is typed."""
        columns = zip(*(row.cells for row in self.rows), strict=True)
        used = [any(cell.value for cell in column) for column in columns]
        return used if any(used) else [True] * len(used)

    def replaced_by(self, *sources: dict[str, Plain]) -> tuple[KeyPath, Plain]:
        """The edit that replaces the table's rows and sources by these sources.

        Options that are not about one file, such as a safety factor, are kept.
        """
        made: list[Plain] = [source | self._inherited_options(source) for source in sources]
        return self.path, made if len(made) > 1 else made[0]

    def _inherited_options(self, source: dict[str, Plain]) -> dict[str, Plain]:
        """The options that a new source inherits, if the table has only one source and no rows."""
        if len(self.sources) != 1 or self.rows:
            return {}
        key, old = next(iter(source)), self.sources[0].given
        accepted = self._kinds[key].options(self.entry.key)
        not_inherited = (*source, *self._kinds, *_PER_FILE_OPTIONS)
        is_same_kind = key in old
        return {
            name: value
            for name, value in old.items()
            if name not in not_inherited and (name in accepted or is_same_kind)
        }

    def with_item(self, item: Plain) -> tuple[KeyPath, Plain]:
        """The edit that adds a row or a source."""
        if isinstance(self.value, list):
            return (*self.path, len(self.value)), item
        return self.path, [self.value, item] if self.value else [item]

    def _items(self) -> list[tuple[KeyPath, Plain]]:
        if isinstance(self.value, list):
            return [((*self.path, index), item) for index, item in enumerate(self.value)]
        return [(self.path, self.value)] if self.value else []

    def _cells(self, path: KeyPath, row: dict[str, Plain]) -> Iterator[TextField]:
        yield TextField(path=(*path, ROW_NAME), value=row.get(ROW_NAME), title="Name")
        for column, inputs in self._columns.items():
            yield input_field(inputs, (*path, column), row.get(column))

    def _source(self, path: KeyPath, key: str, given: dict[str, Plain]) -> SourceForm:
        named = given[key]
        patterns = list(map(one_line, named if isinstance(named, list) else [named]))
        source = SourceForm(path, key, given, offers.matching_files(self._folder, patterns))
        is_table = key == PLAIN_TABLES.key
        sheets = offers.headings_by_sheet(self._folder, one_line(named)) if is_table else {}
        described = self._kinds[key].options(self.entry.key)
        for name, note in described.items():
            at, value, title = (*path, name), given.get(name), _title(name)
            if name == "columns":
                chosen = sheets.get(one_line(given.get("sheet")))
                labels = chosen or dict(ChainMap(*sheets.values()))
                source.mapped = _mapped(at, value, [ROW_NAME, *self._columns], labels)
            elif name == "channels":
                labels = offers.channels_of(source.files[0]) if source.files else {}
                source.mapped = _mapped(at, value, list(MAPPABLE), labels)
            elif name == "sheet":
                if value or any(sheets):
                    source.options.append(
                        ChoiceField(
                            path=at, value=value, title=title, note=note, choices=list(sheets)
                        )
                    )
            elif name in _OPTION_PARTS or isinstance(value, dict):
                source.options += _part_fields(at, value, note)
            else:
                kind = PatternsField if name == RUNS.key else TextField
                source.options.append(kind(path=at, value=value, title=title, note=note))
        for column, inputs in self._columns.items():
            if column not in described and (is_table or column in LOADS):
                made = source.fixed[column] = input_field(
                    inputs, (*path, column), given.get(column)
                )
                made.placeholder = made.placeholder or made.unit
        return source


def _part_fields(path: KeyPath, given: Plain | None, note: str) -> Iterator[TextField]:
    """A field for each key of an option that is a mapping, such as `wind`."""
    name = str(path[-1])
    usual = [part for part in _OPTION_PARTS.get(name, ()) if part in note]
    for part in dict.fromkeys([*usual, *(given if isinstance(given, dict) else ())]):
        value, title = value_at(given, (part,)), f"{_title(name)}: {part}"
        yield TextField(path=(*path, part), value=value, title=title, note=note)
        note = ""


def _mapped(
    path: KeyPath, given: Plain | None, roles: list[str], choices: dict[str, str]
) -> list[MappingField]:
    return [
        MappingField(
            path=(*path, role), value=value_at(given, (role,)), title=_title(role), choices=choices
        )
        for role in dict.fromkeys([*roles, *(given if isinstance(given, dict) else ())])
    ]


def _title(key: str) -> str:
    return key.replace("_", " ").capitalize()
