"""Probability distributions, and how they are fitted."""
