"""The options that a spec may give with a table of loads, or with runs."""

from dg03.bearing import names
from dg03.spec import table_source

_FOR_ALL = {
    "runs": "Simulation output: a pattern such as sims/*.outb, or a list of them",
    "blade": "Whose pitch bearing it is (default: every blade for extremes, blade 1 for fatigue)",
    "skip": "The start-up to leave out, counted from a run's first stored step (default 0 s)",
    "channels": "The name, number or description of each channel that is not recognised",
    "idealised": "true if loads that are zero or constant in these runs are meant so",
}
_FOR_DUTY = _FOR_ALL | {
    "wind": "The site's Weibull distribution: mean or scale, and shape (default 2)",
    "share": "The group's share of each wind bin, or of all the time (default 100 %)",
    "time_per_year": "The group's time in a year, which its runs share by duration",
    "events_per_year": "How often the group occurs in a year, which its runs share equally",
    "weights": "A table with the hours or the occurrences per year of each run",
    "gate": "Smaller cycles are not counted (default 0 deg)",
    "average": "cycles (default): pooled by swing and load; damage or time: one row for each run",
    "speed": "With this only the loads are taken from the runs",
    "travel_per_year": "In place of a speed: the angle that the bearing turns through in a year",
    "swing": "Goes with a speed in opm, or with travel_per_year",
}
_FOR_EXTREMES = _FOR_ALL | {"factor": "A safety factor on the loads (default 1)"}


def table_options(table: str) -> dict[str, str]:
    options = table_source.table_options(table)
    if table == names.duty_cycle:
        del options["factor"]
        options["counts_over"] = "The time that the cycles or revolutions cover, such as 1 year"
    return options


def run_options(table: str) -> dict[str, str]:
    return _FOR_DUTY if table == names.duty_cycle else _FOR_EXTREMES
