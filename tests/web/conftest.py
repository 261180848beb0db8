import pytest

from dg03.web import workbench
from tests.support import rules


@pytest.fixture(autouse=True)
def _load_the_default_rules_once(monkeypatch):
    load = workbench.load_rules

    def load_once(name, *more):
        return rules() if name == "dg03-2009" else load(name, *more)

    monkeypatch.setattr(workbench, "load_rules", load_once)
