"""How much one import takes. Sizes are checked before the work that they would make too long."""

from __future__ import annotations

from ..errors import DroughtLabError

LIMITS = {
    "bytes": 1_000_000_000,  # of all files, unpacked
    "bytes of spreadsheet": 300_000_000,  # of one workbook, unpacked: GDAL holds it all in memory
    "rows": 20_000_000,  # of a file, and of the series
    "cells": 150_000_000,  # of one table
    "files": 20_000,
}


def require_within_limit(what: str, count: int, unit: str) -> None:
    if count > LIMITS[unit]:
        raise DroughtLabError(
            f"{what} holds {count:,} {unit} or more, and the limit is {LIMITS[unit]:,}. "
            "Split it by station or by period, and import each part."
        )
