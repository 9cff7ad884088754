"""The fronts and searches of single instances: as figures, and for the explorer."""

from typing import Any

from moeadep.audit.names import CONTROL, RIVAL, label
from moeadep.audit.proof import is_whole
from moeadep.audit.sections.contents import Contents
from moeadep.core.setting import Setting
from moeadep.io.names import slug
from moeadep.plots import style
from moeadep.report.explorer import Exhibit, Front, Look
from moeadep.solvers.registry import EXACT, READINGS
from moeadep.study.records import Instance

_CAPTIONS = {
    "search/convergence-": "Convergence: the hypervolume so far, as a mean over the runs.",
    "search/diversity-": "Diversity: the mean number of distinct job orders in the population.",
    "search/attainment-": (
        "Attainment: what half of the runs reach. A band runs from what any run reaches"
        " to what all do."
    ),
    "search/spread-": "The hypervolume of each single run, and the median.",
    "search/sets-": "The generating sets that the adaptive variant uses.",
    "fronts/": "The merged fronts.",
}


def searches(contents: Contents) -> dict[str, Any] | None:
    results = contents.results
    featured = [each for each in results.instances if each.name in contents.view.featured]
    if not featured:
        return None
    ends = [
        run.trace[-1].distinct
        for instance in featured
        for run in results.runs(instance, "moeadep")
        if run.trace and run.trace[-1].distinct
    ]

    def captions(instance: Instance) -> dict[str, str]:
        return {prefix + slug(instance.name): text for prefix, text in _CAPTIONS.items()}

    return {
        "featured": featured,
        "population": Setting().population,
        "distinct": sum(ends) / len(ends) if ends else None,
        "pictures": contents.gallery.by_instance(featured, captions),
    }


def exhibits(contents: Contents) -> list[Exhibit]:
    results, found = contents.results, []
    for instance in results.instances:
        fronts = [Front.of(each) for each in results.sets[instance].values()]
        if instance.name in results.rival:
            fronts.append(Front(RIVAL, results.rival[instance.name].tolist()))
        optimal = []
        if proof := results.proofs.get(instance):
            optimal = proof.points
            if is_whole(proof):
                fronts.append(Front(EXACT, proof.points, proof.orders))
        found.append(Exhibit(contents.instances[instance.name], fronts, optimal))
    return found


def looks(contents: Contents) -> dict[str, Look]:
    """The control and the other readings would lie on MOEA/DEP's front, and hide it."""
    return {
        name: Look(label(name), *look, is_folded=name == CONTROL or name in READINGS)
        for name, look in style.looks(contents.results.algorithms()).items()
    }
