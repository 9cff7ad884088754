rule merge_fronts:
    """Merge one algorithm's runs on one instance into a front, with job orders."""
    input:
        batches=lambda wildcards: planned(PARTS, f"{wildcards.algorithm}/{wildcards.instance}"),
    output:
        front=result("fronts/{algorithm}/{instance}.csv"),
        runs=result("runs/{algorithm}/{instance}.json.gz"),
    log:
        result("logs/merge_fronts/{algorithm}/{instance}.log"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code("merge_fronts"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/merge_fronts.py" --log {log:q}'
        " --batches {input.batches:q} --instance {wildcards.instance:q} --front {output.front:q}"
        " --runs {output.runs:q}"
