"""Choosing a size: a map over one or two inputs, or a ranking of a catalogue's candidates."""

from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

import numpy as np
from msgspec import Struct

from dg03.errors import Place, distinct, located, refusal
from dg03.evaluation.verdicts import Verdict
from dg03.evaluation.wording import percent
from dg03.explore.axes import read_axis, read_catalogue, read_cells
from dg03.explore.space import Space, SweepAxis, Varied
from dg03.explore.sweep import VERDICTS, sweep
from dg03.explore.variable import find_variables
from dg03.files.nodes import Scalar
from dg03.spec.checking import Checked
from dg03.units.display import rounded
from dg03.web.fields import NumberField

MOST_CANDIDATES_SHOWN = 100
_STEPS = 9
_USUAL_RANGE = (0.8, 1.2)  # of the present value
_VERDICT_ORDER = ("pass", "undetermined", "fail", "not-applicable", "impossible")


class Candidate(Struct, frozen=True):
    """One design. `values` are what the form's fields get when it is chosen."""

    values: dict[str, str]
    carried: list[str]  # a catalogue's other cells
    verdict: str
    utilisation: float  # the highest of any requirement
    remark: str

    @property
    def used(self) -> str:
        """The utilisation as a percentage, or an empty text if there is none."""
        return "" if np.isnan(self.utilisation) else percent(self.utilisation)


class SizeMap(Struct, frozen=True):
    fields: list[NumberField]  # across, and perhaps down
    across: list[str]
    rows: list[tuple[str, list[Candidate]]]

    @property
    def open_points(self) -> list[str]:
        """The distinct reasons why cells of the map are undetermined."""
        cells = (each for _, row in self.rows for each in row)
        return distinct(each.remark for each in cells if each.verdict == "undetermined")


class Ranking(Struct, frozen=True):
    carried: list[str]
    keys: list[str]
    candidates: list[Candidate]
    notes: list[str]


def size_map(checked: Checked, ranges: Sequence[tuple[NumberField, str, str]]) -> SizeMap:
    """The candidates on a grid over one or two inputs.

    Each range is a field with its two ends as they were typed, which may be blank.
    """
    across, *down = axes = [_axis(checked, *each) for each in ranges]
    candidates = list(_candidates(checked, axes[::-1]))
    labels = _texts(down[0].inputs[0]) if down else [""]
    rows = [candidates[at : at + len(across)] for at in range(0, len(candidates), len(across))]
    return SizeMap(
        [field for field, _, _ in ranges],
        _texts(across.inputs[0]),
        list(zip(labels, rows, strict=True)),
    )


def ranking(checked: Checked, catalogue: Path, keys: Collection[str]) -> Ranking:
    """The candidates by verdict. Among passing ones the highest utilisation comes first."""
    axis = read_catalogue(checked.assessment, catalogue)
    varied = [each.variable.key for each in axis.inputs]
    if lacking := [key for key in varied if key not in keys]:
        raise refusal(None, f"the form has no one field for {lacking[0]}; use dg03 sweep --designs")

    def rank(each: Candidate) -> tuple[int, float]:
        used = float(np.nan_to_num(each.utilisation))
        return _VERDICT_ORDER.index(each.verdict), used if each.verdict == "fail" else -used

    candidates = sorted(_candidates(checked, [axis]), key=rank)
    return Ranking([each.name for each in axis.carried], varied, candidates, axis.notes)


def _axis(checked: Checked, field: NumberField, first: str, last: str) -> SweepAxis:
    """Evenly spaced values of a field. A blank end is set from the field's present value."""
    base = checked.assessment
    variables = find_variables(base.rules, base.design, field.key)
    kind, now = variables[0].entry.type, variables[0].current(base.design)
    ends = []
    for typed, factor in zip((first, last), _USUAL_RANGE, strict=True):
        if typed.strip():
            text = Scalar(Place(field.title), str(field.written({"value": typed})))
            with located(text.place):
                ends.append(read_cells(variables[:1], [text]).values[0])
        elif now:
            ends.append(factor * now)
        else:
            raise refusal(None, f"give the range for {field.title}")
    numbers = np.linspace(kind.unit.from_si(ends[0]), kind.unit.from_si(ends[1]), _STEPS)
    # As few digits as keep the steps apart, since a chosen value goes into the spec.
    for digits in range(3, 9):
        shown = [float(rounded(each, digits)) for each in numbers]
        if len(set(shown)) == _STEPS and np.allclose(shown, numbers, 0, np.ptp(numbers) / 40):
            break
    whole = np.round(numbers).tolist() if variables[0].entry.form == "integer" else shown
    texts = distinct(f"{each:.12g} {kind.unit.text}".strip() for each in whole)
    return read_axis(base, field.key, Scalar(Place(field.title), ",".join(texts)))


def _texts(varied: Varied) -> list[str]:
    return ["" if np.isnan(value) else varied.variable.text(value) for value in varied.values]


def _candidates(checked: Checked, axes: list[SweepAxis]) -> Iterator[Candidate]:
    """Checks every combination of the axes' values. The last axis varies fastest."""
    space = Space(axes)
    texts = [{each.variable.key: _texts(each) for each in axis.inputs} for axis in axes]
    carried = [column.cells for column in axes[0].carried]
    chunks = list(sweep(checked, space, [], checked.spec.workers, keeps_utilisations=True))
    rated = {each.name for each in checked.assessment.requirements if each.utilisation is not None}
    for chunk in chunks:
        rated |= {
            name for name, used in chunk.outcomes.utilisations.items() if np.isfinite(used).any()
        }
    for chunk in chunks:
        outcomes = chunk.outcomes
        used = np.fmax.reduce([outcomes.utilisation, *outcomes.utilisations.values()])
        # An undetermined design that lacks a utilisation shows none: the others' would flatter it.
        for name in rated:
            is_lost = np.isnan(outcomes.utilisations[name]) & (
                outcomes.verdict == Verdict.UNDETERMINED
            )
            used = np.where(is_lost, np.nan, used)
        governing, remarks = outcomes.governing.cells, outcomes.remark.cells
        for index, design in enumerate(chunk.designs):
            points = np.unravel_index(design, space.shape)
            verdict = VERDICTS[outcomes.verdict[index]]
            values = {
                key: each[point]
                for axis_texts, point in zip(texts, points, strict=True)
                for key, each in axis_texts.items()
            }
            remark = (
                f"{governing[index]} governs" if verdict in ("pass", "fail") else remarks[index]
            )
            cells = [str(each[points[0]]) for each in carried]
            yield Candidate(values, cells, verdict, used[index], remark)
