rule download_instances:
    """Get the instances of one size: Taillard's are checked against their seeds."""
    input:
        files=lambda wildcards: declared(instance_files(wildcards)),
        catalogues=declared(PACKAGE_DATA),
    output:
        instances=instances_file("{size}"),
    log:
        result("logs/download_instances/{size}.log"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        sources=lambda wildcards: to_json(list[Source], SOURCES[wildcards.size]),
        undeclared=lambda wildcards: hashes([*instance_files(wildcards), *PACKAGE_DATA]),
        address=text(CONFIG.sources.instances),
        seconds=CONFIG.sources.seconds,
        downloads=text(PLAN.store / "downloads"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/download_instances.py" --log {log:q}'
        " --sources {params.sources:q} --address {params.address:q} --seconds {params.seconds}"
        " --downloads={params.downloads:q} --instances {output.instances:q}"
