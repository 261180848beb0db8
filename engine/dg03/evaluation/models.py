"""Hands a model's call to its solver, as flat arrays of cases."""

import math
from collections.abc import Mapping

import numpy as np

from dg03.evaluation.arrays import UNKNOWN, Value
from dg03.language.models import Solver


def solve(
    solver: Solver, settings: Mapping[str, Value], arguments: Mapping[str, Value]
) -> dict[str, Value]:
    from dg03.bearing.mechanics import solvers

    shapes = (v.shape[name in solver.lists :] for name, v in arguments.items())
    shape = np.broadcast_shapes(*shapes, *(value.shape for value in settings.values()))

    def flat(value: Value, is_list: bool = False) -> Value:
        items = value.shape[:is_list]
        return np.broadcast_to(value, (*items, *shape)).reshape(*items, -1)

    results = {name: np.full(math.prod(shape), UNKNOWN) for name in solver.gives}
    solvers.over_cases(
        getattr(solvers, solver.function),
        {name: flat(value) if value.ndim else value for name, value in settings.items()},
        {name: flat(value, name in solver.lists) for name, value in arguments.items()},
        results,
    )
    return {name: values.reshape(shape)[()] for name, values in results.items()}
