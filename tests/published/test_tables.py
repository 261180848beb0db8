import pytest

from tests.published.tables import (
    PRINTED,
    encoded_cells,
    encoded_misprints,
    printed_cells,
    printed_misprints,
)
from tests.support import rules


def test_the_rules_have_these_tables_and_no_others():
    tables = {name for name, entry in rules().entries.items() if entry.section == "tables"}
    assert tables == set(PRINTED)


@pytest.mark.parametrize("name", PRINTED)
def test_every_cell_is_as_printed_but_for_the_misprint(name):
    table = rules().entries[name]
    assert encoded_cells(table) == printed_cells(name)
    assert encoded_misprints(table) == printed_misprints(name)


@pytest.mark.parametrize("name", PRINTED)
def test_the_printed_rule_set_keeps_the_misprint(name):
    table = rules("dg03-2009-printed").entries[name]
    assert encoded_cells(table) == printed_cells(name, corrected=False)
