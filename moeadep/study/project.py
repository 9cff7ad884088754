"""Where the workflow's own files are."""

from pathlib import Path


def project_root() -> Path:
    """The folder with workflow/ and config/: inside an installed package, or else the checkout."""
    package = Path(__file__).resolve().parent.parent
    return package / "project" if (package / "project").is_dir() else package.parent
