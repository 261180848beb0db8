import pytest

from dg03.web import workbench
from tests.support import rules


@pytest.fixture(autouse=True)
def _load_the_default_rules_once(monkeypatch):
    load = workbench.load_rules
    monkeypatch.setattr(workbench, "load_rules", lambda n: rules() if n == "dg03-2009" else load(n))
