"""Toolbox group: Simulation."""
