"""A YAML file of settings, in any common encoding, with nothing in it lost or guessed at."""

import re
from pathlib import Path
from typing import Any

import yaml

from pensionlab.errors import InputError
from pensionlab.io.text import decode, read_bytes

MAX_FILE_KB = 256
MAX_NESTING = 10
MAX_VALUES = 50_000  # counted after aliases are expanded
_CURLY_QUOTED = re.compile(r'(?<![^\s{,])[\u201c\u2018]([^\u201c\u2018"\\\n]*)[\u201d\u2019]')
_NULL, _MERGE = "tag:yaml.org,2002:null", "tag:yaml.org,2002:merge"


def read_yaml(path: Path | str) -> dict[str, Any]:
    """The file's mapping. Values stay text, since YAML's own guesses are often wrong: 010 is 8, and `no` false."""
    content = read_bytes(path)
    if len(content) > MAX_FILE_KB * 1024:
        raise InputError(
            f"{path}: the limit for a file of settings is {MAX_FILE_KB} KB. Is this the right file?"
        )
    text = _as_typed(decode(content, path, wanted="settings as plain text (UTF-8)"))
    try:
        _check_nesting(text)
        documents = [node for node in yaml.compose_all(text, yaml.SafeLoader) if node.tag != _NULL]
        if len(documents) > 1:
            raise _fault(documents[1], "a second document starts here. Remove the line of dashes above")
        values = _Expansion().value(documents[0]) if documents else {}
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        remedy = ". Write lines of `setting: value`, indented with spaces" * (
            type(error) is not yaml.MarkedYAMLError
        )
        raise InputError(f"{path}{line}: {error.problem}{remedy}.") from None
    except yaml.YAMLError:
        raise InputError(f"{path}: holds a control character. Save it as plain text.") from None
    if not isinstance(values, dict):
        raise InputError(f"{path}: must be lines of `setting: value`, with a space after the colon.")
    return values


def _as_typed(text: str) -> str:
    """Without what editors and web pages add: tabs, fixed spaces, curly quotation marks and Markdown's fences."""
    text = re.sub(r"(?m)^```\w*$", "", text).expandtabs(4).replace("\u00a0", " ").replace("\u200b", "")
    return _CURLY_QUOTED.sub(r'"\1"', text)


def _check_nesting(text: str) -> None:
    """Done on the stream of events, because building the tree would overflow the stack."""
    depth = 0
    for event in yaml.parse(text, yaml.SafeLoader):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_NESTING:
            raise _too_deep(event)


class _Expansion:
    """Turns nodes into values, and counts them, since a few aliases can stand for millions."""

    def __init__(self) -> None:
        self.count = 0

    def value(self, node: yaml.Node, depth: int = 0) -> Any:
        self.count += 1
        if self.count > MAX_VALUES:
            raise _fault(node, f"the limit is {MAX_VALUES:,} values. Remove some")
        if depth > MAX_NESTING:
            raise _too_deep(node)
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, depth + 1)
        if isinstance(node, yaml.SequenceNode):
            return [self.value(item, depth + 1) for item in node.value]
        return None if node.tag == _NULL else node.value

    def _mapping(self, node: yaml.MappingNode, depth: int) -> dict[str, Any]:
        inherited: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key, item in node.value:
            value = self.value(item, depth)
            if key.tag == _MERGE:
                for parent in value if isinstance(value, list) else [value]:
                    if not isinstance(parent, dict):
                        raise _fault(key, "`<<` must name a group of settings")
                    inherited = parent | inherited
            elif not isinstance(key, yaml.ScalarNode):
                raise _fault(key, "a setting's name must be plain text")
            elif key.value in own:
                raise _fault(key, f"{key.value} is given twice. Keep one")
            else:
                own[key.value] = value
        return inherited | own


def _too_deep(place: Any) -> yaml.MarkedYAMLError:
    return _fault(
        place, f"settings are nested more than {MAX_NESTING} deep. Check the brackets and indentation"
    )


def _fault(place: Any, problem: str) -> yaml.MarkedYAMLError:
    return yaml.MarkedYAMLError(problem=problem, problem_mark=place.start_mark)
