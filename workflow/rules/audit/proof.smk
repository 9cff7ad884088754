EXACT_BATCH = Batch("exact/{instance}")
POINTWISE_BATCH = Batch("pointwise/{instance}")


rule exact_runs:
    """Prove the whole front of one small instance, within the memory budget."""
    input:
        instances=EXACT_BATCH.instances,
        source=EXACT_BATCH.source,
    output:
        runs=result("batches/exact/{instance}.json.gz"),
        receipt=result("batches/exact/{instance}.receipt"),
    log:
        result("logs/exact_runs/{instance}.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=math.ceil(1000 * CONFIG.exact.memory),
        runtime=lambda _, attempt: 30 * attempt,
    params:
        series=EXACT_BATCH.series,
        store=text(PLAN.store),
        published=text(PLAN.published.folder if PLAN.published else ""),
        repairs=EXACT_BATCH.repairs,
        memory=CONFIG.exact.memory,
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/run.py" --log {log:q}'
        " --instances {input.instances:q} --series {params.series:q} --store={params.store:q}"
        " --published {params.published:q} --memory {params.memory:q} --runs {output.runs:q}"
        " --receipt {output.receipt:q} --repairs {params.repairs:q}"


rule pointwise_runs:
    """Prove one instance's optimal points from the makespan end on, as far as the nodes reach."""
    input:
        instances=POINTWISE_BATCH.instances,
        source=POINTWISE_BATCH.source,
    output:
        runs=result("batches/pointwise/{instance}.json.gz"),
        receipt=result("batches/pointwise/{instance}.receipt"),
    log:
        result("logs/pointwise_runs/{instance}.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=POINTWISE_BATCH.megabytes,
        runtime=POINTWISE_BATCH.minutes,
    params:
        series=POINTWISE_BATCH.series,
        store=text(PLAN.store),
        published=text(PLAN.published.folder if PLAN.published else ""),
        repairs=POINTWISE_BATCH.repairs,
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/run.py" --log {log:q}'
        " --instances {input.instances:q} --series {params.series:q} --store={params.store:q}"
        " --published {params.published:q} --runs {output.runs:q} --receipt {output.receipt:q}"
        " --repairs {params.repairs:q}"


rule proof:
    """Derive from the proved points the most that any algorithm can dominate of the rival's."""
    input:
        fronts=PROOF_FRONTS,
        runs=PROOF_RUNS,
        rival=RIVAL,
        recorded=declared(published_files("proof.csv")),
    output:
        proof=report(result("proof.csv"), category="Tables"),
    log:
        result("logs/proof.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        published=text(published.FOLDER),
        undeclared=hashes(published_files("proof.csv")),
        code=code("proof"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/proof.py" --log {log:q}'
        " --runs {input.runs:q} --rival {input.rival:q} --published {params.published:q}"
        " --proof {output.proof:q}"
