"""Helpers that tests in every folder share."""

import io
import sys
import textwrap
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest
import yaml

import dg03
from dg03.cli import main
from dg03.errors import Place
from dg03.evaluation.verdicts import Scope
from dg03.files.nodes import Scalar
from dg03.language.parser import parse_expression
from dg03.spec.checking import check_spec
from dg03.spec.source import open_spec, override_nodes

ROOT = Path(__file__).parents[1]


@cache
def rules(name="dg03-2009"):
    return dg03.load_rules(name)


def example(name):
    return ROOT / "specs" / f"{name}.yaml"


def example_data(name):
    return yaml.safe_load(example(name).read_text(encoding="utf-8"))


def assess(spec, rule_set="dg03-2009", **overrides):
    loaded = rules(rule_set) if isinstance(rule_set, str) else rule_set
    return check_spec(
        open_spec(spec), loaded, override_nodes(overrides, "test"), Scope()
    ).assessment


def check(spec, overrides=None, **options):
    source = example(spec) if isinstance(spec, str) else spec
    return dg03.check(source, rules(), overrides=overrides, **options)


def expression(text):
    return parse_expression(Scalar(Place("test"), text))


def calculate(assessment, text):
    """An expression's values in SI: one, or one for each row."""
    return np.ravel(assessment.evaluation.evaluate(expression(text)))


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def problems(action, *arguments, **options):
    with pytest.raises(dg03.InputError) as caught:
        action(*arguments, **options)
    return caught.value.problems


@dataclass
class Ran:
    code: int
    out: str
    err: str


def run(*arguments, encoding="utf-8"):
    """The command line, in this process."""
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding, write_through=True) for _ in range(2))
    with (
        patch.object(sys, "argv", ["dg03", *map(str, arguments)]),
        patch.dict("os.environ", DG03_DEBUG="1"),
        redirect_stdout(out),
        redirect_stderr(err),
        pytest.raises(SystemExit) as exited,
    ):
        main()
    texts = (stream.buffer.getvalue().decode(encoding) for stream in (out, err))
    return Ran(exited.value.code or 0, *texts)


def flat(text):
    """Without the line breaks that wrapping put in."""
    return " ".join(text.split())
