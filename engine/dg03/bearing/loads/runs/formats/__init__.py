"""The files that simulation programs write, with one module for each program."""

from collections.abc import Callable
from pathlib import Path

from dg03.bearing.loads.runs.formats import bladed, delimited, flex, frames, gtsdf, hawc2, openfast
from dg03.bearing.loads.runs.formats.files import Files
from dg03.bearing.loads.runs.formats.recording import Recording
from dg03.errors import Place, listed, refusal
from dg03.files.frames import Frame

Run = Path | Frame  # its main file, or its columns under its name

# The function that opens a run, by the ending of its main file.
FORMATS: dict[str, Callable[[Path, Files], Recording]] = {
    ".outb": openfast.open_binary,
    ".out": openfast.open_text,
    ".sel": hawc2.open_run,
    ".$pj": bladed.open_run,
    **dict.fromkeys((".hdf5", ".h5"), gtsdf.open_run),
    **dict.fromkeys((".int", ".res"), flex.open_run),
    **dict.fromkeys((".csv", ".tsv", ".txt"), delimited.open_text),
    ".xlsx": delimited.open_workbook,
}
SHEET_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx")  # such a file may be a table of loads too


def main_file(path: Path) -> Path:
    """The file that stands for a run which is spread over several, from any one of them."""
    if path.suffix.lower() == ".dat":
        return path.with_suffix(".SEL" if path.suffix.isupper() else ".sel")
    return path.with_suffix(".$PJ") if bladed.SUFFIX.fullmatch(path.suffix) else path


def run_path(run: Run) -> Path:
    """What messages and results call a run."""
    return Path(run.text) if isinstance(run, Frame) else run


def open_recording(path: Run, files: Files) -> Recording:
    if isinstance(path, Frame):
        return frames.open_frame(path, files)
    if path.suffix.lower() not in FORMATS:
        raise refusal(Place(str(path)), f"the name of a run ends in {listed(FORMATS)}")
    return FORMATS[path.suffix.lower()](path, files)
