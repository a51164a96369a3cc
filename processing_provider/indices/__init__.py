"""Toolbox group: Drought indices."""
