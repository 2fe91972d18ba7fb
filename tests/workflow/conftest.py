"""These tests run Snakemake, each in a project made by `pensionlab init`, in a path with a space in it."""

import made_up_data
import pytest
from projects import Project

from pensionlab import load_results


@pytest.fixture(scope="session")
def new_project(tmp_path_factory):
    return lambda: Project.create(tmp_path_factory.mktemp("workflow") / "my project")


@pytest.fixture(scope="session")
def default_build(new_project):
    project = new_project()
    project.output = project.build().stdout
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
