"""The manual's examples run, and its links lead somewhere."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.conftest import ROOT

GUIDES = (
    "shop",
    "planning",
    "files",
    "problem",
    pytest.param("benchmark", marks=pytest.mark.slow),
    pytest.param("experiments", marks=pytest.mark.slow),
    pytest.param("league", marks=pytest.mark.slow),
    "compare",
)
# A block is a file if the line before it ends in that file's name and a colon.
BLOCK = re.compile(r"(?:`([\w./]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)


@pytest.mark.parametrize("guide", GUIDES)
def test_a_guides_examples_run_and_print_what_it_shows(guide, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    names, printed, checked = {}, "", 0
    for file, language, text in BLOCK.findall(
        (ROOT / "docs" / f"{guide}.md").read_text(encoding="utf-8")
    ):
        if file:
            Path(file).parent.mkdir(exist_ok=True)
            Path(file).write_text(text, encoding="utf-8")
        elif language == "python":
            exec(text, names)
            printed = capsys.readouterr().out
        elif language == "sh":
            done = subprocess.run(
                ["bash", "-ec", text], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
            )
            assert done.returncode == 0, done.stdout
            printed = done.stdout
        elif language == "text":
            assert text in printed
            checked += 1
    assert checked


def test_links_lead_to_files():
    for page in [*ROOT.glob("*.md"), ROOT / "config" / "README.md", *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"


def test_links_to_sections_lead_to_headings():
    for page in [*ROOT.glob("*.md"), ROOT / "config" / "README.md", *(ROOT / "docs").glob("*.md")]:
        for file, anchor in re.findall(
            r"\]\(([\w./-]*)#([^)]+)\)", page.read_text(encoding="utf-8")
        ):
            text = (page.parent / (file or page.name)).read_text(encoding="utf-8")
            headings = [
                re.sub(r"[^\w -]", "", each) for each in re.findall(r"^#+ (.*)", text, re.M)
            ]
            assert anchor in [each.lower().replace(" ", "-") for each in headings], (
                page.name,
                anchor,
            )


def test_an_old_python_gets_one_line(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.version_info = (3, 9, 0)")
    (tmp_path / "envs").mkdir()
    (tmp_path / "envs" / "requirements.txt").touch(), (tmp_path / "pyproject.toml").touch()
    command = ["make", "-s", "-f", ROOT / "Makefile", f"PYTHON={sys.executable}"]
    done = subprocess.run(
        command,
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path), "MAKEFLAGS": ""},
        capture_output=True,
        text=True,
    )
    assert (
        done.stderr.splitlines()[0]
        == "moeadep needs Python 3.11 or newer, not 3.9. Try: make PYTHON=python3.11"
    )
    assert not (tmp_path / ".venv").exists()
