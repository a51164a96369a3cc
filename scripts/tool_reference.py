"""Write docs/tools.md from the provider's own help. Run it with `make docs`."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from qgis.core import QgsApplication

from droughtlab.cli.shipped import ROOT
from droughtlab.processing_provider.framework.tool import Tool
from droughtlab.processing_provider.provider import tool_classes

PAGE = ROOT / "docs" / "tools.md"

_INTRODUCTION = """# Tool reference

`make docs` writes this page from the tools' own help. A tool's full id is `droughtlab:<id>`. Choices are given to
`qgis_process` by their number. Every output may be left out. Parameters marked * are under *Advanced* in the dialog.
"""


def reference() -> str:
    tools = [tool_class().create() for tool_class in tool_classes()]
    groups = {title: list(members) for title, members in groupby(tools, lambda tool: tool.group())}
    lines = [_INTRODUCTION, "| Group | Tools |", "|---|---|"]
    for title, members in groups.items():
        lines.append(_row(title, ", ".join(f"[`{tool.name()}`](#{tool.name()})" for tool in members)))
    for title, members in groups.items():
        lines += ["", f"## {title}", *(line for tool in members for line in _section(tool))]
    return "\n".join(lines) + "\n"


def _section(tool: Tool) -> Iterator[str]:
    yield from ("", f"### {tool.name()}", "", f"*{tool.displayName()}*", "")
    yield from (f"- **{title}.** {_plain(text)}" for title, text in tool.about.sections().items())
    if inputs := [parameter for parameter in tool.parameterDefinitions() if not parameter.isDestination()]:
        yield from ("", "| Parameter | Meaning | Default |", "|---|---|---|")
        for parameter in inputs:
            mark = r"\*" if parameter.flags() & parameter.Flag.FlagAdvanced else ""
            yield _row(f"`{parameter.name()}`{mark}", _meaning(parameter), _default(parameter))
    yield from ("", "| Output | Meaning |", "|---|---|")
    yield from (_row(f"`{output.name()}`", _meaning(output)) for output in tool.destinationParameterDefinitions())


def _meaning(parameter: Any) -> str:
    options = parameter.options() if parameter.type() == "enum" else []
    choices = "; ".join(f"{number} {option}" for number, option in enumerate(options))
    return _plain(f"{parameter.description()}{f': {choices}' if choices else ''}. {parameter.help()}")


def _default(parameter: Any) -> str:
    value = parameter.defaultValue()
    if value is None:
        return "" if parameter.flags() & parameter.Flag.FlagOptional else "required"
    return (
        f"`{value:g}`" if isinstance(value, float) else f"`{str(value).lower() if isinstance(value, bool) else value}`"
    )


def _plain(text: str) -> str:
    return re.sub(r"([|*<])", r"\\\1", text)


def _row(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QgsApplication([], False)
    PAGE.write_text(reference(), encoding="utf-8")
