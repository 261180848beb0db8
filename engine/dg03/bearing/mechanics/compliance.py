"""How far a body's groove centres move under loads that vary round it as cos nθ (wave n).

With the radial and axial shifts u cos nθ and w cos nθ, and the tangential one v sin nθ, the
strains of a body of revolution are B₀ + n B₁ times (u, w, v):

    ε_r  = u,r          ε_z  = w,z                    ε_θ  = u/r + n v/r
    γ_rz = u,z + w,r    γ_rθ = v,r - v/r - n u/r      γ_zθ = v,z - n w/r

So each n is a plane problem of its own, with the matrix K₀ + n K₁ + n² K₂. These hold r dr dz;
the integral round the ring adds a factor of 2π for n = 0, and of π for the others.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from scipy.linalg import solveh_banded
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from dg03.bearing.mechanics.arrays import Array, Indexes
from dg03.bearing.mechanics.assembly import Body
from dg03.bearing.mechanics.section import Section, meshed

_RADIAL, _AXIAL, _TANGENTIAL = range(3)


@lru_cache(maxsize=256)
def centre_compliance(body: Body, waves: int) -> Array:
    """The groove centres' compliance matrix for each wave: radial and axial for each tie.

    A load is the sum of force times cos nθ round the ring. The support's far end is held.
    """
    section = meshed(body, 2)
    loads = centre_loads(section)
    every = wave_shifts(body, section, loads, waves)
    try:
        return np.array([np.tensordot(loads, shifts, ((0, 1), (0, 1))) for shifts in every])
    except np.linalg.LinAlgError:
        # Absurd proportions leave the matrix singular to rounding.
        return np.full((waves + 1, loads.shape[-1], loads.shape[-1]), np.nan)


def centre_loads(section: Section) -> Array:
    """The nodal forces of a unit radial and a unit axial load at each groove centre.

    They are indexed by node, direction and load.
    """
    loads = np.zeros((len(section.points), 3, len(section.ties), 2))
    for index, tie in enumerate(section.ties):
        loads[tie.nodes, :_TANGENTIAL, index] = tie.weights.transpose(1, 2, 0)
    return loads.reshape(len(section.points), 3, -1)


def wave_shifts(body: Body, section: Section, loads: Array, waves: int) -> Iterator[Array]:
    """The nodes' shifts under these loads for n = 0 to `waves`, by node, direction and load."""
    parts = {name: section.elements(name).reshape(-1, 9) for name in section.grids}
    elements = np.concatenate(list(parts.values()))
    moduli = np.repeat([body.modulus(name) for name in parts], [len(p) for p in parts.values()])
    matrices = _element_matrices(section.points[elements], body.nu) * moduli[:, None, None]
    free = _free_nodes(section, elements)
    constant, linear, square = _banded(matrices, elements, free, len(section.points))
    right = loads[free].reshape(3 * len(free), -1)
    for n in range(waves + 1):
        # At n = 0 the tangential shifts are a torsion that nothing drives, so they come out as 0.
        band = constant + n * (linear + n * square)
        found = solveh_banded(band, right, overwrite_ab=True, lower=True, check_finite=False)
        shifts = np.zeros_like(loads)
        shifts[free] = found.reshape(len(free), 3, -1) / (np.pi if n else 2 * np.pi)
        yield shifts


def _element_matrices(nodes: Array, nu: float) -> Array:
    """K₀, K₁ and K₂ of nine-node elements with a modulus of 1, from 3 × 3 Gauss points."""
    x, weights = np.polynomial.legendre.leggauss(3)
    value = np.array([x * (x - 1) / 2, 1 - x * x, x * (x + 1) / 2]).T
    slope = np.array([x - 0.5, -2 * x, x + 0.5]).T
    shapes = np.kron(value, value)  # by Gauss point and node
    slopes = np.stack([np.kron(value, slope), np.kron(slope, value)], 1)
    jacobians = slopes @ nodes[:, None]
    by_r, by_z = np.moveaxis(np.linalg.inv(jacobians) @ slopes, 2, 0)
    radii = nodes[..., 0] @ shapes.T
    over_r = shapes / radii[..., None]

    # By power of n, element, Gauss point, strain (in the order above), node and direction.
    strains = np.zeros((2, *radii.shape, 6, 9, 3))
    for power, strain, direction, term in (
        (0, 0, _RADIAL, by_r),
        (0, 1, _AXIAL, by_z),
        (0, 2, _RADIAL, over_r), (1, 2, _TANGENTIAL, over_r),
        (0, 3, _RADIAL, by_z), (0, 3, _AXIAL, by_r),
        (0, 4, _TANGENTIAL, by_r - over_r), (1, 4, _RADIAL, -over_r),
        (0, 5, _TANGENTIAL, by_z), (1, 5, _AXIAL, -over_r),
    ):  # fmt: skip
        strains[power, :, :, strain, :, direction] = term
    strains = strains.reshape(2, *radii.shape, 6, 27)

    shear, lame = 1 / (2 + 2 * nu), nu / ((1 + nu) * (1 - 2 * nu))
    hooke = shear * np.diag([2.0, 2, 2, 1, 1, 1])
    hooke[:3, :3] += lame
    volumes = radii * np.linalg.det(jacobians) * np.kron(weights, weights)
    stresses = (hooke @ strains * volumes[..., None, None]).reshape(2, len(nodes), -1, 27)
    plain, waved = strains.reshape(stresses.shape).swapaxes(-1, -2)
    mixed = plain @ stresses[1]
    return np.array([plain @ stresses[0], mixed + mixed.swapaxes(-1, -2), waved @ stresses[1]])


def _free_nodes(section: Section, elements: Indexes) -> Indexes:
    """The nodes that are not held, in an order that keeps the matrix's band narrow."""
    first, second = np.repeat(elements, 9, axis=1).ravel(), np.tile(elements, 9).ravel()
    links = coo_array((np.ones(len(first)), (first.astype(np.int32), second.astype(np.int32))))
    r, z = section.points.T
    # Line by line is best for a ring and its tube, but not once a plate branches off.
    orders: list[Indexes] = [np.lexsort((r, z)), reverse_cuthill_mckee(links.tocsr(), True)]
    order = min(orders, key=lambda each: np.ptp(each.argsort()[elements], axis=1).max())
    return order[~np.isin(order, section.far_end)]


def _banded(matrices: Array, elements: Indexes, free: Indexes, nodes: int) -> list[Array]:
    """K₀, K₁ and K₂ assembled for the free nodes, in LAPACK's lower banded form."""
    place = np.full(nodes, -1)
    place[free] = np.arange(len(free))
    unknowns = (3 * place[elements][..., None] + np.arange(3)).reshape(len(elements), -1)
    rows, columns = np.broadcast_arrays(unknowns[:, :, None], unknowns[:, None, :])
    is_kept = (rows >= columns) & (columns >= 0)
    below, columns = (rows - columns)[is_kept], columns[is_kept]
    shape = (3 * len(free), below.max() + 1)
    cells = columns * shape[1] + below
    return [np.bincount(cells, m[is_kept], shape[0] * shape[1]).reshape(shape).T for m in matrices]
