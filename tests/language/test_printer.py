import pytest

from dg03.language.printer import show
from tests.support import expression


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("((a))+(b*c)", "a + b * c"),
        ("a-(b-c)", "a - (b - c)"),
        ("a/(b*c)", "a / (b * c)"),
        ("(-a)**2", "(-a)**2"),
        ("-a**2", "-a**2"),
        ("(a**b)**c", "(a**b)**c"),
        ("a**(2/3)", "a**(2/3)"),
        ("not (a or b) and c", "not (a or b) and c"),
        ("1 < a <= 2", "1 < a and a <= 2"),
        ("(a if b else c)*25.4[mm]", "(a if b else c) * 25.4[mm]"),
        ("t.x(y=50[%], z='w')", 't.x(y=50[%], z="w")'),
    ],
)
def test_brackets_are_kept_where_they_matter(written, shown):
    assert show(expression(written)) == shown
    assert expression(shown) == expression(written)
