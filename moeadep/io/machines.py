"""Which columns of a shop's table are machines, where --machines does not say.

A column is one unless its heading plainly says otherwise. A doubt becomes a question.
"""

import re
from collections import Counter

import numpy as np

from moeadep.errors import InputError
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.io.headings import means, plain, unit_of, words_of
from moeadep.io.shop_values import ROLE_NAMES
from moeadep.io.table import SheetColumn, SheetTable
from moeadep.io.text import listed, option
from moeadep.io.values import is_date, is_duration, is_text
from moeadep.jit.arrays import Reals

_NO_MACHINES = {
    "total": "totals",
    "remark": "remarks",
    "quantity": "a quantity, which does not multiply the times",
    "detail": "a detail of the job",
    **dict.fromkeys(("result", *OBJECTIVES), "a result"),
}
# A heading with one of these words may be a machine's, but more often has the role before them.
_DOUBTS = {
    "setup": r"set ?up\w*|change ?over\w*|rüst\w*",
    "due": r"due\w*|deadline|dates?|d j|d[jid]|^d$|delivery|promised?|target|eta|latest|by$"
    r"|\w*termin\w*|\w*datum|frist|fällig\w*|[ée]ch[ée]ance|délai|livraison|fecha|entrega|plazo"
    r"|prazo|scadenza|consegna|срок\w*|\w*(交期|交货期|截止|納期)\w*",
    "release": r"release\w*|arrival|earliest|available|r j|r[ji]|^r$|freigabe|ankunft|^start$",
    "weight": r"weights?|priori\w+|penalty|importance|urgen\w+|rush|w j|w[ji]|^w$|gewicht|poids"
    r"|peso|权重",
    "name": r"id|no|nr|number|index|code|^(item|part|lot|batch|sku|row|pos|sequence|unnamed 0)$",
    "": r"qty|quantity|units|pieces|costs?|price|value|total|sum|average|avg|mean|per|lead time"
    r"|cycle time|ilość|кол во|количество|quantidade|aantal|^(min|max|count|end|year|week|day|shift"
    r"|size|length|width|height|thickness|diameter|volume|mass|kg|temperature|yield|line|group"
    r"|parts|boxes|pallets|batches|workers|operators|capacity|time|duration|hours|minutes)$",
}
_GARBLED = re.compile("[¡-ÿ]{4}")  # another alphabet, read as Windows-1252
_TIME_WORDS = {"time", "times", "duration", "machine", "stage", "station", "p", "pt", "proc", "std"}
_MACHINE_WORDS = _TIME_WORDS | {"m", "s", "t", "mc", "ws", "op", "mach", "step", "operation"}
_MACHINE_WORDS |= {"process", "maschine", "máquina", "maquina", "macchina", "maszyna", "станок"}
_MACHINE_WORDS |= {"机器", "工序"}
_NO_TIME = re.compile(r"\W*|n/?a|tb[dca]|none|null|x+", re.IGNORECASE)


def by_headings(table: SheetTable, has_names: bool, has_unit: bool) -> list[SheetColumn]:
    """The machines among the columns that have no role yet. The others are left out.

    Args:
        has_names: Whether another column names the jobs.
        has_unit: Whether --unit is given.
    """
    table.leave_out([column for column in table.columns if column.hidden], "hidden")
    for meaning, why in _NO_MACHINES.items():
        table.leave_out(table.meaning(meaning), why)
    _leave_out_text(table)
    machines = table.columns
    if not machines:
        raise InputError("holds no times of machines. Name their columns with --machines.")
    if len(machines) == 1:
        _check_single(machines[0])
    else:
        _check_headings(machines, has_names)
        _check_pattern(machines, has_names, has_unit)
        _check_order(machines)
        first = machines[0]
        if not has_names and first.heading and not _is_timed(first):
            raise _question(machines, [first], "stands where the jobs' names would", has_names)
    return machines


def check_sums(machines: list[SheetColumn], times: Reals, has_names: bool) -> None:
    """Ask about a last machine or a last job that holds the sums of the others."""
    if _ends_in_sums(times):
        raise _question(machines, machines[-1:], "holds the sums of the others", has_names)
    if _ends_in_sums(times.T):
        raise InputError(
            f"line {machines[0].lines[-1]}: the last job holds the sums of the others. If it is no"
            " job, remove it or name it Total. If it is one, give"
            f" {option('--machines', *(column.label for column in machines))}."
        )


def _ends_in_sums(rows: Reals) -> bool:
    """Whether the last number of each row is the sum of the others, too often for chance."""
    if len(rows) < 2 or rows.shape[1] < 3 or rows.size < 9:
        return False
    parts, totals = rows[:, :-1], rows[:, -1]
    return np.allclose(parts.sum(axis=1), totals, 1e-9) and (totals > parts.max(axis=1)).any()


def index_question(columns: list[SheetColumn], direction: str) -> InputError:
    if direction == "jobs":
        return _question(columns, columns[:1], "counts up by one", has_names=False)
    return InputError(
        "the first column counts up by one, so it may be no job. To do without, give"
        f" {option('--ignore', columns[0].label)}. If it is a job, add a column of machine names."
    )


def _leave_out_text(table: SheetTable) -> None:
    """Before and after the machines. Amid them, or where it may mean a time, it is a slip."""
    timed = [at for at, column in enumerate(table.columns) if column.has_values]
    for at, column in enumerate(list(table.columns)):
        if at in timed:
            continue
        cells = list(zip(column.texts, column.lines, strict=True))
        odd = [(text, line) for text, line in cells if text and not is_text(text)]
        is_amid = not timed or timed[0] < at < timed[-1]
        has_dates = any(map(is_date, column.texts))
        if is_amid or (odd and not has_dates) or all(map(_NO_TIME.fullmatch, column.texts)):
            text, line = (odd or cells)[0]
            fault = f"non-numeric ({text[:40]!r})" if text else "empty"
            raise InputError(
                f"line {line}: {column.label!r} is {fault}. If it is a machine, write its times as"
                f" 90 or 1:30. If it is none, give {option('--ignore', column.label)}."
            )
        table.leave_out([column], "dates without a role in --column" if has_dates else "text")


def _check_single(column: SheetColumn) -> None:
    if means(column.heading, "setup") or (len(column.heading) > 1 and not _is_timed(column)):
        raise InputError(
            f"{column.heading!r} is the one column of numbers, and may be no machine. If it is one,"
            f" give {option('--machines', column.label)}. If not, add each machine's times."
        )


def _check_headings(machines: list[SheetColumn], has_names: bool) -> None:
    if all(len(plain(column.heading)) == 1 for column in machines):  # machines A, B, C, D
        return
    roles = {column: _likely_role(column) for column in machines}
    if doubtful := [column for column in machines if roles[column] is not None]:
        role, doubt = roles[doubtful[0]], "has a name that commonly means something else"
        if role == "setup":
            doubt = "seems to hold setup times, which belong in a table for --setups"
        elif _GARBLED.search(doubtful[0].heading):
            doubt = "is garbled, as the file is not in UTF-8"
        raise _question(machines, doubtful, doubt, has_names, role or "")


def _likely_role(column: SheetColumn) -> str | None:
    """The role that a doubtful heading suggests, perhaps the empty one. None for no doubt."""
    text = " ".join(words_of(column.heading))
    roles = [role for role, words in _DOUBTS.items() if re.search(rf"\b({words})\b", text)]
    if "setup" not in roles and _numbers_machines(_stem(column)):
        return None
    if "%" in column.heading or _GARBLED.search(column.heading):
        roles.append("")
    return roles[0] if roles else None


def _check_pattern(machines: list[SheetColumn], has_names: bool, has_unit: bool) -> None:
    """Ask about the columns that lack what most share: a numbered name, a word or a unit."""
    traits = [
        [bool(column.heading) for column in machines],
        [bool(_TIME_WORDS.intersection(words_of(column.heading))) for column in machines],
        [has_unit or _has_unit(column) for column in machines],
    ]
    patterns = [trait for trait in traits if sum(trait) >= 2 and 2 * sum(trait) > len(trait)]
    stems = list(map(_stem, machines))
    for stem, count in Counter(filter(None, stems)).most_common(1):
        # M1, M2 make a pattern. "Oven 1, Oven 2, Pack" are three machines.
        if (count >= 2 and _numbers_machines(stem)) or (count >= 3 and 2 * count > len(stems)):
            patterns.insert(0, [own == stem for own in stems])
    for pattern in patterns:
        if odd := [column for column, fits in zip(machines, pattern, strict=True) if not fits]:
            usual = listed((column.label for column in machines if column not in odd), 3)
            raise _question(machines, odd, f"breaks the pattern of {usual}", has_names)


def _check_order(machines: list[SheetColumn]) -> None:
    """Ask about numbered machines in the order of text, as a pivot table leaves them."""
    if len(set(map(_stem, machines))) > 1 or _stem(machines[0]).count("0") != 1:
        return
    digits = [re.findall(r"\d+", plain(column.heading))[0] for column in machines]
    if digits == sorted(digits) != sorted(digits, key=int):
        labels = [column.label for column in machines]
        rising = sorted(labels, key=lambda label: int(digits[labels.index(label)]))
        raise InputError(
            f"the machines stand in the order of text ({listed(digits, 4)}). Give the route:"
            f" {option('--machines', *rising)} or {option('--machines', *labels)}."
        )


def _stem(column: SheetColumn) -> tuple[str, ...]:
    """The words of a numbered heading, which M1 and M2 share. Empty if it has no number."""
    words = words_of(column.heading)
    return tuple(words) if "0" in words else ()


def _numbers_machines(stem: tuple[str, ...]) -> bool:
    return stem == ("0",) or bool(_MACHINE_WORDS.intersection(stem))


def _is_timed(column: SheetColumn) -> bool:
    """Whether a number, a word such as "time" or a unit marks a column as a machine's."""
    words = words_of(column.heading)
    return "0" in words or not _TIME_WORDS.isdisjoint(words) or _has_unit(column)


def _has_unit(column: SheetColumn) -> bool:
    return bool(unit_of(column.heading)) or any(map(is_duration, column.texts))


def _question(
    machines: list[SheetColumn],
    doubtful: list[SheetColumn],
    doubt: str,
    has_names: bool,
    role: str = "",
) -> InputError:
    label, sure = doubtful[0].label, [each.label for each in machines if each not in doubtful]
    if role not in ROLE_NAMES or (role == "name" and has_names):
        role = "name" if doubtful[0] is machines[0] and not has_names else "due"
    without = option("--machines", *sure) if doubtful[1:] and sure else option("--ignore", label)
    more = f" (likewise {listed(each.label for each in doubtful[1:])})" if doubtful[1:] else ""
    name = repr(label) if doubtful[0].heading else doubtful[0].title
    return InputError(
        f"{name} {doubt}{more}, so it may be no machine. To do without, give {without}."
        f" If it holds {ROLE_NAMES[role]}, give {option('--column', f'{role}={label}')}."
        f" If all are machines, give {option('--machines', *(each.label for each in machines))}."
    )
