"""A copy of the project in which tests run the real workflow."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys

from tests.conftest import ROOT

TINY = {
    "study": "smoke",
    "instances": ["ta001", "ta011"],
    "runs": 2,
    "budget": 0.005,
    "algorithms": [],
    "stand_in": False,
    "exact": {"instances": []},
    "calibration": {
        "instances": ["ta011"],
        "runs": 1,
        "budget": 0.001,
        "aggregation": ["ws"],
        "q": [0.75],
        "pm": [0.7],
        "crossover": ["tpii"],
    },
}
BARE = TINY | {"instances": ["ta001"], "calibration": {"instances": []}}
ANALYSIS = {"table1", "indicators", "claims", "checks", "figures", "report"}
RUN_RULES = {
    "comparison_runs",
    "calibration_runs",
    "winner_runs",
    "stand_in_runs",
    "exact_runs",
    "pointwise_runs",
}


class Project:
    def __init__(self, folder):
        self.root = folder
        for part in ("moeadep", "workflow", "scripts", "config", "reports", "envs", "examples"):
            # With the bytecode, but not the half-written files of another process.
            shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("*.pyc.*"))

    def command(self, config, *arguments, cores=2):
        path = self.root / f"config-{abs(hash(json.dumps(config)))}.json"
        path.write_text(json.dumps(config))
        return [
            sys.executable,
            "-m",
            "snakemake",
            *arguments,
            "--cores",
            str(cores),
            "--configfile",
            str(path),
        ]

    def environment(self, **variables):
        inherited = {
            name: value
            for name, value in os.environ.items()
            if name not in ("MOEADEP_DATA", "PYTHONDONTWRITEBYTECODE")
        }
        return (
            inherited
            | {"MOEADEP_OFFLINE": "1"}
            | {name: str(value) for name, value in variables.items()}
        )

    def run(self, config, *arguments, cores=2, check=True, **variables):
        """The finished process, with the `rules` that ran and the number of `searches` made."""
        logs, runs = self.stamps("results/*/logs/**/*.log"), self.stamps()
        done = subprocess.run(
            self.command(config, *arguments, cores=cores),
            cwd=self.root,
            env=self.environment(**variables),
            capture_output=True,
            text=True,
            timeout=600,
        )
        done.said = done.stdout + done.stderr
        assert not check or done.returncode == 0, done.said
        written = self.stamps("results/*/logs/**/*.log") - logs
        done.rules = {
            path.relative_to(self.root).parts[3].removesuffix(".log") for path, _ in written
        }
        done.searches = len(self.stamps() - runs)
        searching = {path for path, _ in written if "searched " in path.read_text("utf-8")}
        assert {path.relative_to(self.root).parts[3] for path in searching} <= RUN_RULES
        return done

    def stamps(self, pattern="results/store/runs/*/*.gz"):
        """A file that is written again gets another stamp."""
        return {(path, path.stat().st_mtime_ns) for path in self.root.glob(pattern)}

    def append(self, file, text):
        with (self.root / file).open("a", encoding="utf-8") as opened:
            opened.write(f"\n{text}\n")

    def edit(self, file, old, new):
        text = (self.root / file).read_text(encoding="utf-8")
        assert old in text
        (self.root / file).write_text(text.replace(old, new), encoding="utf-8")

    def table(self, file="table1.csv", name="smoke"):
        return list(csv.DictReader(self.result(file, name).read_text("utf-8").splitlines()))

    def result(self, file, name="smoke"):
        return self.root / "results" / name / file

    def results(self, name="smoke"):
        """The bytes of every front and table."""
        folder = self.result("", name)
        return {
            str(path.relative_to(folder)): path.read_bytes()
            for kind in ("csv", "tex", "md")
            for path in folder.rglob(f"*.{kind}")
            if path.name not in ("runs.csv", "measures.csv")  # they have the processor times
        }


def jobs(said):
    """How many jobs of each rule a dry run has listed."""
    table = said.partition("Job stats:")[2].partition("\ntotal")[0]
    return {rule: int(count) for rule, count in re.findall(r"^(\w+) +(\d+)$", table, re.MULTILINE)}
