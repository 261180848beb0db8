"""Loads that are pasted, uploaded or picked, and correcting how they are read."""

import io
import re
import shutil

import openpyxl
import pytest

from tests.support import example, write
from tests.web.serving import Visitor, copied, words

# Appendix A's limit load, for which the guideline finds a static safety factor of 1.44.
AS_PUBLISHED = r"static-capacity ✓ pass 1\.44"


@pytest.fixture
def spec(tmp_path):
    return copied("yaw-demo", tmp_path)


def offered(visitor, key):
    visitor.result()
    select = re.search(rf'<select id="at-{key}".*?</select>', visitor.parts["form"], re.S)[0]
    return [words(option) for option in re.findall("<option.*?</option>", select)]


def test_pasted_cells_without_headings_are_given_their_columns_and_units(spec):
    visitor = Visitor(spec)
    visitor.change("paste", b"storm\t2,43\t147,9\t226\r\n", table="limit_loads")
    assert "No verdict" in visitor.result()
    assert offered(visitor, "limit_loads.columns.moment")[1:3] == [
        "Column A — storm",
        "Column B — 2,43",
    ]
    for key, letter, unit in [("moment", "B", "MNm"), ("radial", "C", "kN"), ("axial", "D", "kN")]:
        visitor.type(f"limit_loads.columns.{key}", f"Column {letter}", unit=unit)
    assert re.search(AS_PUBLISHED, visitor.result())
    assert "147.9 226 2430" in words(visitor.parts["form"])


def test_a_workbook_offers_its_sheets_and_headings_although_it_cannot_be_read(spec):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for name, moment in (("Old", 9999), ("New", 2430)):
        sheet = book.create_sheet(name)
        sheet.append(["Radial (kN)", "Axial (kN)", "Kippen (kNm)"])
        sheet.append([147.9, 226, moment])
    book.save(content)
    visitor = Visitor(spec)
    visitor.change("upload", content.getvalue(), table="limit_loads", name="Lasten 1.xlsx")
    assert {"Old", "New"} <= set(offered(visitor, "limit_loads.sheet"))
    visitor.type("limit_loads.sheet", "New")
    assert "Kippen (kNm) — 2430" in offered(visitor, "limit_loads.columns.moment")
    assert "choose its column" in visitor.said_at("limit_loads.columns.moment")
    visitor.type("limit_loads.columns.moment", "Kippen (kNm)")
    assert re.search(AS_PUBLISHED, visitor.result())
    assert offered(visitor, "limit_loads.columns.axial")[0] == "automatic: Axial (kN)"


def test_an_upload_overwrites_nothing_and_can_join_the_rows(spec):
    write(spec.with_name("a.csv"), "mine")
    visitor = Visitor(spec)
    table = b"radial (kN),axial (kN),moment (kNm)\n1,2,9000\n"
    visitor.change("upload", table, table="limit_loads", name="a.csv", keep="true")
    assert spec.with_name("a.csv").read_text() == "mine"
    assert "moment: 2430 kNm}\n  - {table: a-2.csv}\n" in visitor.text
    assert "FAIL" in visitor.result()


def test_an_option_can_be_added_to_a_bare_file_name(spec):
    write(spec.with_name("a.csv"), "radial (kN),moment (kNm)\n147.9,2430\n")
    write(spec, re.sub("limit_loads:.*\n.*", "limit_loads: a.csv", spec.read_text("utf-8")))
    visitor = Visitor(spec)
    visitor.type("limit_loads.axial", "226")
    assert re.search(AS_PUBLISHED, visitor.result())


def test_a_result_is_withdrawn_when_its_table_changes_on_disk(tmp_path):
    visitor = Visitor(copied("spreadsheet/yaw", tmp_path))
    assert re.search(AS_PUBLISHED, visitor.result())
    assert "Not read: Wind Speed (m/sec)." in visitor.parts["form"]
    table = tmp_path / "loads.csv"
    table.write_text(table.read_text().replace("2430", "24300"))
    assert visitor.get(f"{visitor.serial}/still").status_code == 409
    assert visitor.get(f"{visitor.serial}/report").status_code == 409
    assert "static-capacity ✗ fail" in visitor.result()


def test_picked_runs_become_a_pattern_and_their_channels_can_be_corrected(tmp_path):
    visitor = Visitor(copied("simulated/pitch", tmp_path))
    runs = sorted((example("simulated/pitch").parent / "synthetic").glob("production-*"))
    chosen = [f"synthetic/{run.name}" for run in runs]
    visitor.change("pick", "\n".join(chosen), table="limit_loads", source="runs")
    assert "limit_loads:\n  runs: synthetic/production-*.outb\n  factor: 1.35\n" in visitor.text
    visitor.change("pick", "\n".join(chosen[:2]), table="limit_loads", source="runs")
    assert f"runs: [{chosen[0]}, {chosen[1]}]\n" in visitor.text
    assert offered(visitor, "limit_loads.channels.axial")[0].startswith("automatic: RootFzc1")

    visitor.type("limit_loads.channels.axial", "RootMxc1")
    assert "cannot be the axial load" in visitor.result()
    assert "RootFxc1 [kN]" in offered(visitor, "limit_loads.channels.axial")
    visitor.type("limit_loads.channels.axial", "")
    assert "channels" not in visitor.text
    assert "No verdict" not in visitor.result()


def test_a_new_row_is_open_until_it_is_filled(spec):
    visitor = Visitor(spec)
    visitor.change("add-row", table="limit_loads")
    assert "PASS" not in visitor.result()
    for column in ("radial", "axial", "moment"):
        visitor.type(f"limit_loads.1.{column}", "1")
    assert "- {radial: 1 kN, axial: 1 kN, moment: 1 kNm}" in visitor.text
    assert "PASS" in visitor.result()


def test_runs_can_be_added_as_a_further_group_with_options_of_its_own(tmp_path):
    visitor = Visitor(copied("simulated/pitch", tmp_path))
    visitor.change("pick", "synthetic/gust.outb", table="duty_cycle", source="runs", keep="true")
    visitor.type("duty_cycle.3.events_per_year", "12")
    visitor.type("duty_cycle.0.wind.mean", "7 m/s")
    assert "wind: {mean: 7 m/s, shape: 2}" in visitor.text
    assert "  - {runs: synthetic/gust.outb, events_per_year: 12}\n" in visitor.text
    assert "Where the damage comes from" in visitor.result()
    assert offered(visitor, "duty_cycle.3.channels.angle")[0].startswith("automatic: BldPitch1")
    visitor.type("duty_cycle.3.events_per_year", "12 kN")
    assert "is a force" in visitor.said_at("duty_cycle.3.events_per_year")


def test_a_result_is_withdrawn_when_a_further_run_matches_its_pattern(tmp_path):
    visitor = Visitor(copied("simulated/pitch", tmp_path))
    visitor.result()
    assert visitor.get(f"{visitor.serial}/still").status_code == 200
    shutil.copy(tmp_path / "synthetic/gust.outb", tmp_path / "synthetic/production-gust.outb")
    assert visitor.get(f"{visitor.serial}/still").status_code == 409
    assert visitor.get(f"{visitor.serial}/report").status_code == 409


def test_columns_that_share_a_heading_are_chosen_by_their_letters(spec):
    visitor = Visitor(spec)
    table = b"radial (kN),axial (kN),moment (kNm),moment (kNm)\n147.9,226,100,2430\n"
    visitor.change("upload", table, table="limit_loads", name="a.csv")
    assert "could each be the moment" in visitor.result()
    assert offered(visitor, "limit_loads.columns.moment")[-1] == "D: moment (kNm) — 2430"
    visitor.type("limit_loads.columns.moment", "column D")
    assert re.search(AS_PUBLISHED, visitor.result())
