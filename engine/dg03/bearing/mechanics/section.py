"""The mesh of a body's section, and how its groove centres are tied to it.

Ring, plate and tube are each a grid of lines. The ring's lines are pressed together behind its
grooves. Elements are smallest at the grooves and at the joints, and grow away from them.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct

from dg03.bearing.mechanics.arrays import Array, Indexes
from dg03.bearing.mechanics.assembly import Body

SENSES = (1, -1)  # of a ball's two diagonals: the way that the inner ring moves to load each
_DOUBLING = 0.4  # ball diameters from a groove or a joint, at which elements are twice as large
# The same distance along a tube or a plate, where long elements would bend too little.
_BENDING_DOUBLING = 1.0
_PATCH_ANGLE = math.radians(25)  # a tie's patch of raceway, to either side of the nominal contact
_PATCH_POINTS = 40
_SMALLEST_GAP = 0.01  # of the mesh size: lines that would be closer become one


class Tie(Struct, frozen=True):
    """A groove centre tied to the mesh: it follows the best-fit rigid motion of a raceway patch."""

    centre: Array  # r and z
    nodes: Indexes
    weights: Array  # the centre's radial and axial shift, by each node's radial and axial shift


class Section(Struct, frozen=True):
    points: Array  # r and z of each node
    grids: dict[str, Indexes]  # of "ring", "plate" and "tube": the nodes, by rising z and r
    order: int  # of the elements: 1 is linear, 2 is quadratic
    far_end: Indexes  # the nodes at the tube's rigid end
    ties: list[Tie]  # by diagonal, and then by row

    def elements(self, part: str) -> Indexes:
        """A part's elements, each as a small grid of nodes."""
        side = self.order + 1
        windows = np.lib.stride_tricks.sliding_window_view(self.grids[part], (side, side))
        return windows[:: self.order, :: self.order].reshape(-1, side, side)

    def outline(self, part: str) -> Indexes:
        """The nodes round a part's edge."""
        grid = self.grids[part]
        return np.concatenate([grid[0], grid[1:, -1], grid[-1, -2::-1], grid[-2::-1, 0]])


def meshed(body: Body, order: int) -> Section:
    """The section in elements of four nodes (order 1) or of nine (order 2)."""
    support, lines = body.support, _GridLines(body, order, _DOUBLING)
    lengthwise = _GridLines(body, order, _BENDING_DOUBLING)
    inside, outside = sorted((body.face, body.back))
    wall = lines.snapped(support.radii, inside, outside)
    radii = lines.between(sorted({inside, *wall, outside}), [body.face, *wall], two_across=wall)
    # The body is built with its support at +z. The ring is symmetric, so the outer can be mirrored.
    heights, depths = _profile(body, lines)
    behind = (radii - body.back) / (body.face - body.back)
    grids = {"ring": (radii - body.facing * depths[:, None] * behind, heights[:, None])}
    top = body.height / 2
    if support.plate_thickness > 0:
        bore, start, top = support.plate_bore / 2, top, top + support.plate_thickness
        web = np.empty(0)  # the part of the plate that lies inside the ring
        if lines.differ(bore, inside):
            web = lengthwise.between([bore, inside], [inside])[:-1]
        layers = lines.between([start, top], [start, top], two_across=(start, top))
        grids["plate"] = np.concatenate([web, radii]), layers[:, None]
    end = top + support.length
    in_wall = radii[(radii >= wall[0]) & (radii <= wall[1])]
    grids["tube"] = in_wall, lengthwise.between([top, end], [top, end])[:, None]

    # Where two grids meet, their points are the same numbers, and so become one node.
    every = [np.stack(np.broadcast_arrays(r, body.facing * z), -1) for r, z in grids.values()]
    flat = np.concatenate([grid.reshape(-1, 2) for grid in every])
    points, numbers = np.unique(flat, axis=0, return_inverse=True)
    starts = np.cumsum([grid[..., 0].size for grid in every])[:-1]
    nodes = {
        name: grid_numbers.reshape(grid.shape[:2])[:: body.facing]
        for name, grid, grid_numbers in zip(
            grids, every, np.split(numbers.ravel(), starts), strict=True
        )
    }
    face = nodes["ring"][:, -1 if body.facing > 0 else 0]
    return Section(
        points,
        nodes,
        order,
        nodes["tube"][-1 if body.facing > 0 else 0],
        [_tie(body, points, face, sense, z) for sense in SENSES for z in body.row_heights],
    )


class _GridLines:
    """Places the lines of a grid along one direction."""

    def __init__(self, body: Body, order: int, doubling: float) -> None:
        self._size, self._doubling, self.order = body.mesh_size, doubling * body.D, order

    def differ(self, first: float, second: float) -> bool:
        return abs(first - second) > _SMALLEST_GAP * self._size

    def snapped(
        self, wall: tuple[float, float], inside: float, outside: float
    ) -> tuple[float, float]:
        """A wall's radii, each moved onto the ring's side if it is almost flush with it."""
        low = wall[0] if self.differ(wall[0], inside) else inside
        high = wall[1] if self.differ(wall[1], outside) else outside
        return low, high

    def between(
        self,
        breaks: Sequence[float],
        finest: Sequence[float],
        two_across: tuple[float, float] | None = None,
    ) -> Array:
        """The positions of lines through all the breaks, closest together at `finest`.

        The interval `two_across` gets at least two elements.
        """
        positions = [np.array(breaks[:1])]
        for start, end in pairwise(breaks):
            # The samples crowd at both ends, where the size changes fastest.
            along = start + (end - start) * np.sin(np.linspace(0, np.pi / 2, 200)) ** 2
            distance = abs(along[1:, None] - np.array(finest)).min(1)
            sizes = self._size * (1 + distance / self._doubling)
            elements_so_far = np.append(0, np.cumsum(np.diff(along) / sizes))
            count = max(math.ceil(elements_so_far[-1]), 2 if (start, end) == two_across else 1)
            edges = np.interp(
                np.linspace(0, elements_so_far[-1], count + 1), elements_so_far, along
            )
            inner = np.arange(1, count * self.order) / self.order
            positions += [np.interp(inner, np.arange(count + 1), edges), np.array([end])]
        return np.concatenate(positions)


def _profile(body: Body, lines: _GridLines) -> tuple[Array, Array]:
    """The height of each of the ring's lines, and how deep a groove cuts into the face there."""
    (apex, edge), radius = body.groove_angles, body.groove_radius
    count = max(math.ceil(radius * (edge - apex) / body.mesh_size), 2)
    angles = np.linspace(apex, edge, count * lines.order + 1)
    rise, cut = np.sin(angles) - math.sin(apex), np.cos(angles) - np.cos(angles[-1])
    groove = radius * np.array([[*-rise[:0:-1], *rise], [*cut[:0:-1], *cut]])
    grooves = [groove + np.array([[row], [0]]) for row in body.row_heights]
    edges = [each[0, end] for each in grooves for end in (0, -1)]
    breaks = [-body.height / 2, *edges, body.height / 2]
    lands = [lines.between(breaks[i : i + 2], breaks[1:]) for i in range(0, len(breaks), 2)]
    pieces = [np.array([land, np.zeros_like(land)]) for land in lands]
    for index, each in enumerate(grooves):
        pieces.insert(2 * index + 1, each[:, 1:-1])
    heights, depths = np.concatenate(pieces, axis=1)
    return heights, depths


def _tie(body: Body, points: Array, face: Indexes, sense: int, row: float) -> Tie:
    """The tie of one groove centre: that of the diagonal `sense` in the row at height `row`."""
    (apex, edge), (radial, axial) = body.groove_angles, body.centre_offset
    centre = np.array([body.pitch_radius, row]) + body.facing * np.array([radial, sense * axial])
    low, high = max(body.alpha - _PATCH_ANGLE, apex), min(body.alpha + _PATCH_ANGLE, edge)
    angles = low + (high - low) * (np.arange(_PATCH_POINTS) + 0.5) / _PATCH_POINTS
    heights = centre[1] - body.facing * sense * body.groove_radius * np.sin(angles)
    # Each point of the patch moves with the two nodes that it lies between.
    shares = np.array([np.interp(heights, points[face, 1], one) for one in np.eye(len(face))]).T
    is_used = shares.any(0)
    nodes, shares = face[is_used], shares[:, is_used]
    # A rigid motion moves the point (r, z) from the centre by (u - φ z, w + φ r).
    r, z = (shares @ points[nodes] - centre).T
    one, zero = np.ones_like(r), np.zeros_like(r)
    motions = np.array([[one, zero, -z], [zero, one, r]]).transpose(2, 0, 1).reshape(-1, 3)
    fit = np.linalg.pinv(motions)[:2].reshape(2, _PATCH_POINTS, 2)
    return Tie(centre, nodes, np.einsum("cpd,pn->cnd", fit, shares))
