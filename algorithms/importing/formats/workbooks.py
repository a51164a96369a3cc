"""Excel and OpenDocument workbooks, read by GDAL's drivers."""

from __future__ import annotations

import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import DroughtLabError
from ...progress import Progress
from ..findings import Findings
from ..sheet import Sheet

_DRIVERS = ("XLSX", "ODS", "XLS")
_DATE_CELL = re.compile(r"\d{4}/\d\d/\d\d")
_DAYS_1900_TO_1904 = 1462


def read_workbook(path: Path, findings: Findings, progress: Progress) -> list[Sheet]:
    """The sheets that have any cells."""
    with _opened(path) as book:
        layers = [book.GetLayer(index) for index in range(book.GetLayerCount())]
        sheets = [
            Sheet.of(f"{path.name}, sheet '{layer.GetName()}'", (layer.GetName(),), _rows(layer), lambda: progress(0.5))
            for layer in layers
        ]
        driver = book.GetDriver().ShortName
    sheets = [sheet for sheet in sheets if len(sheet)]
    findings.note(f"A workbook ({driver}) with {len(sheets)} filled sheet{'' if len(sheets) == 1 else 's'}.")
    if driver == "XLSX":
        from_1904 = _counts_from_1904(path)
        sheets = [_with_excel_dates(sheet, from_1904) for sheet in sheets]
    if len(sheets) == 1:
        return [replace(sheets[0], title=path.name, names=(path.stem, *sheets[0].names))]
    return sheets


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    """The workbook with every cell as text and no row taken for a header."""
    from osgeo import gdal

    wanted = {
        f"OGR_{driver}_{option}": value
        for driver in _DRIVERS
        for option, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
    }
    before = {option: gdal.GetThreadLocalConfigOption(option, None) for option in wanted}
    faults: list[str] = []

    def collect(level: int, number: int, message: str) -> None:
        # LibreOffice ends a formatted sheet with one empty row repeated many thousand times, at which GDAL stops.
        if level >= gdal.CE_Failure and "number-rows-repeated" not in message:
            faults.append(message)

    gdal.PushErrorHandler(collect)
    try:
        for option, value in wanted.items():
            gdal.SetThreadLocalConfigOption(option, value)
        book = gdal.OpenEx(str(path), gdal.OF_VECTOR, allowed_drivers=list(_DRIVERS))
        if book is None:
            faults.append("it is damaged, has a password, or is another kind of file")
        else:
            yield book
    except RuntimeError as error:  # another plugin may have turned GDAL's exceptions on
        faults.append(str(error))
    finally:
        gdal.PopErrorHandler()
        for option, old in before.items():
            gdal.SetThreadLocalConfigOption(option, old)
    if faults:
        raise DroughtLabError(
            f"{path.name} could not be read as a workbook ({faults[0]}). Save it again as XLSX or CSV."
        )


def _rows(layer: Any) -> Iterator[list[str]]:
    columns, done = range(layer.GetLayerDefn().GetFieldCount()), 0
    for feature in layer:
        number = max(feature.GetFID(), done + 1)
        yield from ([] for _ in range(number - done - 1))
        done = number
        yield [feature.GetFieldAsString(column) for column in columns]


def _counts_from_1904(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return bool(re.search(rb"date1904=[\"'](1|true)", archive.read("xl/workbook.xml")))
    except (KeyError, zipfile.BadZipFile, zlib.error):
        return False


def _with_excel_dates(sheet: Sheet, from_1904: bool) -> Sheet:
    """GDAL counts days from 1899-12-30. Excel may count from 1904, and believes in 29 February 1900."""
    days = {text[:10] for text in sheet.texts if text.startswith(("1899/12/3", "1900/02/28"))}
    if not from_1904 and days != {"1899/12/31"}:
        return sheet
    texts = sheet.texts.copy()
    for index, text in enumerate(texts):
        if _DATE_CELL.match(text) and text[:4] >= "1899" and (from_1904 or text < "1900/03"):
            day = np.datetime64(text[:10].replace("/", "-")) + (_DAYS_1900_TO_1904 if from_1904 else 1)
            texts[index] = f"{day}{text[10:]}"
    return replace(sheet, texts=texts)
