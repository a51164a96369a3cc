"""What an import tells the user."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..errors import name_some


@dataclass(frozen=True)
class Findings:
    """Messages with the files that they are about, so that a folder of like files gets each only once."""

    source: str = ""
    _notes: dict[str, list[str]] = field(default_factory=dict)
    _warnings: dict[str, list[str]] = field(default_factory=dict)

    def about(self, source: str) -> Findings:
        """The same collection, for messages about one file or sheet."""
        return Findings(source, self._notes, self._warnings)

    def note(self, message: str) -> None:
        self._notes.setdefault(message, []).append(self.source)

    def warn(self, message: str) -> None:
        self._warnings.setdefault(message, []).append(self.source)

    @property
    def notes(self) -> tuple[str, ...]:
        return _sentences(self._notes)

    @property
    def warnings(self) -> tuple[str, ...]:
        return _sentences(self._warnings)


def _sentences(messages: Mapping[str, list[str]]) -> tuple[str, ...]:
    named = {message: name_some(dict.fromkeys(sources), 5) for message, sources in messages.items()}
    return tuple(f"{sources}: {message}" if sources else message for message, sources in named.items())
