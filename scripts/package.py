"""Build the ZIP that QGIS installs. Needs nothing but Python."""

from __future__ import annotations

import argparse
import configparser
import io
import runpy
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def metadata_with(repository: str, email: str) -> configparser.ConfigParser:
    metadata = configparser.ConfigParser()
    metadata.optionxform = str  # type: ignore[assignment, method-assign]
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    if repository:
        metadata["general"].update(repository=repository, homepage=repository, tracker=f"{repository}/issues")
    if email:
        metadata["general"]["email"] = email
    return metadata


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folder", type=Path, default=Path("dist"), help="where the ZIP goes")
    parser.add_argument("--repository", default="", help="the public address of the source")
    parser.add_argument("--email", default="", help="the maintainer's address")
    options = parser.parse_args()

    metadata, text = metadata_with(options.repository.rstrip("/"), options.email), io.StringIO()
    metadata.write(text, space_around_delimiters=False)
    options.folder.mkdir(parents=True, exist_ok=True)
    path = options.folder / f"droughtlab-{metadata['general']['version']}.zip"
    with zipfile.ZipFile(path, "w") as archive:
        for file in runpy.run_path(str(ROOT / "cli" / "shipped.py"))["shipped_files"]():
            entry = zipfile.ZipInfo(f"droughtlab/{file.as_posix()}")  # undated, so that a rebuild is identical
            entry.external_attr = 0o100644 << 16
            content = text.getvalue().encode() if file == Path("metadata.txt") else (ROOT / file).read_bytes()
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    print(f"{path} ({path.stat().st_size / 1e6:.1f} MB). In QGIS, open the plugin manager and choose Install from ZIP.")
    if not all(metadata["general"][key] for key in ("repository", "tracker", "email")):
        print("To upload it to the QGIS plugin repository, build it with REPOSITORY=<address> and EMAIL=<address>.")


if __name__ == "__main__":
    main()
