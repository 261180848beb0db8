"""Changes each number of a rule set in turn, and lists those that nothing notices: `make mutants`.

A number is noticed if the rules no longer load, or disagree with a printed table or its closed
form, one of their examples or a reference value. Any other needs a reason in survivors/.
"""

import shutil
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import yaml

import dg03
from dg03.evaluation.examples import example_failure
from tests.mutants.sites import find_sites
from tests.published.figures import APPENDIX_SHARE, read_figures
from tests.published.standards import CLOSED_FORMS, REFERENCES, cells_off_their_closed_form, missed
from tests.published.tables import PRINTED, agrees_with_print
from tests.support import ROOT, assess, example

REASONS = Path(__file__).with_name("survivors")
FIGURES = read_figures("appendices")


def table_notices(site, text, folder):
    """A table loads alone in a small part of the time that all the rules take."""
    table = yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))["tables"][site.rule]
    alone = folder.with_name("table.yaml")
    document = {"format": 1, "tables": {site.rule: table}}
    alone.write_text(yaml.dump(document, sort_keys=False), encoding="utf-8")
    entry = dg03.load_rules(alone).entries[site.rule]
    if site.rule in CLOSED_FORMS:
        return bool(cells_off_their_closed_form(entry))
    return site.rule in PRINTED and not agrees_with_print(entry)


def appendix_notices(rules):
    assessments = {}
    for figure in FIGURES:
        design = (figure.spec, *figure.overrides.items())
        if design not in assessments:
            assessments[design] = assess(example(figure.spec), rules, **figure.overrides)
        error = abs(figure.value_in(assessments[design]) - float(figure.right or figure.printed))
        if not error <= figure.tolerance(APPENDIX_SHARE):  # An undetermined value is off too.
            return True
    return False


def detector(site, text, folder):
    """What notices that the site's file in the folder now holds this text, the cheapest first."""
    try:
        if site.section == "tables" and table_notices(site, text, folder):
            return "a printed table"
        rules = dg03.load_rules(folder)
        examples = sorted(rules.examples, key=lambda each: each.entry.name != site.rule)
        if any(example_failure(rules, each) for each in examples if rules.owns(each.place)):
            return "an example"
        if rules.name in REFERENCES:
            if any(missed(rules, each) for each in REFERENCES[rules.name]):
                return "a reference value"
        elif appendix_notices(rules):
            return "an appendix"
    except dg03.InputError:
        return "a refusal of the rules or of a spec"
    return None


def try_all(folder):
    """Each site with what notices its change."""
    sites = [site for file in sorted(folder.glob("*.yaml")) for site in find_sites(file)]
    # If anything objected to the rules as they are, every mutant would seem to be noticed.
    for site in {site.rule: site for site in sites if site.section == "tables"}.values():
        if table_notices(site, site.file.read_text(encoding="utf-8"), folder):
            sys.exit(f"{site.rule} disagrees with the printed table before any change.")
    if objection := detector(sites[0], sites[0].file.read_text(encoding="utf-8"), folder):
        sys.exit(f"The rules are stopped by {objection} before any change.")
    for site in sites:
        original = site.file.read_text(encoding="utf-8")
        site.file.write_text(mutated := site.mutate(original), encoding="utf-8")
        yield site, detector(site, mutated, folder)
        site.file.write_text(original, encoding="utf-8")


def read_excused(name):
    """How often each number of each rule may survive, so that a reason hides no second one."""
    groups = yaml.load((REASONS / f"{name}.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
    return Counter(
        (rule, number)
        for group in groups
        if group["reason"]
        for rule, numbers in group["numbers"].items()
        for number in numbers
    )


def main(name):
    began, excused = time.perf_counter(), read_excused(name)
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(ROOT / "rules" / name, Path(scratch) / "rules")
        outcomes = dict(try_all(folder))
    survivors = [site for site, noticed_by in outcomes.items() if not noticed_by]
    found = Counter((site.rule, site.text) for site in survivors)
    unexplained, stale = found - excused, excused - found
    for site in survivors:
        remark = "NO REASON" if (site.rule, site.text) in unexplained else "has a reason"
        print(f"{site.file.name}:{site.line} {site.rule}: {site.text} -> {site.changed}, {remark}")
    for rule, number in stale:
        print(f"{name}.yaml: the reason for {number} in {rule} is STALE; remove it.")
    print(f"\n{name}: {len(outcomes)} mutants in {time.perf_counter() - began:.0f} s")
    for noticed_by, count in Counter(filter(None, outcomes.values())).most_common():
        print(f"{count:5} noticed by {noticed_by}")
    print(f"{len(survivors):5} survive, {unexplained.total()} of them without a reason")
    return 1 if unexplained or stale else 0


if __name__ == "__main__":
    sys.exit(max(map(main, sys.argv[1:] or ["dg03-2009", *REFERENCES])))
