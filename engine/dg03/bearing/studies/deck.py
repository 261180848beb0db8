"""An assembly under one load, as a solid model for CalculiX.

Half of the circle is modelled, on the side y ≥ 0. The balls are Daidié's springs between the
groove centres. As Escanciano (2024), §3.5.2, corrects them, a centre follows its raceway only
within the ball's own radial plane, so that no spring pulls round the ring.
"""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from msgspec import Struct

from dg03.bearing.mechanics.arrays import Array, Indexes
from dg03.bearing.mechanics.assembly import Assembly, Body
from dg03.bearing.mechanics.section import SENSES, Section, meshed

_MM, _MPA = 1e3, 1e-6  # from SI to the deck's units
_TABLE_POINTS = 60
_TABLE_REACH = 3  # times the stretch of the heaviest contact
# A share of that contact's secant stiffness. It holds the inner ring until the balls do.
_WEAK_SPRING = 1e-4
# A tie is spread over three planes, given as offset and share. On one alone it would dent the mesh,
# and the Hertz spring already includes that dent.
TIE_PLANES = ((-1, 0.25), (0, 0.5), (1, 0.25))

Term = tuple[int, int, float]  # a node, a direction counted from 1, and a factor


class DeckLoad(Struct, frozen=True):
    """The signed loads on the inner support's far end, in SI."""

    axial: float
    radial: float
    moment: float
    heaviest: float  # the contact load that the springs' table must cover


class _RevolvedBody(Struct, frozen=True):
    """A body's section, repeated on radial planes round the half circle, two planes to a ball."""

    name: str
    body: Body
    section: Section
    nodes: Indexes  # their numbers, by plane and node of the section
    centres: Indexes  # the groove centres' numbers, by tie and ball


def deck_lines(
    assembly: Assembly, load: DeckLoad, heading: Sequence[str], contact_set: str
) -> Iterator[str]:
    """The lines of the input deck.

    `contact_set` names the inner groove centres, whose forces are printed for dg03 to read.
    """
    Z = assembly.bearing.Z
    azimuths = np.pi * np.arange(Z + 1) / Z
    bodies, last = [], 0
    for name, body in zip(("INNER", "OUTER"), assembly.bodies, strict=True):
        section = meshed(body, 1)
        nodes = _numbered(last, Z + 1, len(section.points))
        centres = _numbered(nodes.max(), len(section.ties), Z // 2 + 1)
        bodies.append(_RevolvedBody(name, body, section, nodes, centres))
        last = centres.max()
    (inner, outer), handle = bodies, last + 1

    yield from (f"** {line}" for line in heading)
    yield "** Units: N, mm and MPa. The axis is z, and the inner ring's support is at +z."
    yield "** This is the half y >= 0, so it carries half of each load."
    element = 0
    for each in bodies:
        yield from _nodes(each, azimuths, float(assembly.bearing.preload))
        for part in each.section.grids:
            quads = each.section.elements(part)
            yield from _bricks(each, part, quads, element)
            element += Z * len(quads)
    yield from _springs(assembly, inner, outer, load.heaviest, element)
    yield "** Each groove centre follows the rigid motion that best fits a patch of its raceway."
    yield "*EQUATION"
    for each in bodies:
        yield from _ties(each, azimuths)
    yield from _far_end(inner, azimuths, handle)
    yield from _node_set("HELD", outer.nodes[:, outer.section.far_end])
    yield from _node_set("SYMMETRY", np.hstack([each.nodes[[0, -1]] for each in bodies]))
    yield "** The inner groove centres: by diagonal, then by row, then by ball from 0 to 180 deg."
    yield from _node_set(contact_set, inner.centres)
    yield from ("*BOUNDARY", "HELD, 1, 3", "SYMMETRY, 2, 2", "INNER_END, 2, 2")
    yield from ("*STEP, NLGEOM, INC=200", "*STATIC", "0.05, 1, 1e-5, 0.5", "*CLOAD")
    forces = (load.radial, load.moment / assembly.inner.pitch_radius, load.axial)
    yield from (_line(handle, axis, force / 2) for axis, force in enumerate(forces, 1))
    yield from (f"*NODE PRINT, NSET={contact_set}", "RF", "*NODE PRINT, NSET=HANDLE", "U")
    yield from ("*NODE FILE, FREQUENCY=200", "U", "*EL FILE, FREQUENCY=200", "S", "*END STEP")


def _numbered(after: int, *shape: int) -> Indexes:
    """Consecutive numbers from `after` + 1, in an array of this shape."""
    return after + 1 + np.arange(math.prod(shape)).reshape(shape)


def _line(*fields: float) -> str:
    # CalculiX reads no more than 20 characters of a field.
    return ", ".join(f"{field:.12g}" for field in fields)


def _node_set(name: str, nodes: Indexes) -> Iterator[str]:
    yield f"*NSET, NSET={name}"
    flat = nodes.ravel().tolist()
    yield from (_line(*flat[start : start + 8]) for start in range(0, len(flat), 8))


def _revolved(points: Array, azimuths: Array) -> Array:
    """The points' x, y and z in mm on each radial plane, by plane and point."""
    r, z = _MM * points.T
    x, y = np.outer(np.cos(azimuths), r), np.outer(np.sin(azimuths), r)
    return np.stack(np.broadcast_arrays(x, y, z), -1).round(9)


def _nodes(revolved: _RevolvedBody, azimuths: Array, preload: float) -> Iterator[str]:
    body, ties = revolved.body, revolved.section.ties
    # A preload is an oversize ball: it sets the two centres further apart than the spring is long.
    senses = np.repeat(SENSES, len(body.row_heights))
    along = np.column_stack([np.full(len(ties), np.cos(body.alpha)), senses * np.sin(body.alpha)])
    centres = np.array([tie.centre for tie in ties]) + body.facing * preload / 2 * along
    for name, numbers, points in (
        (revolved.name, revolved.nodes, _revolved(revolved.section.points, azimuths)),
        (f"{revolved.name}_CENTRES", revolved.centres.T, _revolved(centres, azimuths[::2])),
    ):
        yield f"*NODE, NSET={name}"
        for number, point in zip(numbers.ravel().tolist(), points.reshape(-1, 3), strict=True):
            yield _line(number, *point)


def _bricks(revolved: _RevolvedBody, part: str, quads: Indexes, after: int) -> Iterator[str]:
    """The lines for one part's brick elements, numbered from `after` + 1, and its material."""
    name = f"{revolved.name}_{part.upper()}"
    # Round a brick's first face clockwise in r and z, so that the next plane is in front of it.
    corners = revolved.nodes[:, quads.reshape(-1, 4)[:, [0, 2, 3, 1]]]
    bricks = np.concatenate([corners[:-1], corners[1:]], axis=-1).reshape(-1, 8)
    yield f"*ELEMENT, TYPE=C3D8I, ELSET={name}"
    yield from (_line(number, *brick) for number, brick in enumerate(bricks.tolist(), after + 1))
    modulus = revolved.body.modulus(part)
    yield from (f"*MATERIAL, NAME={name}", "*ELASTIC", _line(_MPA * modulus, revolved.body.nu))
    yield f"*SOLID SECTION, ELSET={name}, MATERIAL={name}"


def _springs(
    assembly: Assembly, inner: _RevolvedBody, outer: _RevolvedBody, heaviest: float, after: int
) -> Iterator[str]:
    """The lines for the nonlinear springs that stand for the balls, one for each diagonal."""
    bearing = assembly.bearing
    K, gap = float(bearing.stiffness), float(bearing.centre_distance)
    largest = (heaviest / K) ** (2 / 3)
    stretches = np.append(-gap, _TABLE_REACH * largest * np.linspace(0, 1, _TABLE_POINTS) ** 2)
    forces = K * np.maximum(stretches, 0) ** 1.5 + _WEAK_SPRING * heaviest / largest * stretches
    pairs = np.stack([outer.centres, inner.centres], -1)
    is_halved = 2 * np.arange(pairs.shape[1]) % bearing.Z == 0
    yield "** Q = K stretch^1.5 for each diagonal, and half of that in the plane of symmetry."
    for name, share, chosen in (("BALLS", 1, ~is_halved), ("HALF_BALLS", 0.5, is_halved)):
        node_pairs = pairs[:, chosen].reshape(-1, 2).tolist()
        yield f"*ELEMENT, TYPE=SPRINGA, ELSET={name}"
        yield from (_line(number, *pair) for number, pair in enumerate(node_pairs, after + 1))
        after += len(node_pairs)
        yield from (f"*SPRING, ELSET={name}, NONLINEAR", "")
        for force, stretch in zip(share * forces, _MM * (stretches - bearing.preload), strict=True):
            # CalculiX reads a line without a decimal point as a line of degrees of freedom.
            yield f"{force:.9e}, {stretch:.9e}"


def _ties(revolved: _RevolvedBody, azimuths: Array) -> Iterator[str]:
    """The equations that tie each of a body's groove centres to its raceway."""
    last = len(azimuths) - 1
    for tie, centres in zip(revolved.section.ties, revolved.centres, strict=True):
        for ball, centre in enumerate(centres):
            # The centre's radial and axial shift, by each node's shift along x, y and z.
            factors = np.zeros((2, len(azimuths), len(tie.nodes), 3))
            for offset, share in TIE_PLANES:
                plane = last - abs(last - abs(2 * ball + offset))  # mirrored at both ends
                turned = [[np.cos(azimuths[plane]), np.sin(azimuths[plane]), 0], [0, 0, 1]]
                factors[:, plane] += share * tie.weights @ np.array(turned)
            radial, axial = factors
            cos, sin = np.cos(azimuths[2 * ball]), np.sin(azimuths[2 * ball])
            nodes = revolved.nodes[:, tie.nodes]
            for axis, axis_factors in enumerate((cos * radial, sin * radial, axial), 1):
                used = np.argwhere(abs(axis_factors) > 1e-12)
                terms = [(nodes[p, n], way + 1, -axis_factors[p, n, way]) for p, n, way in used]
                yield from _equation([(centre, axis, 1), *terms])


def _far_end(inner: _RevolvedBody, azimuths: Array, handle: int) -> Iterator[str]:
    """The lines that tie the inner support's far end to the node `handle`, which is loaded."""
    ends = inner.nodes[:, inner.section.far_end]
    points = _revolved(inner.section.points[inner.section.far_end], azimuths).reshape(-1, 3)
    yield "** The inner support's far end is rigid, and moves with HANDLE at the bearing's centre."
    yield "** That node's directions are 1: radial, 2: the tilt times the pitch radius, 3: axial."
    yield from ("*NODE, NSET=HANDLE", _line(handle, 0, 0, 0), *_node_set("INNER_END", ends))
    yield "*EQUATION"
    levers = points / (_MM * inner.body.pitch_radius)
    for node, (x, _, z) in zip(ends.ravel().tolist(), levers, strict=True):
        yield from _equation([(node, 1, 1), (handle, 1, -1), (handle, 2, z)])
        yield from _equation([(node, 3, 1), (handle, 3, -1), (handle, 2, -x)])


def _equation(terms: Iterable[Term]) -> Iterator[str]:
    written = [_line(*term) for term in terms if term[2]]
    yield str(len(written))
    yield from (", ".join(written[start : start + 3]) for start in range(0, len(written), 3))
