"""Evidence for what the rules cannot calculate. dg03 reads the spec's words, not the document."""

import math
import re

from msgspec import Struct

from dg03.errors import quoted, refusal
from dg03.files.nodes import MapNode, Node, as_scalar, as_word, truth_of

STATUSES = {
    "accepted": 1.0, "approved": 1.0, "passed": 1.0, "confirmed": 1.0,
    "rejected": 0.0, "failed": 0.0,
    "open": math.nan, "pending": math.nan,
}  # fmt: skip

# These are matched in lower case, and without the dots of abbreviations such as "t.b.d.".
_PLACEHOLDER = re.compile(
    r"[\W_0x]*|n|n/?a|nan|nil|null|none|tb[acd]|to ?do|open|missing|unknown|later|see above"
)
_FAILED_OR_OPEN = re.compile(
    r"^(false(?! brinell)|flase|none|no(?! ?\d)|nein)\b(?!-)"
    r"|\?|✗|❌|#(n/a|ref|value|name|div)|<[^<>]*>|\bto (check|confirm|verify|clarify|define)\b"
    r"|\bfailure\b(?! (analysis|mode))|\bopen\b(?! gear)|\b(nok|nio)\W*$"
    r"|\b(not|never|nicht|tb[acd]|to ?do|to be|to follow|pending|await\w*|waiting|offen"
    r"|outstanding|ongoing|in (progress|work|review|preparation)|under (review|way)|on hold|wip"
    r"|draft|preliminary|provisional|planned|requested|missing|unknown|incomplete|insufficient"
    r"|inadequate|invalid|un(confirmed|verified|checked|tested|proven|approved|acceptable|suitable)"
    r"|non-?(conform|compli)\w*|no (evidence|data|test|report|proof|approval|calculation)s?"
    r"|fail(s|ed|ing)?|reject\w*|refused|declined|denied|negative|fixme|ausstehend|abgelehnt|withdrawn"
    r"|expired|superseded|obsolete|cancell?ed|will|placeholder)\b|n't\b"
)


class Evidence(Struct, frozen=True):
    value: float  # 1, 0, or NaN where the words leave it open
    doubt: str = ""  # why it is open


def read_evidence(key: str, node: Node) -> Evidence:
    """Evidence from true, false, a reference, or a reference with its status."""
    if isinstance(node, MapNode):
        return _with_status(key, node)
    text = as_scalar(node, key).text.strip()
    if (truth := truth_of(text.strip(".!"))) is not None:
        return Evidence(float(truth))
    if _PLACEHOLDER.fullmatch(_plain(text)) or _FAILED_OR_OPEN.search(_plain(text)):
        return Evidence(
            math.nan,
            f"{key} says {quoted(text)}, which reads as failed or still open; write it as"
            " {reference: DOCUMENT, status: accepted}, or with the status rejected or open",
        )
    return Evidence(1.0)


def _with_status(key: str, fields: MapNode) -> Evidence:
    fields.allow_only(("reference", "status"), key)
    status = fields.get("status")
    if status is None:
        raise refusal(fields.place, f"{key} needs a 'status': accepted, rejected or open")
    value = STATUSES[as_word(status, "status", STATUSES)]
    if math.isnan(value):
        return Evidence(value, f"{key} is still open")
    if value and _PLACEHOLDER.fullmatch(_plain(fields.text("reference"))):
        return Evidence(math.nan, f"{key} is accepted, but its 'reference' names no document")
    return Evidence(value)


def _plain(text: str) -> str:
    """The text in lower case, without dots or underscores, and with each URL as 'link'."""
    text = re.sub(r"\b\w+://\S+", "link", text.lower())
    return " ".join(text.replace(".", "").replace("_", " ").replace("’", "'").split())
