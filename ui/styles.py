"""How an output should look when QGIS loads it, as plain data."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Union

Palette = Literal["drought", "rain", "signed", "terrain", "plain"]

# ColorBrewer schemes (Brewer, Harrower and Pennsylvania State University), safe for colour-blind readers.
PALETTES: dict[Palette, tuple[str, ...]] = {
    "drought": ("#ffffd4", "#fed98e", "#fe9929", "#d95f0e", "#993404"),
    "rain": ("#ffffcc", "#a1dab4", "#41b6c4", "#2c7fb8", "#253494"),
    "signed": ("#b2182b", "#ef8a62", "#fddbc7", "#f7f7f7", "#d1e5f0", "#67a9cf", "#2166ac"),
    "terrain": ("#018571", "#80cdc1", "#f5f5f5", "#dfc27d", "#a6611a"),
    "plain": ("#f2f0f7", "#cbc9e2", "#9e9ac8", "#756bb1", "#54278f"),
}
# Okabe and Ito's colours for categories.
BLUE, VERMILION, GREEN, ORANGE, SKY, PURPLE, YELLOW, GREY = CATEGORY_COLOURS = (
    "#0072b2", "#d55e00", "#009e73", "#e69f00", "#56b4e9", "#cc79a7", "#f0e442", "#777777",
)  # fmt: skip


@dataclass(frozen=True)
class Ramp:
    """Colours by a number: a field, or a raster's band. `signed` is centred on zero."""

    palette: Palette
    unit: str = ""
    field: str | None = None
    band: int = 1


@dataclass(frozen=True)
class IndexClasses:
    """The seven classes of a standardised index, in a field or a raster."""

    field: str | None = None


@dataclass(frozen=True)
class Categories:
    """A colour for each value of a field: those given, or else one for each value found."""

    field: str
    colours: Mapping[str, str] | None = None


@dataclass(frozen=True)
class Outline:
    """Polygons without a fill."""


Style = Union[Ramp, IndexClasses, Categories, Outline]
