"""Fresh clones of this repository, at the latest release and at the latest commit."""

import subprocess
from pathlib import Path

RELEASE = "f64d093"
ROOT = Path(__file__).parents[2]


def clone(commit, folder):
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, folder], check=True)
    found = subprocess.check_output(["git", "-C", ROOT, "rev-parse", commit], text=True).strip()
    subprocess.run(["git", "-C", folder, "checkout", "--quiet", found], check=True)
    return Path(folder)
