rule calibrate:
    """Rank the settings: hypervolume per run, ARPD, Quade rank, and the winner."""
    input:
        batches("moeadep") + INSTANCE_FILES if STUDY.calibrated else [],
    output:
        report(result("calibration.csv"), category="Tables"),
        result("calibration.json"),
        result("winner.json"),
    log:
        result("logs/calibrate.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        config=digest([STUDY.config[key] for key in ("calibration", "reference_point", "seed")]),
        replayed=REPLAYED,
        code=code("calibrate"),
    shell:
        '"$MOEADEP_PYTHON" "$MOEADEP_SCRIPTS/calibrate.py" {log:q}'
