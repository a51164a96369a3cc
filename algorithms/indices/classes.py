"""The seven classes of a standardised index (McKee, Doesken and Kleist 1993)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import IntArray

CLASS_LIMITS = (-2.0, -1.5, -1.0, 1.0, 1.5, 2.0)
CLASS_NAMES = (
    "extremely dry",
    "severely dry",
    "moderately dry",
    "near normal",
    "moderately wet",
    "very wet",
    "extremely wet",
)


def classify(index: ArrayLike) -> IntArray:
    """0 to 6, as in `CLASS_NAMES`, and −1 for NaN. A value on a limit is in the class further from normal."""
    values = np.asarray(index)
    classes = -np.isnan(values).astype(np.int8)
    for limit in CLASS_LIMITS:
        classes += values > limit if limit < 0 else values >= limit
    return np.asarray(classes)
