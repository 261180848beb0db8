import pytest

import dg03
from dg03.files.confinement import confined_to
from dg03.files.disk import read_bytes, whole_file
from tests.support import problems, write


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "work-private" / "secret.csv", "secret")
    write(tmp_path / "work" / "own.csv", "own")
    (tmp_path / "work" / "link.csv").symlink_to(tmp_path / "work-private" / "secret.csv")
    (tmp_path / "work" / "linked").symlink_to(tmp_path / "work-private")
    return tmp_path / "work"


@pytest.mark.parametrize(
    "name",
    ["../work-private/secret.csv", "link.csv", "linked/secret.csv", "linked/../new.csv"],
)
def test_nothing_outside_is_read_or_written(folder, name):
    def overwrite():
        with whole_file(folder / name) as file:
            file.write(b"lost")

    with confined_to(folder):
        assert "outside the spec's folder" in problems(read_bytes, folder / name, 1)[0].message
        assert "outside the spec's folder" in problems(overwrite)[0].message
    assert read_bytes(folder / "link.csv", 1) == b"secret"
    assert not (folder.parent / "new.csv").exists()


def test_the_folder_and_the_bundled_rules_stay_readable(folder):
    with confined_to(folder):
        assert read_bytes(folder / "linked/../work/own.csv", 1) == b"own"
        assert dg03.load_rules("nrel-2022").name == "nrel-2022"
