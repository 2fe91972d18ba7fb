import re
import tomllib

import yaml
from made_up import ROOT
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import pensionlab
from pensionlab.pipeline.imports import PACKAGE, code_used_by
from pensionlab.pipeline.template import TEMPLATE_PARTS

PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
PROJECT = PYPROJECT["project"]
# Each part of the library may import only from the parts before it.
LAYERS = [
    {"sources", "reports"},
    {"actuarial", "curves", "plans"},
    {"valuation", "sustainability"},
    {"exhibits"},
    {"commands"},
]


def test_the_conda_environment_is_in_step_with_pyproject():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert pip["pip"] == [*PROJECT["dependencies"], "--editable ."]
    assert f"python{PROJECT['requires-python']}" in conda


def test_the_lock_file_pins_every_dependency_and_names_no_index():
    lines = [
        line for line in (ROOT / "requirements.lock").read_text().splitlines() if not line.startswith("#")
    ]
    assert all(re.fullmatch(r"[a-z0-9-]+==[\w.]+", line) for line in lines)
    pinned = dict(line.split("==") for line in lines)
    for wanted in map(Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["dev"]):
        assert pinned[canonicalize_name(wanted.name)] in wanted.specifier


def test_the_wheel_packs_what_init_copies():
    assert set(PYPROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]) == set(
        TEMPLATE_PARTS
    )


def test_the_citation_has_the_packages_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == PROJECT["version"]


def test_the_public_api_is_what_the_docs_promise():
    assert pensionlab.__all__ == [
        "InputError",
        "Results",
        "load_results",
        "project",
        "stabilize",
        "value_plan",
    ]
    assert all(getattr(pensionlab, name).__doc__ for name in pensionlab.__all__)


def test_imports_point_one_way():
    layer = {part: number for number, parts in enumerate(LAYERS) for part in parts}
    for part, number in layer.items():
        for module in (PACKAGE / part).rglob("*.py"):
            used = {path.relative_to(PACKAGE).parts[0] for path in code_used_by(module)}
            assert not {other for other in used if layer.get(other, 0) > number}, module
    assert not [
        path
        for path in PACKAGE.rglob("*.py")
        if re.search(r"^\s*(import|from) snakemake", path.read_text(), re.M)
    ]
