"""The options that a spec may give with a table of loads, or with runs."""

from dg03.bearing import names
from dg03.spec import table_source

_FOR_ALL = {
    "runs": "Simulation output: a pattern such as sims/*.outb, or a list of them",
    "blade": "Whose pitch bearing it is: a number, worst, or all to pool them (default: each)",
    "skip": "The start-up to leave out, counted from a run's first stored step (default 0 s)",
    "channels": "The name, number or description of each channel that is not recognised",
    "idealised": "true if loads that are zero or constant in these runs are meant so",
}
_FOR_DUTY = _FOR_ALL | {
    "wind": "The site's Weibull distribution: mean or scale, shape (default 2), and bin_width",
    "share": "The group's share of each wind bin, or of all the time (default 100 %)",
    "time_per_year": "The group's time in a year, which its runs share by duration",
    "events_per_year": "How often the group occurs in a year, which its runs share equally",
    "weights": "A table with the hours or the occurrences per year of each run",
    "gate": "Smaller cycles are not counted (default 0 deg)",
    "below_gate": "noise, if a gate rightly leaves out much of the travel",
    "average": "cycles (default): pooled by swing and load; damage or time: one row for each run",
    "speed": "With this only the loads are taken from the runs",
    "travel_per_year": "In place of a speed: the angle that the bearing turns through in a year",
    "swing": "Goes with a speed in opm, or with travel_per_year",
}
_FOR_EXTREMES = _FOR_ALL | {
    "factor": "A safety factor on the loads (default 1)",
    "short_runs": "complete, if a run that is much shorter than the others was not aborted",
}
_FOR_DUTY_TABLES = {
    "counts_over": "The time that the cycles or revolutions cover, such as 1 year",
    "hours_over": "The calendar time that the hours cover, such as 20 years",
    "amplitude": "swing if the column of swings is from end to end, or else half-swing",
}
_FOR_EXTREME_TABLES = {
    "factor": "A safety factor on every load, or the column that holds them (default 1)",
    "loads_are": "extremes, if a column that looks like Wöhler slopes is none",
}


def table_options(table: str) -> dict[str, str]:
    options = table_source.table_options(table)
    if table == names.duty_cycle:
        del options["factor"]
        return options | _FOR_DUTY_TABLES
    return options | _FOR_EXTREME_TABLES


def run_options(table: str) -> dict[str, str]:
    return _FOR_DUTY if table == names.duty_cycle else _FOR_EXTREMES
