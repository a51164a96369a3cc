"""The commands of `python -m droughtlab`."""
