"""Edits workbooks as a checker would, and has LibreOffice calculate them."""

import io
import re
import shutil
import subprocess
import zipfile

import numpy as np
import openpyxl
import pytest

from dg03.evaluation.verdicts import Scope
from dg03.language.entries import Quantity
from dg03.spec.checking import check_spec
from dg03.spec.source import open_spec, override_nodes
from tests.support import example, rules

FIRST_ROW = 7


def checked(spec, rule_set="dg03-2009", changes=None, **scope):
    source = example(spec) if isinstance(spec, str) else spec
    loaded = rules(rule_set) if isinstance(rule_set, str) else rule_set
    nodes = override_nodes(changes or {}, "test")
    return check_spec(open_spec(source), loaded, nodes, Scope(**scope))


def opened(content, data_only=True):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=data_only)


def cell(book, name, row=0, item=0):
    """The cell that a defined name means in a row of a table, counted from 0."""
    sheet, address = book.defined_names[name].attr_text.rsplit("!", 1)
    sheet = book[sheet.strip("'")]
    if address == "A1":
        return sheet.cell(FIRST_ROW + row, 3 + item)
    if re.fullmatch(r"\$[A-Z]+1", address):
        address = f"{address[:-1]}{FIRST_ROW + row}"
    return sheet[address.replace("$", "")]


def edited(content, changes):
    """`changes` has a value for each name, or for each (name, row) or (name, row, item)."""
    book = opened(content, data_only=False)
    for where, value in changes.items():
        cell(book, *([where] if isinstance(where, str) else where)).value = value
    return saved(book)


def with_inputs_of(content, other):
    """A workbook, after all the yellow cells of another have been typed into it."""
    book = opened(content, data_only=False)
    for sheet in opened(other):
        for each in (each for row in sheet.iter_rows() for each in row):
            if each.fill.fgColor.rgb == "FFFFF9DB":
                book[sheet.title][each.coordinate].value = each.value
    return saved(book)


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def without_results(content):
    """With no stored result left, whatever LibreOffice shows it must have calculated."""
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(file := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            part = old.read(name)
            if name.startswith("xl/worksheets/"):
                part = re.sub(rb'(?: t="\w+")?(><f>[^<]*</f>)(<v>[^<]*</v>|<v ?/>)', rb"\1", part)
                assert b"</f><v" not in part
            new.writestr(name, part)
    return file.getvalue()


def recalculated(folder, contents):
    """All in one start of LibreOffice, which takes seconds."""
    if not (program := shutil.which("soffice")):
        pytest.skip("LibreOffice is not installed")
    paths = [folder / f"{number}.xlsx" for number in range(len(contents))]
    for path, content in zip(paths, contents, strict=True):
        path.write_bytes(without_results(content))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *paths], check=True, capture_output=True, timeout=600)
    return [opened((folder / "out" / path.name).read_bytes()) for path in paths]


def agree(found, expected):
    if found == expected:
        return True
    if isinstance(expected, str) or isinstance(found, str) or None in (found, expected):
        return {found, expected} == {None, ""}
    # A difference of equal numbers, such as the time that is left of 100 %, is only noise.
    return found == pytest.approx(float(expected), rel=1e-9, abs=1e-12)


def criteria(book):
    """The verdict and the utilisation on the sheet Verdict, by criterion."""
    rows = book["Verdict"].iter_rows(min_row=5, values_only=True)
    return {
        row[0]: (row[1], None if row[2] == "" else row[2])
        for row in rows
        if row[8] and row[8] != "dg03 gave"
    }


def quantities(book, result):
    """Each quantity of the rules: its name, a row, what the workbook has and what dg03 has."""
    names = {
        row[0]: row[0] for sheet in book for row in sheet.iter_rows(max_col=1, values_only=True)
    }
    names |= dict(
        m.groups() for n in list(names) if (m := re.fullmatch(r"(\w+) \(named (\w+)\)", str(n)))
    )
    for entry in result.rules.all(Quantity):
        step = result.assessment.quantities[entry.name]
        for row, position in enumerate(step.positions):
            value = step.at(position)
            if np.isnan(value):
                value = "#N/A"
            elif entry.type.choices:
                value = entry.type.word(value)
            elif entry.type.unit.text != "%":  # which a cell holds as a fraction
                value = entry.type.unit.from_si(value)
            yield entry.name, row, cell(book, names[entry.name], row).value, value


def differences(book, result):
    """Where a workbook differs from dg03."""
    assessment = result.assessment
    compared = [
        (f"{name}[{row}]", found, expected)
        for name, row, found, expected in quantities(book, result)
    ]
    compared.append(("verdict", cell(book, "verdict").value, str(assessment.verdict).upper()))
    shown = criteria(book)
    assert list(shown) == sorted(
        assessment.outcomes, key=lambda n: assessment.outcomes[n].level == "advice"
    )
    for name, outcome in assessment.outcomes.items():
        verdict, used = shown[name]
        compared.append((name, verdict, str(outcome.verdict)))
        compared.append((f"{name} used", used, outcome.utilisation))
    return [each for each in compared if not agree(*each[1:])]


def stale_cells(book, content):
    """The cells whose stored result is not the calculated one."""
    stored = opened(content)
    # Exactly on a table's point, the end of one stretch is as good as the start of the next.
    either = re.compile(r".*_(point|share)(_\d+)?")
    free = {
        (found.parent.title, found.row if "$" in text.rpartition("!$")[2] else found.column_letter)
        for name in stored.defined_names
        if either.fullmatch(name) and ":" not in (text := stored.defined_names[name].attr_text)
        for found in [cell(stored, name)]
    }
    return [
        (sheet.title, each.coordinate, calculated, each.value)
        for sheet, other in zip(stored, book, strict=True)
        for row in sheet.iter_rows()
        for each in row
        if not agree(calculated := other.cell(each.row, each.column).value, each.value)
        and not {(sheet.title, each.row), (sheet.title, each.column_letter)} & free
    ]
