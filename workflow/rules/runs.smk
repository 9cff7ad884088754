COMPARISON = Batch("comparison/{algorithm}/{size}/{batch}")


rule check_solver:
    """Compile one of our solvers, and check that it finds what its results version found."""
    output:
        checked=result("solvers/{solver}.txt"),
    log:
        result("logs/check_solver/{solver}.log"),
    wildcard_constraints:
        solver="|".join([*KNOWN, *PROVER_VERSIONS]),
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1500,
        runtime=15,
    params:
        version=lambda wildcards: results_version(wildcards.solver),
        code=lambda wildcards: solver_fingerprint(wildcards.solver),
        store=text(PLAN.store),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/check_solver.py" --log {log:q}'
        " --solver {wildcards.solver:q} --store={params.store:q} --checked {output.checked:q}"


rule comparison_runs:
    """Make a batch of one algorithm's runs on the instances of one size."""
    input:
        instances=COMPARISON.instances,
        source=COMPARISON.source,
    output:
        runs=result("batches/comparison/{algorithm}/{size}/{batch}.json.gz"),
        receipt=result("batches/comparison/{algorithm}/{size}/{batch}.receipt"),
    log:
        result("logs/comparison_runs/{algorithm}/{size}/{batch}.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=COMPARISON.megabytes,
        runtime=COMPARISON.minutes,
    params:
        series=COMPARISON.series,
        store=text(PLAN.store),
        published=text(PLAN.published.folder if PLAN.published else ""),
        repairs=COMPARISON.repairs,
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/run.py" --log {log:q}'
        " --instances {input.instances:q} --series {params.series:q} --store={params.store:q}"
        " --published {params.published:q} --runs {output.runs:q} --receipt {output.receipt:q}"
        " --repairs {params.repairs:q}"


rule read_outside_runs:
    """Read and verify the fronts that another program found on the instances of one size."""
    input:
        instances=instances_file("{size}"),
        files=lambda wildcards: declared(outside_folder(wildcards).paths),
    output:
        runs=result("batches/outside/{algorithm}/{size}.json.gz"),
    log:
        result("logs/read_outside_runs/{algorithm}/{size}.log"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        folder=lambda wildcards: to_json(Folder, outside_folder(wildcards)),
        undeclared=lambda wildcards: hashes(outside_folder(wildcards).paths),
        code=code("read_outside_runs"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/read_outside_runs.py" --log {log:q}'
        " --instances {input.instances:q} --folder {params.folder:q} --runs {output.runs:q}"
