"""What a config asks for: instances, algorithms, runs, and the batches that make those runs."""

import dataclasses
import itertools
import json
import math
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from moeadep.core.setting import Setting
from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.io import folders as outside
from moeadep.io.names import check_distinct, slug
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.study.config import Config
from moeadep.study.entries import RESERVED, WINNER, Entry, entry
from moeadep.study.instances import Instance, listed, load_shop, selected
from moeadep.study.run import EXACT, Run

FACTORS = ("aggregation", "q", "pm", "generators", "crossover")
STAND_IN = "standin"
# A job costs a second or two to start, and a scheduler copes with some hundreds of them.
_LEAST_SECONDS, _AMPLE_SECONDS, _MAX_BATCHES, _MAX_WINNER_BATCHES = 30, 120, 590, 190


class Study:
    """Building one checks all of the config, and reads the user's instance files."""

    def __init__(self, config: Config) -> None:
        self.config, self.name = config, config["name"] or config["study"]
        # Snakemake would read <x> or {x} in a path as a variable.
        folder = slug(self.name) if set(self.name) & set("<>{}") else self.name
        self.folder, self.store = Path("results", folder), Path(config["store"]).expanduser()
        if (
            folder.startswith(".")
            or set(folder) & set("/\\\n\0")
            or self.store.resolve().is_relative_to(self.folder.resolve())
        ):
            raise InputError(
                f"config key name: {self.name!r} must be a folder's name, without slashes, and not"
                " the store's."
            )
        self.instances = listed(config["instances"])
        self.calibrated = selected(
            config["calibration"]["instances"], "calibration.instances", self.instances
        )
        provable = selected(config["exact"]["instances"], "exact.instances", self.instances)
        self.proved = [instance for instance in self.instances if instance in provable]
        self.entries = [
            entry("moeadep"),
            *(entry(given) for given in config["algorithms"] if given != "moeadep"),
        ]
        self.outside = {
            source["name"]: outside.find_files(
                Path(source["folder"]), [i.name for i in self.instances]
            )
            for source in config["fronts"]
        }
        check_distinct(
            "algorithms", [*(e.name for e in self.entries), *(s["name"] for s in config["fronts"])]
        )
        for name in self.outside:
            if name.lower() in RESERVED:
                raise InputError(
                    f"config key fronts: the name {name!r} is one of ours. Choose another."
                )
        levels = itertools.product(*(config["calibration"][factor] for factor in FACTORS))
        try:
            self.settings = [
                Setting(**dict(zip(FACTORS, chosen, strict=True))) for chosen in levels
            ]
        except InputError as error:
            raise InputError(f"config key calibration: {error}") from None
        self.runs_winner = config["calibration"]["run_winner"] and bool(self.calibrated)
        self.replays: bool = config["replay"]
        self._efforts = {e.name: self._effort_by_instance(e) for e in self.entries}
        self._shops: dict[str, FlowShop] = {}

    @property
    def all_instances(self) -> list[Instance]:
        return list(dict.fromkeys([*self.instances, *self.calibrated]))

    @cached_property
    def featured(self) -> list[Instance]:
        """The first instance of each row: the report follows their searches over time."""
        firsts: dict[str, Instance] = {}
        for instance in self.instances:
            firsts.setdefault(instance.problem, instance)
        return list(firsts.values())

    @property
    def pairs(self) -> list[tuple[Entry, Instance]]:
        """Each algorithm, with each instance that it runs on."""
        return [
            (who, instance)
            for who in self.entries
            for instance in self.instances
            if instance.name in self._efforts[who.name]
        ]

    def instance_file(self, instance: Instance) -> Path:
        return self.folder / "instances" / instance.file_name

    def front_file(self, algorithm: str, instance: Instance) -> Path:
        return self.folder / "fronts" / slug(algorithm) / f"{slug(instance.name)}.csv"

    def shop(self, instance: Instance) -> FlowShop:
        if instance.name not in self._shops:
            self._shops[instance.name] = load_shop(self.instance_file(instance))
        return self._shops[instance.name]

    def runs_of(self, who: Entry, instance: Instance) -> list[Run]:
        efforts = self._efforts.get(who.name, self._efforts["moeadep"])
        runs, budget = efforts.get(instance.name, (0, 0))
        return self._seeded(who.algorithm, instance, who.setting, runs, budget)

    def calibration_runs(self, instance: Instance) -> list[Run]:
        """Setting by setting."""
        runs, budget = (self.config["calibration"][key] for key in ("runs", "budget"))
        return [
            run
            for setting in self.settings
            for run in self._seeded("moeadep", instance, setting, runs, budget)
        ]

    def winner(self) -> Entry:
        """The calibration's winner. It is known only once that stage has run."""
        chosen = json.loads((self.folder / "winner.json").read_text())
        return Entry(WINNER, "moeadep", Setting(**chosen))

    @property
    def stand_in(self) -> Entry | None:
        """Our MEDA/D-MK, if it is to run only where no published front exists."""
        listed_anyway = any(e.name == "medadmk" for e in self.entries)
        needless = listed_anyway or self.replays
        return entry("medadmk") if self.config["stand_in"] and not needless else None

    @cached_property
    def batches(self) -> dict[str, list[Run]]:
        """Each run once, in batches named after their algorithm.

        The batches of the winner hold equation 17 in its place: `pending` puts that right.
        """
        if self.replays:
            return {}
        wanted = [run for who in self.entries for run in self._runs_everywhere(who)]
        wanted += [run for instance in self.calibrated for run in self.calibration_runs(instance)]
        groups: dict[str, dict[str, Run]] = {}
        for run in wanted:
            groups.setdefault(run.algorithm, {})[run.key] = run
        if self.stand_in:
            groups[STAND_IN] = {run.key: run for run in self._runs_everywhere(self.stand_in)}
        total = sum(_work(group.values()) for group in groups.values())
        seconds = max(_LEAST_SECONDS, min(total / 32, _AMPLE_SECONDS), total / _MAX_BATCHES)
        batches = {
            f"{EXACT}-{at}": [Run(EXACT, instance)] for at, instance in enumerate(self.proved)
        }
        for name, group in groups.items():
            batches |= _dealt(name, list(group.values()), seconds)
        if self.runs_winner:  # these start last and all at once, so they are short
            runs = self._runs_everywhere(self.entries[0])
            batches |= _dealt(WINNER, runs, max(_LEAST_SECONDS, _work(runs) / _MAX_WINNER_BATCHES))
        return batches

    def pending(self, batch: str, published: Iterable[str]) -> list[Run]:
        """A batch's runs, given the winner and the instances that have a published front."""
        kind, runs = kind_of(batch), self.batches[batch]
        if kind == WINNER:
            setting = self.winner().setting
            return [dataclasses.replace(run, setting=setting) for run in runs]
        return [run for run in runs if kind != STAND_IN or run.instance.name not in published]

    def _runs_everywhere(self, who: Entry) -> list[Run]:
        return [run for instance in self.instances for run in self.runs_of(who, instance)]

    def _seeded(
        self, algorithm: str, instance: Instance, setting: Setting, runs: int, budget: float
    ) -> list[Run]:
        generations = max(1, round(budget * GENERATIONS_PER_JOB * instance.jobs))
        return [
            Run(algorithm, instance, setting, self.config["seed"] + at, generations)
            for at in range(runs)
        ]

    def _effort_by_instance(self, who: Entry) -> dict[str, tuple[int, float]]:
        own = self.instances
        if "instances" in who.effort:
            own = selected(who.effort["instances"], "algorithms.instances", self.instances)
        efforts: dict[str, dict] = {each.name: {} for each in own if each in self.instances}
        for layer in (self.config, who.effort):
            for effort in efforts.values():
                effort.update(layer)
            for exception in layer.get("exceptions", ()):
                for instance in selected(exception["instances"], "exceptions", self.instances):
                    efforts.get(instance.name, {}).update(exception)
        return {name: (effort["runs"], effort["budget"]) for name, effort in efforts.items()}


def kind_of(batch: str) -> str:
    """Whose runs a batch makes: an algorithm's, the stand-in's or the winner's."""
    return batch.rpartition("-")[0]


def _work(runs: Iterable[Run]) -> float:
    return sum(run.work for run in runs)


def _dealt(name: str, runs: list[Run], seconds: float) -> dict[str, list[Run]]:
    """Deal the runs like cards, longest first. Batches of the same mix take the same time."""
    count = min(len(runs), math.ceil(_work(runs) / seconds))
    longest_first = sorted(runs, key=lambda run: -run.work)
    hands: list[list[Run]] = [[] for _ in range(count)]
    for at, run in enumerate(longest_first):
        lap, seat = divmod(at, count)
        hands[-1 - seat if lap % 2 else seat].append(run)
    return {f"{name}-{at}": hand for at, hand in enumerate(hands)}
