from moeadep.io.messages import notice
from moeadep.report.provenance import origin
from moeadep.study.recording import record_runs
from moeadep.study.stage import stage

with stage() as study:
    if lacking := record_runs(study.store, origin()):
        notice(
            f"The record and the store lack {len(lacking)} sets of runs, from {lacking[0]} on."
            " `--config study=published replay=false` makes them."
        )
