"""What import-linter cannot see: the words of the source."""

import re
from collections import Counter

from dg03.bearing import names
from tests.support import ROOT, rules

ENGINE = ROOT / "engine" / "dg03"
KNOWING = ("bearing", "cli", "api", "web", "__init__.py")
FIELD = re.compile(
    r"bearing|turbine|pitch|yaw|blade|roller|raceway|groove|duty|swing|tower|nacelle|rotor|hertz"
    r"|torque|dither|oscillat|lubric|guideline|nrel|openfast|hawc|(?<![a-z])(ball|ring|hub|wind)s?(?![a-z])",
    re.IGNORECASE,
)


def test_no_word_of_the_field_stands_outside_its_package_and_the_faces():
    files = [
        path
        for path in ENGINE.rglob("*.*")
        if path.relative_to(ENGINE).parts[0] not in KNOWING and path.suffix != ".pyc"
    ]
    found = {
        path.name: FIELD.search(f"{path.name} {path.read_text(encoding='utf-8')}") for path in files
    }
    assert len(files) > 100
    assert {name: word[0] for name, word in found.items() if word} == {}


def test_a_class_name_has_one_meaning():
    sources = (path.read_text(encoding="utf-8") for path in ENGINE.rglob("*.py"))
    classes = Counter(
        name for text in sources for name in re.findall(r"^class _?(\w+)", text, re.M)
    )
    assert [name for name, count in classes.items() if count > 1] == []


def test_every_declared_name_is_in_the_rules():
    declared = {v for key, v in vars(names).items() if not (key.isupper() or key.startswith("_"))}
    assert declared - rules("rigid-ring").entries.keys() == set()
