"""The rule of equal effort: which algorithms are compared, on which instances, and why not.

`Fairness.objections` is that rule. Every test, bold value, diagram and sentence that names a winner
asks it. The Snakefile imports this module, so it needs no pandas.
"""

import itertools
import statistics
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, NamedTuple

from moeadep.analysis.registry import instances_needed
from moeadep.analysis.wording import joined
from moeadep.core.setting import Setting
from moeadep.io.names import digest
from moeadep.io.text import counted
from moeadep.solvers.registry import KNOWN
from moeadep.study.algorithms import Efforts
from moeadep.study.config import StudyConfig
from moeadep.study.instances import public_names
from moeadep.study.plan import Plan
from moeadep.study.records import Instance, RunResult, RunSet
from moeadep.study.run import Budget, Program, budget_of, version_of, without_version

TOLERANCE = 0.2  # of a budget, and of the shares of the processor models
_VOUCH = "add `equal_effort: true` to its entry"
Pair = tuple[str, str]


class Objection(NamedTuple):
    """Why two algorithms are not compared on an instance, and what to change."""

    reason: str
    advice: str
    culprit: str | None = None  # the algorithm, if the reason holds against any other


@dataclass(frozen=True)
class Usage:
    """What an algorithm was given on one instance, and what a run spent of it on average."""

    name: str
    runs: int | None  # None for a folder that has not been read yet
    budget: Budget
    is_vouched: bool
    solver: str | None = None  # one of ours, "program" for a user's, and None for a folder
    population: int = Setting().population
    initial: str | None = None  # the hash of the orders that it starts from
    seconds: float | None = None  # None where they were not measured
    evaluations: float | None = None
    processors: Counter[str | None] = field(default_factory=Counter)  # timed runs, by model

    @classmethod
    def asked(cls, name: str, recipe: Mapping[str, Any], runs: int, is_vouched: bool) -> "Usage":
        """The usage of runs that keep their recipe's budget exactly."""
        budget, population = budget_of(dict(recipe)), recipe["setting"]["population"]
        solver, initial = recipe["algorithm"], recipe.get("initial")
        usage = cls(name, runs, budget, is_vouched, solver, population, initial)
        return replace(usage, seconds=budget.seconds, evaluations=usage.limit.evaluations)

    @classmethod
    def measured(cls, name: str, runs: Sequence[RunResult], is_vouched: bool) -> "Usage":
        usage = cls.asked(name, runs[0].recipe, len(runs), is_vouched)
        evaluations = statistics.fmean(run.evaluations or 0 for run in runs)
        if usage.solver in KNOWN:  # the runs of the first release did not note their offspring
            evaluations = evaluations or usage.offspring
        elif not replace(usage, evaluations=evaluations).has_overspent:
            # Its orders show the least that a function spent. Only its calls can show the most.
            evaluations -= statistics.fmean(run.inferred for run in runs)
        return replace(
            usage,
            seconds=statistics.fmean(run.seconds or 0 for run in runs),
            evaluations=evaluations,
            processors=Counter(run.cpu for run in runs if usage.budget.seconds),
        )

    @property
    def limit(self) -> Budget:
        """The budget, with generations counted as evaluations. The first population counts too."""
        if self.budget.generations:
            return Budget(evaluations=(self.budget.generations + 1) * self.population)
        return self.budget

    @property
    def counts_work(self) -> bool:
        """Whether its budget is in units of work, which are no offspring."""
        has_none = self.solver in KNOWN and not KNOWN[self.solver].has_population
        return has_none and not self.budget.seconds

    @property
    def offspring(self) -> float:
        """Under a budget that is not in seconds. Our algorithms make whole generations."""
        return (self.evaluations if self.solver in KNOWN else self.limit.evaluations) or 0

    @property
    def share(self) -> float | None:
        """How much of its budget a run spent, if that was measured."""
        if self.solver is None:
            return None
        if self.budget.seconds:
            return (self.seconds or 0) / self.budget.seconds
        if self.solver in KNOWN:
            return 1
        return self.evaluations / self.offspring if self.evaluations else None

    @property
    def has_overspent(self) -> bool:
        return (self.share or 0) > 1 + TOLERANCE


class Fairness:
    """The efforts of a study's algorithms, and the comparisons that they allow."""

    def __init__(self, control: str | None = None) -> None:
        self.control = control  # the one algorithm that the others are tested against, if any
        self.usages: dict[str, dict[str, Usage]] = {}  # by algorithm and by instance
        self.identities: dict[str, str] = {}  # equal for the same code and setting
        self._objections: dict[tuple[str, str, str], Objection | None] = {}

    @classmethod
    def planned(cls, plan: Plan) -> "Fairness":
        """What the config shows before any search."""
        fairness, vouched = cls(plan.config.control), plan.config.vouched
        for name, runs in plan.runs.items():
            counts = Counter(run.instance.name for run in runs)
            for instance, run in {run.instance.name: run for run in runs}.items():
                usage = Usage.asked(name, run.recipe, counts[instance], name in vouched)
                if isinstance(run.series.algorithm, Program) and run.series.algorithm.command:
                    usage = replace(usage, evaluations=None)
                fairness.add(instance, usage, run.recipe)
        for folder in plan.folders.values():
            for instance in folder.files:
                fairness._add_folder(
                    folder.name, plan.sources[instance].instance, None, plan.config
                )
        return fairness

    @classmethod
    def measured(cls, sets: Iterable[RunSet], config: StudyConfig) -> "Fairness":
        fairness, vouched = cls(config.control), config.vouched
        for found in sorted(sets, key=lambda found: not found.runs[0].recipe):  # the folders last
            name, recipe = found.algorithm, found.runs[0].recipe
            if recipe:
                usage = Usage.measured(name, found.runs, name in vouched)
                fairness.add(found.instance.name, usage, recipe)
            else:
                fairness._add_folder(name, found.instance, len(found.runs), config)
        return fairness

    def add(self, instance: str, usage: Usage, recipe: dict[str, Any] | None = None) -> None:
        if usage.name not in self.usages:
            self.identities[usage.name] = _identity(recipe) if recipe else usage.name
        self.usages.setdefault(usage.name, {})[instance] = usage

    def _add_folder(self, name: str, on: Instance, runs: int | None, config: StudyConfig) -> None:
        """A folder is vouched to have the others' budget, or the study's own if theirs differ."""
        budgets = {own[on.name].budget for own in self.usages.values() if on.name in own}
        if len(budgets) != 1:
            names = [name for exception in config.exceptions for name in exception.instances]
            own = [name for name in names if not public_names(name, "exceptions")]
            budgets = {Efforts([config, *config.exceptions], own).on(on)[1]}
        self.add(on.name, Usage(name, runs, budgets.pop(), name in config.vouched))

    def objections(self, one: str, other: str, among: Iterable[str]) -> dict[str, Objection | None]:
        """For each of these instances on which both ran: what forbids a comparison, or None.

        Two algorithms are compared only if they have the same budget and number of runs, and what
        each spent was measured and fits that budget within a fifth. Timed runs also need about the
        same mix of processors: over the instances together, or else on each.
        """
        ours, theirs = self.usages[one], self.usages[other]
        found = {}
        for instance in among:
            if instance in ours and instance in theirs:
                if (key := (one, other, instance)) not in self._objections:
                    pair = ours[instance], theirs[instance]
                    self._objections[key] = _fault(pair[0]) or _fault(pair[1]) or _mismatch(*pair)
                found[instance] = self._objections[key]
        equal = [instance for instance, objection in found.items() if objection is None]
        if equal and _other_processors([ours[at] for at in equal], [theirs[at] for at in equal]):
            found |= {at: _other_processors([ours[at]], [theirs[at]]) for at in equal}
        return found

    def shared(self, names: Sequence[str], among: Iterable[str]) -> list[str]:
        """Those of the instances on which each of these algorithms is compared with each other."""
        instances = list(among)
        for one, other in itertools.combinations(names, 2):
            found = self.objections(one, other, instances)
            instances = [instance for instance, objection in found.items() if objection is None]
        return instances

    def rivals(self, instances: Sequence[str], names: Collection[str] | None = None) -> list[str]:
        """The largest group of the algorithms that is compared on all these instances, or []."""
        candidates = [name for name in self.usages if names is None or name in names]
        largest: list[str] = []
        for first in (name for name in candidates if name not in largest):
            group = [first]
            for name in candidates:
                with_each = (self.shared([member, name], instances) for member in group)
                if name != first and all(len(own) == len(instances) for own in with_each):
                    group.append(name)
            if len(group) > max(1, len(largest)):
                largest = group
        return [name for name in candidates if name in largest]

    def pairs(self) -> list[Pair]:
        """The pairs to test: all, or the control's. An algorithm under two names is no pair."""
        both = list(itertools.combinations(self.usages, 2))
        if self.control:
            both = [(self.control, name) for name in self.usages]
        return [pair for pair in both if self.identities[pair[0]] != self.identities[pair[1]]]

    def exclusions(self, pairs: Iterable[Pair] | None = None) -> list["Exclusion"]:
        """Who is left out of which comparisons: one record for each algorithm and advice.

        Of a pair that differs, the first is named. By default that is the one with fewer equals.
        """
        if pairs is None:
            equals: Counter[str] = Counter()
            for pair in self.pairs():
                equals.update(dict.fromkeys(pair, len(self.shared(pair, self.usages[pair[0]]))))
            pairs = [(b, a) if equals[b] < equals[a] else (a, b) for a, b in self.pairs()]
        found: dict[tuple[str, str], Exclusion] = {}
        for one, other in pairs:
            for instance, objection in self.objections(one, other, self.usages[one]).items():
                if objection is None:
                    continue
                faults = [_fault(self.usages[name][instance]) for name in (one, other)]
                for each in [fault for fault in faults if fault] or [objection]:
                    name = each.culprit or one
                    record = Exclusion(name, each.reason, each.advice, instance)
                    record = found.setdefault((name, each.advice), record)
                    record.instances[instance] = None
                    if not each.culprit:
                        record.others[other] = None
        return list(found.values())

    def too_few_instances(self) -> str | None:
        """A warning, if no pair could differ significantly on as few instances as it shares."""
        shared = [len(self.shared(pair, self.usages[pair[0]])) for pair in self.pairs()]
        tested = [instances for instances in shared if instances]
        needed = instances_needed(len(tested))
        if not tested or max(tested) >= needed:
            return None
        return (
            f"the tests of {counted(len(tested), 'pair')} of algorithms need at least {needed}"
            f" instances to show a difference, and this study has {max(tested)}. Add instances:"
            " more runs do not help."
        )


@dataclass(frozen=True)
class Exclusion:
    """An algorithm that is left out of comparisons. The reason is that on the first instance."""

    algorithm: str
    reason: str
    advice: str
    first: str
    instances: dict[str, None] = field(default_factory=dict)
    others: dict[str, None] = field(default_factory=dict)  # none if it is left out of all

    @property
    def headline(self) -> str:
        rivals = f" against {joined(self.others, 4)}" if self.others else ""
        where = counted(len(self.instances), "instance") if len(self.instances) > 1 else self.first
        return f"{self.algorithm} is not tested{rivals} on {where}"

    def __str__(self) -> str:
        return f"{self.headline}: {self.reason}. {self.advice}."


def _fault(usage: Usage) -> Objection | None:
    """What keeps an algorithm out of every comparison on an instance."""
    share, is_timed = usage.share, bool(usage.budget.seconds)
    if share is not None and abs(share - 1) <= TOLERANCE + 1e-9:
        return None
    spent = f"{usage.seconds or 0:.3g} s" if is_timed else f"{usage.evaluations or 0:,.0f}"
    if usage.has_overspent:
        reason = f"a run spent {spent} of a budget of {usage.limit}"
        advice = "Make it stop at its budget or, if one step takes that much, raise the budget"
    elif usage.is_vouched:  # so far below its budget, it may have worked where we cannot measure
        return None
    elif usage.solver is None:
        reason = "its fronts were read from files, so its effort is unknown"
        advice = f"If its runs had the study's budget, {_VOUCH}"
    elif is_timed:
        reason = f"we measured only {spent} of a budget of {usage.limit}, so its effort is unknown"
        advice = f"Let it search until its time is up or, if it ends early by design, {_VOUCH}"
    else:
        some = f"we counted only {spent}" if share else "we count none"
        reason = f"{some} of its {usage.limit}, so its effort is unknown"
        advice = f"Give the study a budget in `seconds` or, if it does keep this one, {_VOUCH}"
    return Objection(reason, advice, usage.name)


def _mismatch(one: Usage, other: Usage) -> Objection | None:
    """What keeps two algorithms apart, although each has kept its own budget."""

    def unequal(ours: object, theirs: object, advice: str) -> Objection:
        return Objection(f"{one.name} has {ours}, and {other.name} {theirs}", advice)

    # Another population may have other generations: what counts then is the offspring.
    by_offspring = bool(one.limit.evaluations and other.limit.evaluations)
    has_generations = one.budget.generations or other.budget.generations
    is_converted = by_offspring and has_generations and one.population != other.population
    if one.limit != other.limit and not is_converted:
        return unequal(f"a budget of {one.budget}", other.budget, "Give both the same budget")
    if one.runs and other.runs and one.runs != other.runs:
        advice = "Give both the same number of runs. In a folder, each front counts as one run"
        return unequal(counted(one.runs, "run"), other.runs, advice)
    if one.initial != other.initial:
        reason = f"{one.name} and {other.name} start from different orders, which hold earlier work"
        return Objection(reason, "Give both the same `initial`, or none")
    worker = one if one.counts_work else other
    if one.counts_work != other.counts_work and not worker.is_vouched:
        reason = f"a generation of {worker.name} is a unit of work, and has no offspring to count"
        return Objection(reason, "Give the study a budget in `seconds`")
    if by_offspring and one.offspring != other.offspring:
        both = one.offspring, other.offspring
        due = one.budget.evaluations or other.budget.evaluations or min(both)
        if any(abs(offspring / due - 1) > TOLERANCE + 1e-9 for offspring in both):
            advice = "Give the study `seconds`, or `evaluations` that each population divides"
            return unequal(f"{both[0]:,.0f} offspring in a run", f"{both[1]:,.0f}", advice)
    return None


def _other_processors(ours: Sequence[Usage], theirs: Sequence[Usage]) -> Objection | None:
    """An objection if more than a fifth of one's timed runs would have to change processor."""
    mixes = []
    for usages in ours, theirs:
        mix: Counter[str | None] = Counter()
        for usage in usages:
            mix.update(usage.processors)
        if usages[0].is_vouched:
            del mix[None]  # not recorded
        mixes.append(mix)
    one, other = mixes
    if not one or not other:
        return None
    common = sum(min(one[cpu] / one.total(), other[cpu] / other.total()) for cpu in one)
    if common >= 1 - TOLERANCE - 1e-9:
        return None
    first, second = (
        joined(
            f"{cpu or 'an unknown processor'} ({counted(runs, 'run')})" for cpu, runs in mix.items()
        )
        for mix in mixes
    )
    return Objection(
        f"{ours[0].name} ran on {first}, and {theirs[0].name} on {second}",
        "Make the timed runs on one kind of processor, with a new `store`",
    )


def _identity(recipe: dict[str, Any]) -> str:
    """A hash of all of a recipe but what differs between the runs of one algorithm."""
    varying = {"instance", "seed", "initial", *(each.name for each in fields(Budget))}
    own = {key: value for key, value in without_version(recipe).items() if key not in varying}
    return digest([own, version_of(recipe), "initial" in recipe])
