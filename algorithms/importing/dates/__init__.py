"""Dates as people write them, in either calendar."""
