"""The one callback through which long computations report progress and are cancelled."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

T = TypeVar("T")

Progress = Callable[[float], None]
"""Called with the share done, from 0 to 1. It raises `Cancelled` to stop the work."""


def silent(done: float) -> None:
    """The default callback: reports nothing and never cancels."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """The callback for a step that takes the whole from `start` to `end`."""
    return lambda done: progress(start + (end - start) * done)


def tracked(items: Collection[T], progress: Progress) -> Iterator[T]:
    """Go through `items`, reporting before each."""
    for index, item in enumerate(items):
        progress(index / len(items))
        yield item
    progress(1.0)
