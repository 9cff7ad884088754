rule table1:
    """Table 1 of the paper: the means of the metrics for each size."""
    input:
        metrics=result("table1-instances.csv"),
        templates=declared(TABLE_TEMPLATES),
    output:
        csv=report(result("table1.csv"), category="Tables"),
        tex=result("table1.tex"),
        md=result("table1.md"),
    log:
        result("logs/table1.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        undeclared=hashes(TABLE_TEMPLATES),
        code=code("table1"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/table1.py" --log {log:q}'
        " --metrics {input.metrics:q} --csv {output.csv:q} --tex {output.tex:q} --md {output.md:q}"


rule claims:
    """Give a verdict on each of the paper's claims."""
    input:
        metrics=result("metrics.csv"),
        proof=result("proof.csv"),
        calibration=result("calibration.json"),
    output:
        csv=report(result("claims.csv"), category="Tables"),
        claims=result("claims.json"),
    log:
        result("logs/claims.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        reference_point=CONFIG.reference_point,
        code=code("claims"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/claims.py" --log {log:q}'
        " --metrics {input.metrics:q} --proof {input.proof:q} --calibration {input.calibration:q}"
        " --reference-point {params.reference_point:q} --csv {output.csv:q}"
        " --claims {output.claims:q}"
