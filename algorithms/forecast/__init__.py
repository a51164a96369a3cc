"""Forecasts for a network of stations, each with its hindcast skill beside persistence and climatology."""

from .arima import ArimaForecast, ArimaOptions, forecast_arima
from .ensemble import forecast_index
from .network import NetworkForecast, Outlook, StationForecast
from .skill import Hindcast, Skill
from .tables import model_table, outlook_table, skill_table

__all__ = [
    "ArimaForecast",
    "ArimaOptions",
    "Hindcast",
    "NetworkForecast",
    "Outlook",
    "Skill",
    "StationForecast",
    "forecast_arima",
    "forecast_index",
    "model_table",
    "outlook_table",
    "skill_table",
]
