"""New CF NetCDF files, in the classic format with 64-bit offsets (Unidata's format specification).

rasterio cannot write NetCDF in parts, and scipy holds the whole file in memory. This format is a
short header and then plain arrays, so its values go through `FlatFile`, as a GeoTIFF's do.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..data import Grid, TimeAxis
from .flat import FlatFile
from .stack import CALENDAR_KEY

_DIMENSION_LIST, _VARIABLE_LIST, _ATTRIBUTE_LIST = 10, 11, 12
_TEXT = 2
_TYPES = {"int32": 4, "float32": 5, "float64": 6}
_CF_UNITS = {"°C": "degC", "": "1"}
# WKT's names and CF's, for the projections that DroughtLab chooses. Any other is given as WKT alone.
_PROJECTIONS = ("transverse_mercator", "lambert_azimuthal_equal_area")
_PARAMETERS = {
    "latitude_of_origin": "latitude_of_projection_origin",
    "latitude_of_center": "latitude_of_projection_origin",
    "longitude_of_center": "longitude_of_projection_origin",
    "central_meridian": "longitude_of_central_meridian",
    "scale_factor": "scale_factor_at_central_meridian",
}


@dataclass(frozen=True)
class _Variable:
    name: str
    dimensions: tuple[str, ...]
    values: NDArray[Any]
    attributes: Mapping[str, Any]


def create_netcdf(path: Path, grid: Grid, layers: TimeAxis | Sequence[str], name: str, unit: str) -> FlatFile:
    """Write all but the values of the variable `name`, whose layers are months or described bands."""
    along = _time(layers) if isinstance(layers, TimeAxis) else _bands(layers)
    y, x, crs = _space(grid)
    attributes = {"units": _CF_UNITS.get(unit, unit), "_FillValue": np.float32(np.nan), "grid_mapping": crs.name}
    empty = np.broadcast_to(np.float32(0), (len(layers), *grid.shape))
    # Only the last variable may be larger than 4 GB.
    variables = [*along, y, x, crs, _Variable(name, (along[0].name, y.name, x.name), empty, attributes)]
    sizes = [variable.values.nbytes for variable in variables]
    starts = np.cumsum([len(_header(variables, [0] * len(variables))), *sizes], dtype=np.int64).tolist()
    with path.open("wb") as file:
        file.write(_header(variables, starts))
        file.writelines(_big_endian(variable.values) for variable in variables[:-1])
        file.truncate(starts[-1])
    return FlatFile(path, starts[-2], 4 * grid.size, grid.columns, ">f4")


def _time(axis: TimeAxis) -> list[_Variable]:
    edges = axis.part(0, len(axis) + 1).dates
    days = (edges - edges[0]).astype(float)
    attributes = {
        "standard_name": "time",
        "axis": "T",
        "units": f"days since {edges[0]}",
        "calendar": "proleptic_gregorian",
        "bounds": "time_bnds",
        CALENDAR_KEY: axis.calendar,
    }
    bounds = np.column_stack([days[:-1], days[1:]])
    return [_Variable("time", ("time",), days[:-1], attributes), _Variable("time_bnds", ("time", "bnds"), bounds, {})]


def _bands(descriptions: Sequence[str]) -> list[_Variable]:
    numbers = np.arange(1, len(descriptions) + 1, dtype=np.int32)
    return [_Variable("band", ("band",), numbers, {"long_name": "band", "descriptions": "\n".join(descriptions)})]


def _space(grid: Grid) -> tuple[_Variable, _Variable, _Variable]:
    from rasterio.crs import CRS

    crs = CRS.from_user_input(grid.crs)
    if crs.is_geographic:
        names = ("lat", "latitude", "degrees_north"), ("lon", "longitude", "degrees_east")
    else:
        unit = "m" if crs.linear_units_factor[1] == 1 else crs.linear_units
        names = ("y", "projection_y_coordinate", unit), ("x", "projection_x_coordinate", unit)
    centres = (
        grid.north - grid.cell_height * (np.arange(grid.rows) + 0.5),
        grid.west + grid.cell_width * (np.arange(grid.columns) + 0.5),
    )
    y, x = (
        _Variable(name, (name,), values, {"standard_name": standard_name, "units": unit, "axis": axis})
        for (name, standard_name, unit), values, axis in zip(names, centres, "YX")
    )
    mapping = {
        **({"grid_mapping_name": "latitude_longitude"} if crs.is_geographic else _cf_projection(crs.to_wkt())),
        "crs_wkt": crs.to_wkt(),
        "spatial_ref": crs.to_wkt(),
        "GeoTransform": " ".join(repr(float(number)) for number in grid.geotransform),
    }
    return y, x, _Variable("crs", (), np.zeros((), np.int32), mapping)


def _cf_projection(wkt: str) -> dict[str, Any]:
    projection = re.search(r'PROJECTION\["(\w+)"', wkt)
    if projection is None or projection[1].lower() not in _PROJECTIONS:
        return {}
    parameters = re.findall(r'PARAMETER\["(\w+)",([^]]+)]', wkt)
    named = {_PARAMETERS.get(name, name): float(value) for name, value in parameters}
    return {"grid_mapping_name": projection[1].lower(), **named}


def _header(variables: Sequence[_Variable], starts: Sequence[int]) -> bytes:
    sizes = {name: size for variable in variables for name, size in zip(variable.dimensions, variable.values.shape)}
    dimensions = [_text(name) + _numbers(size) for name, size in sizes.items()]
    described = [
        _text(variable.name)
        + _numbers(len(variable.dimensions), *map(list(sizes).index, variable.dimensions))
        + _attributes(variable.attributes)
        + _numbers(_TYPES[variable.values.dtype.name], min(variable.values.nbytes, 2**32 - 1))
        + struct.pack(">Q", start)
        for variable, start in zip(variables, starts)
    ]
    about = _attributes({"Conventions": "CF-1.8", "source": "DroughtLab"})
    return b"CDF\x02" + _numbers(0) + _list(_DIMENSION_LIST, dimensions) + about + _list(_VARIABLE_LIST, described)


def _attributes(attributes: Mapping[str, Any]) -> bytes:
    return _list(_ATTRIBUTE_LIST, [_text(name) + _value(value) for name, value in attributes.items()])


def _value(value: Any) -> bytes:
    if isinstance(value, str):
        return _numbers(_TEXT) + _text(value)
    number = np.asarray(value)
    return _numbers(_TYPES[number.dtype.name], 1) + _big_endian(number)


def _list(tag: int, items: Sequence[bytes]) -> bytes:
    return _numbers(tag if items else 0, len(items)) + b"".join(items)


def _text(text: str) -> bytes:
    encoded = text.encode("utf-8")
    return _numbers(len(encoded)) + encoded + bytes(-len(encoded) % 4)


def _numbers(*numbers: int) -> bytes:
    return struct.pack(f">{len(numbers)}I", *numbers)


def _big_endian(values: NDArray[Any]) -> bytes:
    return values.astype(values.dtype.newbyteorder(">")).tobytes()
