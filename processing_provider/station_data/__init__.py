"""Toolbox group: Station data."""
