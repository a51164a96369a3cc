"""Climate scenarios: change factors, annual ARMA scenarios and a daily weather generator."""

from .change import ChangeFactors, ChangeSettings, change_factors
from .factor_table import factor_columns, read_factor_file, read_factor_table
from .factors import Factors, FactorTable, precipitation_changes
from .model_files import Site, read_model_file
from .model_runs import series_pieces
from .scenarios import AnnualScenarios, ScenarioSettings, annual_scenarios
from .weather_network import GeneratedWeather, WeatherSettings, generate_weather

__all__ = [
    "AnnualScenarios",
    "ChangeFactors",
    "ChangeSettings",
    "FactorTable",
    "Factors",
    "GeneratedWeather",
    "ScenarioSettings",
    "Site",
    "WeatherSettings",
    "annual_scenarios",
    "change_factors",
    "factor_columns",
    "generate_weather",
    "precipitation_changes",
    "read_factor_file",
    "read_factor_table",
    "read_model_file",
    "series_pieces",
]
