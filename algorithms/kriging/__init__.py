"""Universal kriging on gstools's covariance models, with automatic choice and leave-one-out validation.

Distances are in metres. Stations lie on axis 0 and fields on axis 1; NaN leaves a station out of a field.
"""

from .mapping import KrigedMap, krige_map
from .selection import KrigingOptions, choose_kriging
from .sites import Sites
from .solver import Kriging, krige_fields
from .spec import ZERO_MEAN, KrigingSpec
from .validation import EmpiricalVariogram, Validation, cross_validate, empirical_variogram

__all__ = [
    "ZERO_MEAN",
    "EmpiricalVariogram",
    "KrigedMap",
    "Kriging",
    "KrigingOptions",
    "KrigingSpec",
    "Sites",
    "Validation",
    "choose_kriging",
    "cross_validate",
    "empirical_variogram",
    "krige_fields",
    "krige_map",
]
