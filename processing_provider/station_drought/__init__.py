"""Toolbox group: Station drought."""
