"""Made-up benchmarks, through the real analysis, figures and report, with no search."""

from dataclasses import asdict, dataclass
from html.parser import HTMLParser
from pathlib import Path

import numpy as np

from moeadep import FlowShop, read_instance
from moeadep.analysis.indicators import write_runs
from moeadep.analysis.results import Results
from moeadep.core.setting import Setting
from moeadep.fronts.pareto import nondominated_rows
from moeadep.report.benchmark import render
from moeadep.report.contents import Benchmark
from moeadep.report.figures import benchmark_figures, write_figures
from moeadep.study.config import StudyConfig
from moeadep.study.instances import InstanceData
from moeadep.study.records import Checkpoint, Instance, RunResult, RunSet, View
from tests.flowshop.shops import random_shop

MINE = "=Mine <img src=x> & a name that goes on and on, " + "x" * 40
THEIRS = "their </script> fronts"
SHOP = 'shop #1? 50% + "more" ' + "y" * 60
THREE = ("makespan", "weighted-tardiness", "tardy-jobs")


@dataclass
class Study:
    page: Path
    results: Results
    instances: dict[str, InstanceData]

    def front(self, instance, algorithm):
        return self.results.sets[self.instances[instance].instance][algorithm]

    @property
    def text(self):
        return text_of(self.page.read_text(encoding="utf-8"))


def text_of(html):
    """What a reader gets without scripts, with the folds open."""

    class Reader(HTMLParser):
        def handle_data(self, data):
            if self.cdata_elem is None:  # no script and no style
                parts.append(data)

    parts = []
    Reader().feed(html)
    return " ".join("".join(parts).split())


def shop_data(name, shop, is_named=False):
    instance = Instance(name, *shop.times.shape, name, shop.objectives, is_named)
    return InstanceData(instance, shop.arguments())


def sampled_run(data, algorithm, seed, samples, budget):
    """The front of so many random orders. A problem that is no shop gets random values."""
    rng = np.random.default_rng([seed, samples, *data.instance.name.encode()])
    orders = np.array([rng.permutation(data.instance.jobs) for _ in range(samples)])
    values = rng.integers(-50, 50, (samples, 2)).astype(float)
    if data.arguments:
        values = np.array([data.problem.evaluate(order) for order in orders])
    rows = nondominated_rows(values)
    points = values[rows].tolist()
    if not algorithm:
        return RunResult(points)
    trace = [Checkpoint(values[:1].tolist(), seconds=0.01 * seed), Checkpoint(points, seconds=1.0)]
    trace.insert(1, Checkpoint(values[: 1 + samples // 2].tolist(), seconds=0.5, share=0.5))
    recipe = {"algorithm": algorithm, "results": 1, "setting": asdict(Setting()), "seed": seed}
    spent = {"trace": trace, "evaluations": budget.get("evaluations")}
    return RunResult(points, recipe | budget, orders[rows].tolist(), 1.0, **spent)


def sampled(datas, entries, budget):
    """`entries` gives each name its algorithm, or None for outside fronts, and its samples."""
    return [
        RunSet.of(
            name,
            data.instance,
            [sampled_run(data, algorithm, seed, samples, budget) for seed in (1, 2)],
            traced=True,
        )
        for name, (algorithm, samples) in entries.items()
        for data in datas
    ]


def analysed(folder, sets, featured=(), best=(), **keys):
    """A benchmark with its tables in the folder. The instances in `best` keep their best fronts."""
    keys = {"algorithms": [{"name": MINE, "python": "my.py:f"}]} | keys
    results = Results(sets, StudyConfig(study="benchmark", **keys))
    results.best_known = {at: own for at, own in results.best_known.items() if at.name in best}
    write_runs(results, *(folder / f"{name}.csv" for name in ("measures", "runs", "points")))
    view = View("My <b>study</b>", "results/mine", list(featured), list(featured))
    contents = Benchmark(results, view, folder)
    for name, table in contents.all_tables().items():
        for suffix in ("csv", "tex"):
            table.write(folder / "tables" / f"{name}.{suffix}")
    return contents


def reported(folder, datas, sets, featured=(), **keys):
    """Only a study with `featured` instances gets figures, which take most of the time."""
    contents = analysed(folder, sets, featured, **keys)
    write_figures(benchmark_figures(contents) if featured else [], folder / "figures" / "drawn.txt")
    instances = {data.instance.name: data for data in datas}
    (folder / "report.html").write_text(render(contents, instances), encoding="utf-8")
    return Study(folder / "report.html", contents.results, instances)


def taillard(*numbers):
    names = [f"ta{number:03}" for number in numbers]
    return [shop_data(name, read_instance(name), is_named=True) for name in names]


def mixed(folder):
    """Named instances, a shop with everything and three objectives, and a problem."""
    arguments = random_shop(1, 9, 3, 20, ("blocking", "each", True), THREE)
    names = [f"<i>{letter}" for letter in "ABCDEFGHI"]
    datas = [
        *taillard(*range(1, 17), 52),
        shop_data(SHOP, FlowShop(**arguments, job_names=names)),
        InstanceData(Instance("tour", 8, 0, "tour", ("length", "<b>cost"), False), python="no:f"),
    ]
    entries = {MINE: ("program", 60), "memetic": ("memetic", 6), THEIRS: (None, 10)}
    sets = sampled(datas, entries, {"seconds": 1})
    return reported(folder, datas, sets, featured=["ta001", SHOP], best=["ta001"], seconds=1)
