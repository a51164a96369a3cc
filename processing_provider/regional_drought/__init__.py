"""Toolbox group: Regional drought."""
