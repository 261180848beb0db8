"""Where a campaign's damage comes from: by group, by wind speed and by run."""

from collections.abc import Iterator

import numpy as np

from dg03.bearing import names
from dg03.bearing.loads.campaign.year import Campaign
from dg03.evaluation.design import Breakdown, Pieces


def damage_breakdowns(campaign: Campaign, pieces: list[Pieces]) -> Iterator[Breakdown]:
    """The breakdowns of the damage by group, wind speed and run, where each applies.

    The parts of `pieces` are the campaign's runs, numbered through all its groups.
    """
    by_run = Pieces(*map(np.concatenate, zip(*pieces, strict=True)))
    shares = np.concatenate([each.shares for each in campaign.groups])

    def breakdown(heading: str, parts: list[str], part_of_run: list[int]) -> Breakdown:
        part_indexes = np.array(part_of_run)
        facts = {"time [%]": (100 * np.bincount(part_indexes, shares, len(parts))).tolist()}
        if heading != "run":
            facts = {"runs": np.bincount(part_indexes, minlength=len(parts)).tolist()} | facts
        in_parts = by_run._replace(parts=part_indexes[by_run.parts])
        title = f"Damage by {heading}"
        return Breakdown(title, heading, parts, facts, "damage", names.damage_share_k, in_parts)

    groups = campaign.groups
    if len(groups) > 1:
        group_of_run = [number for number, each in enumerate(groups) for _ in each.shares]
        yield breakdown("group", [each.group.name for each in groups], group_of_run)
    if any(each.grid for each in groups):
        yield breakdown("wind speed", *_wind_parts(campaign))
    if len(shares) > 1:
        labels = [label for each in groups for label in each.group.labels]
        yield breakdown("run", labels, list(range(len(labels))))


def _wind_parts(campaign: Campaign) -> tuple[list[str], list[int]]:
    """The labels of the wind bins, and each run's index into them.

    A group without wind bins gets one label for all its runs.
    """
    parts: list[str] = []
    part_of_run = []
    for each in campaign.groups:
        prefix = f"{each.group.name}: " if len(campaign.groups) > 1 else ""
        group_parts = [len(parts)] * len(each.shares)
        for wind_bin in each.bins:
            for run in wind_bin.runs:
                group_parts[run] = len(parts)
            parts.append(f"{prefix}{wind_bin}")
        if not each.grid:
            parts.append(f"{prefix}any wind")
        part_of_run += group_parts
    return parts, part_of_run
