"""A spec's elastic assembly, and its state under a limit load."""

import numpy as np
from msgspec import Struct

from dg03.bearing import names
from dg03.bearing.mechanics.arrays import Array
from dg03.bearing.mechanics.assembly import Assembly, Body
from dg03.bearing.mechanics.compliance import centre_loads, wave_shifts
from dg03.bearing.mechanics.elastic_loads import ElasticDistribution
from dg03.bearing.mechanics.elastic_solvers import Signs, every_sense, possible_assembly
from dg03.bearing.mechanics.section import Section
from dg03.bearing.studies.ring import has_elastic_rings, model_settings, required_bearing
from dg03.errors import refusal
from dg03.evaluation.assessment import Assessment
from dg03.language.plugins import Plugin
from dg03.language.tree import Name
from dg03.spec.checking import Checked

_LOADS = (names.F_r_limit_k, names.F_a_limit_k, names.M_limit_k)


class LimitState(Struct, frozen=True):
    """The assembly under one limit load, with one combination of signs."""

    assembly: Assembly
    row: int  # counted from 0
    signs: Signs
    applied: tuple[float, float, float]  # axial, radial and moment, with their signs
    solved: ElasticDistribution

    @property
    def heaviest(self) -> float:
        """The largest contact load."""
        return float(self.solved.loads.max())

    @property
    def reach(self) -> float:
        """The largest angle in a groove that a contact ellipse reaches."""
        return float(
            self.assembly.bearing.ellipse_reach(self.solved.loads, self.solved.angles).max()
        )

    @property
    def label(self) -> str:
        axial, radial, moment = self.applied
        words = [f"row {self.row + 1} of the limit loads"]
        if axial:
            words.append("in tension" if axial > 0 else "in compression")
        if radial and moment:
            words.append(f"the radial load {'with' if radial > 0 else 'against'} the moment")
        return ", ".join(words)

    def section_shifts(self, body: Body, section: Section) -> Array:
        """The radial and axial shift of each node, at 0° and at 180°."""
        unit_loads, forces = centre_loads(section), body.facing * self.solved.wave_loads[0]
        every = wave_shifts(body, section, unit_loads, self.assembly.waves)
        waves = np.array(
            [shifts[:, :2] @ force for shifts, force in zip(every, forces, strict=True)]
        )
        if body.facing > 0:
            (axial, radial, tilt), (r, z) = self.solved.shifts[:, 0], section.points.T
            waves[0, :, 1] += axial
            waves[1] += np.column_stack([radial - tilt * z, tilt * r])
        return np.array([waves.sum(0), waves[::2].sum(0) - waves[1::2].sum(0)])


def design_assembly(assessment: Assessment) -> Assembly | None:
    """The design's elastic assembly, or None if it has no valid one."""
    settings = model_settings(assessment) if has_elastic_rings(assessment.rules) else None
    return possible_assembly(settings) if settings else None


def required_assembly(checked: Checked, *studies: Plugin) -> Assembly:
    """The design's elastic assembly. Raises if it has none, or the rules do not suit a study."""
    if not has_elastic_rings(checked.rules):
        message = f"{checked.rules.name} has no elastic rings; use {names.ELASTIC_RULES}"
        raise refusal(None, f"{message} or an overlay on it")
    required_bearing(checked, *studies)
    if assembly := design_assembly(checked.assessment):
        return assembly
    raise refusal(None, "the model cannot be used: these rings and supports cannot be meshed")


def limit_loads(assessment: Assessment) -> Array:
    """The sizes of the radial load, the axial load and the moment, by row."""
    every = (np.ravel(assessment.evaluation.evaluate(Name(name))) for name in _LOADS)
    return np.array(np.broadcast_arrays(*every))


def limit_states(assessment: Assessment, assembly: Assembly, row: int) -> list[LimitState]:
    """The states under one limit load, for each combination of signs that makes a difference."""
    sizes = limit_loads(assessment)[:, row : row + 1]
    radial, axial, moment = sizes[:, 0].tolist()
    return [
        LimitState(assembly, row, (pull, push), (pull * axial, push * radial, moment), solved)
        for (pull, push), solved in every_sense(assembly, *sizes).items()
    ]
