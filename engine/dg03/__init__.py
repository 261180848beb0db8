"""Check a wind turbine's pitch or yaw bearing against NREL's design guideline DG03.

The names in `__all__` are the public library. Everything in the submodules may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from dg03.errors import InputError

if TYPE_CHECKING:
    from dg03.api import (
        CriterionResult,
        Difference,
        Result,
        RuleChange,
        RuleSet,
        Solution,
        Spec,
        check,
        diff,
        load_rules,
        load_spec,
        solve,
        sweep,
    )

__all__ = [
    "CriterionResult",
    "Difference",
    "InputError",
    "Result",
    "RuleChange",
    "RuleSet",
    "Solution",
    "Spec",
    "check",
    "diff",
    "load_rules",
    "load_spec",
    "solve",
    "sweep",
]


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `dg03 --help` does not wait for NumPy and pint.
    if name in __all__:
        return getattr(import_module("dg03.api"), name)
    raise AttributeError(f"module 'dg03' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
