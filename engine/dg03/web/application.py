"""The requests that the page makes. Those that change something are in `changes.py`."""

import io
import mimetypes
import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from flask import Flask, Response, abort, request, send_file
from flask.typing import ResponseReturnValue as Reply
from werkzeug.exceptions import HTTPException

from dg03.bearing import names
from dg03.bearing.loads.runs.formats import FORMATS
from dg03.errors import InputError
from dg03.files.confinement import confined_to
from dg03.files.disk import MEGABYTE
from dg03.report.description import describe
from dg03.report.html.pages import report_page
from dg03.report.key_results import key_lines
from dg03.report.workbook import workbook_bytes
from dg03.spec.checking import Checked
from dg03.spec.named_rules import rules_reference
from dg03.web import folder, views
from dg03.web.changes import CHANGES, ChangeRequest
from dg03.web.draft import example_titles
from dg03.web.form import SpecForm
from dg03.web.jobs import Cancelled
from dg03.web.load_template import template_bytes
from dg03.web.workbench import Outdated, Revision, RevisionResult, Workbench

_PICTURE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'; sandbox"
_OUTDATED = "The spec or one of its files has changed since this page was calculated."


def make_application(bench: Workbench) -> Any:
    """The WSGI application. Each request can reach only the files in the workbench's folder."""
    # Windows takes these from its registry, where other programs may have changed them.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = folder.MOST_UPLOAD_MEGABYTES * MEGABYTE
    routes = _Routes(bench)
    app.get("/")(routes.page)
    app.get("/report.css")(routes.report_style)
    app.get("/form")(routes.form)
    app.get("/files")(routes.files)
    app.get("/result")(routes.result)
    app.get("/progress")(routes.progress)
    app.post("/cancel")(routes.cancel)
    app.post("/change/<action>")(routes.change)
    app.get("/<int:serial>/still")(routes.still_holds)
    app.get("/<int:serial>/derivation")(routes.derivation)
    app.get("/<int:serial>/solution")(routes.solution)
    app.get("/<int:serial>/remedies")(routes.remedies)
    app.get("/<int:serial>/sizes")(routes.sizes)
    app.post("/catalogue")(routes.save_catalogue)
    app.get("/loads-template.xlsx")(routes.loads_template)
    app.get("/<int:serial>/comparison")(routes.comparison)
    app.get("/<int:serial>/figures")(routes.figures)
    app.get("/<int:serial>/figure-<int:index>.svg")(routes.figure)
    app.get("/<int:serial>/report")(routes.report)
    app.get("/<int:serial>/workbook")(routes.workbook)
    app.register_error_handler(Exception, _refusal)

    def confined(environ: Any, start_response: Any) -> Any:
        with confined_to(bench.folder):
            return app(environ, start_response)

    return confined


def _refusal(error: Exception) -> Reply:
    """The JSON reply and HTTP status for an exception."""
    if isinstance(error, InputError):
        return {"message": str(error)}, 422
    if isinstance(error, Outdated):
        return {"message": _OUTDATED, "outdated": True}, 409
    if isinstance(error, Cancelled):
        return {"message": "Cancelled.", "cancelled": True}, 409
    if isinstance(error, HTTPException):
        return {"message": error.description}, error.code or 400
    if os.environ.get("DG03_DEBUG"):
        raise error
    return {"message": f"A fault in dg03 itself: {error!r}. DG03_DEBUG=1 shows where."}, 500


class _Routes:
    """The handlers of the requests.

    A `serial` in a route is the number of the result that the page shows. The request is refused
    once that result is stale.
    """

    def __init__(self, bench: Workbench) -> None:
        self._bench = bench

    def page(self) -> Reply:
        bench, revision = self._bench, self._bench.revision
        if revision.draft is None:
            examples = example_titles()
            specs = folder.specs_and_rule_sets(bench.folder)[0]
            where = bench.folder.resolve()
            return views.render(
                "start.html", revision=revision, specs=specs, examples=examples, folder=where
            )
        return views.render(
            "workbench.html",
            revision=revision,
            draft=revision.draft,
            rule_sets=bench.rule_set_names(),
            folder=folder,
        )

    def report_style(self) -> Reply:
        return Response(views.render("page.css"), mimetype="text/css")

    def form(self) -> Reply:
        """The form alone, which need not wait for a calculation."""
        return self._parts(self._revision(), None)

    def result(self) -> Reply:
        with self._bench.jobs.run("Calculating", outlives_edits=True):
            revision = self._revision()
            return self._parts(revision, self._bench.check(revision))

    def files(self) -> Reply:
        is_runs = request.args["source"] == "runs"
        found = folder.files_under(
            self._bench.folder, FORMATS if is_runs else folder.TABLE_SUFFIXES
        )
        return {
            "html": views.render(
                "files.html",
                groups=folder.by_pattern(found),
                is_runs=is_runs,
                is_cut=len(found) == folder.MOST_FILES_LISTED,
            )
        }

    def progress(self) -> Reply:
        job = self._bench.jobs.running
        return {"label": job.label, "done": job.done, "count": job.count} if job else {}

    def cancel(self) -> Reply:
        self._bench.jobs.cancel()
        return {}

    def change(self, action: str) -> Reply:
        if action not in CHANGES:
            abort(404)
        change = ChangeRequest(self._bench, request.args, request.get_data())
        with self._bench.changing(request.args.get("revision", -1, int)):
            CHANGES[action](change)
            return {"revision": self._bench.revision.number}

    def still_holds(self, serial: int) -> Reply:
        """Replies with nothing while the result is current. The page polls this."""
        self._bench.shown_result(serial)
        return {}

    def derivation(self, serial: int) -> Reply:
        return self._criterion_view(serial, "Deriving", views.derivation_view)

    def solution(self, serial: int) -> Reply:
        with self._bench.jobs.run("Trying values"):
            result, checked = self._bench.shown_result(serial)
            form, key = self._form(result.revision), request.args["key"]
            if key not in (field.key for field in form.fields.values()):
                abort(404)
            return {"html": views.solution_view(checked, key, form)}

    def remedies(self, serial: int) -> Reply:
        return self._criterion_view(serial, "Trying the inputs", views.remedies_view)

    def _criterion_view(
        self, serial: int, label: str, view: Callable[[Checked, str, SpecForm], str]
    ) -> Reply:
        """Replies with a view of the criterion that the request names."""
        with self._bench.jobs.run(label):
            result, checked = self._bench.shown_result(serial)
            if (name := request.args["name"]) not in checked.assessment.outcomes:
                abort(404)
            return {"html": view(checked, name, self._form(result.revision))}

    def sizes(self, serial: int) -> Reply:
        with self._bench.jobs.run("Trying sizes"):
            result, checked = self._bench.shown_result(serial)
            form, where = self._form(result.revision), self._bench.folder
            try:
                with checked.rules.using_own_units():
                    return {"html": views.sizes_view(checked, form, where, request.args)}
            except InputError as error:
                return {"html": views.render("sizes.html", problems=error.problems)}

    def save_catalogue(self) -> Reply:
        where = self._bench.folder
        return {"name": folder.save_table(where, request.args["name"], request.get_data())}

    def loads_template(self) -> Reply:
        revision = self._bench.revision
        application = revision.draft.root.text(names.application) if revision.draft else ""
        content = template_bytes(self._bench.rules(revision.rules), application)
        return _download(content, "loads.xlsx")

    def comparison(self, serial: int) -> Reply:
        with self._bench.jobs.run("Comparing"):
            other = self._bench.rules(request.args["rules"])
            return {"html": views.comparison_view(self._bench.shown_result(serial)[1], other)}

    def figures(self, serial: int) -> Reply:
        with self._bench.jobs.run("Drawing the figures"):
            result, checked = self._bench.shown_result(serial)
            if not result.figures:
                result.figures.extend(views.drawn_figures(checked))
            captions = [caption for caption, _ in result.figures]
            return {"html": views.render("figures.html", captions=captions, serial=serial)}

    def figure(self, serial: int, index: int) -> Reply:
        figures = self._bench.shown_result(serial)[0].figures
        if index >= len(figures):
            abort(404)
        policy = {"Content-Security-Policy": _PICTURE_POLICY}
        return Response(figures[index][1], mimetype="image/svg+xml", headers=policy)

    def report(self, serial: int) -> Reply:
        with self._bench.jobs.run("Writing the report"):
            checked = self._bench.shown_result(serial, reads_again=True)[1]
            page = report_page([checked], is_short="short" in request.args)
            return _download(page.encode(), "report.html")

    def workbook(self, serial: int) -> Reply:
        with self._bench.jobs.run("Writing the workbook"):
            checked = self._bench.shown_result(serial, reads_again=True)[1]
            return _download(workbook_bytes(checked), "calculation.xlsx")

    def _revision(self) -> Revision:
        """The revision that the request names, if it is the current one and has a spec open."""
        revision = self._bench.current_revision(request.args.get("revision", -1, int))
        if revision.draft is None:
            raise Outdated
        return revision

    def _form(self, revision: Revision) -> SpecForm:
        assert revision.draft
        return SpecForm(revision.draft, self._bench.rules(revision.rules))

    def _parts(self, revision: Revision, result: RevisionResult | None) -> Reply:
        """The HTML of the page's parts by element id: saving state, form and any result."""
        form = self._form(revision)
        parts = {"standing": views.render("standing.html", draft=revision.draft)}
        if result:
            form.show_problems(result.problems)
            if result.checked:
                form.show_assessment(result.checked.assessment)
            parts["result"] = views.render(
                "result.html",
                result=result.checked and describe(result.checked),
                form=form,
                serial=result.serial,
                key_lines=list(key_lines(result.checked.assessment)) if result.checked else [],
                can_answer=partial(views.can_answer, revision.draft, result.checked),
                breakdowns=views.breakdowns(result.checked) if result.checked else [],
                draft=revision.draft,
                rules=revision.override
                and result.checked
                and rules_reference(result.checked.rules, Path()),
            )
        parts["form"] = views.render("form.html", form=form, found=self._bench.dropped_file)
        return {"parts": parts, "serial": result.serial if result and result.checked else None}


def _download(content: bytes, name: str) -> Reply:
    return send_file(io.BytesIO(content), download_name=name, as_attachment=True)
