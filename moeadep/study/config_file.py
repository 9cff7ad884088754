"""From YAML to a checked config: the defaults, changed by a preset and then by the user."""

import difflib
import re
import typing
from collections.abc import Callable, Mapping
from datetime import date
from pathlib import Path
from typing import Any, TypeVar

import pydantic
import yaml

from moeadep.errors import InputError
from moeadep.io.text import decode, naming, read_bytes

Config = TypeVar("Config", bound=pydantic.BaseModel)
_TYPED_SCALARS = ("int", "float", "bool", "timestamp", "null")
# PyYAML takes 1e-3 for text. It is a number in YAML 1.2, and for everybody who writes it.
_EXPONENT = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)[eE][-+]?\d+$")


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


class _TextLoader(_Loader):
    """Leaves each value as it is spelt: only the key's type can tell the name 1.10 from 1.1."""


class _Dumper(yaml.SafeDumper):
    """Quotes the text 1e-3, which would be read back as a number."""


class _Bare(str):
    """A number, a truth value or a date as it was spelt, without quotes."""


for _kind in _TYPED_SCALARS:
    _TextLoader.add_constructor(f"tag:yaml.org,2002:{_kind}", lambda _, node: _Bare(node.value))
for _yaml in _TextLoader, _Dumper:
    _yaml.add_implicit_resolver("tag:yaml.org,2002:float", _EXPONENT, list("-+.0123456789"))


def yaml_text(keys: Mapping[str, Any]) -> str:
    return yaml.dump(
        keys, None, _Dumper, sort_keys=False, default_flow_style=None, allow_unicode=True
    )


def spelling_of(text: str) -> Any:
    """A value after --config, as `with_spelling` takes it."""
    if not text.startswith(("[", "{")):
        return text
    try:
        return yaml.load(text, _TextLoader)
    except yaml.YAMLError:
        return text


def read_config_file(path: Path, as_text: bool = False) -> dict[str, Any]:
    with naming(path):
        try:
            content = yaml.load(decode(read_bytes(path)), _TextLoader if as_text else _Loader)
        except yaml.YAMLError as error:
            mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", error)
            place = f"line {mark.line + 1}: " if mark else ""
            raise InputError(
                f"{place}this is not YAML ({problem}). Indent with spaces, and quote odd names."
            ) from None
        if not isinstance(content, dict):
            raise InputError("must hold keys with values, such as `runs: 5`.")
    return content


def with_spelling(parsed: Any, spelt: Any) -> Any:
    """`parsed`, with the text in `spelt` for each value that YAML made a number or a date of."""
    if isinstance(parsed, Mapping) and isinstance(spelt, Mapping):
        keys = {key: with_spelling(value, spelt.get(key)) for key, value in parsed.items()}
        # A user's own parameters have no types of ours, so a function gets YAML's.
        for key in keys.keys() & {"params", "calibrate"}:
            convert = _command_word if "command" in keys else _typed
            keys[key] = _each_value(convert, parsed[key], spelt.get(key))
        return keys
    if isinstance(parsed, list) and isinstance(spelt, list) and len(parsed) == len(spelt):
        return list(map(with_spelling, parsed, spelt))
    if isinstance(spelt, str) and isinstance(parsed, int | float | date) and _spells(spelt, parsed):
        return str(spelt)
    return parsed


def _each_value(convert: Callable[[Any, str], Any], parsed: Any, spelt: Any) -> Any:
    """`parsed`, with `convert(value, spelling)` for each value that was written without quotes."""
    if isinstance(parsed, Mapping) and isinstance(spelt, Mapping):
        return {key: _each_value(convert, value, spelt.get(key)) for key, value in parsed.items()}
    if isinstance(parsed, list) and isinstance(spelt, list) and len(parsed) == len(spelt):
        return [_each_value(convert, *pair) for pair in zip(parsed, spelt, strict=True)]
    return convert(parsed, str(spelt)) if isinstance(spelt, _Bare) and spelt else parsed


def _typed(value: Any, spelling: str) -> Any:
    """The number or truth value that Snakemake has left as text."""
    if value != spelling:
        return value
    return float(spelling) if _EXPONENT.match(spelling) else yaml.safe_load(spelling)


def _command_word(value: Any, spelling: str) -> Any:
    """A value that a command gets as it was written: `on` is not True, nor 0110 72."""
    return spelling if str(value) != spelling and _spells(spelling, value) else value


def _spells(text: str, value: Any) -> bool:
    try:
        return yaml.safe_load(text) == value or float(text) == value
    except (yaml.YAMLError, ValueError):
        return False


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    result = dict(base)
    for key, value in changes.items():
        both = isinstance(value, Mapping) and isinstance(base.get(key), Mapping)
        result[str(key)] = merged(base[key], value) if both else value
    return result


def validated(model: type[Config], keys: Mapping[str, Any]) -> Config:
    try:
        return model.model_validate(keys)
    except pydantic.ValidationError as failure:
        raise InputError(_explained(model, failure.errors()[0])) from None


def _explained(model: type[pydantic.BaseModel], error: Any) -> str:
    path = [part for part in error["loc"] if not str(part).startswith("<")]  # without union tags
    place = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)[1:]
    if error["type"] == "extra_forbidden":
        known = _keys_at(model, path[:-1])
        close = difflib.get_close_matches(str(path[-1]).lower(), known, n=1)
        hint = f"Did you mean {close[0]}?" if close else f"The keys are {', '.join(known)}."
        return f"the config has no key {place}. {hint}"
    where = f"config key {place}" if place else "config"
    if error["type"] == "missing":
        return f"{where} is missing."
    if error["type"] == "value_error" and isinstance(error["input"], Mapping):
        return f"{where}: {error['ctx']['error']}."
    hint = " Write a list, as in [a, b]." if error["type"] == "list_type" else ""
    return f"{where}: {error['input']!r} is not valid. {error['msg']}.{hint}"


def _keys_at(model: type[pydantic.BaseModel], path: list[Any]) -> list[str]:
    for key in path:
        if isinstance(key, str):
            (model,) = _models_in(model.model_fields[key].annotation)
    return list(model.model_fields)


def _models_in(annotation: Any) -> list[type[pydantic.BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, pydantic.BaseModel):
        return [annotation]
    return [model for part in typing.get_args(annotation) for model in _models_in(part)]
