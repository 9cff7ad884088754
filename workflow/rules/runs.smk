# From the instances to the merged fronts. Only these rules search, and only for what the store lacks.


rule download_instances:
    """Get the instances of one size: Taillard's are checked against their seeds."""
    input:
        adopted=ADOPTED,
    output:
        instances="<study>/instances/{size}.json.gz",
    log:
        "<study>/logs/download_instances/{size}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=job(
            "download_instances",
            files=instance_files,
            listed=sources_of_size,
            address=CONFIG.sources.instances,
            seconds=CONFIG.sources.seconds,
            downloads=PLAN.store / "downloads",
        ),
    script:
        "../../scripts/download_instances.py"


rule check_solver:
    """Compile one of our solvers, and check that it finds what its results version found."""
    input:
        adopted=ADOPTED,
    output:
        checked="<study>/solvers/{solver}.txt",
    log:
        "<study>/logs/check_solver/{solver}.log",
    wildcard_constraints:
        solver="|".join([*KNOWN, *PROVER_VERSIONS]),
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1500,
        runtime=15,
    params:
        job=job("check_solver", code=lambda w: solver_code(w.solver), store=PLAN.store),
    script:
        "../../scripts/check_solver.py"


rule comparison_runs:
    """Make a batch of one algorithm's runs, or take them from the store."""
    input:
        unpack(batch_inputs),
        adopted=ADOPTED,
    output:
        results="<study>/batches/{batch}.json.gz",
        origin="<study>/batches/{batch}.origin.json",
    log:
        "<study>/logs/comparison_runs/{batch}.log",
    wildcard_constraints:
        batch="comparison/.+",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=batch_megabytes,
        runtime=batch_minutes,
    params:
        job=batch_param,
    script:
        "../../scripts/run.py"


# Try each setting on the calibration's instances (section 5.1 of the paper).
use rule comparison_runs as calibration_runs with:
    log:
        "<study>/logs/calibration_runs/{batch}.log",
    wildcard_constraints:
        batch="calibration/.+",


rule rank_settings:
    """Rank the settings: hypervolume of each run, ARPD, Quade rank, and the winner."""
    input:
        batches=lambda w: batch_files(f"calibration/{slug(calibrated(w))}/"),
        adopted=ADOPTED,
    output:
        table=report("<study>/{ranking}.csv", category="Tables"),
        summary="<study>/{ranking}.json",
    log:
        "<study>/logs/rank_settings/{ranking}.log",
    wildcard_constraints:
        ranking="calibration(/[^/]+)?",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job(
            "rank_settings",
            settings=lambda w: [each.levels for each in PLAN.trials[calibrated(w)].candidates],
            chosen=lambda w: PLAN.trials[calibrated(w)].chosen,
            is_vouched=lambda w: calibrated(w) in CONFIG.vouched,
            reference_point=CONFIG.reference_point,
        ),
    script:
        "../../scripts/rank_settings.py"


# Run the winning setting on the study's instances.
use rule comparison_runs as winner_runs with:
    log:
        "<study>/logs/winner_runs/{batch}.log",
    wildcard_constraints:
        batch="winner/.+",


rule read_outside_runs:
    """Read and verify the fronts that another program found on the instances of one size."""
    input:
        instances="<study>/instances/{size}.json.gz",
        adopted=ADOPTED,
    output:
        runs="<study>/batches/outside/{algorithm}/{size}.json.gz",
    log:
        "<study>/logs/read_outside_runs/{algorithm}/{size}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=job("read_outside_runs", files=lambda w: outside_folder(w).paths, folder=outside_folder),
    script:
        "../../scripts/read_outside_runs.py"


rule merge_fronts:
    """Merge one algorithm's runs on one instance into a front, with job orders.

    A study has hundreds of these jobs, and `shell` starts one in a third of the time of `script`.
    """
    input:
        batches=front_batches,
        adopted=ADOPTED,
    output:
        front="<study>/fronts/{algorithm}/{instance}.csv",
        runs="<study>/runs/{algorithm}/{instance}.json.gz",
    log:
        "<study>/logs/merge_fronts/{algorithm}/{instance}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=job("merge_fronts"),
        python=lambda w: ["env", f"PYTHONPATH={PACKAGE.parent}", sys.executable, "-P"],
        script=lambda w: script_file("merge_fronts"),
    shell:
        "{params.python:q} {params.script:q} {output:q} {input.batches:q} 2>&1 | tee {log:q}"
