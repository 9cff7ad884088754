commit: edd781dc1bea24d65fbb5689875d66566a1b9a67
versions: {moeadep: 0.1.0, Python: 3.11.7, snakemake: 9.27.2, numba: 0.68.1, numpy: 2.4.6,
  moocore: 0.3.2, scipy: 1.17.1, pandas: 3.1.2, matplotlib: 3.11.2, jinja2: 3.1.6}
