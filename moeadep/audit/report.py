"""The audit's report: its sections, in their order."""

from collections.abc import Mapping

from moeadep.audit import paper
from moeadep.audit.contents import Audit
from moeadep.audit.sections import calibration, checks, columns, comparison, finding, proof, table1
from moeadep.report.page import EXPLORER, PROVENANCE, TERMS, Section, render_page
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.study.instances import InstanceData

SECTIONS = (
    Section("finding", "Finding", finding.finding),
    Section("verdicts", "Verdicts", finding.verdicts),
    Section("table1", "Table 1", table1.table1),
    Section("proof", "Proof", proof.proof),
    Section("sensitivity", "Readings", comparison.readings),
    Section("measures", "Measures", checks.measures),
    Section("baselines", "Equal effort", comparison.baselines),
    Section("calibration", "Calibration", calibration.calibration),
    Section("beyond", "Beyond", comparison.beyond),
    Section("best", "Best known", checks.best),
    EXPLORER,
    Section("search", "Searches", comparison.searches),
    TERMS,
    PROVENANCE,
)


def render(contents: Audit, data: Mapping[str, InstanceData]) -> str:
    shared = {
        "title": f"Does the MOEA/DEP paper reproduce? ({contents.view.name})",
        "paper": paper,
        "proof_code": (contents.published.folder / "check_proof.py").read_text(encoding="utf-8"),
        "full_generations": GENERATIONS_PER_JOB,
        "length": columns.run_length,
        "calibration": contents.calibration,
        "calibrated": contents.calibration and calibration.effort(contents.calibration),
    }
    return render_page(contents, SECTIONS, data, shared)
