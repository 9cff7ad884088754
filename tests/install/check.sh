#!/usr/bin/env bash
# Install from a wheel and from a git URL, outside the checkout, and use each as a stranger would.
# It needs a package index, so it is part of .ci/run and not of `make test`.
set -Eeuo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
trap 'echo "$0: line $LINENO failed" >&2' ERR
cd "$work"
export MOEADEP_OFFLINE=1
unset PYTHONPATH PYTHONDONTWRITEBYTECODE

listing() { find "$1" -type f -not -name '*.pyc' -printf '%p %T@\n' | sort; }

python3 -m venv venv
venv/bin/pip wheel --quiet --no-deps --wheel-dir . "$root"
venv/bin/pip install --quiet --no-compile ./moeadep-*.whl
package=$(venv/bin/python -c 'import moeadep; print(moeadep.__path__[0])')
echo '{study: league, scales: league, instances: [ta110], algorithms: [moead]}' >league.yaml

use() {
    chmod -R a-w "$package"
    # Permissions do not bind root, so compare too.
    listing "$package" >before
    venv/bin/moeadep solve ta001 --generations 10 -o "$1.csv"
    venv/bin/moeadep verify ta001 "$1.csv"
    venv/bin/moeadep reproduce --study smoke --directory "$1 study" >log 2>&1 || { cat log; return 1; }
    grep -q 'id="proof"' "$1 study/results/smoke/report.html"
    venv/bin/moeadep reproduce --configfile league.yaml --dry-run >log 2>&1 || { cat log; return 1; }
    listing "$package" | cmp - before
    chmod -R u+w "$package"
    echo "installed from $1: solve and reproduce work"
}

use wheel
# The same dependencies serve again, which saves minutes.
venv/bin/pip install --quiet --no-compile --no-deps --force-reinstall "git+file://$root"
use git
diff -r "wheel study/results/smoke/fronts" "git study/results/smoke/fronts"
