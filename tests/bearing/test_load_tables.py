import csv
import io

import openpyxl
import pytest
import yaml
from pytest import approx

from tests.support import ROOT, check, example_data, flat, problems, run, write

TABLE_A_1 = (ROOT / "specs" / "spreadsheet" / "loads.csv").read_text(encoding="utf-8")
CLEAN = """\
Time (%),Speed (rpm),Radial Load (kN),Axial Load (kN),Moment (kNm)
40,0.5,30.6,226,1200.5
60,0.25,52.9,226,178.4
"""


def from_table(tmp_path, content, base="yaw-demo", name="loads.csv", **options):
    path = tmp_path / name
    if content is not None:
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    spec = example_data(base) | {"duty_cycle": {"table": name, **options}, "limit_loads": None}
    return check(write(tmp_path / "spec.yaml", yaml.safe_dump(spec)))


def assert_is_clean(result):
    found = [list(result[name].m) for name in ("t_k", "n_k", "F_r_k", "F_a_k", "M_k")]
    assert found == [
        approx(row) for row in ([40, 60], [0.5, 0.25], [30.6, 52.9], [226, 226], [1200.5, 178.4])
    ]


def asks_for_the_mark(result):
    (question,) = result.to_dict()["questions"]
    lines = {answer["line"] for answer in question["answers"]}
    return result.verdict != "pass" and lines == {'decimal: "."', 'decimal: ","'}


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def cells(text, delimiter=","):
    def typed(cell):
        return float(cell) if cell.replace(".", "").lstrip("-").isdigit() else cell or None

    return [
        [typed(cell) for cell in row] for row in csv.reader(io.StringIO(text), delimiter=delimiter)
    ]


@pytest.mark.parametrize("as_workbook", [False, True])
def test_table_a_1(tmp_path, as_workbook):
    if as_workbook:
        workbook(Loads=cells(TABLE_A_1)).save(tmp_path / "loads.xlsx")
    content, name = (None, "loads.xlsx") if as_workbook else (TABLE_A_1, "loads.csv")
    result = from_table(tmp_path, content, name=name, speed="0.285 rpm")
    assert (result["P_ea"].m, result["Q_max_limit"].m) == approx((543.7, 254.8), rel=1e-3)


def test_the_headings_of_table_b_1(tmp_path):
    lines = [
        "Operating Condition\tWind Speed (m/sec)\tOperating Time (%)\tSpeed (opm*) N_k\t"
        "Oscillation Amplitude (°)\tRadial Load (kN)\tAxial Load (kN)\tMoment Load (kNm)",
        *(
            "\t".join([str(n), "31", *(text.split()[0] for text in row.values())])
            for n, row in enumerate(example_data("pitch-four-point")["duty_cycle"], start=1)
        ),
        "Limit load\t\t\t\t\t46.9\t145.0\t937.1",
        "*Oscillations per minute",
    ]
    result = from_table(tmp_path, "\n".join(lines), "pitch-eight-point", "loads.tsv")
    assert (result["L_10h"].m, result["Q_max_limit"].m) == approx((141_980, 50.58), rel=1e-3)


def test_the_headings_and_cells_of_keller_and_guo(tmp_path):
    text = """\
Load Case, k\tWind Speed (m/s)\tTime Share, t (%)\tF_x (kN) ^a\tF_y (kN)\tRadial Load, F_r (kN)\t\
Axial Load, F_a (kN)\tM_x (kNm)\tM_y (kNm)\tTotal Moment, M (kNm)\tOscillation Speed, N (opm)\t\
Oscillation Angle, θ (°)
1\t3\t40\t12.1\t-37.4\t39.3\t51.4\t411.4\t246.6\t479.7\t0\t0
5\t11\t60\t64.4\t-34.5\t73.1\t310.4\t475.4\t1,318.0\t1,401.1\t370.6\t0.18
Extreme\t-\t-\t-\t-\t98.6\t419.0\t-\t-\t1,891.5\t-\t-
"""
    result = from_table(tmp_path, text, "pitch-keller-guo")
    assert list(result["P_ea_k"].m) == approx([585.8, 1840.1], abs=0.05)
    assert (result["theta_e"].m, result["Q_max_limit"].m) == approx((0.18, 21.3), abs=0.05)


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.upper().replace("KNM", "kNm").replace("(", "[").replace(")", "]"),
        CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200"),
        "Time,Speed,Loads,,\n,,Fr,Fa,M\n%,rpm,kN,kN,kNm\n" + CLEAN.partition("\n")[2],
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace("1200.5", '"1,200.5"'),
        CLEAN.replace("\n", ",\n").replace(",\n", "\n", 1),
        "Loads, rev. 3\n\n" + CLEAN.replace("\n6", "\n,,,,\n6") + "\n100,,,,\n",
        "Case,"
        + CLEAN.replace("\n4", "\nA,4").replace("\n6", "\nB,6")
        + "Total,100,,83.5,452,1378.9\n",
        "Time,Speed,Fr,Fa,M\n[%],rpm,(kN),kN,kNm\n" + CLEAN.partition("\n")[2],
        "time,speed,radial,axial,moment\n40%,0.5 rpm,30600 N,226 kN,1.2005 MNm\n"
        "60 %,1.5 deg/s,52.9 kN,226kN,178.4 kNm",
        'Time,Speed / rpm,Fr_kN,Thrust in kN,"Moment, kNm"\n'
        ".4,0.5,30.6,226,1200.5\n0.6,0.25,52.9,226,178.4",
        "Mz (kNm),My (kNm),Mx (kNm),Fz (N),Fr [kN],Speed (m/s),n (rpm),Time (h),Time (%)\n"
        "9,0,1200.5,-226000,30.6,8,0.5,3504,40\n9,-178.4,0,-226000,52.9,12,0.25,5256,60",
        "".join(
            f"| {line.replace(',', ' | ')} |\n"
            for line in CLEAN.replace("\n", "\n---,---\n", 1).split("\n")[:-1]
        ),
    ],
)
def test_an_ordinary_file_gives_what_a_clean_one_does(tmp_path, text):
    assert_is_clean(from_table(tmp_path, text))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings(tmp_path, encoding):
    assert_is_clean(from_table(tmp_path, f"Größe\r\n{CLEAN}".encode(encoding)))


def test_a_map_names_what_is_not_recognised(tmp_path):
    text = CLEAN.replace("Moment (kNm)", "Biegemoment")
    assert "no column is the moment" in problems(from_table, tmp_path, text)[0].message
    assert_is_clean(from_table(tmp_path, text, columns={"moment": "Biegemoment [kNm]"}))
    assert_is_clean(
        from_table(
            tmp_path, text.replace("gemoment", "gemoment in kNm"), columns={"moment": "biegemoment"}
        )
    )


@pytest.mark.parametrize(
    ("old", "new", "place", "cause"),
    [
        ("Moment (kNm)", "Moment", "1:5", "has no unit"),
        ("Moment (kNm)", "Moment (ton)", "1:5", "ambiguous"),
        ("Moment (kNm)", "Moment (kN)", "1:5", "is a force"),
        ("Moment (kNm)", "Moment (x1000) [kNm]", "1:5", "scales this column"),
        (
            "(kNm)\n40,0.5,30.6,226,1200.5",
            "(kNm),Comment\n40,0.5,30.6,226,1,200.5",
            "2:5",
            "in two cells",
        ),
        ("Speed (rpm)", "Wind speed (m/s)", "1", "no column is the speed"),
        ("Axial Load (kN)", "Fr (kN)", "1:4", "could each be the radial"),
        ("52.9", "", "3:3", "has no radial"),
        ("52.9", "#DIV/0!", "3:3", "does not start with a number"),
        ("52.9", '"52,9"', "3:3", "different decimal marks"),
        ("1200.5", "1,200.5", "2", "6 cells under 5 headings"),
        ("1200.5", '"1200.5', "2", "never closed"),
        ("0.25", "-0.25", "3:2", "at least 0"),
        (",226,178.4", "", "3:4", "has no axial"),
        ("178.4\n", "178.4\nMoment (kNm),Fa (kN),Fr (kN)\n1,2,3\n", "4", "a second table"),
    ],
)
def test_a_broken_file_names_its_cell(tmp_path, old, new, place, cause):
    problem = problems(from_table, tmp_path, CLEAN.replace(old, new))[0]
    assert cause in problem.message
    assert str(problem.place) == f"{tmp_path / 'loads.csv'}:{place}"


@pytest.mark.parametrize(
    ("cell", "mark", "moment"), [("1,200", ".", 1200), ("1.200", ",", 1200), ("1,200", ",", 1.2)]
)
def test_a_number_that_nothing_settles_needs_the_decimal_mark(tmp_path, cell, mark, moment):
    text = f"Time (%);Speed (rpm);Fr (kN);Fa (kN);M (kNm)\n100;1;30;226;{cell}\n"
    assert asks_for_the_mark(from_table(tmp_path, text))
    assert from_table(tmp_path, text, decimal=mark)["M_k"].m == approx([moment])


def test_percent_cells_and_a_table_away_from_the_corner(tmp_path):
    rows = [[None, *row] for row in cells(CLEAN)]
    book = workbook(Notes=[["Read me"]], Fatigue=[["Title"], [], *rows])
    for cell, style in (("B4", "0%"), ("B5", "0.0 %")):
        book["Fatigue"][cell].value /= 100
        book["Fatigue"][cell].number_format = style
    book.save(tmp_path / "loads.xlsx")
    assert_is_clean(from_table(tmp_path, None, name="loads.xlsx"))


def test_fractions_under_a_per_cent_heading_are_refused(tmp_path):
    text = CLEAN.replace("40,", "0.4,").replace("60,", "0.6,")
    assert "add up to only 1 %" in problems(from_table, tmp_path, text)[0].message


def test_sheets(tmp_path):
    extreme = [["Case", "Fr [kN]", "Fa [kN]", "M [kNm]"], ["storm", 147.9, 226, 2430]]
    broken = cells(CLEAN.replace("52.9", "see note"))
    path = tmp_path / "loads.xlsx"
    workbook(Old=broken, Fatigue=cells(CLEAN), Extreme=extreme).save(path)
    assert "Old and Fatigue" in problems(from_table, tmp_path, None, name=path.name)[0].message
    assert_is_clean(from_table(tmp_path, None, name=path.name, sheet="fatigue"))
    place = problems(from_table, tmp_path, None, name=path.name, sheet="Old")[0].place
    assert str(place).endswith("loads.xlsx, sheet Old, cell C3")
    result = check(
        "yaw-demo", {"limit_loads": path, "peak_loads": {"table": path, "sheet": "Fatigue"}}
    )
    assert (result["Q_max_limit"].m, result["M_peak_k"].m[0]) == approx((254.8, 1200.5), rel=1e-4)


def test_a_damaged_or_vast_workbook_is_refused(tmp_path):
    book = workbook(Loads=cells(CLEAN))
    book["Loads"]["XFD1048576"] = 1
    book.save(tmp_path / "loads.xlsx")
    assert "limit" in problems(from_table, tmp_path, None, name="loads.xlsx")[0].message
    cut = (tmp_path / "loads.xlsx").read_bytes()[:900]
    assert "damaged" in problems(from_table, tmp_path, cut, name="loads.xlsx")[0].message


def test_duty_writes_odd_rows_so_that_they_read_back(tmp_path):
    spec = example_data("yaw-demo")
    first, second, third, *_ = spec["duty_cycle"]
    first |= {"name": "=Total", "element_loads": ["30 kN"] * 40}
    second |= {
        "name": "Total",
        "speed": "0 opm",
        "radial": None,
        "radial_x": "3 kN",
        "radial_y": "4 kN",
    }
    third["moment"] = None
    text = run("duty", write(tmp_path / "odd.yaml", yaml.safe_dump(spec))).out
    assert ",'=Total," in text
    assert from_table(tmp_path, text).criteria == check(spec).criteria


def test_the_number_of_a_load_case_does_not_settle_the_decimal_mark(tmp_path):
    path = write(tmp_path / "limit.csv", "DLC;Fr [kN];Fa [kN];M [kNm]\n6.1;148;226;3.430\n")
    assert asks_for_the_mark(check("yaw-demo", {"limit_loads": path}))


@pytest.mark.parametrize("cell", ["#REF!", "=B2*2"])
def test_a_row_of_errors_or_uncalculated_formulas_is_refused(tmp_path, cell):
    rows = [["Case", "Fr [kN]", "Fa [kN]", "M [kNm]"], ["a", 1, 2, 3], ["b", cell, cell, cell]]
    workbook(Loads=rows).save(tmp_path / "limit.xlsx")
    found = problems(check, "yaw-demo", {"limit_loads": tmp_path / "limit.xlsx"})
    assert [str(problem.place)[-2:] for problem in found] == ["B3", "C3", "D3"]


def test_safety_factors_and_totals_in_a_table_of_limit_loads(tmp_path):
    text = "Case,Fr [kN],Fa [kN],M [kNm],Safety factor\na,10,20,1000,1.35\nTotal,10,20,1000,\n"
    result = check(
        "yaw-demo", {"limit_loads": {"table": write(tmp_path / "l.csv", text), "factor": 1.1}}
    )
    assert result["M_limit_k"].m == approx([1100])
    assert all(
        note in flat(str(result)) for note in ("may count it twice", "a total is passed over")
    )
