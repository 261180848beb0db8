import pytest

from dg03.files.disk import read_bytes, whole_file
from tests.support import problems


def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "result.txt"
    path.write_text("old")

    def interrupted():
        with whole_file(path) as file:
            file.write(b"half")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        interrupted()
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("result.txt", "old")]


def test_writing_through_a_link_keeps_the_link(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_text("old")
    link.symlink_to(target)
    with whole_file(link) as file:
        file.write(b"new")
    assert (link.is_symlink(), target.read_text()) == (True, "new")


def test_unreadable_files_are_bad_input(tmp_path):
    assert "it is a folder" in problems(read_bytes, tmp_path, 1)[0].message
    assert "cannot read" in problems(read_bytes, tmp_path / "absent", 1)[0].message
