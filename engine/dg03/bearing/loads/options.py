"""The options that a spec may give with a table of loads, or with runs."""

from dg03.bearing import names
from dg03.spec import table_source

_FOR_ALL = {
    "runs": "Simulation output: a pattern such as sims/*.outb, or a list of them",
    "blade": "Whose pitch bearing it is (default 1)",
    "skip": "The start-up transient to leave out (default 0 s)",
    "channels": "The name, number or description of each channel that is not recognised",
}
_FOR_DUTY = _FOR_ALL | {
    "wind": "The site's Weibull distribution: mean, and shape (default 2)",
    "gate": "Smaller cycles are not counted (default 0 deg)",
    "average": "damage (default): power means by the angle travelled; time: plain means",
    "speed": "With this only the loads are taken from the runs",
    "swing": "Goes with a speed in opm",
}
_FOR_EXTREMES = _FOR_ALL | {"factor": "A safety factor on the loads (default 1)"}


def table_options(table: str) -> dict[str, str]:
    options = table_source.table_options(table)
    if table == names.duty_cycle:
        del options["factor"]
    return options


def run_options(table: str) -> dict[str, str]:
    return _FOR_DUTY if table == names.duty_cycle else _FOR_EXTREMES
