"""What a workbook's number format does to the number that a cell shows."""

import re

from msgspec import Struct

from dg03.tables.headings import unit_in

BUILT_IN = {"9": "0%", "10": "0.00%"}
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')


class CellFormat(Struct, frozen=True):
    is_percent: bool = False
    is_scaled: bool = False  # shown divided by a thousand or more
    unit: str = ""  # written after the number

    @staticmethod
    def of(code: str) -> "CellFormat":
        """Reads an Excel number format, such as `0.0 "kN"`."""
        # A % or a comma in quotes is only text, and does not scale the number.
        signs = _LITERAL.sub("", code).partition(";")[0]
        literals = _LITERAL.findall(code.partition(";")[0])
        unit = unit_in("".join(quoted + escaped for quoted, escaped in literals))
        return CellFormat(
            is_percent="%" in signs,
            is_scaled=bool(re.search(r"[0#?],+(?![,0#?])", signs)),
            unit=unit.text if unit else "",
        )

    def text(self, number: float) -> str:
        if self.is_percent:
            return f"{number * 100:.15g} %"
        return f"{number:.15g} {self.unit}".strip()
