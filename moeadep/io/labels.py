"""What the heading of a row or a column says that it is."""

import re

_MEANINGS = {
    "jobs": r"(jobs?|orders?|tasks?|products?)( (id|name|no|nr|number))?|job(id|name)",
    "machines": r"(machines?|stages?|stations?|maschinen?)( (id|name|no|nr|number))?",
    "index": r"|id|no|nr|index|number|name|rows?|unnamed \d+",
    "total": r"((grand|row|column|job|machine) )?(totals?|sums?)( times?)?|summe|gesamt|somme|σ",
    "due": r"due( ?(dates?|times?|by))?|deadlines?",
    "weight": r"weights?|priority",
    "remark": r"remarks?|notes?|comments?|description",
    "release": r"(release|ready|arrival)( ?(dates?|times?))?",
    "setup": r"(set ?up|changeover) ?times?",
    "makespan": r"make ?span|c ?max|ms",
    "flowtime": r"(total )?(flow ?time|completion time)|tft|tct",
    "tardiness": r"(total )?tardiness",
    "permutation": r"(job )?(order|sequence)|permutation",
    "run": r"runs?|seed|set|rep|repetition|trial",
    "source": r"algorithm|instance",
}
_NUMBERED = {
    "jobs": r"(job|j|order|task) ?\d+|job \w+",
    "machines": r"(machine|m|stage|station) ?\d+|machine \w+",
}


def plain(label: str) -> str:
    """Lower case, without punctuation or a unit in brackets."""
    return " ".join(re.sub(r"[(\[][^()\[\]]*[)\]]|[\W_]", " ", label[:200].lower()).split())


def means(label: str, *meanings: str) -> bool:
    return any(
        re.fullmatch(_MEANINGS.get(meaning, re.escape(meaning)), plain(label))
        for meaning in meanings
    )


def corner_axis(label: str) -> str | None:
    """What the column under a label lists. In "Job / Machine", the first word runs down."""
    first = re.split(r"[/\\]", label)[0]
    return next((axis for axis in _NUMBERED if means(first, axis)), None)


def names_axis(names: list[str]) -> str | None:
    """What names such as J1, J2 or Machine 1, Machine 2 stand for."""
    names = [plain(name) for name in names if not means(name, "total", "due", "weight")]
    for axis, pattern in _NUMBERED.items():
        if names and all(re.fullmatch(pattern, name) for name in names):
            return axis
    return None
