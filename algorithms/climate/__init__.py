"""Climate scenarios: change factors, annual ARMA scenarios and a daily weather generator."""

from .factor_table import factor_columns, read_factor_table
from .factors import Factors, FactorTable, precipitation_changes

__all__ = ["FactorTable", "Factors", "factor_columns", "precipitation_changes", "read_factor_table"]
