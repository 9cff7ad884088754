# Your own comparison: only the instances and algorithms that you list. docs/benchmark.md shows one.
runs: 10
