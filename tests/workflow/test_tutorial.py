import re
import subprocess
from pathlib import Path

import pytest
from made_up import ROOT


@pytest.mark.slow
def test_every_step_of_the_tutorial_works(new_project):
    project = new_project()
    path = f"{Path(project.python).parent}:{project.environment['PATH']}"
    for language, name, text in re.findall(
        r"```(\w+) ?(\S*)\n(.*?)```", (ROOT / "docs/tutorial.md").read_text("utf-8"), re.S
    ):
        if name:
            (project.folder / name).write_text(text, "utf-8")
            continue
        command = [project.python, "-c", text] if language == "python" else ["sh", "-ec", text]
        done = subprocess.run(
            command,
            cwd=project.folder,
            env=project.environment | {"PATH": path},
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
    (row,) = re.findall(r"^2\.5 & (.*) \\\\$", (project.folder / "reform.tex").read_text(), re.M)
    _, capped, current = map(float, row.split(" & "))
    assert capped < current - 1
