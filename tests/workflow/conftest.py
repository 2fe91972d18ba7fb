"""These tests run Snakemake, each in a project made by `pensionlab init`, in a path with a space in it."""

import shutil

import made_up_data
import pytest
from playwright.sync_api import sync_playwright
from projects import Project

from pensionlab import load_results


@pytest.fixture(scope="session")
def new_project(tmp_path_factory):
    return lambda: Project.create(tmp_path_factory.mktemp("workflow") / "my project")


@pytest.fixture(scope="session")
def default_build(new_project):
    project = new_project()
    built = project.build()
    project.output, project.progress = built.stdout, built.stderr
    return project


@pytest.fixture(scope="session")
def printed(default_build):
    return load_results("printed", default_build.folder)


@pytest.fixture(scope="session")
def new_fictional_project(new_project):
    """A project with a small fictional data directory in the default place."""

    def create():
        project = new_project()
        made_up_data.write_data_dir(project.folder / "raw/external")
        return project

    return create


@pytest.fixture
def open_page():
    """Opens a file in an offline browser. A script error, a dialog or a request for anything else fails the test."""
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if browser is None:
        pytest.skip("needs Chromium or Chrome on the PATH")
    trouble = []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=browser).new_page(offline=True)
        page.on("pageerror", lambda error: trouble.append(error.message))
        page.on("console", lambda message: trouble.append(message.text))
        page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.is_navigation_request() or trouble.append(request.url))

        def opened(path, fragment=""):
            page.goto(path.as_uri() + fragment)
            return page

        yield opened
    assert trouble == []
