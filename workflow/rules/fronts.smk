rule merge:
    """Merge each algorithm's runs into one front for each instance, with job orders."""
    input:
        batches(),
        INSTANCE_FILES,
        result("published.json") if STUDY.stand_in else [],
    output:
        FRONTS,
        result("runs.json.gz"),
    log:
        result("logs/merge.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        runs=digest(
            [
                [who.name, instance.name, run.key]
                for who, instance in STUDY.pairs
                for run in STUDY.runs_of(who, instance)
            ]
        ),
        outside=digest(
            [
                STUDY.config["fronts"],
                [contents(paths) for found in STUDY.outside.values() for paths in found.values()],
            ]
        ),
        replayed=REPLAYED,
        code=code("merge"),
    shell:
        '"$MOEADEP_PYTHON" "$MOEADEP_SCRIPTS/merge.py" {log:q}'
