"""A study's config: the defaults, changed by a preset and then by the user, and validated."""

import difflib
import json
import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from moeadep.core.checks import one_of
from moeadep.errors import InputError
from moeadep.io.atomic import write_atomically
from moeadep.io.names import digest
from moeadep.io.text import decode, naming, read_bytes

Config = dict[str, Any]


def project_root() -> Path:
    """The folder with workflow/ and config/: inside an installed package, or else the checkout."""
    package = Path(__file__).resolve().parent.parent
    return package / "project" if (package / "project").is_dir() else package.parent


def load_config(user: Mapping[str, Any]) -> Config:
    root = project_root()
    defaults = read_config_file(root / "config" / "config.yaml")
    presets = {path.stem: path for path in sorted((root / "config" / "studies").glob("*.yaml"))}
    study = one_of("study", user.get("study", defaults["study"]), presets)
    schema = read_config_file(root / "workflow" / "schemas" / "config.schema.yaml")
    config = _typed(_merged(_merged(defaults, read_config_file(presets[study])), user), schema)
    for error in jsonschema.Draft202012Validator(schema).iter_errors(config):
        raise InputError(_explained(error))
    return config


def save_config(config: Config, directory: Path) -> Path:
    """A clean copy for other processes, under a name that no other config gets."""
    path = directory / ".snakemake" / "configs" / f"{digest(config)}.json"
    if not path.exists():
        write_atomically(path, json.dumps(config))
    return path


def read_config_file(path: Path) -> Config:
    with naming(path):
        try:
            content = yaml.load(decode(read_bytes(path)), _Loader)
        except yaml.YAMLError as error:
            mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", error)
            place = f"line {mark.line + 1}: " if mark else ""
            raise InputError(
                f"{place}this is not YAML ({problem}). Indent with spaces, and quote odd names."
            ) from None
        if not isinstance(content, dict):
            raise InputError("must hold keys with values, such as `runs: 5`.")
    return content


class _Loader(yaml.SafeLoader):
    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:  # YAML would let the last one win in silence
                raise InputError(
                    f"line {key.start_mark.line + 1}: the key {key.value} is given twice. Keep one."
                )
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


def _merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> Config:
    merged = dict(base)
    for key, value in changes.items():
        both = isinstance(value, Mapping) and isinstance(base.get(key), Mapping)
        merged[str(key)] = _merged(base[key], value) if both else value
    return merged


def _typed(value: Any, schema: Mapping[str, Any]) -> Any:
    """Nested --config values arrive as text, and YAML reads a name such as 2024 as a number."""
    if isinstance(value, Mapping):
        return {
            str(key): _typed(item, schema.get("properties", {}).get(key, {}))
            for key, item in value.items()
        }
    if isinstance(value, list):
        return [_typed(item, schema.get("items", {})) for item in value]
    kinds = schema.get("type", ())
    if "string" in kinds and value is not None and not isinstance(value, bool):
        return str(value)
    if "boolean" in kinds and isinstance(value, str):
        return {"true": True, "false": False}.get(value.lower(), value)
    if kinds in ("number", "integer") and isinstance(value, str | float):
        try:
            number = float(value)
        except ValueError:
            return value
        return (
            str(value)
            if not math.isfinite(number)
            else int(number)
            if number.is_integer()
            else number
        )
    return value


def _explained(error: jsonschema.ValidationError) -> str:
    place = "".join(
        f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in error.absolute_path
    )[1:]
    if error.validator != "additionalProperties":
        hint = " Write a list, as in [a, b]." if error.validator_value == "array" else ""
        return f"config key {place}: {error.message}.{hint}"
    schema: Any = error.schema
    unknown = min(set(error.instance) - set(schema["properties"]))
    known = list(schema["properties"])
    close = difflib.get_close_matches(unknown.lower(), known, n=1)
    hint = f"Did you mean {close[0]}?" if close else f"The keys are {', '.join(known)}."
    return f"the config has no key {f'{place}.' * bool(place)}{unknown}. {hint}"
