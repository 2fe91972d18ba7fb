"""`pensionlab init DIR`."""

import argparse
import shlex
from pathlib import Path

from pensionlab.pipeline.folder import create


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, help="where to make the project; nothing in it is overwritten")


def run(args: argparse.Namespace) -> int:
    create(args.folder)
    print(f"Next: cd {shlex.quote(str(args.folder))} && pensionlab run")
    return 0
