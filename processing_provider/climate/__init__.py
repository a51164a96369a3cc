"""Toolbox group: Climate and rainfall generators."""
