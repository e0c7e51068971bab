"""Reading the YAML files, with messages that give the file, the line and the cause of a mistake."""

import contextlib
import math
from collections.abc import Container
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml as pyyaml
from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match
from ruamel import yaml

from mrfo_core.phrases import did_you_mean

_SYNTAX_HINTS = {
    "mapping values are not allowed": "Check the indentation, and put a text that holds `: ` in quotes",
    "'\\t'": "Indent with spaces, not tabs",
    "expected <block end>": "Check the indentation",
    "duplicate key": "Give each key once",
    "but got '{'": 'Put a text that holds braces in straight quotes, as in "p={p}"',
}
_TYPE_HINTS = {
    "array": "Write a list, in square brackets",
    "object": "Write `name: value` pairs, in braces",
    "string": "Write one text, in quotes if it looks like a number, a date, yes or no",
}


@dataclass(frozen=True)
class Place:
    """A place in a YAML file. `with place / "runs":` puts it before the message of a mistake."""

    path: Path
    keys: tuple[str | int, ...] = ()

    def __truediv__(self, key: str | int) -> "Place":
        return Place(self.path, (*self.keys, key))

    def __str__(self) -> str:
        return f"{shown(self.path)}, line {self._line()}, at {self.dotted}"

    @property
    def dotted(self) -> str:
        return ".".join(map(str, self.keys)) or "the top"

    def __enter__(self) -> None:
        return None

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        if isinstance(error, TypeError | ValueError):
            raise ValueError(f"{self}: {error}") from None

    def _line(self) -> int:
        reader = _reader()
        node, line = reader.compose(self.path.read_bytes()), 0
        for key in map(str, self.keys):
            children: dict[str, Any] = {}
            if isinstance(node, yaml.MappingNode):
                reader.constructor.flatten_mapping(node)  # a key may come from an anchor
                children = {str(reader.constructor.construct_object(pair[0])): pair for pair in node.value}
            elif isinstance(node, yaml.SequenceNode):
                children = {str(index): (item, item) for index, item in enumerate(node.value)}
            if key not in children:
                break
            start, node = children[key]
            line = start.start_mark.line
        return line + 1


class _Resolver(yaml.VersionedResolver):
    """Plain words have the types that PyYAML gives them, since Snakemake reads config.yaml with that."""

    processing_version = (1, 1)
    versioned_resolver = pyyaml.SafeLoader.yaml_implicit_resolvers


class _Constructor(yaml.SafeConstructor):
    def flatten_mapping(self, node: Any) -> None:
        """ruamel does not look for repeated keys in a mapping that has `<<`, so check the rest alone."""
        own = [pair for pair in node.value if pair[0].value != "<<"]
        if len(own) < len(node.value):
            self.construct_mapping(yaml.MappingNode(node.tag, own, node.start_mark))
        super().flatten_mapping(node)


def _reader() -> yaml.YAML:
    reader = yaml.YAML(typ="safe", pure=True)
    reader.Resolver, reader.Constructor = _Resolver, _Constructor
    reader.composer.warn_double_anchors = False
    return reader


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        content = _reader().load(path.read_bytes())
    except yaml.error.MarkedYAMLError as error:
        marks = [(error.context, error.context_mark), (error.problem, error.problem_mark)]
        cause = ", ".join(
            f"{text.partition(' with value ')[0]} at line {mark.line + 1}"
            for text, mark in marks
            if text and mark
        )
        hint = next((f". {hint}" for sign, hint in _SYNTAX_HINTS.items() if sign in cause), "")
        raise ValueError(f"{shown(path)} is not valid YAML: {cause}{hint}") from None
    except yaml.YAMLError as error:
        raise ValueError(f"{shown(path)} is not valid YAML. Is it saved as UTF-8? {error}") from None
    if not isinstance(content, dict):
        raise ValueError(f"{shown(path)} must hold `name: value` settings")
    return content


def checked(
    content: dict[str, Any], kind: str, path: Path, overridden: Container[str] = ()
) -> dict[str, Any]:
    """`content`, if it fits this kind of file in `schema.yaml`. Numbers written as text become numbers."""
    for error in list(_validator(kind).iter_errors(content)):
        if error.validator == "type" and error.validator_value in ("integer", "number"):
            *parents, last = error.absolute_path
            holder: Any = content
            for key in parents:
                holder = holder[key]
            holder[last] = number(error.instance)
    faults = list(_validator(kind).iter_errors(content))
    # A misspelt key is also reported as a missing one, but the spelling is the cause.
    if fault := best_match([each for each in faults if each.validator == "additionalProperties"] or faults):
        fault = fault.parent or fault  # not one branch of a oneOf
        place, cause = _explained(fault, Place(path, tuple(fault.absolute_path)))
        on_command_line = place.keys and place.keys[0] in overridden
        raise ValueError(f"{f'--config, at {place.dotted}' if on_command_line else place}: {cause}")
    return content


def _explained(fault: Any, place: Place) -> tuple[Place, str]:
    """The schema's complaint in the user's terms, and the key that it is about."""
    place = place / fault.instance if "propertyNames" in fault.schema_path else place
    if fault.validator == "oneOf":
        return place, "give either max_iter or max_evals, or else evals_per_dim"
    if fault.validator == "pattern":
        return place, f"{fault.instance!r} must be made of lower-case letters, digits, - and _"
    if fault.validator == "additionalProperties":
        known = list(fault.schema["properties"])
        key = next(key for key in fault.instance if key not in known)
        if isinstance(key, int):  # the rest of {max_evals: 4,000}
            return place / key, "write a number without commas"
        if ":" in str(key):
            return place / key, f"{key!r} needs a space after its colon"
        hint = did_you_mean(str(key), known)
        if not hint and "options" in known:
            hint = " An option goes under `options`."
        return place / key, f"{key!r} was unexpected.{hint} Available: {', '.join(known)}"
    hint = _TYPE_HINTS.get(str(fault.validator_value), "") if fault.validator == "type" else ""
    return place, f"{fault.message}. {hint}" if hint else fault.message


def number(value: Any) -> Any:
    """The finite number that a text spells, or else `value`. YAML reads 1e5 as text."""
    if isinstance(value, str):
        with contextlib.suppress(ValueError):
            return int(value)
        with contextlib.suppress(ValueError):
            if math.isfinite(real := float(value)):
                return real
    return value


def shown(path: Path) -> Path:
    """A path as the user would type it."""
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


@cache
def _validator(kind: str) -> Any:
    schema = read_yaml(Path(__file__).with_name("schema.yaml"))
    return Draft202012Validator(schema | {"$ref": f"#/$defs/{kind}"})
