"""The published numbers beside ours. The tests and the docs both read them from here."""

from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import yaml

from dg03.units.unit import parse_unit
from tests.support import assess, calculate, example

APPENDIX_SHARE = 0.005


@dataclass(frozen=True)
class Figure:
    spec: str
    at: str
    rule: str
    unit: str
    printed: str
    right: str | None
    overrides: dict
    rules: str
    row: int | None

    def calculated(self):
        return self.value_in(assess(example(self.spec), self.rules, **self.overrides))

    def value_in(self, assessment):
        return calculate(assessment, self.rule)[self.row or 0] / parse_unit(self.unit).factor

    def tolerance(self, share):
        """That share of the number, or its printed rounding if that is coarser."""
        expected = Decimal(self.right or self.printed)
        return max(share * abs(float(expected)), 0.5 * 10 ** expected.as_tuple().exponent)


def read_figures(name, rules="dg03-2009"):
    text = (Path(__file__).parent / f"{name}.yaml").read_text(encoding="utf-8")
    figures = []
    # Everything stays text, so that the printed digits are kept.
    for spec, items in yaml.load(text, yaml.BaseLoader).items():
        for item in items:
            printed = item["printed"]
            for row, number in (
                enumerate(printed) if isinstance(printed, list) else [(None, printed)]
            ):
                figures.append(
                    Figure(
                        spec, item["at"], item["rule"], item.get("unit", ""), number,
                        item.get("right"), item.get("set", {}), item.get("rules", rules), row,
                    )
                )  # fmt: skip
    return figures
