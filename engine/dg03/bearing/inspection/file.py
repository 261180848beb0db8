"""Inspects a file of any kind: a run, a workbook or a text table."""

from contextlib import suppress
from pathlib import Path, PurePath

from msgspec.structs import replace

from dg03.bearing.inspection.contents import FileContents, Offer, Part, SpecLine
from dg03.bearing.inspection.runs import RunInspector, is_time_series
from dg03.bearing.inspection.tables import SheetInspector, any_heading
from dg03.bearing.inspection.trials import APPLICATIONS, Trials
from dg03.bearing.loads.runs.file_patterns import find_files
from dg03.bearing.loads.runs.formats import FORMATS, SHEET_ENDINGS, main_file, open_recording
from dg03.bearing.loads.runs.formats.files import Files, read_run_file
from dg03.bearing.loads.runs.formats.recording import Recording
from dg03.errors import InputError, Place, quoted, refusal
from dg03.language.ruleset import RuleSet
from dg03.tables.delimited import read_delimited
from dg03.tables.sheet import MOST_MEGABYTES, Sheet
from dg03.tables.workbook import Workbook, is_workbook


def inspect_file(name: str, rules: RuleSet, application: str = "") -> FileContents:
    """What a file holds, or the first file that matches a pattern.

    Without an application, both pitch and yaw are tried.
    """
    typed = name.replace("\\", "/")
    path, trials = _first_match(typed), Trials(rules)
    if recording := _as_run(path):
        inspector = RunInspector(recording, path.suffix.lower() in SHEET_ENDINGS, trials)
        offers = inspector.offers(_run_lines(typed, path), application)
        return FileContents(str(path), [inspector.part(str(recording.path))], offers)
    parts: list[Part] = []
    offers = []
    for sheet, address, is_hidden in _sheets(path):
        title = f"{path}, sheet {quoted(sheet.name)}" if sheet.name else str(path)
        sheet_parts, sheet_offers = _best_reading(sheet, title, address, application, trials)
        if is_hidden:
            note = "The sheet is hidden, so it is read only if 'sheet' names it."
            sheet_parts = [replace(each, summary=f"{each.summary} {note}") for each in sheet_parts]
        parts += sheet_parts
        if not is_hidden:
            offers += sheet_offers
    return FileContents(str(path), parts, offers)


def _first_match(typed: str) -> Path:
    if Path(typed).is_dir():
        raise refusal(Place(typed), "this is a folder; name one of the files in it")
    if not (found := sorted(find_files(typed, Path()))):
        raise refusal(Place(typed), "there is no such file")
    return found[0]


def _as_run(path: Path) -> Recording | None:
    """The file's recording if it is a simulation run or a time series, or else None."""
    run = main_file(path)
    if path.suffix.lower() in SHEET_ENDINGS:
        with suppress(InputError):
            recording = open_recording(path, Files(hashed=False))
            return recording if is_time_series(recording) else None
    elif run.suffix.lower() in FORMATS and (path.suffix.lower() != ".dat" or run.exists()):
        return open_recording(run, Files(hashed=False))
    return None


def _run_lines(typed: str, path: Path) -> list[SpecLine]:
    """The spec's `runs` line. For one file among others like it, a remark gives their pattern."""
    if path != Path(typed):
        return [SpecLine("runs", typed)]
    run = main_file(path)
    pattern = PurePath(typed).with_name(f"*{run.suffix}").as_posix()
    count = len(find_files(pattern, Path()))
    return [SpecLine("runs", typed, f"or {pattern} for all {count:,}" if count > 1 else "")]


def _sheets(path: Path) -> list[tuple[Sheet, list[SpecLine], bool]]:
    """Each sheet of the file, with the spec lines that select it, and whether it is hidden."""
    content, table = read_run_file(path, MOST_MEGABYTES), SpecLine("table", path.as_posix())
    if not is_workbook(content, str(path)):
        return [(read_delimited(content, str(path), any_heading), [table], False)]
    book = Workbook(content, str(path))
    return [
        (
            book.sheet(name),
            [table, SpecLine("sheet", name)] if book.names[1:] else [table],
            name in book.hidden,
        )
        for name in book.names
    ]


def _best_reading(
    sheet: Sheet, title: str, address: list[SpecLine], application: str, trials: Trials
) -> tuple[list[Part], list[Offer]]:
    """A sheet's parts and offers, for the application that recognises the most headings.

    A heading such as 'Blade 1 Mx' is known for only one of pitch and yaw.
    """
    inspectors = [
        SheetInspector(address, each, trials)
        for each in ([application] if application else APPLICATIONS)
    ]
    known = [
        [text for row in sheet.rows for text in row if text and each.recognise(text)]
        for each in inspectors
    ]
    parts, offers = inspectors[known.index(max(known, key=len))].inspect(sheet, title)
    if not application and known[0] == known[-1]:
        offers = [replace(offer, application="") for offer in offers]
    return parts, offers
