"""The phrases about a result that all formats share, so that they say the same."""

from dg03.errors import did_you_mean, listed
from dg03.evaluation.assessment import Assessment, Comparison, Outcome
from dg03.evaluation.causes import summary
from dg03.evaluation.design import DataSource
from dg03.evaluation.verdicts import Verdict
from dg03.evaluation.wording import MOST_DIGITS, row_list, value_text
from dg03.evaluation.wording import percent as percent
from dg03.files.nodes import MapNode, as_typed
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.spec.checking import Checked
from dg03.spec.named_rules import is_overruled, rules_named
from dg03.units.display import are_close

_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_MOST_ROWS_LISTED = 5


def status(outcome: Outcome) -> str:
    """The verdict, but `warning` for advice that is not met."""
    is_warning = outcome.verdict == Verdict.FAIL and outcome.level == "advice"
    return "warning" if is_warning else str(outcome.verdict)


def sides(comparison: Comparison) -> tuple[str, str, str]:
    """Left, sign and right, with digits enough that different values look different."""
    for digits in range(4, MOST_DIGITS):
        left, right = (
            value_text(side, comparison.type, digits)
            for side in (comparison.left, comparison.right)
        )
        if left != right or are_close(comparison.left, comparison.right):
            break
    return left, _SIGNS.get(comparison.op, comparison.op), right


def plain_outcome(assessment: Assessment, outcome: Outcome) -> str:
    """The text for a criterion that compares nothing: its evidence, or whether it is met."""
    name = outcome.deciding.name if isinstance(outcome.deciding, Name) else ""
    stated = assessment.design.evidence.get(name)
    if stated is None:
        return "met" if outcome.verdict == Verdict.PASS else "not met"
    if isinstance(stated, MapNode):
        text = ", ".join(filter(None, (stated.text("reference"), stated.text("status"))))
    else:
        text = as_typed(stated)
    return f"{'stated, not checked' if outcome.verdict == Verdict.PASS else 'not met'}: {text}"


def rows_phrase(assessment: Assessment, outcome: Outcome) -> str:
    """The criterion's own remark, and which rows of a table fail and govern."""
    return f"{outcome.remark} {_table_rows(assessment, outcome)}".strip()


def _table_rows(assessment: Assessment, outcome: Outcome) -> str:
    row = outcome.governing_row
    if row is None or ([row] in assessment.design.rows.values() and not assessment.design.sources):
        return ""
    # Where files give many rows, these are mostly bins, whose row numbers tell a reader nothing.
    if len(outcome.failing_rows) > _MOST_ROWS_LISTED and assessment.design.sources:
        return f"In {row.table}, {len(outcome.failing_rows):,} rows fail, and {row} governs."
    if len(outcome.failing_rows) > 1:
        return f"In {row.table}, {row_list(outcome.failing_rows)} fail, and {row} governs."
    return f"In {row.table}, {row} governs."


def finding(assessment: Assessment, outcome: Outcome) -> str:
    """What to do about a criterion that does not pass."""
    if outcome.verdict == Verdict.FAIL:
        remedy = outcome.remedy or [f"Not met: {outcome.criterion.title}."]
        return " ".join(filter(None, [*remedy, rows_phrase(assessment, outcome)]))
    return " ".join([f"{summary(outcome.causes)}.", *outcome.remedy])


def headline(assessment: Assessment) -> str:
    """One sentence on why the design has its verdict."""
    governing = assessment.governing
    names = [each.name for each in assessment.requirements if each.verdict == assessment.verdict]
    if governing is None:
        return "No requirement applies among those checked. --strict makes advice count."
    governs = ""
    if governing.utilisation is not None:
        governs = f"{governing.name} governs, at {percent(governing.utilisation)}."
    if assessment.verdict == Verdict.PASS:
        which = "checked" if assessment.skipped else "that applies"
        return f"Every requirement {which} holds. {governs}".strip()
    if assessment.verdict == Verdict.UNDETERMINED:
        return f"No requirement fails, but {listed(names, 'and')} cannot be decided."
    if len(names) == 1:
        return governs or f"{governing.name} is not met."
    return f"{listed(names, 'and')} are not met. {governs}".strip()


def conditions(checked: Checked) -> list[str]:
    """Sentences on how the check departs from the spec: other rules, overrides, skips, --strict."""
    assessment = checked.assessment
    changed = [
        f"{key} is set to {value}." if value else f"{key} is cleared for this check."
        for key, value in checked.overrides.items()
    ]
    skipped = [f"Not checked: {listed(assessment.skipped, 'and')}."] if assessment.skipped else []
    if len(assessment.skipped) > len(assessment.outcomes) > 0:
        skipped = [f"Not checked: any criterion but {listed(assessment.outcomes, 'and')}."]
    strict = ["Advice counts as required."] if assessment.scope.strict else []
    return [*other_rules(checked), *changed, *skipped, *strict]


def document_line(checked: Checked) -> str:
    """The footer that identifies a printed page: the document's number or name, and revision."""
    document = checked.assessment.design.document
    revision = [f"Revision {document['revision']}"] if "revision" in document else []
    return " · ".join([document.get("number") or checked.spec.name, *revision])


def other_rules(checked: Checked) -> list[str]:
    """A sentence if the rules used are not those that the spec names, or else none."""
    if not is_overruled(checked.spec, checked.rules):
        return []
    named = rules_named(checked.spec.root)
    return [f"The spec names the rules {named}, but it is checked by {checked.rules.label}."]


def warnings(checked: Checked) -> list[str]:
    """What a reader must look into before trusting the result."""
    rules = checked.rules
    unused = [
        f"{rules.name} defines {entry.name}, but nothing uses it"
        + (did_you_mean(entry.name, sorted(rules.entries.keys() - {entry.name})) or ".")
        for entry in (rules.unused() if rules.identity.bases else ())
    ]
    return [*_caveats(rules), *unused, *checked.assessment.warnings]


def rule_set_remarks(checked: Checked) -> list[str]:
    """The remarks on the rule set, which even an output without other remarks must show."""
    return [*other_rules(checked), *_caveats(checked.rules)]


def _caveats(rules: RuleSet) -> list[str]:
    """The warnings that a rule set carries, whatever the design."""
    edited = [
        f"This {name} is an edited copy: it differs from the rule set of that name in dg03."
        for name in rules.identity.edited
    ]
    return [
        *rules.declarations.warnings,
        *edited,
        *(each.message for each in rules.declarations.caveats),
    ]


def notes(checked: Checked) -> list[str]:
    return [*conditions(checked), *checked.assessment.notes]


def remarks(checked: Checked) -> list[str]:
    return [*warnings(checked), *notes(checked)]


def _first_names(names: list[str]) -> str:
    """The first two names, and a count of the others. The JSON has them all."""
    return (
        ", ".join(names) if len(names) <= 2 else f"{', '.join(names[:2])} and {len(names) - 2} more"
    )


def source_summary(source: DataSource) -> str:
    """One line on a source of rows: its settings, its files, and what was read from them."""
    settings = ", ".join(f"{key} {text}" for key, text in source.settings.items() if text)
    files = source.files
    ways = dict.fromkeys(", ".join(map(_first_names, file.read.values())) for file in files)
    count = f"{len(files):,} files" if len(files) > 1 else f"sha256 {files[0].sha256[:12]}"
    return f"{source.table}: {settings} ({count}). Read: {'; or '.join(ways)}."
