"""The role of each column of a table that has a row per job.

The user's word comes first, then what a heading plainly says. What is left is a machine, unless
its heading or its values raise a doubt. Then the user is asked.
"""

import itertools
import re
import statistics
from typing import NamedTuple

from moeadep.errors import InputError, warn
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.io.clock import has_dates, has_durations
from moeadep.io.labels import commonest, means, plain, stem_of, unit_of
from moeadep.io.layouts.request import Request
from moeadep.io.roles import as_names, listed, option, place_of
from moeadep.io.table import Column, ends_in_sums
from moeadep.io.values import is_count, is_value

ROLE_NAMES = {
    "name": "job names",
    "due": "due dates",
    "release": "release dates",
    "weight": "weights",
}
_NO_MACHINES = {
    "remark": "remarks",
    "quantity": "a quantity, which does not multiply the times",
    "detail": "a detail of the job",
    "result": "a result",
    **dict.fromkeys(OBJECTIVES, "a result"),
}
# A heading that has one of these words may be a machine's, but more often is not.
_DOUBTS = {
    "due": r"due\w*|deadline|dates?|d j|d[jid]|^d$|delivery|promised?|target|eta|latest|by$"
    r"|\w*termin\w*|\w*datum|frist|fällig\w*|[ée]ch[ée]ance|délai|livraison|fecha|entrega|plazo"
    r"|prazo|scadenza|consegna|срок\w*|\w*(交期|交货期|截止|納期)\w*",
    "release": r"release\w*|arrival|earliest|available|r j|r[ji]|^r$|freigabe|ankunft|^start$",
    "weight": r"weights?|priori\w+|penalty|importance|urgen\w+|rush|w j|w[ji]|^w$|gewicht|poids"
    r"|peso|权重",
    "name": r"id|no|nr|number|index|code|^(item|part|lot|batch|sku|row|pos|sequence|unnamed \d+)$",
    "": r"qty|quantity|units|pieces|costs?|price|value|total|sum|average|avg|mean|per|lead time"
    r"|cycle time|ilość|кол во|количество|quantidade|aantal|^(min|max|count|end|year|week|day|shift"
    r"|size|length|width|height|thickness|diameter|volume|mass|kg|temperature|yield|line|group"
    r"|parts|boxes|pallets|batches|workers|operators|capacity|time|duration|hours|minutes)$",
}
_MACHINE_STEMS = re.compile(
    r"|[mpst]|mc|ws|op|pt|(machine|mach|maschine|m[aá]quina|macchina|maszyna|stage|station|step"
    r"|operation|process|proc|time|机器|工序|станок)( \w+)?|\w+ (m|machine|stage|station)"
)
_TIME_WORDS = {"time", "times", "duration", "machine", "stage", "station", "p", "pt", "proc"}
_GAP = re.compile(r"\W*|n/?a|tb[dca]|none|null|x+", re.IGNORECASE)


class Fields(NamedTuple):
    machines: list[Column]
    by_role: dict[str, Column]  # of "name", "due", "release" and "weight"
    others: list[Column]


def assign_roles(columns: list[Column], has_names: bool, request: Request) -> Fields:
    machines, by_role = declared(columns, request)
    rest = [column for column in columns if column not in (*machines, *by_role.values())]
    candidates, others = [], []
    for column in rest:
        role = _plain_role(column)
        if role and role not in request.options.columns():
            if by_role.setdefault(role, column) is not column:
                raise InputError(
                    f"has two sets of {ROLE_NAMES[role]}. Leave one out with"
                    f" {option('--ignore', column.label)}."
                )
        elif machines or role:
            request.roles.leave_out(column.label, "not in --machines" if machines else "overruled")
            others.append(column)
        else:
            candidates.append(column)
    if not machines:
        machines = _likely_machines(candidates, request)
        others += [column for column in candidates if column not in machines]
        _check_doubts(machines, has_names or "name" in by_role, request)
    return Fields(machines, by_role, others)


def declared(columns: list[Column], request: Request) -> tuple[list[Column], dict[str, Column]]:
    """The columns that --machines and --column name."""
    headings = [column.name for column in columns]
    numbers = [column.heading.number for column in columns]
    names = as_names(request.options.machines, headings)
    machines = [columns[place_of(name, headings, numbers, "--machines")] for name in names]
    by_role = {
        role: columns[place_of(name, headings, numbers, "--column")]
        for role, name in request.options.columns().items()
    }
    named = [*machines, *by_role.values()]
    for at, column in enumerate(named):
        if any(column is other for other in named[:at]):
            raise InputError(f"--machines and --column name {column.label!r} twice. Name it once.")
    return machines, by_role


def _plain_role(column: Column) -> str | None:
    if re.search(r"[(\[ _](k?g|lbs?|t|tons?)[)\]]?$", column.name.lower()):
        return None  # a mass is no weight of the objectives
    return next((role for role in ("due", "release", "weight") if means(column.name, role)), None)


def _likely_machines(columns: list[Column], request: Request) -> list[Column]:
    """Leave out what is hidden, what is plainly something else, and totals."""
    reasons = {at: why for at, column in enumerate(columns) if (why := _why_no_machine(column))}
    timed = [
        at
        for at, column in enumerate(columns)
        if at not in reasons and any(map(is_value, column.texts))
    ]
    if not timed and not any(column.name for column in columns):
        raise InputError("holds no times. Part its cells by commas, semicolons, tabs or spaces.")
    for at, column in enumerate(columns):
        if at not in reasons and at not in timed:
            _check_is_text(column, is_among_machines=not timed or timed[0] < at < timed[-1])
            reasons[at] = "dates" if has_dates(column) else "text"
    machines = [column for at, column in enumerate(columns) if at not in reasons]
    if ends_in_sums(machines):
        reasons[columns.index(machines.pop())] = "totals"
    for at, why in sorted(reasons.items()):
        column = columns[at]
        with_it = [other.label for other in columns if other is column or other in machines]
        advice = f"If it is a machine, give {option('--machines', *with_it)}."
        if why == "dates":
            advice = f"If they are due dates, give {option('--column', f'due={column.label}')}."
        elif means(column.name, "total") or not any(map(is_value, column.texts)):
            advice = ""
        request.roles.leave_out(column.label, why, advice)
    if not machines:
        raise InputError("holds no times of machines. Name their columns with --machines.")
    return machines


def _why_no_machine(column: Column) -> str | None:
    if column.heading.hidden:
        return "a hidden helper"
    if means(column.name, "total"):
        return "totals"
    return next((why for word, why in _NO_MACHINES.items() if means(column.name, word)), None)


def _check_is_text(column: Column, is_among_machines: bool) -> None:
    """A column without a single time may still be a machine's, filled in wrongly."""
    odd = [
        (text, line)
        for text, line in column.cells
        if re.match(r"[=~<>≈]|\d+[ :.,'-]|\d+[a-z]{1,7}$", text) and not has_dates(column)
    ]
    if odd or is_among_machines or all(map(_GAP.fullmatch, column.texts)):
        text, line = (odd or column.cells)[0]
        fault = f"non-numeric ({text[:40]!r})" if text else "empty"
        if text.startswith("="):
            fault = f"a formula ({text[:40]!r})"
        raise InputError(
            f"line {line}: {column.label!r} is {fault}. If it is a machine, write its times as 90"
            f" or 1:30. If it is none, give {option('--ignore', column.label)}."
        )


def _check_doubts(machines: list[Column], has_names: bool, request: Request) -> None:
    for column in machines:
        if re.search(r"\b(set ?up|change ?over|rüst)", plain(column.name)):
            raise InputError(
                f"{column.name!r} seems to hold setup times. Add them to the machine's times, or"
                " give --setups a table from job to job. To do without, give"
                f" {option('--ignore', column.label)}. If it is a machine, give"
                f" {option('--machines', *(other.label for other in machines))}."
            )
    if len(machines) == 1:
        return
    doubts = _by_heading(machines) or _by_pattern(machines, bool(request.options.unit))
    if not doubts and not has_names and _numbers_jobs(machines):
        doubts = [(machines[0], "name", "has numbers like those of jobs")]
    if doubts:
        raise InputError(_question(machines, doubts, has_names))
    _warn_of_large_values(machines)


Doubt = tuple[Column, str, str]  # the column, its likely role if there is one, and the reason


def _by_heading(machines: list[Column]) -> list[Doubt]:
    doubts = []
    words = [plain(column.name) for column in machines]
    are_letters = all(len(word) == 1 for word in words)  # machines A, B, C, D
    for column, heading in zip(machines, words, strict=True):
        stem = stem_of(column.name)
        if are_letters or (stem is not None and _MACHINE_STEMS.fullmatch(stem)):
            continue
        for role, pattern in _DOUBTS.items():
            if re.search(rf"\b({pattern})\b", heading) or (not role and "%" in column.name):
                doubts.append((column, role, "has a name that commonly means something else"))
                break
    return doubts


def _by_pattern(machines: list[Column], is_unit_given: bool) -> list[Doubt]:
    """The columns that lack what most others share: a numbered name, a word, a unit or a form."""
    stems = [stem_of(column.name) for column in machines]
    shared_traits = [
        [bool(column.name) for column in machines],
        [bool(_TIME_WORDS & set(plain(column.name).split())) for column in machines],
    ]
    if not is_unit_given:
        shared_traits.append([bool(unit_of(c.name)) or has_durations(c) for c in machines])
    patterns = [fits for fits in shared_traits if sum(fits) >= 2 and 2 * sum(fits) > len(fits)]
    stem, count = commonest(stems)
    # M1, M2 make a pattern. "Oven 1, Oven 2, Pack" are three machines.
    is_of_machines = count >= 2 and _MACHINE_STEMS.fullmatch(stem or "")
    if is_of_machines or (count >= 3 and 2 * count > len(machines)):
        patterns.insert(0, [own == stem for own in stems])
    for fits in patterns:
        usual = list(itertools.compress(machines, fits))
        if len(usual) < len(machines):
            reason = f"breaks the pattern of {listed((column.label for column in usual), 3)}"
            return [(column, "", reason) for column in machines if column not in usual]
    return []


def _numbers_jobs(machines: list[Column]) -> bool:
    """Whether the first column's numbers are distinct, and rise, or leave no gap, or are large."""
    first = machines[0]
    if not first.name or stem_of(first.name) is not None or not all(map(is_count, first.texts)):
        return False
    numbers = list(map(int, first.texts))
    if len(set(numbers)) < len(numbers) or len(numbers) < 3:
        return False
    others = [int(text) for column in machines[1:] for text in column.texts if is_count(text)]
    are_large = min(numbers) >= 1000 and min(numbers) > 10 * max(others, default=0)
    are_in_step = numbers == sorted(numbers) or max(numbers) - min(numbers) < len(numbers)
    return are_large or (are_in_step and len(numbers) >= 5)


def _question(machines: list[Column], doubts: list[Doubt], has_names: bool) -> str:
    column, role, reason = doubts[0]
    if not role or (role == "name" and has_names):
        role = "name" if column is machines[0] and not has_names else "due"
    sure = [other.label for other in machines if other not in [doubt[0] for doubt in doubts]]
    without = (
        option("--machines", *sure) if doubts[1:] and sure else option("--ignore", column.label)
    )
    more = f" (likewise {listed(doubt[0].label for doubt in doubts[1:])})" if doubts[1:] else ""
    return (
        f"{column.label!r} {reason}{more}, so it may be no machine. To do without, give {without}."
        f" If it holds {ROLE_NAMES[role]}, give {option('--column', f'{role}={column.label}')}."
        f" If all are machines, give {option('--machines', *(other.label for other in machines))}."
    )


def _warn_of_large_values(machines: list[Column]) -> None:
    """Due dates and order numbers, under a heading that we don't know, stand at either end."""
    if len(machines) < 3 or len(machines[0].cells) < 3 or stem_of(machines[0].name) is not None:
        return
    if not all(is_count(text) for column in machines for text in column.texts):
        return
    medians = [statistics.median(map(int, column.texts)) for column in machines]
    for at in (0, len(machines) - 1):
        if medians[at] > 3 * max(medians[:at] + medians[at + 1 :]) > 0:
            label = machines[at].label
            warn(
                f"{label!r} is taken for a machine, though its values are far larger than the"
                f" others'. If it is none, give {option('--ignore', label)} or"
                f" {option('--column', f'due={label}')}."
            )
