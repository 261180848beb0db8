import json

import pytest

from dg03.files.nodes import as_typed
from dg03.files.yaml_reader import MOST_MEGABYTES, parse_yaml, read_yaml
from tests.support import problems


def test_scalars_stay_text():
    root = parse_yaml("a: 1e3\nb: no\nc: 010\nd: 3.10\n", "f")
    assert [root.text(key) for key in "abcd"] == ["1e3", "no", "010", "3.10"]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    path = tmp_path / "f.yaml"
    path.write_bytes(f"a: 45°{line_end}b: 5 µm{line_end}".encode(encoding))
    root = read_yaml(path).root
    assert (root.text("a"), root.text("b"), root.values["b"].place.line) == ("45°", "5 µm", 2)


def test_json_with_tabs():
    text = json.dumps({"a": {"b": ["1 mm", None]}}, indent="\t")
    assert as_typed(parse_yaml(text, "f")) == "{a: {b: [1 mm, null]}}"


def test_json_with_a_character_in_two_escapes():
    assert parse_yaml(json.dumps({"a": "🌬"}), "f").text("a") == "🌬"


def test_own_keys_win_over_merged_ones():
    root = parse_yaml("a: &row {x: 1, y: 2}\nb: {y: 3, <<: *row}\n", "f")
    assert (root.section("b").text("x"), root.section("b").text("y")) == ("1", "3")


BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]\n" for n in range(1, 9)
)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("a: 1\nb: 2\na: 3\n", 3, "given twice"),
        ("a: {formula: min(a, b)}\n", 1, "a comma ends a value"),
        ("a:\n  - {radial: 1,5 kN}\n", 2, "a comma ends a value"),
        ("a:\n\tb: 1\n", 2, "not tabs"),
        ("a: b: c\n", 1, "put quotes"),
        ("a: 1\n---\nb: 2\n", 3, "second document"),
        ("a: !!python/object/apply:os.getcwd []\n", 1, "not supported"),
        ("a: &loop [*loop]\n", 1, "no anchor"),
        ("a: 1\nb: \x07\n", 2, "control character"),
        ("- 1\n", 1, "must hold keys"),
        ("# nothing\n", 0, "empty"),
        pytest.param("a: " + "[" * 100_000, 1, "nesting", id="deep"),
        pytest.param(BOMB, 6, "more than the limit", id="aliases"),
    ],
)
def test_refuses(text, line, cause):
    problem = problems(parse_yaml, text, "f")[0]
    assert cause in problem.message
    assert problem.place.line == line


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"#" * (MOST_MEGABYTES * 2**20 + 1), "larger than"), (b"PK\x03\x04\x00\x00", "not a text")],
    ids=["large", "binary"],
)
def test_refuses_files(tmp_path, content, cause):
    path = tmp_path / "f.yaml"
    path.write_bytes(content)
    assert cause in problems(read_yaml, path)[0].message


@pytest.mark.parametrize(
    ("name", "encoding", "is_noted"),
    [("Подшипник", "cp1251", True), ("Подшипник", "utf-8", False), ("Größe 45°", "cp1252", False)],
)
def test_text_that_looks_garbled_is_noted(tmp_path, name, encoding, is_noted):
    path = tmp_path / "f.yaml"
    path.write_bytes(f"name: {name}".encode(encoding))
    assert bool(read_yaml(path).notes) == is_noted
