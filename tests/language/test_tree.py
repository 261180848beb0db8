import pytest
from msgspec.structs import replace

from tests.support import expression


@pytest.mark.parametrize(
    ("first", "second"),
    [("a + 1", "  (a) +   1.0"), ("2[mm]", "2e0[mm]"), ("f('x', true)", ' f( "x",True )')],
)
def test_trees_that_say_the_same_are_equal_however_they_are_written(first, second):
    first, second = expression(first), expression(second)
    assert (first == second, first != second) == (True, False)
    assert hash(first) == hash(second)


@pytest.mark.parametrize(
    ("first", "second"), [("a", "'a'"), ("2[mm]", "2[m]"), ("1", "true"), ("a + 1", "a + 2")]
)
def test_trees_that_say_something_else_differ(first, second):
    first, second = expression(first), expression(second)
    assert (first == second, first != second) == (False, True)


def test_a_changed_copy_does_not_keep_the_hash_of_its_original():
    known = {expression("f(a)"): "f", expression("g(a)"): "g"}
    assert known[replace(next(iter(known)), name="g")] == "g"
