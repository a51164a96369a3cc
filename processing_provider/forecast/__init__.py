"""Toolbox group: Forecast."""
