"""The examples in the manual."""

import re

from support.shared import ROOT


def code_blocks(page, language):
    blocks = re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.M | re.S)
    assert blocks, f"{page} has no {language} example"
    return blocks
