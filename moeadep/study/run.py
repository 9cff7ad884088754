"""The runs that a study asks for: all that determines each, and what it costs."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from functools import cache, cached_property
from typing import Any

from moeadep.core.setting import Setting
from moeadep.io.names import digest
from moeadep.solvers.registry import EXACT, KNOWN, PROVER_VERSIONS
from moeadep.study.records import Instance, Levels

_fields = cache(asdict)
_EXACT_SECONDS, _SECONDS_A_NODE = 3.0, 2e-7
_GUESSED_SECONDS_AN_EVALUATION = 2e-5  # of a user's algorithm


@dataclass(frozen=True)
class Budget:
    """One of these. An exact front has none."""

    generations: int | None = None
    seconds: float | None = None
    evaluations: int | None = None
    nodes: int | None = None  # of a pointwise proof

    def __str__(self) -> str:
        if self.nodes:
            return f"{self.nodes:,} nodes"
        if self.seconds:
            return f"{self.seconds:g} s"
        if self.evaluations:
            return f"{self.evaluations:,} evaluations"
        return f"{self.generations:,} generations"


@dataclass(frozen=True)
class Program:
    """A user's own algorithm: a Python function, or a command."""

    version: str  # a hash of its keys in the config, and of a function's own file
    released_version: str  # as releases up to f64d093 made it, with each file that the keys name
    python: str | None = None
    command: str | None = None
    params: dict[str, Any] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Operator:
    """A user's function in the place of one of MOEA/DEP's operators."""

    role: str  # crossover or perturbation
    target: str  # as in ops.py:pmx
    hash: str  # of its file, which is a part of the run's key


@dataclass(frozen=True)
class Initial:
    """A file of job orders that a run starts from."""

    file: str
    hash: str  # of its content, which is a part of the run's key


@dataclass(frozen=True)
class Candidate:
    """An algorithm with one combination of the levels that a calibration tries."""

    levels: Levels = field(hash=False)
    algorithm: str | Program
    setting: Setting = Setting()  # noqa: RUF009  # frozen
    operators: tuple[Operator, ...] = ()


@dataclass(frozen=True)
class Series:
    """Runs that differ only in their seeds."""

    name: str  # of the algorithm in the study
    algorithm: str | Program
    instance: str
    seeds: tuple[int, ...] = (0,)
    budget: Budget = Budget()
    setting: Setting = Setting()  # noqa: RUF009  # frozen
    traced: bool = False  # whether the later stages get the runs' checkpoints
    initial: Initial | None = None
    operators: tuple[Operator, ...] = ()
    levels: Levels = field(default_factory=dict, hash=False)  # in a calibration
    version: str | None = None  # the entry's key, which a `Program` holds itself
    watch: tuple[str, ...] = ()
    timeout: float | None = None  # it changes no result, so it is no part of the key

    @property
    def targets(self) -> list[str]:
        """The user's functions that make its runs."""
        return targets_of(self.algorithm, self.operators)

    def with_candidate(self, candidate: Candidate) -> "Series":
        return replace(
            self,
            algorithm=candidate.algorithm,
            setting=candidate.setting,
            operators=candidate.operators,
        )

    def runs(self, instance: Instance) -> list["Run"]:
        return [Run(self, instance, seed) for seed in self.seeds]


@dataclass(frozen=True)
class Run:
    series: Series
    instance: Instance
    seed: int

    @property
    def recipe(self) -> dict[str, Any]:
        """All that determines the run. No source text is in it, only the results' version."""
        algorithm, budget = self.series.algorithm, self.series.budget
        recipe = {
            "algorithm": "program" if isinstance(algorithm, Program) else algorithm,
            "results": results_version(algorithm, self.instance.variant),
            "instance": self.instance.identity,
            "setting": _fields(self.series.setting),
            "seed": self.seed,
        }
        if self.series.initial:
            recipe["initial"] = self.series.initial.hash
        for operator in self.series.operators:
            recipe[operator.role] = f"{operator.target.rpartition(':')[2]} in {operator.hash}"
        if self.series.version or self.series.watch:
            recipe["version"] = digest([self.series.version, self.series.watch])
        if budget.nodes:
            return recipe | {"nodes": budget.nodes}
        if budget.seconds:
            return recipe | {"seconds": budget.seconds}
        if budget.evaluations:
            return recipe | {"evaluations": budget.evaluations}
        return recipe | {"generations": budget.generations or 0}

    @property
    def needs_worker(self) -> bool:
        """Whether the run depends on the user's code or files, which a worker records."""
        series, is_problem = self.series, not self.instance.machines
        is_program = isinstance(series.algorithm, Program)
        return is_program or is_problem or bool(series.operators or series.watch)

    @property
    def offspring_budget(self) -> Budget:
        """For a user's algorithm, generations are as many evaluations as ours make offspring."""
        generations = self.series.budget.generations
        if generations is None:
            return self.series.budget
        return Budget(evaluations=(generations + 1) * self.series.setting.population)

    def with_candidate(self, candidate: Candidate) -> "Run":
        return Run(self.series.with_candidate(candidate), self.instance, self.seed)

    @cached_property
    def key(self) -> str:
        return digest(self.recipe)

    @cached_property
    def cost(self) -> float:
        """About how many seconds it takes on the reference machine of docs/speed.md."""
        algorithm, budget, setting = self.series.algorithm, self.series.budget, self.series.setting
        if algorithm == EXACT:
            return _EXACT_SECONDS
        if budget.nodes:
            return budget.nodes * _SECONDS_A_NODE
        if budget.seconds:
            return budget.seconds
        offspring = budget.evaluations or (budget.generations or 0) * setting.population
        if isinstance(algorithm, Program):
            return 0.1 + offspring * _GUESSED_SECONDS_AN_EVALUATION
        jobs, machines = self.instance.jobs, max(1, self.instance.machines)
        return 0.01 + offspring / setting.population * KNOWN[algorithm].cost(
            jobs, machines, setting
        )


def winning(candidates: Sequence[Candidate], winner: Levels) -> Candidate:
    return next(candidate for candidate in candidates if candidate.levels == winner)


def targets_of(algorithm: str | Program, operators: Sequence[Operator]) -> list[str]:
    function = [algorithm.python] if isinstance(algorithm, Program) and algorithm.python else []
    return function + [operator.target for operator in operators]


def results_version(algorithm: str | Program, variant: str = "standard") -> int | str:
    if isinstance(algorithm, Program):
        return algorithm.version
    if algorithm in PROVER_VERSIONS:
        return PROVER_VERSIONS[algorithm]
    return KNOWN[algorithm].version + KNOWN[algorithm].revisions.get(variant, 0)


def version_of(recipe: dict[str, Any]) -> int | str:
    """A recipe of release 6e19fbd has a hash of source text instead, and is of version 1."""
    return recipe.get("results", 1)


def without_version(recipe: dict[str, Any]) -> dict[str, Any]:
    """What a run was asked to do, whichever code then did it."""
    return {key: value for key, value in recipe.items() if key not in ("results", "code")}


def budget_of(recipe: dict[str, Any]) -> Budget:
    return Budget(*(recipe.get(each.name) for each in fields(Budget)))
