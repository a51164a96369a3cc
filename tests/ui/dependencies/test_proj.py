"""It downloads a rasterio wheel from PyPI."""

import os
import subprocess
import sys

PLACE_A_POINT = """
import rasterio.warp
with rasterio.Env():
    print(round(rasterio.warp.transform("EPSG:4326", "EPSG:32639", [51], [35])[0][0]))
"""


def test_a_rasterio_wheel_knows_epsg_codes_whatever_database_qgis_names(tmp_path):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--only-binary=:all:", "--no-deps"]
    subprocess.run([*pip, "--target", tmp_path / "wheel", "rasterio"], check=True)
    (tmp_path / "proj.db").touch()
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "wheel"), "PROJ_DATA": str(tmp_path)}

    def run(script):
        return subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True)

    assert "CRSError" in run(PLACE_A_POINT).stderr
    mend = "from droughtlab.ui.dependencies import proj; proj.use_own_database()"
    assert run(mend + PLACE_A_POINT).stdout == "500000\n"
