"""The sections of a benchmark that look at single instances."""

from collections import Counter, defaultdict
from typing import Any

import numpy as np

from moeadep.io.names import slug
from moeadep.metrics import nondominated
from moeadep.report.contents import MAX_PAIRS, Benchmark
from moeadep.study.records import Instance


def anytime(contents: Benchmark) -> dict[str, Any] | None:
    if not contents.featured:
        return None

    def captions(instance: Instance) -> dict[str, str]:
        name, file = instance.name, slug(instance.name)
        return {
            f"indicators/anytime-{file}": f"For each algorithm on {name}, the mean hypervolume of"
            " what its runs had reported by each processor time.",
            f"indicators/spread-{file}": f"The hypervolume of each finished run on {name}. A line"
            " marks each algorithm's median.",
        }

    results, first = contents.results, contents.featured[0]
    curves = contents.anytime_curves(first)
    racing = {name: curves[name] for name in results.fairness.rivals([first.name], curves)}
    # All reach the lowest of the final values, so each has a time.
    goal = min((values[-1] for _, values in racing.values()), default=0)
    arrivals = {
        name: next(moment for moment, value in zip(*curve, strict=True) if value >= goal)
        for name, curve in racing.items()
    }
    return {
        "first": first,
        "goal": goal,
        "has_curves": bool(curves),
        "arrivals": dict(sorted(arrivals.items(), key=lambda each: each[1])),
        "silent": [name for name in results.algorithms(first) if name not in curves],
        "pictures": contents.gallery(contents.featured, captions),
    }


def attainment(contents: Benchmark) -> dict[str, Any] | None:
    if not contents.featured:
        return None

    def captions(instance: Instance) -> dict[str, str]:
        best = ", and the best known front" if instance in contents.results.best_known else ""
        found = {
            f"fronts/fronts-{slug(instance.name)}": "The merged front of each algorithm's runs on"
            f" {instance.name}{best}."
        }
        for file, (one, other) in contents.pairs(instance).items():
            found[f"fronts/{file}"] = (
                f"The attainment difference on {instance.name}. More runs of {one} reach the blue"
                f" points, and more runs of {other} the red ones."
            )
        return found

    return {
        **_shares_of_the_front(contents),
        "has_pairs": any(map(contents.pairs, contents.featured)),
        "most_pairs": MAX_PAIRS,
        "is_projected": any(len(each.objectives) > 2 for each in contents.featured),
        "pictures": contents.gallery(contents.featured, captions),
    }


def improvements(contents: Benchmark) -> dict[str, Any] | None:
    if not contents.results.best_known:
        return None
    table = contents.tables.improvements
    verified = sum(row["verified"] == "yes" for row in table.rows)
    return {"instances": len(contents.results.best_known), "verified": verified, "table": table}


def _shares_of_the_front(contents: Benchmark) -> dict[str, Any]:
    """Which of the algorithms at equal effort found the points and ends of their joint front."""
    results, ranking = contents.results, contents.tables.rankings.get("hypervolume")
    everywhere = contents.tables.instances
    names = list(ranking.mean_ranks) if ranking else results.fairness.rivals(everywhere)
    shared = set(results.fairness.shared(names, everywhere)) if names else set()
    found, points = Counter(dict.fromkeys(names, 0)), 0
    ends: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for instance in (each for each in results.instances if each.name in shared):
        fronts = {name: results.front(instance, name) for name in names}
        joint = nondominated(np.vstack(list(fronts.values())))
        points += len(joint)
        for name, front in fronts.items():
            found[name] += len(set(map(tuple, joint)) & set(map(tuple, front)))
            for at, objective in enumerate(instance.objectives):
                ends[objective][name] += int(front[:, at].min() == joint[:, at].min())
    return {
        "shared": len(shared),
        "points": points,
        "found": found.most_common(),
        "ends": {objective: _leaders(own) for objective, own in ends.items()},
    }


def _leaders(counts: Counter[str]) -> tuple[list[str], int]:
    most = max(counts.values())
    return [name for name, number in counts.items() if number == most], most
