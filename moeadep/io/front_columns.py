"""The role of each column of a front file.

The user's word comes first. Then come the objectives that a flow shop has, a family of headings
such as f1 and f2, and a comment that counts the objectives. Failing those, the objectives are the
numbers that are not plainly something else.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from moeadep.core.limits import MAX_OBJECTIVES
from moeadep.errors import InputError, warn
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.io.grid import are_consecutive
from moeadep.io.labels import commonest, means, plain, stem_of
from moeadep.io.roles import Roles, listed, option, place_of, places_of
from moeadep.io.rows import Row
from moeadep.io.table import Column
from moeadep.io.values import duration, is_count, is_number, is_value

_OBJECTIVE = r"(values?|obj|objs|objectives?|objective values?|fitness|criteri(on|a))"
_FAMILIES = (rf"{_OBJECTIVE} ?\d+", rf"{_OBJECTIVE} \w.*", r"(f|of|fit|y|z) ?\d+")
_NO_OBJECTIVES = {
    "a run time": r"(run|cpu|wall|exec|execution|elapsed|comp|computation|computing|solve|solver"
    r"|solving|search|clock|wall ?clock) ?(time|seconds)( \w+)?|(cpu|elapsed)( \w+)?|timestamp",
    "a counter": r"((n|num|number of|no) ?)?(gen|generations?|iter|iterations?|epochs?|steps?"
    r"|evals?|evaluations?|nfe|fes?)( (id|no|number))?|.* id"
    r"|(solution|sol|individual|ind|point|trial|design)( ?(id|no|nr|number|index))?",
    "a rank or an indicator": r"(pareto |front )?(rank|front|level)( (no|number|index))?|hv|igd"
    r"|(crowding|crowd)( ?dist(ance)?)?|hypervolume|(is )?(pareto|dominated|non ?dominated|knee)",
    "a constraint": r"cv|(is )?feasible|(constr|constraints?)( \w+|\d+)?|(\w+ )?violations?|g ?\d+",
    "a variable": r"(params?|parameters?|vars?|variables?|genes?|decision|dv)( \w.*|\d+)|x ?\d+"
    r"|(user|system) attrs .*",
}
_PERHAPS_NO_OBJECTIVE = (
    r"((train|training|fit|eval|test|real|user) )?(time|duration|seconds|secs?|t)"
    r"( (s|sec|secs|seconds|ms|taken|used|spent))?|wall ?clock|laufzeit|zeit|tiempo|temps|tempo"
    r"|pop(ulation)?( ?size)?|(mutation|crossover|learning)( \w+)?|lr|alpha|beta|lambda|epsilon"
    r"|w ?\d+|(mip )?gap|fold|cluster|age|count|status|job|exp(eriment)?|memory|n solutions"
)
_DECORATED_NUMBER = re.compile(r"[-+]?∞|(np\.\w+|tensor)?[$€£(\[]? ?[-+]?[\d.,]+ ?[%$€£)\]]?")
_DECLARED = r"(?:^|,|#|//)\W*(?:number ?|no\.? )?(?:of ?)?{}\s*[=:]\s*(\d{{1,6}})\s*(?:,|$)"


class FrontColumns(NamedTuple):
    objectives: list[Column]
    names: tuple[str, ...] | None
    order_texts: list[str] | None
    run: Column | None


def objective_named(title: str) -> str | None:
    """The flow shop's objective that a heading means."""
    return next((name for name in OBJECTIVES if means(title, name)), None)


def is_in_family(title: str) -> bool:
    return any(re.fullmatch(family, plain(title)) for family in _FAMILIES)


def is_commented_header(words: list[str]) -> bool:
    """Whether the words of a comment head the columns, and are no sentence of the same length."""
    if any(map(objective_named, words)) or sum(map(is_in_family, words)) > 1:
        return True
    rules = [_NO_OBJECTIVES[kind] for kind in ("a run time", "a counter", "a variable")]
    has_role = any(re.fullmatch(rule, plain(word)) for rule in rules for word in words)
    prose = {"of", "the", "for", "after", "at", "in", "from", "per", "final", "last", "best", "all"}
    return len(words) > 2 and has_role and not prose & set(map(plain, words))


def assign_roles(
    columns: list[Column], wanted: Sequence[str], comments: Sequence[Row], roles: Roles
) -> FrontColumns:
    """`wanted` are the user's objectives, if any."""
    has_header = any(column.name for column in columns)
    chosen = _declared(columns, wanted) if has_header or all(map(is_count, wanted)) else []
    rest = [column for column in columns if column not in chosen]
    order_columns = _order_columns(rest, has_header, len(chosen))
    rest = [column for column in rest if column not in order_columns]
    run = next((column for column in rest if column.name and means(column.name, "run")), None)
    rest = [column for column in rest if column is not run]
    for column in rest:
        if means(column.name, "source") and len(set(column.texts)) > 1:
            raise InputError(
                f"its column {column.name!r} has several values. Give each a file of its own, or"
                f" merge them with {option('--ignore', column.name)}."
            )
    if chosen:
        for column in rest:
            roles.leave_out(_label(column), "not in --objectives")
    elif has_header:
        chosen = _by_heading(rest, roles)
    else:
        chosen = _by_place(rest, comments, roles)
    _check_count(chosen)
    names = _names(chosen) if has_header else None
    if wanted and not has_header and not all(map(is_count, wanted)):
        if len(wanted) != len(chosen):
            raise InputError(
                f"has {len(chosen)} columns without names. Give --objectives their numbers, from 1."
            )
        names = tuple(objective_named(name) or plain(name) for name in wanted)
    roles.give("objectives", *map(_label, chosen))
    roles.give("job orders", *map(_label, order_columns))
    roles.give("runs", *([run.name] if run else []))
    texts = [" ".join(row) for row in zip(*(c.texts for c in order_columns), strict=True)]
    return FrontColumns(chosen, names, texts or None, run)


def _label(column: Column) -> str:
    return column.name or f"column {column.label}"


def _declared(columns: list[Column], wanted: Sequence[str]) -> list[Column]:
    headings = [column.name for column in columns]
    numbers = [column.heading.number for column in columns]
    if len(wanted) == len(columns) and any(is_count(n) and int(n) > max(numbers) for n in wanted):
        warn(f"has only {len(columns)} columns, so those are taken for --objectives.")
        return columns
    chosen: list[Column] = []
    for name in wanted:
        meant = objective_named(name)
        alike = [heading for heading in headings if meant and objective_named(heading) == meant]
        if alike and not places_of(name, headings):
            name = alike[0]  # makespan for Cmax
        column = columns[place_of(name, headings, numbers, "--objectives")]
        if column in chosen:
            raise InputError(f"--objectives names {name!r} twice. Name it once.")
        chosen.append(column)
    return chosen


def _order_columns(columns: list[Column], has_header: bool, taken: int) -> list[Column]:
    """One column of whole orders; or without a header, the last ones, with a job in each."""
    for column in columns:
        if means(column.name, "permutation"):
            return [column]
    for column in columns:
        words = (re.sub(r"[,;\[\]()]", " ", text).split() for text in column.texts)
        if all(len(order) > 2 and _is_permutation(order) for order in words):
            return [column]
    first = [column.cells[0][0] for column in columns]
    if has_header or not first or (not taken and _is_permutation(first)):
        return []
    for at in range(max(0, 2 - taken), min(MAX_OBJECTIVES, len(columns) - 4) + 1):
        if _is_permutation(first[at:]):
            rows = zip(*(column.texts for column in columns[at:]), strict=True)
            if all(map(_is_permutation, rows)):
                return columns[at:]
    return []


def _is_permutation(words: Sequence[str]) -> bool:
    if not all(map(is_count, words)):
        return False
    jobs = sorted(map(int, words))
    return jobs[0] in (0, 1) and jobs == list(range(jobs[0], jobs[0] + len(jobs)))


def _by_heading(columns: list[Column], roles: Roles) -> list[Column]:
    numeric = []
    for column in columns:
        if means(column.name, "index", "source"):
            roles.leave_out(_label(column), "a name or an index")
        elif objective_named(column.name) or any(map(is_value, column.texts)):
            numeric.append(column)
        else:
            is_doubtful = not column.cells[0][0] or _DECORATED_NUMBER.fullmatch(column.cells[0][0])
            advice = "If it is an objective, write it as plain numbers." if is_doubtful else ""
            roles.leave_out(column.name, "text", advice)
    known = [c for name in OBJECTIVES for c in numeric if objective_named(c.name) == name]
    families = [[c for c in numeric if re.fullmatch(family, plain(c.name))] for family in _FAMILIES]
    chosen = next((group for group in (known, *families) if len(group) > 1), [])
    reasons = {column.heading.number: _why_no_objective(column) for column in numeric}
    if not chosen:
        chosen = [column for column in numeric if not reasons[column.heading.number]]
        if len(chosen) < 2 == len(numeric):  # a run time, say, is the second objective
            chosen = numeric
            if not all(why in (None, "a run time") for why in reasons.values()):
                warn(f"{listed(map(_label, chosen))} are taken for objectives, for lack of others.")
        _check_doubts(chosen, numeric)
    guessed = [c for c in numeric if c not in chosen]
    for column in guessed:
        roles.leave_out(column.name, reasons[column.heading.number] or "beside the objectives")
    if guessed:
        warn(
            f"the objectives are taken to be {listed(column.name for column in chosen)}, and"
            f" {listed(column.name for column in guessed)} left out. To choose, give --objectives."
        )
    return chosen


def _why_no_objective(column: Column) -> str | None:
    if column.heading.hidden:
        return "hidden"
    if means(column.name, "run"):
        return "a counter"
    if all(duration(text) is not None for text in column.texts):
        return "a run time"
    words = plain(column.name)
    return next((why for why, rule in _NO_OBJECTIVES.items() if re.fullmatch(rule, words)), None)


def _check_doubts(chosen: list[Column], numeric: list[Column]) -> None:
    labels = [column.name for column in chosen]
    if len(chosen) < 2 < len(numeric):
        raise InputError(
            "its headings don't tell the objectives from the rest. Name them, as in"
            f" {option('--objectives', *(column.name for column in numeric[-2:]))}."
        )
    if len(chosen) <= 2 or len(chosen) > MAX_OBJECTIVES:
        return
    stems = [stem_of(label) for label in labels]
    stem, count = commonest(stems)
    doubts = [label for label in labels if re.fullmatch(_PERHAPS_NO_OBJECTIVE, plain(label))]
    reason = "is often a run's time or setting"
    if not doubts and 2 <= count < len(chosen):
        doubts = [label for label, own in zip(labels, stems, strict=True) if own != stem]
        reason = "breaks the pattern of the numbered columns"
    if not doubts and _counts_rows(chosen[0]):
        doubts, reason = labels[:1], "counts up by one"
    if doubts:
        sure = [label for label in labels if label not in doubts]
        raise InputError(
            f"{doubts[0]!r} {reason}, so the objectives are in doubt. Name them, as in"
            f" {option('--objectives', *(sure if sure[1:] else labels[-2:]))} or"
            f" {option('--objectives', *labels)}."
        )
    if count < len(chosen):
        warn(
            f"all of {listed(labels, MAX_OBJECTIVES)} are taken for objectives. If some are not,"
            " give --objectives or --ignore."
        )


def _by_place(columns: list[Column], comments: Sequence[Row], roles: Roles) -> list[Column]:
    count = _declared_count(comments, "objectives")
    if count and 1 < count < len(columns):
        # The MOEA Framework and Borg write the variables first, and Deb's NSGA-II the objectives.
        skipped = _declared_count(comments, "variables") or 0
        if skipped + count > len(columns):
            raise InputError(
                f"a comment announces {count} objectives and {skipped} variables, but the rows have"
                f" {len(columns)} columns. Give --objectives their numbers, from 1."
            )
        for column in (*columns[:skipped], *columns[skipped + count :]):
            roles.leave_out(_label(column), "no objective, by the comment")
        return columns[skipped : skipped + count]
    numeric = [column.label for column in columns if any(map(is_value, column.texts))]
    if 2 <= len(numeric) < len(columns):
        text, line = next(column for column in columns if column.label not in numeric).cells[0]
        raise InputError(
            f"line {line}: {text[:40]!r} is non-numeric, as is all of its column. To read the"
            f" others, give {option('--objectives', *numeric)}."
        )
    if count or not 2 < len(columns) <= MAX_OBJECTIVES:
        return columns
    numbers = [column.label for column in columns]
    doubt, sure = "", numbers
    mentioned = re.search(r"\b(\d) objectives", " ".join(" ".join(c.cells) for c in comments[:50]))
    if mentioned and 1 < int(mentioned[1]) < len(columns):
        doubt, sure = f"a comment speaks of {mentioned[0]}", numbers[: int(mentioned[1])]
    elif _counts_rows(columns[0]):
        doubt, sure = "its first column counts up by one, so it may be an index", numbers[1:]
    elif _numbers_runs(columns[0]):
        doubt, sure = "its first column seems to number the runs", numbers[1:]
    elif _numbers_runs(columns[-1]):
        doubt, sure = "its last column seems to number the runs", numbers[:-1]
    if doubt:
        raise InputError(
            f"{doubt}. Name the objectives: {option('--objectives', *sure)} or"
            f" {option('--objectives', *numbers)}."
        )
    if len(columns) > 3:
        warn(f"all {len(columns)} columns are taken for objectives. To choose, give --objectives.")
    return columns


def _declared_count(comments: Sequence[Row], what: str) -> int | None:
    for row in comments[:50]:
        for text in (" ".join(row.cells), ",".join(row.cells)):
            if found := re.search(_DECLARED.format(what), text[:500], re.IGNORECASE):
                return int(found[1])
    return None


def _counts_rows(column: Column) -> bool:
    return (
        len(column.cells) >= 4 and column.texts[0] in ("0", "1") and are_consecutive(column.texts)
    )


def _numbers_runs(column: Column) -> bool:
    """1, 1, 1, 2, 2, 2, as in moocore's arrays."""
    if not all(is_number(text) and "," not in text for text in column.texts[:1]):
        return False
    try:
        numbers = list(map(float, column.texts))
    except ValueError:
        return False
    runs = sorted(set(numbers))
    in_step = runs == list(range(1, len(runs) + 1)) and numbers == sorted(numbers)
    return in_step and len(runs) > 1 and len(numbers) >= 3 * len(runs)


def _check_count(chosen: list[Column]) -> None:
    if len(chosen) < 2:
        where = f"line {chosen[0].cells[0][1]}: " if chosen else ""
        raise InputError(f"{where}a front needs two or more columns of objectives.")
    first_row = [column.cells[0][0] for column in chosen]
    holds_orders = len(chosen) > 5 and _is_permutation(first_row)
    if holds_orders:
        raise InputError(
            f"holds orders of {len(chosen)} jobs, as jMetal's VAR files do, and not {len(chosen)}"
            " objectives. Give the file of the objectives, which jMetal calls FUN."
        )
    if len(chosen) > MAX_OBJECTIVES:
        raise InputError(
            f"has {len(chosen)} columns of numbers, too many objectives: the limit is"
            f" {MAX_OBJECTIVES}. If only some are objectives, name them with --objectives."
        )


def _names(chosen: list[Column]) -> tuple[str, ...]:
    names = [objective_named(c.name) or plain(c.name) or _label(c) for c in chosen]
    if len(set(names)) < len(names):  # "f(x)" and "f(y)" differ only in their brackets
        names = [objective_named(c.name) or _label(c).lower() for c in chosen]
    for at, name in enumerate(names):
        if name in names[:at]:
            raise InputError(
                f"has two columns for {name}. Leave one out with"
                f" {option('--ignore', str(chosen[at].heading.number))}."
            )
    return tuple(names)
