"""What a config asks for: its instances, its algorithms, and the runs of each on each."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from moeadep.errors import InputError
from moeadep.io.names import check_distinct, slug
from moeadep.study import trials
from moeadep.study.algorithms import RESERVED, Efforts, Entry, check_budget, entry, runs_of
from moeadep.study.batches import Batch, batch_seconds, by_size, split
from moeadep.study.best_known import has_best_known
from moeadep.study.config import AlgorithmKeys, StudyConfig
from moeadep.study.instances import Source, listed, selected
from moeadep.study.outside import Folder, folders_of
from moeadep.study.records import Instance, View
from moeadep.study.run import Run
from moeadep.study.trials import Trial

# With these, the study `paper` stays under a thousand jobs, and fills 200 cores twice.
COMPARISON_JOBS, _CALIBRATION_JOBS, _WINNER_JOBS = 60, 330, 150


@dataclass(frozen=True)
class Plan:
    """All the runs of a study, and how they are shared out among jobs."""

    config: StudyConfig
    folder: Path  # of its results
    sources: dict[str, Source]  # by instance, with those that only a calibration uses
    instances: list[Instance]
    # By algorithm. Those of a calibrated one hold some setting in the place of the winner's.
    runs: dict[str, list[Run]]
    trials: dict[str, Trial]  # by the algorithm that takes the winning setting
    folders: dict[str, Folder]  # of other programs' fronts, by `algorithm/size`

    @property
    def name(self) -> str:
        return self.config.name or self.config.study

    @property
    def store(self) -> Path:
        return Path(self.config.store).expanduser()

    @property
    def is_replay(self) -> bool:
        """Whether the runs are taken from the reference results, and not searched."""
        return False

    @cached_property
    def sizes(self) -> dict[str, list[Source]]:
        sizes: dict[str, list[Source]] = {}
        for source in self.sources.values():
            sizes.setdefault(source.instance.size, []).append(source)
        return sizes

    @cached_property
    def best_known(self) -> list[str]:
        """The instances that have a best known front."""
        return [each.name for each in self.instances if has_best_known(each)]

    @cached_property
    def featured(self) -> list[Instance]:
        """The first instance of each row: figures follow their searches over time."""
        firsts: dict[str, Instance] = {}
        for instance in self.instances:
            firsts.setdefault(instance.problem, instance)
        return list(firsts.values())[: self.config.figures]

    @cached_property
    def drawn(self) -> list[Instance]:
        """The instances whose fronts get a figure."""
        chosen = list(dict.fromkeys([*self.featured, *self.instances]))[: self.config.figures]
        return [instance for instance in self.instances if instance in chosen]

    @property
    def view(self) -> View:
        drawn, featured = ([each.name for each in own] for own in (self.drawn, self.featured))
        return View(self.name, str(self.folder), drawn, featured)

    @cached_property
    def batches(self) -> dict[str, Batch]:
        """By their paths in the folder batches/. A path begins with the kind of its batch."""
        batches: dict[str, Batch] = {}
        for name, runs in self._batched_together().items():
            kind, jobs = "comparison", COMPARISON_JOBS
            if name in self.trials:
                kind, jobs = "winner", _WINNER_JOBS
            batches |= self.numbered(f"{kind}/{slug(name)}", by_size(runs), jobs)
        for name, trial in self.trials.items():
            # Seed by seed, so that each batch mixes slow and fast settings.
            groups = {
                instance: sorted(runs, key=lambda run: run.seed)
                for instance, runs in trial.runs.items()
            }
            batches |= self.numbered(f"calibration/{slug(name)}", groups, _CALIBRATION_JOBS)
        return batches | self.further_batches()

    def _batched_together(self) -> dict[str, list[Run]]:
        if not self.is_replay:
            return self.runs
        # Reading runs takes less time than starting a job, so the algorithms share their jobs.
        groups: dict[str, list[Run]] = {}
        for name, runs in self.runs.items():
            groups.setdefault(name if name in self.trials else "recorded", []).extend(runs)
        return groups

    def further_batches(self) -> dict[str, Batch]:
        return {}

    def numbered(self, folder: str, groups: dict[str, list[Run]], jobs: int) -> dict[str, Batch]:
        """Split the groups of runs into about so many batches in all."""
        seconds = batch_seconds([run for runs in groups.values() for run in runs], jobs)
        return {
            f"{folder}/{slug(group)}/{number}": batch
            for group, runs in groups.items()
            for number, batch in enumerate(split(runs, None if self.is_replay else seconds), 1)
        }

    @cached_property
    def fronts(self) -> dict[str, list[str]]:
        """The batches that each front is merged from, by the front's `algorithm/instance`."""
        parts: dict[str, list[str]] = {}
        for name, batch in self.batches.items():
            if not name.startswith(("calibration/", "stand-in/")):
                for front in dict.fromkeys((run.series.name, run.instance.name) for run in batch):
                    parts.setdefault(front_name(*front), []).append(name)
        for name, folder in self.folders.items():
            for instance in folder.files:
                parts[front_name(folder.name, instance)] = [f"outside/{name}"]
        return parts

    def trial_of(self, batch: str) -> Trial:
        """The trial whose winner makes the runs of a batch."""
        return self.trials[self.batches[batch][0].series.name]


def front_name(algorithm: str, instance: str) -> str:
    return f"{slug(algorithm)}/{slug(instance)}"


def plan_benchmark(config: StudyConfig) -> Plan:
    """Check all of the config, read the user's instance files, and plan the runs."""
    entries, calibrated = [], {}
    for given in config.algorithms:
        if isinstance(given, AlgorithmKeys) and given.calibrate:
            settings = trials.calibrated_entries(given)
            first = settings[0][1]
            entries.append(first)
            calibrated[first.name] = settings
        else:
            entries.append(entry(given))
    plan = plan_entries(config, entries, RESERVED)
    sources = trials.calibration_sources(config, plan.sources) if calibrated else []
    everywhere = plan.sources | {source.instance.name: source for source in sources}
    planned = {}
    for name, settings in calibrated.items():
        keys, own = config.calibration, settings[0][1].keys
        levels = [config, *config.exceptions, own, *own.exceptions, keys, *keys.exceptions]
        efforts = Efforts(levels, list(everywhere))
        trials.check_size(name, len(settings), sources, efforts)
        for budget in {run.series.budget for run in plan.runs[name]}:
            for _, who in settings:  # any of them may win
                check_budget(who, budget)
        ranking = f"calibration/{slug(name)}"
        planned[name] = trials.plan_trial(ranking, settings, sources, efforts, config.seed)
    return Plan(config, plan.folder, everywhere, plan.instances, plan.runs, planned, plan.folders)


def plan_entries(config: StudyConfig, entries: Sequence[Entry], reserved: Collection[str]) -> Plan:
    """The runs of these algorithms on the study's instances, with no calibration."""
    folder = _folder(config.name or config.study, Path(config.store).expanduser())
    sources = {each.instance.name: each for each in listed(config.instances, "instances", config)}
    if not sources:
        raise InputError("config key instances: list one or more, as in [ta001-ta010].")
    instances = [source.instance for source in sources.values()]
    folders = folders_of(config.fronts, instances)
    _check_names(config, entries, reserved)
    runs = {who.name: study_runs(who, config, sources) for who in entries}
    return Plan(config, folder, sources, instances, runs, {}, folders)


def study_runs(who: Entry, config: StudyConfig, sources: dict[str, Source]) -> list[Run]:
    """An entry's runs at the study's effort, on its own instances or else on all."""
    names: Collection[str] = sources
    if who.keys.instances is not None:
        names = set(selected(who.keys.instances, "algorithms.instances", list(sources)))
    efforts = Efforts([config, *config.exceptions, who.keys, *who.keys.exceptions], list(sources))
    own = [source for name, source in sources.items() if name in names]
    return runs_of(who, own, efforts, config.seed)


def _check_names(config: StudyConfig, entries: Sequence[Entry], reserved: Collection[str]) -> None:
    theirs = [keys.name for keys in config.fronts]
    if not entries and not theirs:
        raise InputError("config key algorithms: list one or more, as in [memetic, moeadep].")
    names = [*(who.name for who in entries), *theirs]
    check_distinct("algorithms", names)
    if config.control is not None and config.control not in names:
        raise InputError(
            f"config key control: {config.control!r} is none of the study's algorithms. Name one"
            f" of {', '.join(names)}."
        )
    for name in theirs:
        if name.lower() in reserved:
            raise InputError(
                f"config key fronts: the name {name!r} is one of ours. Choose another."
            )


def _folder(name: str, store: Path) -> Path:
    # Snakemake would read <x> or {x} in a path as a variable.
    last = slug(name) if set(name) & set("<>{}") else name
    folder = Path("results", last)
    is_plain = not last.startswith(".") and not set(last) & set("/\\\n\0")
    if not is_plain or store.resolve().is_relative_to(folder.resolve()):
        raise InputError(
            f"config key name: {name!r} must be a folder's name, without slashes, and not the"
            " store's."
        )
    return folder
