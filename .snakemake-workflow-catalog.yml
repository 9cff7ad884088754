usage:
  mandatory-flags:
    desc: >-
      The Snakefile imports the package moeadep, so Snakemake alone is not enough. Before the first
      run, install the package beside Snakemake with `pip install git+URL@TAG`, with this
      repository's URL and the tag that you have deployed.
  software-stack-deployment:
    conda: true
  report: true
