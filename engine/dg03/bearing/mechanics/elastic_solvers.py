"""The solvers of the model of elastic rings. Each takes and gives one value for each case."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import product

import numpy as np

from dg03.bearing.mechanics.arrays import Array
from dg03.bearing.mechanics.assembly import Assembly, assembly_from
from dg03.bearing.mechanics.elastic_loads import ElasticDistribution, solve_elastic_loads
from dg03.bearing.mechanics.solvers import (
    WHOLE_NUMBERS,
    Results,
    are_whole_numbers_valid,
    bearing_from,
    worst_friction,
    worst_loads,
)
from dg03.language.models import Cases
from dg03.workers import report_progress

Signs = tuple[int, int]  # of the axial load, where +1 is tension, and of the radial load

_BALLS_AT_ONCE = 2500


def possible_assembly(settings: Mapping[str, float]) -> Assembly | None:
    """The assembly that these settings describe, or None if they are not valid."""
    if not are_whole_numbers_valid(np.array([settings[name] for name in WHOLE_NUMBERS])):
        return None
    return assembly_from(bearing_from(settings), settings)


def over_assemblies(solver: Callable[..., Results], settings: Cases, arguments: Cases) -> Results:
    """Runs a solver on each assembly's cases, in chunks. An invalid assembly's cases get NaN."""
    count = next(iter(arguments.values())).shape[-1]
    columns = np.array([np.broadcast_to(values, count) for values in settings.values()])
    kinds, kind_of = np.unique(columns, axis=1, return_inverse=True)
    parts = []
    for index, kind in enumerate(kinds.T.tolist()):
        if assembly := possible_assembly(dict(zip(settings, kind, strict=True))):
            cases = np.flatnonzero(kind_of.ravel() == index)
            size = max(1, _BALLS_AT_ONCE // assembly.bearing.Z)
            parts += [(assembly, part) for part in np.split(cases, range(size, len(cases), size))]
    results: Results = defaultdict(lambda: np.full(count, np.nan))
    for done, (assembly, part) in enumerate(parts):
        report_progress("Elastic rings", done, len(parts))
        found = solver(assembly, **{name: values[part] for name, values in arguments.items()})
        for name, values in found.items():
            results[name][part] = values
    return results


def every_sense(
    assembly: Assembly, F_r: Array, F_a: Array, M: Array
) -> dict[Signs, ElasticDistribution]:
    """The solved contacts for each combination of signs, since a spec gives its loads none.

    Those are tension and compression, with the radial load along the moment and against it.
    """
    return _solved(assembly, abs(np.array([F_a, F_r, M], float)).tobytes())


@lru_cache(maxsize=64)
def _solved(assembly: Assembly, sizes: bytes) -> dict[Signs, ElasticDistribution]:
    """The work of `every_sense`, cached: the rules ask for the loads and then for the friction.

    `sizes` holds the axial loads, radial loads and moments as bytes, so that it can be hashed.
    """
    axial, radial, moment = np.frombuffer(sizes).reshape(3, -1)
    axial_signs = (1, -1) if axial.any() else (1,)
    radial_signs = (1, -1) if (radial * moment).any() else (1,)
    senses, count = list(product(axial_signs, radial_signs)), len(axial)
    signed = np.hstack([[pull * axial, push * radial, moment] for pull, push in senses])
    solved = solve_elastic_loads(assembly, *signed)
    return {
        signs: solved.cases(slice(index * count, (index + 1) * count))
        for index, signs in enumerate(senses)
    }


def ball_loads(assembly: Assembly, F_r: Array, F_a: Array, M: Array) -> Results:
    return worst_loads(assembly.bearing, list(every_sense(assembly, F_r, F_a, M).values()))


def friction(assembly: Assembly, F_r: Array, F_a: Array, M: Array, mu: Array) -> Results:
    return worst_friction(assembly.bearing, list(every_sense(assembly, F_r, F_a, M).values()), mu)
