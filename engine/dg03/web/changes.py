"""What the page can ask to have changed, each under the name of its action."""

import json
from collections.abc import Callable, Mapping
from urllib.parse import parse_qsl

from msgspec import Struct
from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.loads.runs.formats import FORMATS
from dg03.bearing.plugins import RUNS
from dg03.errors import quoted, refusal
from dg03.spec.table_source import PLAIN_TABLES
from dg03.web import folder
from dg03.web.answers import answer_edits
from dg03.web.draft import SpecDraft, new_draft, open_draft
from dg03.web.form import SpecForm
from dg03.web.found import inspect_dropped_file
from dg03.web.load_forms import TableForm
from dg03.web.offers import with_headings
from dg03.web.plain import Plain, places
from dg03.web.workbench import Outdated, Workbench


class ChangeRequest(Struct, frozen=True):
    """One request for a change, with its query arguments and its body."""

    bench: Workbench
    arguments: Mapping[str, str]
    body: bytes

    @property
    def draft(self) -> SpecDraft:
        if self.bench.revision.draft is None:
            raise Outdated
        return self.bench.revision.draft

    @property
    def text(self) -> str:
        return self.body.decode(errors="replace")

    def number(self, name: str) -> int:
        """An argument as a whole number, or -1 if it cannot be read as one."""
        text = self.arguments[name]
        return int(text) if text.isdecimal() and len(text) < 12 else -1

    def form(self, draft: SpecDraft) -> SpecForm:
        return SpecForm(draft, self.bench.rules(self.bench.revision.rules))

    @property
    def table(self) -> TableForm:
        tables, key = self.form(self.draft).tables, self.arguments["table"]
        if key not in tables:
            raise refusal(None, f"the rules have no table {quoted(key)}")
        return tables[key]


def _start(request: ChangeRequest) -> None:
    bench, asked = request.bench, request.arguments
    draft = new_draft(bench.folder, asked["example"])
    if asked.get("application"):
        draft = draft.changed(((names.application,), asked["application"]))
    if asked.get("rules"):
        draft = bench.with_rules(draft, asked["rules"])
    bench.set_draft(replace(draft, undo_texts=()), keeps_override=not asked.get("rules"))


def _open(request: ChangeRequest) -> None:
    name = request.arguments["name"]
    if name not in folder.specs_and_rule_sets(request.bench.folder)[0]:
        raise refusal(None, f"the folder has no spec {quoted(name)}")
    request.bench.set_draft(open_draft(request.bench.folder / name))


def _close(request: ChangeRequest) -> None:
    request.bench.set_draft(None)


def _reread(request: ChangeRequest) -> None:
    request.bench.set_draft(request.draft.reread())


def _save(request: ChangeRequest) -> None:
    draft, override = request.draft, request.bench.revision.override
    draft = request.bench.with_rules(draft, override) if override else draft
    request.bench.set_draft(draft.saved_as(request.arguments["name"].strip()))


def _undo(request: ChangeRequest) -> None:
    request.bench.set_draft(request.draft.undone())


def _choose_rules(request: ChangeRequest) -> None:
    draft = request.bench.with_rules(request.draft, request.arguments["name"])
    request.bench.set_draft(draft, keeps_override=False)


def _type(request: ChangeRequest) -> None:
    """Writes what was typed in one field into the spec."""
    field = request.arguments["field"]
    draft = request.draft.before_typing_in(field)
    edits = request.form(draft).edits(field, request.arguments)
    request.bench.set_draft(draft.changed(*edits, field=field))


def _remove(request: ChangeRequest) -> None:
    paths = {json.dumps(path): path for _, path in places(request.draft.root) if path}
    if (path := paths.get(request.arguments["path"])) is None:
        raise refusal(None, "the spec does not have this any more")
    request.bench.set_draft(request.draft.changed((path, None)))


def _add_row(request: ChangeRequest) -> None:
    request.bench.set_draft(request.draft.changed(request.table.with_item({})))


def _upload(request: ChangeRequest) -> None:
    """Saves an uploaded file beside the spec, and inspects it.

    A file that was dropped on a table is used for it at once. Any other waits for `_accept`.
    """
    bench, key = request.bench, request.arguments.get("table", "")
    table, rules = request.table if key else None, bench.rules(bench.revision.rules)
    name = folder.save_table(bench.folder, request.arguments["name"], request.body)
    bench.jobs.cancel(for_an_edit=True)
    with bench.jobs.run("Looking into the file"):
        bench.dropped_file = inspect_dropped_file(
            bench.folder, name, key, rules, request.draft.data
        )
    if table:
        _use(request, table, PLAIN_TABLES.key, name)


def _accept(request: ChangeRequest) -> None:
    """Uses the proposals whose numbers the body lists, and dismisses the dropped file's panel."""
    dropped, chosen = request.bench.dropped_file, request.text.split()
    proposals = [p for n, p in enumerate(dropped.proposals if dropped else ()) if str(n) in chosen]
    edits = []
    for key, table in request.form(request.draft).tables.items():
        if sources := [each.source for each in proposals if each.table == key]:
            edits.append(table.replaced_by(*sources))
    if edits:
        request.bench.set_draft(request.draft.changed(*edits))
    request.bench.dropped_file = None


def _answer(request: ChangeRequest) -> None:
    """Writes the chosen answer to an open question into the spec."""
    checked = request.bench.shown_result(request.number("serial"))[1]
    for weighed in checked.assessment.questions:
        line, question = request.arguments["line"], weighed.question
        if question.text == request.arguments["question"] and line in question.answers:
            edits = answer_edits(request.draft, checked.assessment.design, question, line)
            return request.bench.set_draft(request.draft.changed(*edits))
    raise Outdated


def _set_values(request: ChangeRequest) -> None:
    """Sets several fields at once, as one undo step."""
    form, values = request.form(request.draft), parse_qsl(request.text, keep_blank_values=True)
    request.bench.set_draft(request.draft.changed(*(form.setting(*each) for each in values)))


def _paste(request: ChangeRequest) -> None:
    """Pasted cells become a file, so that they are read, corrected and hashed as any table is."""
    table, content = request.table, with_headings(request.text).encode()
    name = f"{request.draft.path.stem}-{table.entry.key}.tsv"
    _use(request, table, PLAIN_TABLES.key, folder.save_table(request.bench.folder, name, content))


def _pick(request: ChangeRequest) -> None:
    """Uses files that are already in the folder, which the body lists, as a table's source."""
    where, chosen = request.bench.folder, request.text.splitlines()
    is_runs = request.arguments["source"] == RUNS.key
    offered = folder.files_under(where, FORMATS if is_runs else folder.TABLE_SUFFIXES)
    if not chosen or not set(chosen) <= set(offered):
        raise refusal(None, "choose among the files that are listed")
    named = folder.shortest_patterns(where, chosen) if is_runs else chosen[:1]
    files: Plain = list(named) if len(named) > 1 else named[0]
    _use(request, request.table, RUNS.key if is_runs else PLAIN_TABLES.key, files)


def _use(request: ChangeRequest, table: TableForm, key: str, files: Plain) -> None:
    """Makes these files a table's source, in place of its rows or, with `keep`, besides them."""
    keeps_others = request.arguments.get("keep") == "true"
    edit = table.with_item({key: files}) if keeps_others else table.replaced_by({key: files})
    request.bench.set_draft(request.draft.changed(edit))


CHANGES: dict[str, Callable[[ChangeRequest], None]] = {
    "start": _start,
    "open": _open,
    "close": _close,
    "reread": _reread,
    "save": _save,
    "undo": _undo,
    "rules": _choose_rules,
    "type": _type,
    "remove": _remove,
    "add-row": _add_row,
    "upload": _upload,
    "accept": _accept,
    "answer": _answer,
    "set": _set_values,
    "paste": _paste,
    "pick": _pick,
}
