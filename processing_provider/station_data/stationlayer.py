"""The `STATIONS` layer of an import: points, or a table with columns of coordinates."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...algorithms.errors import DroughtLabError

if TYPE_CHECKING:
    from ...algorithms.importing import ImportOptions, StationTable
    from ..framework.features import Crs
    from ..framework.job import Job

_TEXT_TABLES = (".csv", ".tsv", ".txt")


def read_station_layer(job: Job, options: ImportOptions, crs: Crs) -> tuple[StationTable, Crs]:
    """The stations and the CRS of their places, which is `crs` unless the layer has one of its own."""
    from ...algorithms.importing import StationTable, read_station_table
    from ...algorithms.importing.stations.stationtable import station_table_from

    file = str(job.read.file_of("STATIONS") or "")
    is_text = file.lower().endswith(_TEXT_TABLES)  # we can read it even if QGIS cannot
    source = job.tool.parameterAsSource(job.parameters, "STATIONS", job.context)
    layer = None if source is None and is_text else job.read.features("STATIONS")
    if layer is not None and not all(geometry.isEmpty() for geometry in layer.places.geometries):
        if layer.places.crs.isValid():
            crs = layer.places.crs
        elif job.optional_crs("CRS") is None:
            raise DroughtLabError(f"The layer '{layer.name}' has no CRS. Assign one, or give it as {job.label('CRS')}.")
        table = StationTable(layer.name, layer.columns, layer.own_xy(), degrees=crs.isGeographic())
    elif layer is None or is_text:
        # QGIS would take it for UTF-8 with decimal points.
        table = read_station_table(file, options, job.check_cancel)
    else:
        rows = ([text or "" for text in row] for row in zip(*map(layer.texts, layer.columns)))
        table = station_table_from(layer.name, [list(layer.columns), *rows], options)
    job.warn(table.warnings)
    return table.with_id_field(job.field("STATIONS_ID_FIELD")), crs
