"""Zones whose rain varies together."""

from __future__ import annotations

import numpy as np

from ..arrays import FloatArray, IntArray
from .model import RegionalModel

_MOST_STEPS = 500
_WORTH_A_ZONE = 1.0  # times the variance of an average gauge (Kaiser 1960)


def zones(model: RegionalModel) -> IntArray:
    """(cell,): the dominant mode after varimax rotation, numbered from 1 by falling area; 0 outside the region.

    Modes that were kept automatically are rotated only if they hold more variance than one gauge.
    """
    eofs, inside = model.eofs, model.domain.inside
    count = eofs.count
    if len(eofs.cv_errors):
        strong = np.count_nonzero(eofs.variance_share * len(model.network) > _WORTH_A_ZONE)
        count = min(count, max(strong, 2))
    rotated = varimax(eofs.loadings[:count].T).T @ model.loading_maps[:count, inside]
    dominant = np.abs(rotated).argmax(axis=0)
    ranks = np.argsort(np.argsort(-np.bincount(dominant), kind="stable"))
    numbers = np.zeros(len(inside), dtype=np.int32)
    numbers[inside] = ranks[dominant] + 1
    return numbers


def varimax(loadings: FloatArray) -> FloatArray:
    """The rotation (mode, mode) of (station, mode) loadings, with rows normalised (Kaiser 1958).

    Pairs of modes are turned by Kaiser's closed form, which cannot stall where the usual SVD iteration
    does: on the unrotated EOFs of a symmetric network.
    """
    count = loadings.shape[1]
    rows = loadings / np.maximum(np.linalg.norm(loadings, axis=1, keepdims=True), 1e-12)
    rotation = np.eye(count)
    for _ in range(_MOST_STEPS):
        largest = 0.0
        for pair in np.column_stack(np.triu_indices(count, 1)):
            squares = (rows @ rotation[:, pair] @ [1, 1j]) ** 2
            angle = float(np.angle(((squares - squares.mean()) ** 2).sum() + 1e-12)) / 4
            rotation[:, pair] = rotation[:, pair] @ [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
            largest = max(largest, abs(angle))
        if largest < 1e-6:
            break
    return rotation
