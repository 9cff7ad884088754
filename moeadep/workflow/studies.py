"""From a user's keys to the config and the plan of a study: a benchmark, or else an audit."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from moeadep.audit.config import AuditConfig
from moeadep.audit.plan import AuditPlan, plan_audit
from moeadep.core.checks import one_of
from moeadep.study.config import StudyConfig
from moeadep.study.config_file import (
    merged,
    read_config_file,
    spelling_of,
    validated,
    with_spelling,
)
from moeadep.study.plan import Plan, plan_benchmark
from moeadep.study.project import project_root

BENCHMARKS = ("benchmark", "league")  # the other presets are audits
_BUDGETS = ("budget", "seconds", "evaluations")


def load_config(user: Mapping[str, Any]) -> StudyConfig:
    folder = project_root() / "config"
    presets = {path.stem: path for path in sorted(folder.glob("studies/*.yaml"))}
    keys = merged(read_config_file(folder / "config.yaml"), user)
    study = one_of("study", keys["study"], presets)
    preset = read_config_file(presets[study])
    if any(keys.get(key) for key in _BUDGETS):  # the user's budget replaces one of another kind
        preset = {key: value for key, value in preset.items() if key not in _BUDGETS}
    return validated(StudyConfig if study in BENCHMARKS else AuditConfig, merged(preset, keys))


def plan_of(config: StudyConfig) -> Plan:
    return plan_audit(config) if isinstance(config, AuditConfig) else plan_benchmark(config)


def published_plan() -> AuditPlan:
    config = load_config({"study": "published"})
    assert isinstance(config, AuditConfig)
    return plan_audit(config)


def as_spelt(keys: Mapping[str, Any], files: Iterable[Path], assignments: Iterable[str]) -> Any:
    """Snakemake's config, with each value as its file or `--config` spelt it.

    Reading the files again also catches a repeated key, which Snakemake lets pass.
    """
    sources = [read_config_file(path, as_text=True) for path in files]
    given = [each.split("=", 1) for each in assignments if "=" in each]
    sources.append({key: spelling_of(text) for key, text in given})
    for source in reversed(sources):  # the last one has set the value
        keys = with_spelling(keys, source)
    return keys
