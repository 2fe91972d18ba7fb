"""Reading a study's settings, and saying what is wrong with them."""

import os
from collections.abc import Container, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from pensionlab.errors import InputError
from pensionlab.settings.base import StrictModel
from pensionlab.settings.scenario import Scenario
from pensionlab.settings.study import DEFAULT_STUDY, Settings


def load_settings(overrides: Mapping[str, Any], studies: Path) -> Settings:
    """The settings of the study that `overrides` names, from its file in the folder `studies`."""
    study = str(overrides.get("study", DEFAULT_STUDY))
    known = sorted(path.stem for path in studies.glob("*.yaml"))
    if study not in known:
        raise InputError(f"There is no study {study!r} in {studies}.{_nearest(study, known)}")
    path = studies / f"{study}.yaml"
    try:
        values = yaml.safe_load(path.read_bytes()) or {}
    except yaml.YAMLError as error:
        raise InputError(f"{path}: is not valid YAML. {error}") from None
    if not isinstance(values, dict):
        raise InputError(f"{path}: must be lines of `setting: value`.")
    if folder := os.environ.get("PENSIONLAB_DATA"):
        values["data_dir"] = folder
    # On the command line, `setting=null` arrives as text, and a folder called 2024 as a number.
    for name, value in overrides.items():
        is_path = name.endswith(("_dir", "_file"))
        values[name] = None if value in (None, "null", "None") else str(value) if is_path else value
    try:
        return Settings(**{str(name): value for name, value in values.items()} | {"study": study})
    except ValidationError as error:
        raise InputError(explain(error, Settings, path, overrides)) from None


def explain(
    error: ValidationError, model: type[StrictModel], path: Path | None = None, given: Container[str] = ()
) -> str:
    """One line for each faulty setting. Those not in `given` came from the file at `path`."""
    lines: dict[str, str] = {}
    for problem in error.errors():
        # Pydantic adds a step for each member of a union, and for a mapping's keys.
        steps = [str(step) for step in problem["loc"] if str(step).replace("-", "_").isidentifier()]
        name = ".".join(step for step in steps if step not in ("float", "constrained-float"))
        source = f"{path}: " if path and steps and steps[0] not in given else ""
        if problem["type"] == "extra_forbidden":
            valid = Scenario.model_fields if len(steps) > 1 else model.model_fields
            message = f"Unknown setting {name or problem['loc'][-1]}.{_nearest(str(problem['loc'][-1]), list(valid))}"
        elif problem["type"] == "value_error":
            message = f"Setting {name + ': ' if name else ''}{problem['msg'].removeprefix('Value error, ')}."
        else:
            message = (
                f"Setting {name} is {problem['input']!r}: {problem['msg'][0].lower()}{problem['msg'][1:]}."
            )
        lines.setdefault(name, source + message)
    return "\n".join(lines.values())


def _nearest(name: str, valid: list[str]) -> str:
    close = get_close_matches(name.lower(), valid, n=1, cutoff=0.4)
    return f" Did you mean {close[0]}?" if close else f" Choose from: {', '.join(valid)}."
