"""The `sampledata` tool."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...ui.styles import Outline, Ramp
from ..framework import parameters as p
from ..framework.tool import Help, Tool

if TYPE_CHECKING:
    from ..framework.job import Job


class SampleData(Tool):
    tool_id = "sampledata"
    title = "Load the Colorado sample"
    about = Help(
        purpose="Gives real records on which to try the other tools.",
        needs="Nothing: the sample comes with the plugin.",
        reading="The series holds monthly precipitation (precip, mm) and temperatures (tmin and tmax, °C) at 161 "
        "stations from 1951 to 1997, with their real gaps. The elevation model and the region go with it.",
        source="US cooperative network records, prepared by NCAR's Geophysical Statistics Project and published in "
        "the R package fields (Nychka, Furrer, Paige and Sain; GPL 2 or later).",
    )

    def parameters(self) -> list[p.Parameter]:
        return [
            p.layer_output("SERIES", "Colorado stations", "A monthly station series: precip, tmin, tmax, elevation."),
            p.raster_output("DEM", "Colorado elevation", "Heights in metres, on cells of 2.5 minutes of arc."),
            p.layer_output("REGION", "Colorado outline", "A coarse outline of the state.", "polygons"),
        ]

    def execute(self, job: Job) -> None:
        from qgis.core import QgsVectorLayer

        from ...algorithms.data.sample import SAMPLE_FOLDER, colorado_sample
        from ...algorithms.rasters.bindings import checked, quiet_gdal
        from ..framework.features import WGS84, point_places, polygon_places

        outline = QgsVectorLayer(str(SAMPLE_FOLDER / "boundary.geojson"))
        shapes = [feature.geometry() for feature in outline.getFeatures()]
        job.write.table("REGION", {"name": ["Colorado"]}, polygon_places(shapes, WGS84), style=Outline())
        if path := job.write.path("DEM", style=Ramp("terrain", "m")):
            with quiet_gdal("The sample's elevation model") as gdal:  # not rasterio, which may be yet to install
                checked(gdal.Translate(str(path), str(SAMPLE_FOLDER / "dem.tif")))

        rows, stations = colorado_sample()
        rows = rows.merge(stations.reset_index(), on="station")
        columns = {name: rows[name] for name in ("station", "date", "precip", "tmin", "tmax", "elevation", "name")}
        columns["date"] = rows["date"].to_numpy(dtype="datetime64[D]")
        places = point_places(stations[["lon", "lat"]].to_numpy(), rows["index"].to_numpy(), WGS84)
        job.write.table("SERIES", columns, places, style=Ramp("rain", "mm", "precip"), progress=job.progress)
