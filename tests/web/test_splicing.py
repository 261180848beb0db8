import json
import re
import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dg03.files.yaml_reader import parse_yaml
from dg03.web.plain import path_of, places, plain, value_at
from dg03.web.splicing import changed_text
from tests.support import example, example_data, problems

SPEC = textwrap.dedent(
    """\
    # Für Ø 😀
    name: "Yaw # 1"
    bearing:
        depth: 5.2 mm     # to 50 HRC
        # rating: 1587 kN

    loads:   # the worst governs
    - {radial: 1 kN, axial: 2 kN}   # storm
    - radial: 3 kN
      axial: 4 kN
    torque: 60 kNm
    """
)


@pytest.mark.parametrize(
    ("path", "value", "old", "new"),
    [
        (("bearing", "depth"), "6 mm", "5.2 mm     #", "6 mm       #"),
        (("bearing", "depth"), "", "5.2 mm     #", "           #"),
        (("bearing", "steel"), "m50", "HRC\n", "HRC\n    steel: m50\n"),
        (("name",), "a: b", '"Yaw # 1"', '"a: b"'),
        (("loads", 0, "radial"), "1,5 kN", "radial: 1 kN", 'radial: "1,5 kN"'),
        (("loads", 0, "radial"), None, "radial: 1 kN, ", ""),
        (("loads", 0, "moment"), "9 kNm", "2 kN}", "2 kN, moment: 9 kNm}"),
        (("loads", 1, "radial"), None, "radial: 3 kN\n  ", ""),
        (("loads", 1), None, "- radial: 3 kN\n  axial: 4 kN\n", ""),
        (("loads", 0), None, "- {radial: 1 kN, axial: 2 kN}   # storm", "# storm"),
        (("loads", 2), {}, "4 kN\n", "4 kN\n- {}\n"),
        (("bolts", "count"), "60", "60 kNm\n", "60 kNm\n\nbolts:\n  count: 60\n"),
        (
            ("loads",),
            {"table": "a.csv"},
            SPEC[SPEC.index("loads") : SPEC.index("torque")],
            "# the worst governs\n# storm\nloads:\n  table: a.csv\n",
        ),
    ],
)
def test_a_change_touches_nothing_else(path, value, old, new):
    assert changed_text(SPEC, path, value) == SPEC.replace(old, new)


def test_what_is_left_empty_goes_but_a_row_stays():
    text = "a: {table: t.csv, columns: {x: X}}\nb:\n  - {x: 1}\n"
    assert changed_text(text, ("a", "columns", "x"), None).startswith("a: {table: t.csv}\n")
    assert changed_text(text, ("b", 0, "x"), None).endswith("  - {}\n")
    assert "b:" not in changed_text(text, ("b", 0), None)


def test_json_stays_json():
    data = example_data("yaw-demo")
    text = changed_text(json.dumps(data, indent=2), ("bolts", "count"), "60")
    text = changed_text(text, ("bearing", "case_depth"), "6 mm")
    data["bolts"], data["bearing"]["case_depth"] = {"count": 60}, "6 mm"
    assert json.loads(text) == data


def test_an_alias_can_be_changed_but_not_what_it_shares():
    text = "a: &loads\n  - {x: 1}\nb: *loads\n"
    assert changed_text(text, ("b", 0, "x"), "2") == "a: &loads\n  - {x: 1}\nb:\n  - {x: 2}\n"
    assert "anchor" in problems(changed_text, text, ("a", 0, "x"), "2")[0].message


def test_a_key_is_found_also_where_it_is_written_with_its_dots():
    data = {"bearing": {"type": "a"}, "bearing.depth": "5 mm"}
    assert path_of("bearing.depth", data) == ("bearing.depth",)
    assert path_of("bearing.steel", data) == ("bearing", "steel")


@settings(max_examples=100)
@given(st.data(), st.sampled_from([SPEC, example("yaw-demo").read_text(encoding="utf-8")]))
def test_any_text_reads_back_and_no_comment_is_lost(data, text):
    comments = re.findall(r"(?m)(?:^| )(# (?!1).*)", text)
    typed = st.text(st.sampled_from("a1 ,:#'\"\\{}[]-*&!|>%@`~é😀"), min_size=1).filter(str.strip)
    for _ in range(3):
        paths = [path for _, path in places(parse_yaml(text, "spec")) if path]
        path = data.draw(st.sampled_from(paths))
        value = data.draw(typed | st.none() | st.just([{"x": "1"}]) | st.just({"x": "null"}))
        text = changed_text(text, path, value)
        if value is not None:
            assert value_at(plain(parse_yaml(text, "spec")), path) == value
    assert [comment for comment in comments if comment not in text] == []
