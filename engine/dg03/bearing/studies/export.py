"""Chooses the load of a deck for CalculiX, and says what to do with the deck."""

import math
from functools import partial

import numpy as np

from dg03.bearing import names
from dg03.bearing.mechanics.ball_loads import solve_loads
from dg03.bearing.plugins import EXPORT
from dg03.bearing.studies.deck import DeckLoad, deck_lines
from dg03.bearing.studies.deck_results import contact_set_name
from dg03.bearing.studies.elastic import LimitState, limit_loads, limit_states, required_assembly
from dg03.bearing.studies.ring import require_known
from dg03.errors import printable, refusal
from dg03.language.tree import Name
from dg03.spec.checking import Checked
from dg03.spec.row_source import single_value
from dg03.units.display import format_number

_LONGEST_TITLE = 100


def export_deck(
    checked: Checked, row: int | None, signs: tuple[int | None, int | None], job: str
) -> tuple[str, list[str]]:
    """The deck's text, and notes for whoever runs it.

    A row or a sign that is None is chosen so as to give the heaviest contact.
    """
    assembly, assessment = required_assembly(checked, EXPORT), checked.assessment
    if assembly.bearing.scatter:
        message = "the deck is half of the circle, so its preload cannot scatter"
        raise refusal(None, f'{message}; add --set "{names.SCATTER}=0 µm"')
    states = limit_states(assessment, assembly, _chosen_row(checked, row))
    state = _chosen_sense(states, signs)
    # The deck is of use also where our own model finds no balance.
    rigid = solve_loads(assembly.bearing, *state.applied).loads.max()
    heaviest = float(np.fmax(state.heaviest, rigid))
    if not heaviest > 0:
        raise refusal(None, f"the balls carry nothing under {state.label}, or cannot hold it")

    value_of = partial(single_value, assessment.evaluation)
    contact_set = contact_set_name(checked.rules, value_of, float(assembly.bearing.row_spacing))
    heading = [printable(checked.title)[:_LONGEST_TITLE], f"Under {state.label}."]
    lines = deck_lines(assembly, DeckLoad(*state.applied, heaviest), heading, contact_set)
    return "\n".join(lines) + "\n", _notes(state, states, printable(job))


def _chosen_row(checked: Checked, row: int | None) -> int:
    """The index of limit load number `row`, or else of the one with the heaviest contact."""
    loads = limit_loads(checked.assessment)
    if np.isnan(loads).any():
        require_known(checked, [names.F_r_limit_k, names.F_a_limit_k, names.M_limit_k])
    if row is None:
        heaviest = np.ravel(checked.assessment.evaluation.evaluate(Name(names.Q_limit_k)))
        return int(heaviest.argmax())  # argmax picks a row with no solution (NaN), if there is one
    if not 1 <= row <= loads.shape[1]:
        raise refusal(None, f"--row counts the limit loads, from 1 to {loads.shape[1]}")
    return row - 1


def _chosen_sense(states: list[LimitState], signs: tuple[int | None, int | None]) -> LimitState:
    """The state with the heaviest contact, among those that have the signs asked for."""
    for index, sign in enumerate(signs):
        # A load that is zero has only one sense, which serves for both.
        states = [each for each in states if each.signs[index] == sign] or states
    return states[int(np.argmax([each.heaviest for each in states]))]


def _notes(state: LimitState, states: list[LimitState], job: str) -> list[str]:
    outcome = "dg03 finds no balance for it."
    if math.isfinite(state.heaviest):
        outcome = f"dg03 finds a heaviest contact of {_summary(state)}."
    notes = [f"The deck carries {state.label}. {outcome}"]
    furthest = max(states, key=lambda each: each.reach)
    if furthest.reach > state.reach:
        notes.append(f"An ellipse reaches further under {furthest.label}: {_summary(furthest)}.")
    axial, radial, moment = (f"{abs(load) / 1e3:.6g}" for load in state.applied)
    row = f"{{radial: {radial} kN, axial: {axial} kN, moment: {moment} kNm, calculix: {job}.dat}}"
    return [*notes, f"Run ccx {job}. To read its results, add this row to limit_loads: {row}"]


def _summary(state: LimitState) -> str:
    load, reach = format_number(state.heaviest / 1e3), format_number(math.degrees(state.reach))
    return f"{load} kN, and a reach of {reach} deg"
