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
from dg03.web.answers import answering
from dg03.web.draft import SpecDraft, new_draft, open_draft
from dg03.web.form import SpecForm
from dg03.web.found import look_into
from dg03.web.load_forms import TableForm
from dg03.web.offers import with_headings
from dg03.web.plain import Plain, places
from dg03.web.workbench import Outdated, Workbench


class Order(Struct, frozen=True):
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


def _start(order: Order) -> None:
    bench, asked = order.bench, order.arguments
    draft = new_draft(bench.folder, asked["example"])
    if asked.get("application"):
        draft = draft.changed(((names.application,), asked["application"]))
    if asked.get("rules"):
        draft = bench.with_rules(draft, asked["rules"])
    bench.move_to(replace(draft, earlier=()), keeps_override=not asked.get("rules"))


def _open(order: Order) -> None:
    name = order.arguments["name"]
    if name not in folder.specs_and_rule_sets(order.bench.folder)[0]:
        raise refusal(None, f"the folder has no spec {quoted(name)}")
    order.bench.move_to(open_draft(order.bench.folder / name))


def _close(order: Order) -> None:
    order.bench.move_to(None)


def _reread(order: Order) -> None:
    order.bench.move_to(order.draft.reread())


def _save(order: Order) -> None:
    draft, override = order.draft, order.bench.revision.override
    draft = order.bench.with_rules(draft, override) if override else draft
    order.bench.move_to(draft.saved_as(order.arguments["name"].strip()))


def _undo(order: Order) -> None:
    order.bench.move_to(order.draft.undone())


def _choose_rules(order: Order) -> None:
    draft = order.bench.with_rules(order.draft, order.arguments["name"])
    order.bench.move_to(draft, keeps_override=False)


def _type(order: Order) -> None:
    """Writes what was typed in one field into the spec."""
    field = order.arguments["field"]
    draft = order.draft.before_typing_in(field)
    edits = order.form(draft).edits(field, order.arguments)
    order.bench.move_to(draft.changed(*edits, field=field))


def _remove(order: Order) -> None:
    paths = {json.dumps(path): path for _, path in places(order.draft.root) if path}
    if (path := paths.get(order.arguments["path"])) is None:
        raise refusal(None, "the spec does not have this any more")
    order.bench.move_to(order.draft.changed((path, None)))


def _add_row(order: Order) -> None:
    order.bench.move_to(order.draft.changed(order.table.with_item({})))


def _upload(order: Order) -> None:
    """Saves an uploaded file beside the spec, and inspects it.

    A file that was dropped on a table is used for it at once. Any other waits for `_accept`.
    """
    bench, key = order.bench, order.arguments.get("table", "")
    table, rules = order.table if key else None, bench.rules(bench.revision.rules)
    name = folder.keep_table(bench.folder, order.arguments["name"], order.body)
    bench.jobs.cancel(for_an_edit=True)
    with bench.jobs.run("Looking into the file"):
        bench.found = look_into(bench.folder, name, key, rules, order.draft.data)
    if table:
        _use(order, table, PLAIN_TABLES.key, name)


def _accept(order: Order) -> None:
    """Uses the proposals whose numbers the body lists, and dismisses the dropped file's panel."""
    found, chosen = order.bench.found, order.text.split()
    proposals = [p for n, p in enumerate(found.proposals if found else ()) if str(n) in chosen]
    edits = []
    for key, table in order.form(order.draft).tables.items():
        if sources := [each.source for each in proposals if each.table == key]:
            edits.append(table.replaced_by(*sources))
    if edits:
        order.bench.move_to(order.draft.changed(*edits))
    order.bench.found = None


def _answer(order: Order) -> None:
    """Writes the chosen answer to an open question into the spec."""
    checked = order.bench.shown(order.number("serial"))[1]
    for weighed in checked.assessment.questions:
        line, question = order.arguments["line"], weighed.question
        if question.text == order.arguments["question"] and line in question.answers:
            edits = answering(order.draft, checked.assessment.design, question, line)
            return order.bench.move_to(order.draft.changed(*edits))
    raise Outdated


def _set_values(order: Order) -> None:
    """Sets several fields at once, as one undo step."""
    form, values = order.form(order.draft), parse_qsl(order.text, keep_blank_values=True)
    order.bench.move_to(order.draft.changed(*(form.setting(*each) for each in values)))


def _paste(order: Order) -> None:
    """Pasted cells become a file, so that they are read, corrected and hashed as any table is."""
    table, content = order.table, with_headings(order.text).encode()
    name = f"{order.draft.path.stem}-{table.entry.key}.tsv"
    _use(order, table, PLAIN_TABLES.key, folder.keep_table(order.bench.folder, name, content))


def _pick(order: Order) -> None:
    """Uses files that are already in the folder, which the body lists, as a table's source."""
    where, chosen = order.bench.folder, order.text.splitlines()
    is_runs = order.arguments["source"] == RUNS.key
    offered = folder.files_under(where, FORMATS if is_runs else folder.TABLE_SUFFIXES)
    if not chosen or not set(chosen) <= set(offered):
        raise refusal(None, "choose among the files that are listed")
    named = folder.shortest_patterns(where, chosen) if is_runs else chosen[:1]
    files: Plain = list(named) if len(named) > 1 else named[0]
    _use(order, order.table, RUNS.key if is_runs else PLAIN_TABLES.key, files)


def _use(order: Order, table: TableForm, key: str, files: Plain) -> None:
    """Makes these files a table's source, in place of its rows or, with `keep`, besides them."""
    keeps_others = order.arguments.get("keep") == "true"
    edit = table.with_item({key: files}) if keeps_others else table.replaced_by({key: files})
    order.bench.move_to(order.draft.changed(edit))


CHANGES: dict[str, Callable[[Order], None]] = {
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
