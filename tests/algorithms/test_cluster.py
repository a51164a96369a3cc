"""Tools on a real Dask cluster of two worker processes, one of which is killed during the run."""

import os
import signal
import socket
import threading
import time
from contextlib import contextmanager

import numpy as np
import pytest
from distributed import LocalCluster
from qgis.core import QgsProcessingException

from droughtlab.algorithms import Cancelled, DroughtLabError, cluster
from droughtlab.algorithms.data import ArraySeries, Grid, TimeAxis
from droughtlab.algorithms.rasters import open_grid_series, read_raster, write_grid_series
from support.tools import read_table, run_tool

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning:distributed")


@pytest.fixture
def workers():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "memory_limit": None, "silence_logs": 50}
    with LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **options) as local:
        yield local


@contextmanager
def losing_a_worker(local):
    """Kills the first worker that is seen at work on a block."""
    killed, over = [], threading.Event()

    def watch():
        while not killed and not over.wait(0.002):
            for nanny in local.workers.values():
                state = local.scheduler.workers.get(nanny.worker_address)
                if not killed and state is not None and any(task.dependencies for task in list(state.processing)):
                    killed.append(nanny.pid)
                    os.kill(nanny.pid, signal.SIGKILL)

    threading.Thread(target=watch).start()
    try:
        yield local.scheduler_address
    finally:
        over.set()
    assert killed


def test_the_simulation_is_the_same_on_a_cluster_that_loses_a_worker(workers, plains, tmp_path):
    model = run_tool("regionalise", INPUT=plains, CELL_SIZE=7, MODEL=tmp_path / "model.dlm")["MODEL"]
    run_tool("simulate", MODEL=model, OUTPUT=tmp_path / "here.tif")
    with losing_a_worker(workers) as address:
        run_tool("simulate", MODEL=model, SCHEDULER=address, OUTPUT=tmp_path / "there.tif")
    here, there = (open_grid_series(tmp_path / f"{name}.tif").read(slice(None)) for name in ("here", "there"))
    np.testing.assert_array_equal(there, here)


def test_a_raster_index_is_the_same_on_a_cluster_that_loses_a_worker(workers, tmp_path):
    grid = Grid(44, 40, 0.05, 0.05, 200, 200, "EPSG:4326")
    rain = np.random.default_rng(1).standard_gamma(2, (360, grid.size), dtype=np.float32)
    write_grid_series(
        tmp_path / "rain.tif", ArraySeries(grid, TimeAxis.monthly(1981, 1, 360), rain), name="precip", unit="mm"
    )
    run_tool("spiraster", INPUT=tmp_path / "rain.tif", OUTPUT=tmp_path / "here.tif")
    with losing_a_worker(workers) as address:
        run_tool("spiraster", INPUT=tmp_path / "rain.tif", SCHEDULER=address, OUTPUT=tmp_path / "there.tif")
    np.testing.assert_array_equal(*(read_raster(tmp_path / f"{name}.tif").bands for name in ("here", "there")))


def test_the_main_job_is_the_same_on_a_cluster(workers, plains):
    job = {"INPUT": plains, "CELL_SIZE": 60, "YEARS": 100, "REFITS": 10, "CURVES": "memory:"}
    here = read_table(run_tool("regionaldroughtrisk", **job)["CURVES"])
    there = read_table(run_tool("regionaldroughtrisk", **job, SCHEDULER=workers.scheduler_address)["CURVES"])
    np.testing.assert_allclose(there.select_dtypes("number"), here.select_dtypes("number"), rtol=1e-6)


def test_a_task_s_error_and_a_cancel_come_through(workers):
    def refuse(item):
        raise DroughtLabError(f"Block {item} is wrong.")

    def cancel(done):
        raise Cancelled

    with cluster.connect(workers.scheduler_address) as executor:
        with pytest.raises(DroughtLabError, match="Block 7 is wrong"):
            list(executor.map(refuse, [7]))
        with pytest.raises(Cancelled):
            list(executor.map(time.sleep, [0.5] * 50, cancel))


def test_a_silent_scheduler_is_named(plains, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{port.getsockname()[1]}"
        with pytest.raises(QgsProcessingException, match=f"No Dask scheduler answered at '{address}'"):
            run_tool("regionaldroughtrisk", INPUT=plains, SCHEDULER=address, CURVES=tmp_path / "curves.csv")
