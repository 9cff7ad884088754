STAND_IN_BATCH = Batch("stand-in/{size}/{batch}")


rule download_rival_fronts:
    """Get the published MEDA/D-MK fronts, or note why they are missing."""
    output:
        rival=RIVAL,
    log:
        result("logs/download_rival_fronts.log"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        address=text(CONFIG.sources.published),
        seconds=CONFIG.sources.seconds,
        downloads=text(PLAN.store / "downloads"),
        attempt=RIVAL_ATTEMPT,
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/download_rival_fronts.py" --log {log:q}'
        " --address {params.address:q} --seconds {params.seconds:q}"
        " --downloads={params.downloads:q} --attempt {params.attempt:q} --rival {output.rival:q}"


rule stand_in_runs:
    """Run our own MEDA/D-MK where the rival has no published front."""
    input:
        instances=STAND_IN_BATCH.instances,
        source=STAND_IN_BATCH.source,
        rival=RIVAL,
    output:
        runs=result("batches/stand-in/{size}/{batch}.json.gz"),
        receipt=result("batches/stand-in/{size}/{batch}.receipt"),
    log:
        result("logs/stand_in_runs/{size}/{batch}.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=STAND_IN_BATCH.megabytes,
        runtime=STAND_IN_BATCH.minutes,
    params:
        series=STAND_IN_BATCH.series,
        store=text(PLAN.store),
        published=text(PLAN.published.folder if PLAN.published else ""),
        repairs=STAND_IN_BATCH.repairs,
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/run.py" --log {log:q}'
        " --instances {input.instances:q} --series {params.series:q} --store={params.store:q}"
        " --published {params.published:q} --unless-in {input.rival:q} --runs {output.runs:q}"
        " --receipt {output.receipt:q} --repairs {params.repairs:q}"


rule merge_stand_in:
    """Merge the stand-in's runs. Which fronts there are is known only after the download."""
    input:
        batches=STAND_IN_BATCHES,
    output:
        runs=result("stand-in.json.gz"),
        receipt=result("stand-in.receipt"),
    log:
        result("logs/merge_stand_in.log"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        fronts=text(PREFIX / result(f"fronts/{STAND_IN}")),
        repairs=repairs("stand-in.receipt"),
        code=code("merge_stand_in"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/merge_stand_in.py" --log {log:q}'
        " --batches {input.batches:q} --fronts={params.fronts:q} --runs {output.runs:q}"
        " --receipt {output.receipt:q} --repairs {params.repairs:q}"
