CALIBRATION_BATCH = Batch("calibration/{instance}/{batch}")
WINNER_BATCH = Batch("winner/{size}/{batch}")


rule calibration_runs:
    """Make a batch of the settings' runs on one instance (section 5.1 of the paper)."""
    input:
        instances=CALIBRATION_BATCH.instances,
        source=CALIBRATION_BATCH.source,
    output:
        runs=result("batches/calibration/{instance}/{batch}.json.gz"),
        receipt=result("batches/calibration/{instance}/{batch}.receipt"),
    log:
        result("logs/calibration_runs/{instance}/{batch}.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=CALIBRATION_BATCH.megabytes,
        runtime=CALIBRATION_BATCH.minutes,
    params:
        series=CALIBRATION_BATCH.series,
        store=text(PLAN.store),
        published=text(PLAN.published.folder if PLAN.published else ""),
        repairs=CALIBRATION_BATCH.repairs,
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/run.py" --log {log:q}'
        " --instances {input.instances:q} --series {params.series:q} --store={params.store:q}"
        " --published {params.published:q} --runs {output.runs:q} --receipt {output.receipt:q}"
        " --repairs {params.repairs:q}"


rule rank_settings:
    """Rank the settings: hypervolume of each run, ARPD, Quade rank, and the winner."""
    input:
        batches=CALIBRATION_BATCHES,
    output:
        ranking=report(result("calibration.csv"), category="Tables"),
        summary=result("calibration.json"),
    log:
        result("logs/rank_settings.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        reference_point=CONFIG.reference_point,
        code=code("rank_settings"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/rank_settings.py" --log {log:q}'
        " --batches {input.batches:q} --reference-point {params.reference_point:q}"
        " --ranking {output.ranking:q} --summary {output.summary:q}"


rule winner_runs:
    """Run the calibration's winner on the instances of one size."""
    input:
        instances=WINNER_BATCH.instances,
        source=WINNER_BATCH.source,
        calibration=result("calibration.json"),
    output:
        runs=result("batches/winner/{size}/{batch}.json.gz"),
        receipt=result("batches/winner/{size}/{batch}.receipt"),
    log:
        result("logs/winner_runs/{size}/{batch}.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=WINNER_BATCH.megabytes,
        runtime=WINNER_BATCH.minutes,
    params:
        series=WINNER_BATCH.series,
        store=text(PLAN.store),
        published=text(PLAN.published.folder if PLAN.published else ""),
        repairs=WINNER_BATCH.repairs,
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/run.py" --log {log:q}'
        " --instances {input.instances:q} --series {params.series:q} --store={params.store:q}"
        " --published {params.published:q} --winner-of {input.calibration:q} --runs {output.runs:q}"
        " --receipt {output.receipt:q} --repairs {params.repairs:q}"
