"""Reads the contact forces that CalculiX prints for an exported deck, as a row of limit loads.

The name of the printed node set says which bearing the deck was written for, and the forces must
add up to the loads that the row states. So the results of another bearing, of another load, or of a
run that stopped early are refused.
"""

import hashlib
import re
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from dg03.bearing import names
from dg03.bearing.mechanics.arrays import Array
from dg03.bearing.plugins import DECK_RESULTS
from dg03.bearing.studies.deck import TIE_PLANES
from dg03.errors import Place, listed, located, refusal
from dg03.evaluation.design import DataFile, DataSource
from dg03.files.disk import decode, read_bytes
from dg03.files.nodes import ListNode, MapNode, Node, Scalar, as_scalar, as_truth, as_typed
from dg03.language.entries import Input
from dg03.language.ruleset import RuleSet
from dg03.language.values import ValueType
from dg03.spec.row_source import Context, SourceRows
from dg03.units.display import format_number
from dg03.units.unit import parse_unit

_UNITS = dict(zip(names.LOADS, ("kN", "kN", "kNm"), strict=True))
_FIT = (names.u_axial, names.delta_p)  # the fit of the balls: clearance or preload
_MOST_MEGABYTES = 200
_IMBALANCE = 0.01  # allowed, as a share of the sum of the loads (the moment over the pitch radius)
_FORCES_BLOCK = re.compile(
    r"forces \(fx,fy,fz\) for set (?P<set>CONTACTS_[0-9A-F]{8}_(?P<spacing>\d{1,9}))"
    r"(?:_(?P<fit>[0-9A-F]{6})_(?P<structure>[0-9A-F]{6}))? and time"
    r" +(?P<time>\S+)\s*\n(?P<lines>(?: *\d+(?: +\S+){3} *\n)*)"
)
# Fortran leaves out the E of an exponent with three digits.
_BARE_EXPONENT = re.compile(r"(?<=\d)(?=[-+]\d{3})")
ValueOf = Callable[[str], float | str | None]  # by a name in the rules


def contact_set_name(rules: RuleSet, value_of: ValueOf, row_spacing: float) -> str:
    """The name of the deck's printed node set, which identifies the bearing.

    It holds the row spacing and three digests: of the geometry, the fit, and the rings with their
    supports. They are separate because not every rule set knows all of them.
    """
    geometry = [value_of(name) for name in DECK_RESULTS.needs]
    fit, structure = (_digest(map(value_of, each), 6) for each in (_FIT, _structure(rules)))
    return f"{_geometry_name(geometry, row_spacing)}_{fit}_{structure}"


def _geometry_name(geometry: Sequence[float | str | None], row_spacing: float) -> str:
    """The start of the node set's name: the geometry's digest, and the row spacing in µm."""
    return f"CONTACTS_{_digest(geometry, 8)}_{round(1e6 * row_spacing)}"


def _digest(sizes: Iterable[float | str | None], length: int) -> str:
    text = " ".join(size if isinstance(size, str) else f"{size or 0:.6g}" for size in sizes)
    return hashlib.sha256(text.encode()).hexdigest()[:length].upper()


def _structure(rules: RuleSet) -> list[str]:
    """The inputs that describe the rings and what they are bolted to."""
    inputs = sorted(rules.all(Input), key=lambda entry: entry.key)
    return [entry.name for entry in inputs if entry.key.startswith(names.STRUCTURE_KEYS)]


def result_options(table: str) -> dict[str, str]:
    return {
        "calculix": "The .dat file from a deck of dg03 export, for this row's limit load",
        "same_fit": "true if a deck of dg03 0.2 was written for this preload or clearance",
    }


def read_results(table: str, options: MapNode, context: Context) -> SourceRows:
    if table != names.limit_loads:
        raise refusal(options.place, f"CalculiX's results belong in a row of {names.limit_loads}")
    options.allow_only((*result_options(table), "name", *_UNITS), "a row from CalculiX")
    file_name = as_scalar(options.values["calculix"], "calculix")
    stated, geometry = _stated_loads(options), _geometry(file_name.place, context)
    path = context.folder(file_name) / file_name.text
    with located(file_name.place):
        content = read_bytes(path, _MOST_MEGABYTES)
    blocks = list(_FORCES_BLOCK.finditer(decode(content, str(path))))
    if not blocks:
        message = f"{file_name.text} holds no contact forces; name the .dat file that ccx writes"
        raise refusal(file_name.place, f"{message} for a deck of dg03 export, once it has finished")
    last = blocks[-1]
    spacing = 1e-6 * int(last["spacing"])
    own_spacing = context.value(names.row_spacing)
    expected = own_spacing if isinstance(own_spacing, float) else spacing
    if last["set"] != _geometry_name(list(geometry.values()), expected):
        message = f"{file_name.text} is of a bearing with other balls, grooves or rows"
        raise refusal(file_name.place, f"{message}; export and run the deck again")
    _require_same_assembly(file_name, last, options, context)

    rows, Z = int(geometry[names.i]), int(geometry[names.Z])
    try:
        printed = np.array(_BARE_EXPONENT.sub("E", last["lines"]).split(), float)
        forces = printed.reshape(2, rows, Z // 2 + 1, 4)[..., 1:]
    except ValueError:
        raise refusal(
            file_name.place, f"the last forces in {file_name.text} are incomplete"
        ) from None
    across, along = _contact_forces(forces, Z)
    carried = _resultants(across, along, geometry[names.d_m], spacing)
    _require_balance(file_name, carried, stated, geometry[names.d_m], last["time"])

    # The weak spring that holds an open contact pushes, where a loaded one pulls.
    is_loaded = across + along > 0
    loads = np.where(is_loaded, np.hypot(across, along), 0)
    angles = np.where(is_loaded, np.arctan2(along, across), geometry[names.alpha])
    if not ((angles >= 0) & (angles <= np.pi / 2)).all():
        message = f"in {file_name.text} a contact angle lies outside 0 to 90 deg"
        raise refusal(file_name.place, f"{message}, so a ball has left its groove")
    cells: dict[str, Node] = {
        k: v for k, v in options.values.items() if k not in result_options(table)
    }
    cells[names.ELEMENT_LOADS] = _listed(file_name.place, loads, "N")
    cells[names.ELEMENT_ANGLES] = _listed(file_name.place, np.degrees(angles), "deg")
    resolved = SourceRows()
    resolved.add(table, options.place, cells)
    read = {names.ELEMENT_LOADS: [f"the contact forces at time {last['time']}"]}
    file = DataFile(path, file_name.text, hashlib.sha256(content).hexdigest(), read)
    settings = {key: as_typed(node) for key, node in options.values.items()}
    resolved.sources.append(DataSource(table, "calculix", settings, [file]))
    resolved.warnings.append(
        f"{file_name.text} holds one sense of its axial and radial load. Another may be worse, and"
        " only a row of its own checks that."
    )
    return resolved


def _require_same_assembly(
    file_name: Scalar, block: re.Match[str], options: MapNode, context: Context
) -> None:
    """Refuses results of another fit, rings or supports, as far as the rules know those."""
    again = "export and run the deck again"
    fit, structure = [context.value(name) for name in _FIT], _structure(context.rules)
    if block["fit"] is None:
        is_vouched = (node := options.get("same_fit")) and as_truth(node, "same_fit")
        if any(fit) and not is_vouched:
            message = f"{file_name.text} does not say which preload or clearance it was written for"
            raise refusal(
                file_name.place, f"{message}; {again}, or add 'same_fit: true' to this row"
            )
    elif names.u_axial in context.rules.entries and block["fit"] != _digest(fit, 6):
        raise refusal(
            file_name.place, f"{file_name.text} is of another preload or clearance; {again}"
        )
    elif structure and block["structure"] != _digest(map(context.value, structure), 6):
        raise refusal(file_name.place, f"{file_name.text} is of other rings or supports; {again}")


def _stated_loads(options: MapNode) -> Array:
    """The sizes of the radial load, the axial load and the moment that the row states."""
    sizes = []
    for key, unit in _UNITS.items():
        if (node := options.get(key)) is None:
            message = f"give this row's {listed(_UNITS, 'and')}, to hold the results against"
            raise refusal(options.place, message)
        sizes.append(abs(ValueType("number", parse_unit(unit)).read(as_scalar(node, key), key)))
    return np.array(sizes)


def _geometry(place: Place, context: Context) -> dict[str, float]:
    values = {name: context.value(name) for name in DECK_RESULTS.needs}
    known = {name: value for name, value in values.items() if isinstance(value, float)}
    if known != values:
        raise refusal(place, "CalculiX's results need a ball bearing with all of its sizes")
    return known


def _contact_forces(forces: Array, Z: int) -> tuple[Array, Array]:
    """The radial and axial part of each contact's load, by diagonal, row and ball."""
    place = np.minimum(np.arange(Z), Z - np.arange(Z))
    azimuth = 2 * np.pi * place / Z
    # A ball in the plane of symmetry has only half of its load in the model.
    x, y, z = np.moveaxis(forces[:, :, place], -1, 0) * np.where(2 * place % Z == 0, 2, 1)
    return x * np.cos(azimuth) + y * np.sin(azimuth), z * np.array([1, -1])[:, None, None]


def _resultants(across: Array, along: Array, d_m: float, spacing: float) -> Array:
    """The sizes of the radial load, the axial load and the moment that the contacts carry."""
    _, rows, Z = across.shape
    cosine, axial = np.cos(2 * np.pi * np.arange(Z) / Z), (along[0] - along[1]).sum(0)
    radial_by_row = across.sum(0) @ cosine
    couple = spacing / 2 * (radial_by_row[0] - radial_by_row[rows - 1])
    # The deck spreads a ball's load along an arc, which shortens its radial part and its lever.
    arc = sum(share * np.cos(np.pi * offset / Z) for offset, share in TIE_PLANES)
    moment = d_m / 2 * axial @ cosine + couple
    return abs(np.array([arc * radial_by_row.sum(), axial.sum(), arc * moment]))


def _require_balance(
    file_name: Scalar, carried: Array, stated: Array, d_m: float, time: str
) -> None:
    """Refuses results whose contact forces do not add up to the row's loads."""
    as_forces = np.array([1, 1, 2 / d_m])
    if not abs(carried - stated) @ as_forces <= _IMBALANCE * stated @ as_forces:
        radial, axial, moment = (
            format_number(round(load) / 1e3) for load in np.nan_to_num(carried)
        )
        raise refusal(
            file_name.place,
            f"the last forces in {file_name.text}, at time {time}, add up to {radial} kN radial,"
            f" {axial} kN axial and {moment} kNm, which are not this row's loads;"
            " the run stopped early, or was of another load",
        )


def _listed(place: Place, values: Array, unit: str) -> ListNode:
    return ListNode(place, [Scalar(place, f"{value:.6g} {unit}") for value in values.ravel()])
