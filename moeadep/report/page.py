"""What every report needs to be one HTML file, with its figures, data and script inside."""

import base64
import math
import struct
from pathlib import Path
from typing import Any

import jinja2

from moeadep.analysis import typesetting
from moeadep.io.names import slug
from moeadep.study.project import project_root


def templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(project_root() / "reports" / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters |= {
        "decimals": typesetting.decimals,
        "percent": typesetting.percent,
        "size": typesetting.times_sign,
        "p": typesetting.p_value,
        "slug": slug,
        "mean": lambda values: math.fsum(found := list(values)) / len(found),
    }
    environment.tests |= {"finite": math.isfinite, "all_true": all}
    return environment


def picture(path: Path) -> dict[str, Any] | None:
    if not path.exists():
        return None
    content = path.read_bytes()
    width, height = struct.unpack(">II", content[16:24])
    return {"address": data_address("image/png", content), "width": width, "height": height}


def data_address(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}" if content else ""
