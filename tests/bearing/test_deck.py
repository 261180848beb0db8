"""dg03 export, and reading CalculiX's results back."""

import math
import re
import shutil
import subprocess

import numpy as np
import pytest
import yaml
from pytest import approx

import dg03
from benchmarks.assemblies import SMALL, SMALL_LOAD, assembly, spec
from dg03.bearing.mechanics.elastic_loads import solve_elastic_loads
from tests.support import assess, calculate, example, flat, problems, rules, run, write

AXIAL = {"radial": 0, "axial": f"{80 * 2 * math.sin(math.radians(50))} kN", "moment": 0}


def saved(folder, described):
    return write(folder / "spec.yaml", yaml.safe_dump(described))


def cards(deck, keyword):
    """The numbers under each line that starts with this keyword."""
    found = re.findall(rf"^\*{keyword}.*\n((?:[^*].*\n)+)", deck, re.M)
    return [
        np.array([line.split(",") for line in each.split("\n") if line], float) for each in found
    ]


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    path = saved(tmp_path_factory.mktemp("deck"), spec(SMALL, SMALL_LOAD))
    return run("export", path, "--axial", "compression", "--radial", "with").out


def test_the_bricks_fill_half_of_the_tube_the_right_way_round(deck):
    points = {int(n): xyz for each in cards(deck, "NODE, ") for n, *xyz in each}
    (bricks,) = cards(deck, "ELEMENT, TYPE=C3D8I, ELSET=OUTER_TUBE")
    corners = np.array([[points[n] for n in brick[1:]] for brick in bricks.astype(int)])
    signs = np.array([[-1, 1, 1, -1] * 2, [-1, -1, 1, 1] * 2, [-1] * 4 + [1] * 4]) / 4
    volumes = np.linalg.det(signs @ corners)
    assert volumes.min() > 0
    assert volumes.sum() == approx(math.pi * 485 * 15 * 80 / 2, rel=0.002)


def test_the_deck_carries_half_of_the_chosen_load_on_springs_of_hertz(deck):
    assert cards(deck, "CLOAD")[0][:, 2] == approx([30e3, 120e3 / 0.21 / 2, -50e3])
    force, stretch = cards(deck, "SPRING, ELSET=BALLS")[0][-1]
    # Escanciano's eq. 4.9, in N and mm.
    assert force / stretch**1.5 == approx(31191.35 * 25**0.5 / (1 - 1 / 1.06) ** 0.3621, rel=0.01)
    assert cards(deck, "SPRING, ELSET=HALF_BALLS")[0][-1] == approx([force / 2, stretch])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--row", "2"], "from 1 to 1"),
        (["--axial", "up"], "tension or compression"),
        (["-o", "model.txt"], "end in .inp"),
        (["--rules", "rigid-ring"], "has no elastic rings"),
        (["--set", "rings.gap="], "needs rings.gap"),
        (["--set", "limit_loads="], "needs limit_loads"),
        (["--set", "bearing.preload_scatter=5 µm"], "cannot scatter"),
    ],
)
def test_export_says_what_is_wrong(arguments, message):
    ran = run("export", example("pitch-elastic-rings"), *arguments)
    assert (ran.code, ran.out) == (2, "")
    assert message in flat(ran.err)


def printed(deck, share=1.0):
    """What CalculiX would print with 2 kN at 50° on each first diagonal, and the second open."""
    name = re.search(r"NSET=(CONTACTS\w+)", deck)[1]
    lines = [f"\n forces (fx,fy,fz) for set {name} and time  {share:.7E}\n"]
    for node in range(4 * 21):
        azimuth, angle = math.pi * (node % 21) / 20, math.radians(50)
        size = share * (2000 if node < 42 else 0) / (2 if node % 21 in (0, 20) else 1)
        radial, axial = size * math.cos(angle), size * math.sin(angle)
        x, y = radial * math.cos(azimuth), radial * math.sin(azimuth)
        lines.append(f"{node + 1:10d} {x:13.6E} {y:13.6E} {axial:13.6E}")
    return "\n".join(lines) + "\n"


def with_results(folder, text, row=AXIAL, **changes):
    (folder / "model.dat").write_text(text)
    rows = {"limit_loads": [row | {"calculix": "model.dat"}]}
    return saved(folder, spec(SMALL, SMALL_LOAD, **changes) | rows)


def test_the_last_forces_become_element_loads_and_angles(tmp_path, deck):
    path = with_results(tmp_path, printed(deck, 0.5) + printed(deck))
    result = assess(path, "flexible-ring")
    assert calculate(result, "Q_limit_j") == approx([2000] * 80 + [0] * 80, rel=1e-5)
    assert np.degrees(calculate(result, "alpha_limit_j")[:80]) == approx(50, rel=1e-5)
    assert dg03.check(path, rules())["Q_max_limit"].m_as("kN") == approx(2, rel=1e-5)
    assert "holds one sense" in flat(run("check", path, "--rules", "flexible-ring").out)


@pytest.mark.parametrize(
    ("spoil", "changes", "message"),
    [
        (lambda deck: printed(deck, 0.95), {}, "the run stopped early"),
        (lambda deck: printed(deck)[:-200], {}, "are incomplete"),
        (lambda deck: "", {}, "holds no contact forces"),
        (lambda deck: deck, {}, "holds no contact forces"),
        (printed, {"D": 24}, "other balls, grooves or rows"),
        (printed, {"row_spacing": 41}, "other balls, grooves or rows"),
        (printed, {"row": AXIAL | {"moment": "5 kNm"}}, "not this row's loads"),
        (printed, {"row": {"axial": "1 kN"}}, "give this row's radial, axial and moment"),
    ],
)
def test_results_that_are_not_this_row_s_are_refused(tmp_path, deck, spoil, changes, message):
    path = with_results(tmp_path, spoil(deck), **changes)
    (problem,) = problems(dg03.check, path, rules("flexible-ring"))
    assert message in str(problem)


def test_results_for_another_fit_or_other_rings_are_refused(tmp_path, deck):
    path, flexible = with_results(tmp_path, printed(deck)), rules("flexible-ring")
    for change, cause in [
        ({"bearing.preload": None, "bearing.axial_clearance": "400 µm"}, "another preload"),
        ({"rings.height": "81 mm"}, "other rings"),
    ]:
        assert cause in problems(dg03.check, path, flexible, overrides=change)[0].message
    columns = dg03.sweep(path, {"bearing.ball_diameter [mm]": [24.5, 25]}, flexible)
    assert [verdict == "impossible" for verdict in columns["verdict"]] == [True, False]


def test_the_results_of_an_older_deck_need_a_word_on_their_fit(tmp_path, deck):
    older, fit = (
        re.sub(r"(_[0-9A-F]{6}){2} and", " and", printed(deck)),
        {"bearing.preload": "9 µm"},
    )
    path, flexible = with_results(tmp_path, older), rules("flexible-ring")
    assert "same_fit: true" in problems(dg03.check, path, flexible, overrides=fit)[0].message
    path = with_results(tmp_path, older, AXIAL | {"same_fit": True})
    assert dg03.check(path, flexible, overrides=fit)["Q_max_limit"].m == approx(2, rel=1e-5)


@pytest.mark.external
@pytest.mark.skipif(not shutil.which("ccx"), reason="needs CalculiX")
@pytest.mark.parametrize(
    ("changes", "load"),
    [
        ({}, SMALL_LOAD),
        (
            {"rows": 1, "row_spacing": 0, "height": 50, "Z": 31, "preload": 0.02,
             "inner_plate_thickness": 6, "inner_plate_bore": 200},
            (-40e3, -20e3, 30e3),
        ),
    ],
)  # fmt: skip
def test_calculix_agrees_at_every_ball(tmp_path, changes, load):
    described = spec(SMALL, load, **changes)
    senses = ["tension", "with"] if load[0] > 0 else ["compression", "against"]
    options = ["--axial", senses[0], "--radial", senses[1], "-o", tmp_path / "model.inp"]
    assert run("export", saved(tmp_path, described), *options).code == 0
    subprocess.run(["ccx", "model"], cwd=tmp_path, check=True, capture_output=True, timeout=3000)
    described["limit_loads"][0]["calculix"] = "model.dat"
    result = assess(saved(tmp_path, described), "flexible-ring")

    solved = solve_elastic_loads(assembly(SMALL, **changes), *load)
    loads, angles = (
        each[:, solved.balls.representative].ravel() for each in (solved.loads, solved.angles)
    )
    assert calculate(result, "Q_limit_j") == approx(loads, abs=0.03 * loads.max())
    is_loaded = loads > 0.05 * loads.max()
    turned = np.degrees(calculate(result, "alpha_limit_j") - angles)
    assert abs(turned[is_loaded]).max() < 1
    assert calculate(result, "Q_max_limit") == approx(loads.max(), rel=0.03)


@pytest.mark.external
@pytest.mark.skipif(not shutil.which("ccx"), reason="needs CalculiX")
def test_the_results_of_a_deck_with_few_balls_are_read(tmp_path):
    described = spec(SMALL, (20e3, 10e3, 10e3), Z=12)
    assert run("export", saved(tmp_path, described), "-o", tmp_path / "model.inp").code == 0
    subprocess.run(["ccx", "model"], cwd=tmp_path, check=True, capture_output=True, timeout=3000)
    own = calculate(
        assess(saved(tmp_path, described), "flexible-ring"), "Q_max_limit / row_allowance"
    )
    described["limit_loads"][0]["calculix"] = "model.dat"
    result = assess(saved(tmp_path, described), "flexible-ring")
    assert calculate(result, "Q_max_limit") == approx(own, rel=0.05)
