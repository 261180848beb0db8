"""Hands a model's call to its solver, as flat arrays of the cases in which all is known."""

import math
from collections.abc import Mapping

import numpy as np

from dg03.evaluation.arrays import UNKNOWN, Value
from dg03.language.models import Solver
from dg03.workers import report_progress


def solve(
    solver: Solver, settings: Mapping[str, Value], arguments: Mapping[str, Value]
) -> dict[str, Value]:
    shapes = (v.shape[1:] if name in solver.lists else v.shape for name, v in arguments.items())
    shape = np.broadcast_shapes(*shapes, *(value.shape for value in settings.values()))

    def flat(value: Value, is_list: bool = False) -> Value:
        items = value.shape[:1] if is_list else ()
        return np.broadcast_to(value, (*items, *shape)).reshape(*items, -1)

    settings = {name: flat(value) if value.ndim else value for name, value in settings.items()}
    arguments = {name: flat(value, name in solver.lists) for name, value in arguments.items()}
    is_known = np.ones(math.prod(shape), bool)
    for value in (*settings.values(), *arguments.values()):
        is_known &= np.isfinite(value[0] if value.ndim > 1 else value)
    results = {name: np.full(is_known.shape, UNKNOWN) for name in solver.gives}
    if is_known.any():
        report_progress("Solving a model")
        found = solver.solve(
            {name: value[is_known] if value.ndim else value for name, value in settings.items()},
            {name: value[..., is_known] for name, value in arguments.items()},
        )
        for name in found.keys() & results.keys():
            results[name][is_known] = found[name]
    return {name: values.reshape(shape)[()] for name, values in results.items()}
