"""Time and memory of importing a million daily rows, and ten times as many, through qgis_process.

The peer is GDAL's ogr2ogr, which only copies the same rows, with their coordinates already joined, to a GeoPackage.
"""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from .harness import Cost, cost_of, cost_of_tool, options, show

DAYS = 10_000


def write_network(folder: Path, stations: int) -> None:
    """records.csv with stations.csv, and joined.csv for the peer."""
    random = np.random.default_rng(1)
    places = pd.DataFrame({"station": [f"{number:06d}" for number in range(stations)]})
    places["lon"], places["lat"] = random.uniform((45, 27), (60, 38), (stations, 2)).round(3).T
    places.to_csv(folder / "stations.csv", index=False)
    dates = (np.datetime64("1990-01-01") + np.arange(DAYS)).astype(str).tolist()
    with (folder / "records.csv").open("w") as records, (folder / "joined.csv").open("w") as joined:
        records.write("station,date,precip\n")
        joined.write("station,date,precip,lon,lat\n")
        for station, lon, lat in places.itertuples(index=False):
            rain = (random.gamma(0.7, 8, DAYS) * (random.random(DAYS) < 0.25)).round(1).tolist()
            lines = [f"{station},{date},{value}" for date, value in zip(dates, rain)]
            records.writelines(f"{line}\n" for line in lines)
            joined.writelines(f"{line},{lon},{lat}\n" for line in lines)
    (folder / "joined.csvt").write_text("String,Date,Real,CoordX,CoordY")


def measure(stations: int, with_peer: bool) -> tuple[Cost, Cost | None]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_network(folder, stations)
        ours = cost_of_tool(
            "importstations",
            INPUT=folder / "records.csv",
            STATIONS=folder / "stations.csv",
            OUTPUT=folder / "ours.gpkg",
        )
        copy = ["ogr2ogr", "-a_srs", "EPSG:4326", folder / "peer.gpkg", folder / "joined.csv"]
        return ours, cost_of(copy) if with_peer and shutil.which("ogr2ogr") else None


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--million", action="store_true", help="leave out the ten million rows, which take minutes")
    arguments = parser.parse_args()
    sizes = (2,) if arguments.quick else (100,) if arguments.million else (100, 1000)
    costs = [measure(stations, with_peer=stations == sizes[0]) for stations in sizes]
    rows = [
        {
            "rows": f"{stations * DAYS:,}",
            "seconds": ours.seconds,
            "CPU seconds": ours.cpu_seconds,
            "peak GB": ours.gigabytes,
            "CPU ÷ first row's": ours.cpu_seconds / costs[0][0].cpu_seconds,
            "CPU ÷ ogr2ogr's": peer and ours.cpu_seconds / peer.cpu_seconds,
        }
        for stations, (ours, peer) in zip(sizes, costs)
    ]
    show("Importing a long daily CSV to a GeoPackage (target: a million rows in under 30 s and 1 GB)", rows)


if __name__ == "__main__":
    main()
