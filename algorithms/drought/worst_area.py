"""The second pass: each regional event's severity and duration over the worst-hit shares of the region."""

from __future__ import annotations

import tempfile
from functools import partial
from typing import IO

import numpy as np

from ..arrays import FloatArray
from ..data import GridSeries
from ..progress import Progress, stage, tracked
from .definition import DroughtDefinition
from .events import AreaSeries
from .runs import Runs, reduce_spans
from .shortfall import Block, shortfalls
from .survey import Streaming, Survey

AREA_STEPS = np.arange(10.0, 101, 10)  # per cent

_MOST_BYTES_IN_MEMORY = 128 * 2**20
_BATCH_VALUES = 1_000_000
_CELL_BYTES = 8  # a severity and a duration, as float32


def worst_area_sizes(
    series: GridSeries,
    definition: DroughtDefinition,
    surveyed: Survey,
    runs: Runs,
    streaming: Streaming,
    progress: Progress,
) -> FloatArray:
    """(event, 2, area step): the mean severity and the mean months in drought over the worst of the area.

    Blocks bring all events for a few cells, and ranking needs all cells for an event, so the sums
    wait in a temporary file when they are many.
    """
    areas = surveyed.cell_areas[surveyed.inside]
    if len(runs) == 0:
        return np.zeros((0, 2, len(AREA_STEPS)))
    slices = [cells for cells in streaming.blocks(series) if surveyed.inside[cells].any()]
    blocks = [Block(cells, surveyed.cell_areas[cells], surveyed.thresholds[cells]) for cells in slices]
    task = partial(_event_sums, series, definition, surveyed.area, runs)
    with tempfile.SpooledTemporaryFile(_MOST_BYTES_IN_MEMORY, prefix="droughtlab-") as store:
        widths = []
        for sums, cells in zip(streaming.executor.map(task, blocks, stage(progress, 0, 0.8)), slices):
            kept = sums[:, :, surveyed.inside[cells]]
            store.write(kept.tobytes())
            widths.append(kept.shape[2])
        step = max(_BATCH_VALUES // (2 * len(areas)), 1)
        batches = [range(first, min(first + step, len(runs))) for first in range(0, len(runs), step)]
        return np.concatenate(
            [
                worst_means(_gather(store, widths, len(runs), batch), areas)
                for batch in tracked(batches, stage(progress, 0.8, 1))
            ]
        )


def worst_means(values: FloatArray, areas: FloatArray) -> FloatArray:
    """(..., area step) area-weighted means of the largest of (..., cell) values. A cell on the edge counts in part."""
    wanted = AREA_STEPS / 100 * areas.sum()
    if (areas == areas[0]).all():  # sorting values is several times quicker than ordering cells
        ranked, weights = np.sort(values)[..., ::-1], areas.reshape(*[1] * (values.ndim - 1), -1)
    else:
        order = np.argsort(values)[..., ::-1]
        ranked, weights = np.take_along_axis(values, order, -1), areas[order]
    covered = np.cumsum(weights, axis=-1)
    edge = np.stack([np.count_nonzero(covered[..., :-1] < area, axis=-1) for area in wanted], axis=-1)
    total, reached, last = (
        np.take_along_axis(each, edge, -1) for each in (np.cumsum(weights * ranked, axis=-1), covered, ranked)
    )
    return np.asarray((total - (reached - wanted) * last) / wanted)


def _event_sums(
    series: GridSeries, definition: DroughtDefinition, area: AreaSeries, runs: Runs, block: Block
) -> FloatArray:
    """(event, 2, cell): each cell's summed relative deficit and its months in drought."""
    sums = np.zeros((len(runs), 2, len(block.areas)), dtype=np.float32)
    counted = ~np.isnan(area.area_pct)
    for shortfall in shortfalls(series, definition, block):
        both: tuple[np.ndarray, ...] = (shortfall.relative, shortfall.dry)
        gaps = counted & ~shortfall.known
        if gaps.any():  # a cell without data takes the region's mean, as it does in the event's severity
            both = (np.where(gaps, area.relative_deficit, both[0]), np.where(gaps, area.area_pct / 100, both[1]))
        for size, values in enumerate(both):
            sums[:, size, shortfall.cells] = reduce_spans(np.add, values, runs.start, runs.duration).T
    return sums


def _gather(store: IO[bytes], widths: list[int], events: int, batch: range) -> FloatArray:
    """(event, 2, cell) for a batch of events, from the blocks of `widths` cells in the store."""
    parts, offset = [], 0
    for width in widths:
        store.seek(offset + batch.start * width * _CELL_BYTES)
        data = store.read(len(batch) * width * _CELL_BYTES)
        parts.append(np.frombuffer(data, dtype=np.float32).reshape(len(batch), 2, width))
        offset += events * width * _CELL_BYTES
    return np.concatenate(parts, axis=2)
