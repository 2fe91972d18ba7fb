"""`pensionlab init DIR`."""

import argparse
import shlex
import shutil
from pathlib import Path

from pensionlab.errors import InputError
from pensionlab.pipeline.template import TEMPLATE_PARTS, template_root


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, help="where to put the workflow; nothing in it is overwritten")


def run(args: argparse.Namespace) -> int:
    root, folder = template_root(), args.folder
    sources = [path for part in TEMPLATE_PARTS for path in (root / part, *sorted((root / part).rglob("*")))]
    copies = {
        path: folder / path.relative_to(root)
        for path in sources
        if path.is_file() and "__pycache__" not in path.parts
    }
    if existing := [target for target in copies.values() if target.exists()]:
        raise InputError(f"{existing[0]} is already there, so nothing was copied. Choose a new folder.")
    try:
        for source, target in copies.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)
    except OSError as error:
        raise InputError(f"{folder}: cannot be written to ({error.strerror}).") from None
    print(f"Next: cd {shlex.quote(str(folder))} && pensionlab run")
    return 0
