import inspect
import textwrap
from importlib import import_module

import pytest

from pensionlab.exhibits import catalog

EXHIBITS = {exhibit.name: exhibit for area in catalog.areas().values() for exhibit in area.exhibits}


def test_the_documented_example_is_an_entry_that_works(tmp_path):
    example = catalog.__doc__.split("no new rule:\n\n")[1].split("\n\n")[0]
    (tmp_path / "example.yaml").write_text(textwrap.dedent(example))
    (documented,) = catalog.read_area(tmp_path / "example.yaml").exhibits
    real = EXHIBITS[documented.name]
    assert documented._replace(title=real.title, caption=real.caption, if_empty=real.if_empty) == real


@pytest.mark.parametrize("exhibit", EXHIBITS.values(), ids=EXHIBITS)
def test_every_entry_names_a_function_that_takes_its_arguments(exhibit):
    module, name = exhibit.function.rsplit(".", 1)
    function = getattr(import_module(f"pensionlab.exhibits.{module}"), name)
    inspect.signature(function).bind({}, **exhibit.arguments)
    assert exhibit.module_file.is_file()
