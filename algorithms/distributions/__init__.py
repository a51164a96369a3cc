"""Probability distributions, and how they are fitted.

`Gamma`, `Pearson3`, `LogLogistic`, `Gev` and `Empirical` fit many series at once and turn their
values into normal scores, for indices. `fit_family` and `best_fit` fit one sample of droughts.
"""

from .empirical import Empirical
from .family import Distribution
from .likelihood import Fit, best_fit, fit_family
from .logistic import Gev, LogLogistic
from .pearson import Gamma, Pearson3

__all__ = ["Distribution", "Empirical", "Fit", "Gamma", "Gev", "LogLogistic", "Pearson3", "best_fit", "fit_family"]
