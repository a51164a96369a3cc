"""A station's twelve sets of parameters, and the table that carries them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import FloatArray
from ..data.calendars import MONTH_NAMES, Calendar
from ..errors import DroughtLabError, name_some
from ..importing.typed import TypedTable
from ..progress import Progress, silent
from .model import PARAMETERS

_LABEL = "parameter table"
_NUMBER_COLUMNS = ("month", *PARAMETERS, "wet_mm", "data_hours")
_TEXT_COLUMNS = ("station", "calendar")
_MOST_MM_A_DAY = 310  # the mean of the wettest month on record, 9,300 mm at Cherrapunji


@dataclass(frozen=True)
class RainModel:
    """The Neyman-Scott model of one station."""

    parameters: FloatArray  # (12, 5): λ, β, η, ν, ξ; a rainless month has λ = 0, and needs no others
    calendar: Calendar = "gregorian"
    wet_mm: float = 0.0  # the depth below which the gauge counted as dry
    data_hours: float | None = None  # the step of the record that was fitted, if known

    @property
    def filled(self) -> FloatArray:
        """The parameters, with harmless values beside each λ of 0."""
        return np.where(self.parameters[:, :1] == 0, [0, 1, 1, 1, 1], self.parameters)

    def fault(self) -> str | None:
        """What makes these parameters impossible, if anything."""
        for month, values in enumerate(self.filled, 1):
            rate, beta, eta, nu, xi = values
            allowed = (rate >= 0, beta > 0, eta > 0, nu >= 1, xi > 0)
            needs = ("0 or more", "above 0", "above 0", "1 or more", "above 0")
            for name, value, good, need in zip(PARAMETERS, values, allowed, needs):
                if not (good and np.isfinite(value)):
                    return (
                        f"{name} is {'empty' if np.isnan(value) else f'{value:g}'} in month {month}, but must be {need}"
                    )
            if (mean := 24 * rate * nu / (eta * xi)) > _MOST_MM_A_DAY:
                return (
                    f"month {month} would average {mean:,.0f} mm a day. Rates are per hour, and xi is one over the "
                    "mean intensity in mm an hour"
                )
        return None


def parameter_table(models: Mapping[str, RainModel]) -> pd.DataFrame:
    """A row for each station and month."""
    return pd.concat(
        [
            pd.DataFrame({"station": station, "month": np.arange(1, 13), **dict(zip(PARAMETERS, model.parameters.T))})
            .assign(wet_mm=model.wet_mm, data_hours=model.data_hours, calendar=model.calendar)
            for station, model in models.items()
        ],
        ignore_index=True,
    )  # fmt: skip


def read_parameter_table(columns: Mapping[str, Iterable[Any]]) -> tuple[dict[str, RainModel], tuple[str, ...]]:
    """Each station's model, and warnings for the stations that the fit left empty.

    Without a `station` column the table is of one station; without `month`, one row serves all year.
    """
    return _models_of(TypedTable.of_columns(columns, _LABEL, PARAMETERS))


def read_parameter_file(path: Path, progress: Progress = silent) -> tuple[dict[str, RainModel], tuple[str, ...]]:
    """The same, from a text file or a workbook as a spreadsheet saved it."""
    return _models_of(TypedTable.of_file(path, _LABEL, PARAMETERS, progress))


def _frame_of(typed: TypedTable) -> pd.DataFrame:
    """Indexed by the rows' numbers."""
    if lacking := [name for name in PARAMETERS if name not in typed.names]:
        raise DroughtLabError(
            f"The parameter table lacks {name_some(lacking)}. It needs the fields month, {', '.join(PARAMETERS)}, "
            "as neymanscottfit writes them."
        )
    typed.require_clear_columns((*_NUMBER_COLUMNS, *_TEXT_COLUMNS))
    advice = "Write months as 1 to 12, and parameters as 0.02."
    numbers = {name: [typed.number(row, name, advice) for row in typed.rows] for name in _NUMBER_COLUMNS}
    texts = {name: [row.get(name) for row in typed.rows.values()] for name in _TEXT_COLUMNS}
    return pd.DataFrame({**numbers, **texts}, index=list(typed.rows)).dropna(how="all")


def _models_of(typed: TypedTable) -> tuple[dict[str, RainModel], tuple[str, ...]]:
    table = _frame_of(typed)
    if table.empty:
        raise DroughtLabError("The parameter table has no rows. Check its filter and the selected features.")
    if table.station.isna().all():
        table = table.assign(station="1")
    if table.station.isna().any():
        row = table.index[table.station.isna()][0]
        raise DroughtLabError(f"Row {row} of the parameter table has no station. Name it in every row.")
    models = {str(station): _model(str(station), rows) for station, rows in table.groupby("station")}
    unfitted = [station for station, model in models.items() if np.isnan(model.parameters).all(axis=1).any()]
    if len(unfitted) == len(models):
        raise DroughtLabError(
            f"No station has parameters for all twelve months ({name_some(unfitted)}). Fit a longer record, or fill "
            "in the empty months; lambda = 0 is a rainless month."
        )
    warnings = [f"These stations have months without parameters, and are left out: {name_some(unfitted)}."]
    return {name: model for name, model in models.items() if name not in unfitted}, tuple(warnings if unfitted else ())


def _model(station: str, rows: pd.DataFrame) -> RainModel:
    if len(rows) == 1 and rows.month.isna().all():
        rows = pd.concat([rows] * 12).assign(month=range(1, 13))
    months = rows.month.dropna().tolist()
    if len(rows) != 12 or sorted(months) != list(range(1, 13)):
        raise DroughtLabError(
            f"Station {station} needs one row for each month from 1 to 12 in the parameter table, but its months are: "
            f"{name_some([f'{month:g}' for month in months], 24) or 'not given'}. Give a rainless month lambda = 0."
        )
    known = {name: rows[name].dropna() for name in ("calendar", "wet_mm", "data_hours")}
    given = {name: values.iloc[0] for name, values in known.items() if len(values)}
    calendar = given.pop("calendar", "gregorian").lower()
    if calendar not in MONTH_NAMES:
        raise DroughtLabError(f"Station {station} has the calendar '{calendar}'. Write gregorian or jalali.")
    return RainModel(rows.sort_values("month")[list(PARAMETERS)].to_numpy(dtype=float), calendar, **given)
