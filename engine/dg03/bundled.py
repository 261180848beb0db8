"""Where the rule sets, units, example specs and schemas that ship with dg03 are."""

import json
import os
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parent
# A wheel carries the data inside the package; a checkout has it at the top.
_ROOT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parents[1]

RULES = _ROOT / "rules"
UNITS = _ROOT / "units"
SPECS = _ROOT / "specs"
DEFAULT_RULES = "dg03-2009"
VERSION = "0.3.0"  # the build reads the package's version from here
RELEASES = ("0.1", "0.2", VERSION.rpartition(".")[0])


def rule_set_names() -> list[str]:
    return sorted(path.parent.name for path in RULES.glob("*/ruleset.yaml"))


def example_names() -> list[str]:
    return sorted(path.stem for path in SPECS.glob("*.yaml"))


@cache
def schema(name: str) -> dict[str, Any]:
    loaded: dict[str, Any] = json.loads((_PACKAGE / "schemas" / f"{name}.json").read_bytes())
    return loaded


def is_bundled_file(path: str) -> bool:
    """Whether `path` is one of the rule files that ship with dg03."""
    return path.startswith(f"{RULES}{os.sep}")
