"""Install the lock files named as arguments, and this checkout, into the running Python's environment.

uv is several times faster than pip, but ignores pip's settings. It is used only if all of them can be passed on.
"""

import ast
import os
import subprocess
import sys
from pathlib import Path

PIP = [sys.executable, "-m", "pip"]
# pip's name for a setting: uv's variable, and what parts its values.
FOR_UV = {
    "index-url": ("UV_INDEX_URL", " "),
    "extra-index-url": ("UV_EXTRA_INDEX_URL", " "),
    "find-links": ("UV_FIND_LINKS", ","),
    "trusted-host": ("UV_INSECURE_HOST", " "),
    "constraint": ("UV_CONSTRAINT", " "),
    "cert": ("SSL_CERT_FILE", " "),
}
# These have no bearing on where a package comes from.
HARMLESS = {
    *("timeout", "default-timeout", "retries", "cache-dir", "no-cache-dir"),
    *("disable-pip-version-check", "progress-bar", "root-user-action", "require-virtualenv"),
}


def uv_variables(pip_settings: str) -> dict[str, str] | None:
    """From the output of `pip config list`. None if a setting cannot be passed on."""
    variables = {"UV_INDEX_STRATEGY": "unsafe-best-match"}  # as pip does, look in every index
    for section in ("global.", "install.", ":env:."):  # the later wins
        for line in pip_settings.splitlines():
            if line.startswith(section):
                name, _, value = line.removeprefix(section).partition("=")
                if name in FOR_UV:
                    variable, separator = FOR_UV[name]
                    variables[variable] = separator.join(ast.literal_eval(value).split())
                elif name not in HARMLESS:
                    return None
    return variables


def install(installer: list[str], locks: list[str], variables: dict[str, str]) -> None:
    """The locks are complete, so nothing is resolved."""
    for what in ([f"--requirement={lock}" for lock in locks], ["--no-build-isolation", "--editable", "."]):
        subprocess.run([*installer, "--no-deps", *what], env=os.environ | variables, check=True)


def main(locks: list[str]) -> None:
    pip = [*PIP, "install", "--no-compile"]
    variables = uv_variables(subprocess.check_output([*PIP, "config", "list"], text=True))
    if variables is not None:
        pinned_uv = next(
            line for line in Path(locks[0]).read_text("utf-8").split() if line.startswith("uv==")
        )
        try:
            subprocess.run([*pip, pinned_uv], check=True)
            return install(
                [sys.executable, "-m", "uv", "pip", "install", "--python", sys.executable], locks, variables
            )
        except subprocess.CalledProcessError:
            print("uv failed, so pip is used.", flush=True)
    try:
        install(pip, locks, {})
    except subprocess.CalledProcessError:
        sys.exit("Error: the packages could not be installed. .venv/install.log has all that pip said.")


if __name__ == "__main__":
    main(sys.argv[1:])
