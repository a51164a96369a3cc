"""From the units that files declare to millimetres and degrees Celsius."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import FloatArray
from ..errors import DroughtLabError

Quantity = Literal["water", "temperature"]

UNITS: dict[Quantity, str] = {"water": "mm", "temperature": "°C"}

_DEPTHS_MM = {
    r"mm|millimet(?:er|re)s?|kgm-2|kg/m2|l/m2|lm-2": 1.0,
    r"cm|centimet(?:er|re)s?": 10.0,
    r"m|met(?:er|re)s?": 1000.0,
    r"in|inch|inches": 25.4,
}
_TIMES_A_DAY = {r"s|sec|second": 86_400.0, r"h|hr|hour": 24.0, r"d|day": 1.0, r"mo|mon|month": None}
_TO_CELSIUS = {
    r"c|celsius|celcius|centigrade": (1.0, 0.0),
    r"k|kelvins?": (1.0, -273.15),
    r"f|fahrenheit": (5 / 9, -160 / 9),
}
_PLAIN_SIGNS = str.maketrans("⁻−¹²", "--12", " *^._·()")


@dataclass(frozen=True)
class Conversion:
    """value × factor + offset, and for a rate, times the days of the time step."""

    factor: float = 1.0
    offset: float = 0.0
    per_day: bool = False
    note: str = ""  # for the user; empty if the values stay as they are

    def apply(self, values: FloatArray, days: ArrayLike = 1.0) -> FloatArray:
        """`days`, the length of each time step, must broadcast against `values`."""
        if not self.note:
            return values
        factor = np.asarray(self.factor * np.asarray(days) if self.per_day else self.factor, dtype=values.dtype)
        return np.asarray(values * factor + values.dtype.type(self.offset))


def conversion(unit: str, quantity: Quantity) -> Conversion:
    """How values in `unit` become mm a time step, or °C. A unit of anything else is refused."""
    text = unit.lower().translate(_PLAIN_SIGNS)
    found = _water(text, unit) if quantity == "water" else _temperature(text, unit)
    if found is None:
        examples = "mm, m, mm/day or kg m-2 s-1" if quantity == "water" else "degC, K or degF"
        kind = "precipitation or evaporation" if quantity == "water" else quantity
        raise DroughtLabError(
            f"The unit '{unit}' is not a known unit of {kind}, such as {examples}. "
            "Check that this is the right file and variable."
        )
    return found


def _water(text: str, unit: str) -> Conversion | None:
    text = re.sub(r"ofwater(equivalent)?|h2o", "", text)
    for depth, millimetres in _DEPTHS_MM.items():
        for time, times_a_day in _TIMES_A_DAY.items():
            if not re.fullmatch(rf"(?:{depth})(?:(?:/|per)(?:{time})|(?:{time})-1)", text):
                continue
            if times_a_day is None:
                return _total(millimetres, unit)
            note = f"The rates in {unit} were converted to mm, by the length of each time step."
            return Conversion(millimetres * times_a_day, per_day=True, note=note)
        if re.fullmatch(depth, text):
            return _total(millimetres, unit)
    return None


def _total(millimetres: float, unit: str) -> Conversion:
    return Conversion(millimetres, note="" if millimetres == 1 else f"The values in {unit} were converted to mm.")


def _temperature(text: str, unit: str) -> Conversion | None:
    scale = re.sub(r"^(degrees?|deg|°|º)", "", text.replace("℃", "c"))
    for name, (factor, offset) in _TO_CELSIUS.items():
        if re.fullmatch(name, scale):
            return Conversion(factor, offset, note=f"The values in {unit} were converted to °C." if offset else "")
    return None
