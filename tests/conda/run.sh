#!/usr/bin/env bash
# Run a small study with `--sdm conda`, from the checkout and as a module, and compare its bytes
# with a plain run's. Without a conda on the PATH, micromamba installs one from conda-forge.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
kept=${MOEADEP_CONDA_FOLDER:-$root/build/conda}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export MOEADEP_OFFLINE=1

if ! command -v conda >/dev/null; then
    command -v micromamba >/dev/null || { echo "test-conda: install conda or micromamba." >&2; exit 2; }
    [[ -x $kept/base/bin/conda ]] ||
        micromamba create --yes --quiet --prefix "$kept/base" --override-channels --channel conda-forge conda
    export PATH=$kept/base/condabin:$PATH CONDA_CHANNELS=conda-forge
fi

mkdir "$work"/{plain,checkout,module}
cat >"$work/study.yaml" <<STUDY
study: benchmark
name: small
instances: [ta001, ta011]
runs: 2
evaluations: 2000
figures: 1
algorithms: [moeadep, {name: PMX, crossover: "$root/examples/operators.py:pmx"}, {name: mine, python: "$work/mine.py:search"}]
STUDY
cat >"$work/mine.py" <<FUNCTION
import random, sys
def search(problem, seed, budget):
    print(sys.prefix)
    return [random.sample(range(problem.size), problem.size) for _ in range(50)]
FUNCTION
cat >"$work/module/Snakefile" <<MODULE
module moeadep:
    snakefile: "$root/workflow/Snakefile"
    config: config
use rule * from moeadep
MODULE

run() {
    "$root/.venv/bin/snakemake" --cores all --configfile "$work/study.yaml" --directory "$work/$1" \
        --snakefile "${@:2}" >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }
}
# runs.csv, measures.csv and the summary have the processor times.
checksums() { (cd "$work/$1/results/small" && find . -name '*.csv' -o -name '*.tex' | grep -v '/runs.csv\|/measures.csv\|/summary' | sort | xargs sha256sum); }
conda=(--sdm conda --conda-prefix "$kept/environments")
run plain "$root/workflow/Snakefile"
run checkout "$root/workflow/Snakefile" "${conda[@]}"
run module "$work/module/Snakefile" "${conda[@]}"
for way in checkout module; do
    grep -rq "^$kept/environments/" "$work/$way/results/small/logs/comparison_runs"
    diff <(checksums plain) <(checksums $way)
    echo "$way: all $(checksums $way | wc -l) fronts and tables equal a plain run's"
done
