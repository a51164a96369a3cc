"""Finding out how a text file is encoded."""

from __future__ import annotations

import codecs
import re
from itertools import islice

from ...errors import DroughtLabError
from ..findings import Findings

_MARKS = {
    codecs.BOM_UTF8: "UTF-8",
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
_NOT_ASCII = re.compile(rb"[\x80-\xff]+")
_CHUNK = 1 << 22


def detect_encoding(data: bytes, stated: str | None, findings: Findings) -> str:
    """The encoding that the file marks, else the stated one, else UTF-8, Windows-1256 or Windows-1252."""
    encoding = _marked(data) or stated
    if encoding is None and _first_fault(data, "UTF-8") is None:
        return "UTF-8"
    encoding = encoding or _code_page(data, findings)
    try:
        fault = _first_fault(data, encoding)
    except LookupError:
        raise DroughtLabError(f"ENCODING is '{encoding}', which is unknown. Give one such as windows-1256.") from None
    if fault is not None:
        line = data.count(b"\n", 0, fault) + 1
        raise DroughtLabError(
            f"Line {line:,} of {findings.source} has a character that is not {encoding}. Retype it, "
            "save the file as UTF-8, or give the file's encoding as ENCODING."
        )
    return encoding


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte that goes with each digit.
    even, odd = data[0:4000:2], data[1:4000:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "UTF-16-LE"
    return "UTF-16-BE" if even.count(0) > len(even) / 2 > odd.count(0) else None


def _first_fault(data: bytes, encoding: str) -> int | None:
    "".encode(encoding)  # refuses codecs that are not for text
    decoder = codecs.getincrementaldecoder(encoding)()
    for start in range(0, len(data), _CHUNK):
        try:
            decoder.decode(data[start : start + _CHUNK], final=start + _CHUNK >= len(data))
        except UnicodeError as error:
            return start + int(getattr(error, "start", 0))
    return None


def _code_page(data: bytes, findings: Findings) -> str:
    """Persian and Arabic words are wholly outside ASCII, while Western words have an accent here and there."""
    runs = list(islice(_NOT_ASCII.finditer(data), 2000))
    as_utf8 = b" ".join(run[0] for run in runs).decode("utf-8", "replace").replace(" ", "")
    if as_utf8.count("\ufffd") <= len(as_utf8) / 3:
        return "UTF-8"  # with a stray byte, which the caller reports
    in_words = sum(len(run[0]) for run in runs if len(run[0]) > 2)
    encoding = "Windows-1256" if 2 * in_words > sum(len(run[0]) for run in runs) else "Windows-1252"
    start = runs[0].start()
    example = re.split(rb"[,;\t\r\n]", data[start : start + 20])[0].decode(encoding, "replace")
    findings.warn(
        f"The file does not mark its encoding, and was taken for {encoding}, in which it has '{example}'. "
        "If that is garbled, set ENCODING."
    )
    return encoding
