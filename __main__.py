"""`python -m droughtlab`."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from .algorithms.errors import DroughtLabError
from .cli.demo import run_demo
from .cli.headless import qgis_process


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m droughtlab", description="From gauge records to drought risk maps."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    demo = commands.add_parser("demo", help="run the main job on the Colorado sample")
    demo.add_argument("folder", nargs="?", type=Path, default=Path("droughtlab-demo"), help="where the results go")
    commands.add_parser("process", help="run qgis_process with this copy of the plugin, in a throwaway profile")
    try:
        if sys.argv[1:2] == ["process"]:  # its options are qgis_process's, not ours
            return qgis_process(sys.argv[2:]).returncode
        run_demo(parser.parse_args().folder)
    except DroughtLabError as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
