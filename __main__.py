"""`python -m droughtlab`."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from .algorithms.errors import DroughtLabError
from .cli.demo import run_demo
from .cli.headless import qgis_process
from .cli.profile import find_profile, register


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m droughtlab", description="From gauge records to drought risk maps."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    install = commands.add_parser("install", help="copy the plugin into a QGIS profile, and enable it")
    install.add_argument("--profile", default="default", help="the profile's name, or the full path of its folder")
    demo = commands.add_parser("demo", help="run the main job on the Colorado sample")
    demo.add_argument("folder", nargs="?", type=Path, default=Path("droughtlab-demo"), help="where the results go")
    commands.add_parser("process", help="run qgis_process with this copy of the plugin, in a throwaway profile")
    return parser


def main() -> int:
    try:
        if sys.argv[1:2] == ["process"]:  # its options are qgis_process's, not ours
            return qgis_process(sys.argv[2:]).returncode
        options = _parser().parse_args()
        if options.command == "demo":
            run_demo(options.folder)
        else:
            print(f"DroughtLab is installed in {register(find_profile(options.profile))}. Start QGIS, or restart it.")
    except (DroughtLabError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
