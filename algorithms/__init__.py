"""The science of DroughtLab: arrays and frames in, frozen dataclasses out. No QGIS, no Qt.

The public API is what this package and each subpackage list in `__all__`. Subpackages are not
imported here, so that loading the plugin stays cheap.
"""

from .errors import Cancelled, DroughtLabError
from .progress import Progress

__all__ = ["Cancelled", "DroughtLabError", "Progress"]
