"""A bearing's two rings with their supports, as bodies of revolution.

The axis z points from the outer ring's support to the inner ring's, and starts at the bearing's
centre. So a positive axial load on the inner ring pulls the assembly apart.
"""

import math
from collections.abc import Mapping

from msgspec import Struct

from dg03.bearing.mechanics.bearing import Bearing

MOST_WAVES = 100
_LARGEST = 200  # pitch radii; a larger body would be lost in rounding
_FINEST_MESH = 1 / 16  # of the ball's diameter


class Support(Struct, frozen=True):
    """A ring's support: a tube whose far end is rigid, and an optional plate next to the ring.

    There is no plate if `plate_thickness` is 0.
    """

    diameter: float  # in the middle of the wall
    wall: float
    length: float
    E: float
    plate_thickness: float
    plate_bore: float

    @property
    def radii(self) -> tuple[float, float]:
        return (self.diameter - self.wall) / 2, (self.diameter + self.wall) / 2


class Body(Struct, frozen=True):
    """One ring with its support. It holds all that its stiffness depends on."""

    facing: int  # +1 for the inner ring, whose grooves face outwards and whose support is at +z
    pitch_radius: float
    face: float  # the radius of the side that has the grooves
    back: float  # the radius of the other side
    height: float
    row_heights: tuple[float, ...]
    D: float
    conformity: float
    alpha: float
    E: float
    nu: float
    support: Support
    mesh_size: float  # of the elements at the grooves

    def modulus(self, part: str) -> float:
        """Young's modulus of the "ring", the "plate" or the "tube"."""
        return self.support.E if part == "tube" else self.E

    @property
    def groove_radius(self) -> float:
        return self.conformity * self.D

    @property
    def centre_offset(self) -> tuple[float, float]:
        """How far, radially and axially, a groove's centre lies beyond the ball's."""
        distance = self.groove_radius - self.D / 2
        return distance * math.cos(self.alpha), distance * math.sin(self.alpha)

    @property
    def groove_angles(self) -> tuple[float, float]:
        """The angles at which a groove's flank meets the other flank, and the ring's face."""
        radial, axial = self.centre_offset
        to_face = (abs(self.face - self.pitch_radius) + radial) / self.groove_radius
        return math.asin(axial / self.groove_radius), math.acos(min(to_face, 1))

    @property
    def is_possible(self) -> bool:
        """Whether this geometry can be meshed. The rules tell the user what is wrong with it."""
        support, slack = self.support, 1e-8 * self.pitch_radius
        inside, outside = sorted((self.face, self.back))
        sizes = (inside, self.D, self.E, support.wall, support.length, support.E)
        if min(sizes) <= 0 or self.conformity <= 0.5:
            return False
        (apex, edge), (radial, axial) = self.groove_angles, self.centre_offset
        half_width = self.groove_radius * math.sin(edge) - axial
        depth = self.groove_radius * math.cos(apex) - radial
        lowest, highest = min(self.row_heights), max(self.row_heights)
        return (
            apex < self.alpha < edge
            and depth < self.facing * (self.pitch_radius - self.back)
            and highest + half_width < self.height / 2
            and (len(self.row_heights) == 1 or highest - lowest > 2 * half_width)
            and inside - slack <= support.radii[0]
            and support.radii[1] <= outside + slack
            and (support.plate_thickness == 0 or 0 < support.plate_bore / 2 <= inside + slack)
        )


class Assembly(Struct, frozen=True):
    """A bearing with both of its elastic rings and their supports."""

    bearing: Bearing  # with one value for each of its fields
    inner: Body
    outer: Body
    waves: int  # the highest order n of the Fourier series round the ring

    @property
    def bodies(self) -> tuple[Body, Body]:
        return self.inner, self.outer


def exceeded_limit(settings: Mapping[str, float]) -> str:
    """A message for the first limit of the model that these settings exceed, or an empty text."""
    if not 1 <= settings["waves"] <= MOST_WAVES:
        return f"{settings['waves']:g} waves lie outside the model's limit of 1 to {MOST_WAVES}"
    if settings["mesh_size"] < _FINEST_MESH * settings["D"]:
        return (
            f"the mesh is finer than the model's limit of {1 / _FINEST_MESH:g} elements to a ball"
        )
    parts = (
        f"{ring}_{size}" for ring in ("inner", "outer") for size in ("length", "plate_thickness")
    )
    largest = max(settings["outside"] / 2, settings["height"], *map(settings.__getitem__, parts))
    if largest > _LARGEST * settings["d_m"] / 2:
        return f"a ring or a support is larger than the model's limit of {_LARGEST} pitch radii"
    return ""


def assembly_from(bearing: Bearing, settings: Mapping[str, float]) -> Assembly | None:
    """The assembly that a model's settings describe, or None if it cannot be modelled."""
    radius, spacing = settings["d_m"] / 2, settings["row_spacing"]

    def body(name: str, facing: int, back: str, conformity: str) -> Body:
        return Body(
            facing=facing,
            pitch_radius=radius,
            face=radius - facing * settings["gap"] / 2,
            back=settings[back] / 2,
            height=settings["height"],
            # The first row is the one whose radial shift grows with the tilt, as in rigid rings.
            row_heights=(-spacing / 2, spacing / 2) if bearing.rows == 2 else (0.0,),
            conformity=settings[conformity],
            support=Support(*(settings[f"{name}_{key}"] for key in Support.__struct_fields__)),
            **{key: settings[key] for key in ("D", "alpha", "E", "nu", "mesh_size")},
        )

    inner, outer = body("inner", 1, "bore", "f_i"), body("outer", -1, "outside", "f_o")
    if inner.is_possible and outer.is_possible and not exceeded_limit(settings):
        return Assembly(bearing, inner, outer, int(settings["waves"]))
    return None
