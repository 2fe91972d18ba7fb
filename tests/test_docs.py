import re

import pytest
import yaml
from generate import refreshed
from made_up import ROOT

from pensionlab.exhibits.catalog import areas
from pensionlab.settings.loading import load_settings

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_generated_parts_are_current(page):
    text = page.read_text("utf-8")
    assert refreshed(text) == text, "run: python docs/generate.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ]


def test_the_recipes_settings_are_valid():
    blocks = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/recipes.md").read_text("utf-8"), re.S)
    loaded = [load_settings(yaml.safe_load(block), ROOT / "workflow/config") for block in blocks]
    assert any("cola_freeze" in settings.scenarios for settings in loaded)


@pytest.mark.parametrize(
    ("paper", "labels"),
    [
        ("lenney", [f"Table {n}" for n in ["1", "2", "3", "4", "5", "A1", "A2", "B1", "B2", "B3"]]),
        ("lenney", [f"Figure {n}" for n in ("3A", *range(4, 15), "A1", "A2", "B1", "B2")]),
        ("novy_marx_rauh", [f"Table {n}" for n in ["I", "II", "III", "IV", "V", "IA.I"]]),
        ("novy_marx_rauh", [f"Figure {n}" for n in (*range(1, 7), "IA.1")]),
        ("gold_latter", [f"Table 3-{n}" for n in range(1, 8)] + [f"Figure 3-{n}" for n in range(1, 6)]),
    ],
)
def test_the_catalog_covers_the_papers(paper, labels):
    assert set(labels) <= {
        exhibit.label for area in areas().values() for exhibit in area.exhibits if exhibit.paper == paper
    }
