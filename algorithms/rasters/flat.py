"""Uncompressed layers that lie one after another in a file.

A block of cells takes a short run from each of up to tens of thousands of layers. GDAL spends far
longer on its bookkeeping for each band than on those bytes, and fills its cache with them. So
libraries make and parse the headers, and the values are moved here.
"""

from __future__ import annotations

import mmap
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import DroughtLabError

Window = tuple[slice, slice, slice]  # layers, rows, columns

_MAPPED_BYTES = 2**25  # mapped pages count as memory in use


@dataclass(frozen=True)
class FlatFile:
    path: Path
    offset: int  # bytes before the first layer
    stride: int  # bytes from one layer's start to the next's
    columns: int
    dtype: str

    def read(self, window: Window) -> NDArray[Any]:
        layers, rows, columns = window
        size = np.dtype(self.dtype).itemsize
        values = np.empty([part.stop - part.start for part in window], self.dtype)
        layer_bytes = ((values.shape[1] - 1) * self.columns + values.shape[2]) * size
        step = max(_MAPPED_BYTES // self.stride, 1)
        with self.path.open("rb") as file:
            for first in range(0, len(values), step):
                part = values[first : first + step]
                start = self._position(layers.start + first, rows.start * self.columns + columns.start)
                lead = start % mmap.ALLOCATIONGRANULARITY
                length = lead + (len(part) - 1) * self.stride + layer_bytes
                with mmap.mmap(file.fileno(), length, access=mmap.ACCESS_READ, offset=start - lead) as pages:
                    part[...] = np.ndarray(
                        part.shape, self.dtype, pages, lead, (self.stride, self.columns * size, size)
                    )
        return values

    def write(self, values: NDArray[Any], first_layer: int, first_cell: int) -> None:
        """Store (layer, cell) values of consecutive cells."""
        with self.path.open("r+b") as file:
            for layer, run in enumerate(np.ascontiguousarray(values, self.dtype), first_layer):
                file.seek(self._position(layer, first_cell))
                file.write(run.data)

    def _position(self, layer: int, cell: int) -> int:
        return self.offset + layer * self.stride + cell * np.dtype(self.dtype).itemsize


def require_space(folder: Path, size: int, purpose: str) -> None:
    free = shutil.disk_usage(folder).free
    if size > free:
        raise DroughtLabError(
            f"{purpose} needs {size / 1e9:,.1f} GB, but the disk of '{folder}' has {free / 1e9:,.1f} GB free. "
            "Make room, or use a smaller region or fewer years."
        )
