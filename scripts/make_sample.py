"""Cut the embedded sample from the full Colorado records: `make_sample.py FOLDER_OF_THE_RECORDS`."""

import shutil
import sys
from pathlib import Path

import pandas as pd

TARGET = Path(__file__).resolve().parents[1] / "resources" / "colorado"
MONTHS = 47 * 12  # 1951 to 1997
LEAST_COMPLETENESS = 0.8


def main(source: Path) -> None:
    rows = pd.read_csv(source / "monthly.csv", dtype={"station_id": str})
    rows.columns = ["station", "date", "precip", "tmin", "tmax"]
    rows = rows[rows["date"] >= "1951"]
    rows = rows[rows.groupby("station")["precip"].transform("count") > LEAST_COMPLETENESS * MONTHS]
    rows.to_csv(TARGET / "monthly.csv.gz", index=False, float_format="%g", compression={"method": "gzip", "mtime": 0})
    stations = pd.read_csv(source / "stations.csv", dtype={"station_id": str})
    stations.columns = ["station", "name", "lon", "lat", "elevation"]
    stations[stations["station"].isin(rows["station"])].to_csv(TARGET / "stations.csv", index=False)
    for name in ("dem.tif", "boundary.geojson"):
        shutil.copyfile(source / name, TARGET / name)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
