"""Renames and rewrites hide no real change, and make none up."""

import os
import re
from random import Random

import pytest

import dg03
from dg03.language.entries import Calculation, Constant, Input
from dg03.language.tables import Table
from tests.compare.revisions import BASE, REWRITES, TEXTS, revised
from tests.mutants.sites import find_sites
from tests.support import rules

SEEDS = range(int(os.getenv("DG03_REVISIONS", "8")))
# A name that is also a plain word, a unit or a key cannot be renamed by replacing text.
NAMES = [
    name
    for name, entry in rules().entries.items()
    if isinstance(entry, Calculation | Constant | Input | Table) and re.fullmatch(r"\w*_\w*", name)
    if not any(re.search(rf"\b{name}\b", each.key) for each in rules().all(Input))
    if any(re.search(rf"^  {name}:", text, re.M) for text in TEXTS.values())
    if not any(re.search(rf"{name.split('_')[0]}\w*<", text) for text in TEXTS.values())
]
SITES = [
    site
    for path in sorted(BASE.iterdir())
    for site in find_sites(path)
    if "<" not in site.rule and float(site.text)
]


def revision(folder, random, texts=TEXTS):
    rewrites = [
        step
        for steps in random.sample(list(REWRITES.values()), random.randint(1, len(REWRITES)))
        if all(any(old in text for text in texts.values()) for old, _ in steps)
        for step in steps
    ]
    renames = {name: f"renamed_{n}" for n, name in enumerate(random.sample(NAMES, 25))}
    return revised(folder, rewrites, renames, texts), renames


@pytest.mark.parametrize("seed", SEEDS[: len(SEEDS) // 2])
def test_any_mix_of_renames_and_rewrites_is_no_real_change(tmp_path, seed):
    folder, _ = revision(tmp_path, Random(seed))
    assert dg03.diff(rules(), folder).same


@pytest.mark.parametrize("seed", SEEDS)
def test_a_number_that_is_changed_in_its_fourth_digit_too_gives_just_its_rule(tmp_path, seed):
    random = Random(seed)
    while True:
        # Most numbers are cells of tables, so a rule is drawn first.
        rule = random.choice(sorted({site.rule for site in SITES}))
        site = random.choice([site for site in SITES if site.rule == rule])
        text, number = TEXTS[site.file.name], f"{float(site.text) * 1.0005:.6g}"
        text = text[: site.start] + number + text[site.start + len(site.text) :]
        folder, renames = revision(tmp_path, random, TEXTS | {site.file.name: text})
        try:
            changed = dg03.load_rules(folder)
            break
        except dg03.InputError:
            continue  # such as an exponent that no longer gives the declared dimension
    real = [each.name for each in dg03.diff(rules(), changed).changes if not each.equivalent]
    assert real == [renames.get(rule, rule)], site
