"""Toolbox group: Regionalisation."""
