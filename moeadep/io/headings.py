"""What the heading of a row or a column plainly says."""

import re
import unicodedata
from functools import lru_cache

from moeadep.io.values import unit_named

_ID = r"( ?(id|name|no|nr|number|code|ref))?"
_WHEN = r"( ?(dates?|times?|date ?time|day|hour|by|at|on))?"
_OBJECTIVE = r"(values?|obj|objs|objectives?|objective values?|fitness|criteri(on|a))"
# Each pattern must match the whole heading, in its plain form.
_MEANINGS = {
    # The names of rows.
    "jobs": rf"(jobs?|orders?|tasks?|products?){_ID}",
    "machines": rf"(machines?|stages?|stations?|maschinen?){_ID}",
    "items": r"(items?|parts?|lots?|batch|sku|articles?|artikel|(work|production|sales) ?order"
    r"|wo|po|auftrag|auftrags(nr|nummer)|commande|t[aâ]che|pedido|orden|ordine|commessa|trabajo"
    rf"|tarea|tarefa|zlecenie|zadanie|заказ|работа|工件|订单|作业|ジョブ){_ID}",
    "index": r"|id|no|nr|index|idx|number|name|rows?|unnamed \d+",
    # A shop's other data.
    "due": rf"(job )?(due|deadlines?){_WHEN}|date due",
    "release": rf"(job )?(released?|ready|arrival|earliest start){_WHEN}|available (from|at)"
    r"|not before",
    "weight": r"(job |tardiness |priority )?weights?|priority|priorities|prio",
    "setup": r"(set ?ups?|change ?overs?)( ?(times?|matrix|table))?|rüst(zeit(en)?|matrix)",
    "total": r"((grand|row|column|job|machine) )?(sub ?)?(totals?|sums?)"
    r"( (processing |work )?times?)?|summe|gesamt|somme|σ|合计|总计|итого",
    "average": r"average|avg|mean|mittelwert",
    "statistic": r"min(imum)?|max(imum)?|median|std|st ?dev|count",
    "capacity": r"capacity|availab(le|ility)|utili[sz]ation|speed|cost per hour|hourly rate",
    "remark": r"remarks?|notes?|comments?|description|bemerkung(en)?",
    "quantity": r"((order|batch|lot) )?(qty|quantity|quantities|pcs|pieces|units|amount|demand)"
    r"|(batch|lot) ?size|menge|anzahl|stück(zahl)?|quantité|cantidad|quantità|数量",
    "detail": rf"(customer|client|kunde|supplier|operator|family|category|type|status){_ID}"
    r"|(unit |total )?(costs?|price|revenue|profit|margin)",
    "result": r"(start|end|completion)( ?(times?|dates?))|lateness|slack|position|rank|seq",
    # A table with a row for each operation.
    "resource": r"(machine|mach|mc|maschine|station|stage|resource|work ?cent(er|re)|workstation)"
    rf"({_ID}| ?index)",
    "step": rf"(operation|op|step|seq|sequence|position|task|process|proc|stage)({_ID}| ?index)",
    "time": r"((processing|process|proc|run|operation) ?)?(times?|duration)( \w+)?"
    r"|p|pt|minutes|hours|run",
    # A front.
    "makespan": r"make ?span|c ?max",
    "flowtime": r"(total ?)?(flow ?time|completion ?time)|tft|tct",
    "tardiness": r"(total ?)?tardiness",
    "weighted-flowtime": r"(total ?)?weighted ?(flow ?time|completion ?time)|twft|twct",
    "weighted-tardiness": r"(total ?)?weighted ?tardiness|twt",
    "max-tardiness": r"max(imum)? ?tardiness|t ?max",
    "tardy-jobs": r"((number|no|num|n) (of )?)?(tardy|late) ?jobs",
    "numbered objective": rf"{_OBJECTIVE} ?\d+",
    "named objective": rf"{_OBJECTIVE} \w.*",
    "function": r"(f|of|fit|y|z) ?\d+",
    "permutation": r"(job ?)?(order|sequence)|permutation|perm",
    "run": rf"(runs?|seed|rep|repetition|trial){_ID}|set",
    "source": r"algorithm|instance|state",
    "run time": r"(run|cpu|wall|exec(ution)?|elapsed) ?(time|seconds)( \w+)?|(cpu|elapsed)( \w+)?",
    "counter": r"gen|generations?|iter|iterations?|(n )?(evals?|evaluations?)|nfe|solution|.* id",
    "rank": r"rank|crowding( ?distance)?",
    "constraint": r"cv|feasible|constraints?( \w+|\d+)?|g ?\d+",
    "variable": r"(params?|vars?|variables?)( \w.*|\d+)|x ?\d+",
}
_NUMBERED = {
    "jobs": r"(job|j|order|task) ?\d+|job \w+",
    "machines": r"(machine|m|stage|station) ?\d+|machine \w+",
}
_BRACKETS = re.compile(r"[(\[][^()\[\]]*[)\]]")


def folded(name: str) -> str:
    """The same for two spellings that differ only in case, spaces or how accents are encoded."""
    return " ".join(unicodedata.normalize("NFKC", name).lower().split())


@lru_cache(maxsize=4096)
def plain(heading: str) -> str:
    """Lower case, without punctuation or what stands in brackets."""
    return " ".join(re.sub(r"[\W_]", " ", _BRACKETS.sub(" ", folded(heading[:200]))).split())


def means(heading: str, *meanings: str) -> bool:
    """Whether a heading, apart from a unit at its end, has one of these keys of `_MEANINGS`."""
    words = plain(heading)
    before, _, last = words.rpartition(" ")
    if before and len(last) > 1 and unit_named(last):
        words = before.removesuffix(" in")
    return any(re.fullmatch(_MEANINGS[meaning], words) for meaning in meanings)


def unit_of(heading: str) -> str | None:
    """The unit of time in a heading. Outside brackets, std may mean standard, and is none.

    >>> [unit_of(heading) for heading in ("Cut (min)", "due_hours", "Machine H", "Cut std")]
    ['minutes', 'hours', None, None]
    """
    words = [inside[1:-1].strip(" .").removeprefix("in ") for inside in _BRACKETS.findall(heading)]
    before, _, last = plain(heading).rpartition(" ")
    if before and len(last) > 1 and last != "std":
        words.append(last)
    return next(filter(None, map(unit_named, words)), None)


def axis_of(heading: str) -> str | None:
    """Whether jobs or machines are listed under a heading. In "Job / Machine", jobs are."""
    first = re.split(r"[/\\]", heading)[0]
    return next((axis for axis in _NUMBERED if means(first, axis)), None)


def axis_of_names(names: list[str]) -> str | None:
    """Whether names such as J1, J2 or Machine 1, Machine 2 are those of jobs or of machines."""
    others = ("total", "average", "statistic", "due", "release", "weight", "quantity", "remark")
    names = [plain(name) for name in names if not means(name, *others)]
    for axis, pattern in _NUMBERED.items():
        if names and all(re.fullmatch(pattern, name) for name in names):
            return axis
    return None


def words_of(heading: str) -> list[str]:
    """The words of a heading, with 0 for each number.

    >>> words_of("m12SetupTime (h)")
    ['m', '0', 'setup', 'time']
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)
    return plain(re.sub(r"\d+", " 0 ", spaced)).split()
