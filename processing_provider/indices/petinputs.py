"""What the two PET tools share."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..framework import parameters as p

if TYPE_CHECKING:
    from ...algorithms.indices import Measurement
    from ..framework.job import Job

SOURCE = "Thornthwaite (1948); Hargreaves and Samani (1985); FAO Irrigation and Drainage Paper 56 (Allen et al. 1998)."
NEEDS = (
    "Thornthwaite needs monthly mean temperatures, or minima and maxima. Hargreaves needs minima and maxima. "
    "Penman-Monteith also uses humidity, wind, sunshine or radiation, and elevation; what is missing of those is "
    "estimated as FAO-56 advises, with a warning."
)
# The label and help of each variable.
TEMPERATURES = {
    "tmean": ("Mean temperature (°C)", "For Thornthwaite. Without it, the mean of the minimum and maximum is used."),
    "tmin": ("Minimum temperature (°C)", "The day's minimum, or the month's mean of those."),
    "tmax": ("Maximum temperature (°C)", "The day's maximum, or the month's mean of those."),
}
FOR_PENMAN = {
    "humidity": ("Relative humidity (%)", "The mean, for Penman-Monteith."),
    "wind": ("Wind speed (m/s)", "The mean, for Penman-Monteith. Give the height at which it was measured too."),
    "sunshine": ("Sunshine (hours a day)", "For Penman-Monteith, where there is no radiation."),
    "radiation": ("Solar radiation (MJ/m² a day)", "Short-wave radiation at the ground, for Penman-Monteith."),
    "dewpoint": ("Dew point (°C)", "For Penman-Monteith, which prefers it to relative humidity."),
}


def method() -> p.Parameter:
    return p.choice(
        "METHOD",
        "Method",
        "Penman-Monteith is best where its inputs are measured. From temperature alone, Hargreaves suits dry "
        "climates better than Thornthwaite.",
        {"thornthwaite": "Thornthwaite", "hargreaves": "Hargreaves", "penman": "Penman-Monteith"},
    )


def measurement_parameters() -> list[p.Parameter]:
    return [
        p.number(
            "WIND_HEIGHT",
            "Height of the wind speed (m)",
            "Weather services, ERA5 and climate models give the wind at 10 m; farm stations at 2 m.",
            2,
            0.5,
            100,
            advanced=True,
        ),
        p.choice(
            "HUMIDITY_RULE",
            "Vapour pressure from mean humidity",
            "The older rule, which R's SPEI uses, takes the air as drier and gives a little more PET.",
            {"arithmetic": "FAO-56, equation 19", "harmonic": "Harmonic mean (Allen et al. 1994)"},
            advanced=True,
        ),
    ]


def measurement(job: Job) -> Measurement:
    from ...algorithms.indices import Measurement

    return Measurement(job.number("WIND_HEIGHT"), job.choice("HUMIDITY_RULE"))
