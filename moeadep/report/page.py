"""A report as one HTML file: its sections, with the figures, the data and the script inside."""

import graphlib
import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import jinja2

from moeadep.analysis import wording
from moeadep.analysis.significance import instances_lacking
from moeadep.analysis.wording import time_span
from moeadep.io.names import slug
from moeadep.io.text import counted
from moeadep.report import explorer
from moeadep.report.contents import Contents, data_address
from moeadep.report.provenance import code_address, provenance
from moeadep.study.instances import InstanceData
from moeadep.study.project import project_root

MAX_BYTES = 9_500_000
_IMPORT = re.compile(r'^import [^;]* from "\./(\w+\.js)";\n', re.MULTILINE)


class Section(NamedTuple):
    name: str  # of its template, and in the page's address
    label: str  # in the menu
    # From the report's contents to the template's values. None leaves the section out, as
    # does a template that writes nothing.
    make: Callable[[Any], dict[str, Any] | None] = lambda _: {}


EXPLORER = Section("explorer", "Explorer")
TERMS = Section("terms", "Terms")
PROVENANCE = Section("provenance", "Check it", provenance)


def render_page(
    contents: Contents,
    sections: Sequence[Section],
    instances: Mapping[str, InstanceData],
    shared: Mapping[str, Any],
    max_bytes: int = MAX_BYTES,
) -> str:
    """The page's text. A template gets the `study`, its section's values and the `shared` ones.

    A template is in the folder of the study's kind, or else in `shared`. The explorer gets the
    room that the other sections leave.
    """
    environment, parts = _environment(), {}
    environment.globals |= {
        "address": code_address(),
        "study": contents,
        "config": contents.config,
        "exclusions": contents.exclusions(),
        "spent": time_span(contents.seconds, "core-"),
        **shared,
    }

    def rendered(section: Section, values: Mapping[str, Any]) -> str:
        names = [f"{folder}/{section.name}.html.j2" for folder in (contents.kind, "shared")]
        return environment.select_template(names).render(values).strip()

    for section in sections:
        if section is EXPLORER:
            parts[section] = ""
        elif (values := section.make(contents)) is not None and (text := rendered(section, values)):
            parts[section] = text
    frame, code = environment.get_template("page.html.j2"), script()

    def page() -> str:
        return frame.render(kind=contents.kind, parts=parts, script=code)

    own = contents.results.instances
    names = sum(6 * len(each.name.encode()) + 100 for each in own)
    room = max_bytes - len(page().encode()) - 3 * names
    packed = explorer.pack(contents, instances, room)
    has_proofs = any(map(contents.optimal, own))
    values = {"packed": packed, "instances": own, "has_proofs": has_proofs}
    parts[EXPLORER] = rendered(EXPLORER, values)
    return page()


def script() -> str:
    """The modules as one, each after those that it imports. So their names must all differ."""
    folder = project_root() / "reports" / "templates" / "js"
    texts = {path.name: path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.js"))}
    imports = {name: _IMPORT.findall(text) for name, text in texts.items()}
    order = graphlib.TopologicalSorter(imports).static_order()
    return "\n".join(_IMPORT.sub("", texts[name]) for name in order)


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(project_root() / "reports" / "templates"),
        autoescape=True,
        extensions=["jinja2.ext.do"],
        undefined=jinja2.StrictUndefined,
    )
    environment.globals |= {"data_address": data_address, "instances_lacking": instances_lacking}
    environment.filters |= {
        "decimals": wording.decimals,
        "signed": wording.signed,
        "size": wording.times_sign,
        "p": wording.p_value,
        "counted": counted,
        "joined": wording.joined,
        "span": wording.span,
        "slug": slug,
        "duration": time_span,
    }
    environment.tests |= {"finite": math.isfinite, "all_true": all}
    return environment
