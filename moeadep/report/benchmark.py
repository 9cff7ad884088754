"""A benchmark's report: its sections, in their order."""

from collections.abc import Mapping

from moeadep.report import calibration, effort, instances, ranking
from moeadep.report.contents import Benchmark
from moeadep.report.page import EXPLORER, PROVENANCE, TERMS, Section, render_page
from moeadep.study.instances import InstanceData

SECTIONS = (
    Section("finding", "Result", ranking.finding),
    Section("indicators", "Indicators", ranking.indicators),
    Section("sizes", "By size", ranking.sizes),
    Section("tests", "Tests", ranking.tests),
    Section("calibration", "Calibration", calibration.calibrations),
    Section("anytime", "Over time", instances.anytime),
    Section("attainment", "Fronts", instances.attainment),
    Section("improvements", "Best known", instances.improvements),
    EXPLORER,
    Section("effort", "Effort", effort.effort),
    TERMS,
    PROVENANCE,
)


def render(contents: Benchmark, data: Mapping[str, InstanceData]) -> str:
    shared = {
        "title": contents.view.name,
        "budget_rules": effort.budget_rules(contents.config),
        "budgets": effort.budgets(contents.results.all_runs()),
        "tuning": calibration.tuning(contents, data),
        "has_shops": any(each.machines for each in contents.results.instances),
    }
    return render_page(contents, SECTIONS, data, shared)
