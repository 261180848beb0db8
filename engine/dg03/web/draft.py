"""A spec while it is edited: its text, its undo history, and the file that it is saved to."""

import codecs
import hashlib
import os
import re
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from dg03 import bundled
from dg03.errors import InputError, Place, quoted, refusal
from dg03.files.disk import MEGABYTE, decode, encoding_doubt, read_bytes, whole_file
from dg03.files.nodes import MapNode, require_format
from dg03.files.yaml_reader import MOST_MEGABYTES, parse_yaml
from dg03.spec.from_example import example_root, marked_example
from dg03.spec.source import FORMAT, Spec
from dg03.web.folder import SPEC_SUFFIXES, free_path
from dg03.web.plain import KeyPath, Plain, plain
from dg03.web.splicing import changed_text
from dg03.workers import Workers

_MOST_UNDOS = 100
# On Windows, these signs are not allowed in a name, and these names are devices with any ending.
_BAD_FILE_NAME = re.compile(r'[/\\:*?"<>|]|^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)', re.IGNORECASE)


class SpecDraft(Struct, frozen=True, dict=True):
    path: Path
    text: str
    saved: bytes | None = None  # what the file held when it was last read or written
    undo_texts: tuple[str, ...] = ()  # the texts that undoing goes back to, the latest last
    typing_in: str = ""  # the id of the field, if the last change was typing

    @cached_property
    def root(self) -> MapNode:
        return parse_yaml(self.text, str(self.path))

    @cached_property
    def data(self) -> Plain:
        return plain(self.root)

    @cached_property
    def content(self) -> bytes:
        """What saving writes: with the file's line ends, and in UTF-8 unless it was in cp1252."""
        saved = self.saved or b""
        if saved and decode(saved, "") == self.text:
            return saved
        text = (
            self.text.replace("\n", "\r\n") if b"\r\n" in saved.replace(b"\0", b"") else self.text
        )
        if saved.startswith(codecs.BOM_UTF8):
            return text.encode("utf-8-sig")
        was_utf8 = saved.decode(errors="ignore").encode() == saved
        was_utf16 = b"\0" in saved
        if not (was_utf8 or was_utf16):
            with suppress(UnicodeError):
                return text.encode("cp1252")
        return text.encode()

    @property
    def is_saved(self) -> bool:
        return self.content == self.saved

    @property
    def has_changed_on_disk(self) -> bool:
        if not os.path.lexists(self.path):
            return False
        with suppress(InputError):
            return read_bytes(self.path, MOST_MEGABYTES) != self.saved
        return True

    def spec(self, memory: dict[object, object]) -> Spec:
        """The very spec that `dg03 check` would read from the saved file."""
        require_format(self.root, FORMAT)
        return Spec(
            self.root.text("name", self.path.stem),
            self.path,
            hashlib.sha256(self.content).hexdigest(),
            self.root,
            encoding_doubt(self.content, self.path.name),
            Workers(jobs=1),  # other processes would not be confined to the folder
            hashes_data=True,
            memory=memory,
        )

    def changed(self, *changes: tuple[KeyPath, Plain | None], field: str = "") -> "SpecDraft":
        """The draft with these edits as one undo step. `field` is the id of the one typed in."""
        text = self.text
        for path, value in changes:
            text = changed_text(text, path, value)
        if len(text.encode()) > MOST_MEGABYTES * MEGABYTE:
            raise refusal(None, f"the spec would pass the limit of {MOST_MEGABYTES} MB")
        undo_texts = (*self.undo_texts[-_MOST_UNDOS:], self.text)
        return replace(self, text=text, undo_texts=undo_texts, typing_in=field)

    def undone(self) -> "SpecDraft":
        if not self.undo_texts:
            return self
        return replace(
            self, text=self.undo_texts[-1], undo_texts=self.undo_texts[:-1], typing_in=""
        )

    def before_typing_in(self, field: str) -> "SpecDraft":
        """The draft without its last change, if that was typing in this same field.

        The keystrokes in one field thus make one undo step.
        """
        return self.undone() if field == self.typing_in else self

    def reread(self) -> "SpecDraft":
        """The file as it is now. Undoing brings back what was typed."""
        return replace(open_draft(self.path), undo_texts=(*self.undo_texts, self.text))

    def saved_as(self, name: str) -> "SpecDraft":
        """Writes the file and returns the saved draft. It refuses to overwrite others' changes."""
        draft = self if name == self.path.name else self._renamed(name)
        with whole_file(draft.path) as file:
            file.write(draft.content)
            if draft.has_changed_on_disk:
                why = "exists already" if draft.saved is None else "has changed on disk"
                message = f"{draft.path.name} {why}, so nothing was saved; save under another name"
                raise refusal(None, message)
        return replace(draft, saved=draft.content, typing_in="")

    def _renamed(self, name: str) -> "SpecDraft":
        if (
            not name
            or name.startswith(".")
            or not name.isprintable()
            or _BAD_FILE_NAME.search(name)
        ):
            raise refusal(None, f"{quoted(name)} is not a name for a file in the spec's folder")
        if not name.lower().endswith(SPEC_SUFFIXES):
            name += self.path.suffix
        if name == self.path.name:
            return self
        return replace(self, path=self.path.with_name(name), saved=None)


def open_draft(path: Path) -> SpecDraft:
    content = read_bytes(path, MOST_MEGABYTES)
    draft = SpecDraft(path, decode(content, str(path)), content)
    require_format(draft.root, FORMAT)
    return draft


def example_titles() -> dict[str, str]:
    """The title of each bundled example by its name, with the demo first since it passes."""
    names = sorted(bundled.example_names(), key=lambda name: "demo" not in name)
    return {name: example_root(name).text("name") for name in names}


def new_draft(folder: Path, example: str) -> SpecDraft:
    """An unsaved draft of a bundled example, or an empty one if none is named."""
    path = free_path(folder, "bearing", ".yaml")
    if not example:
        return SpecDraft(path, f"format: {FORMAT}\nname: New bearing\n")
    if example not in bundled.example_names():
        raise refusal(Place(example), "there is no such example")
    return SpecDraft(path, marked_example(example))
