"""Telling the tiered formats by how they begin."""

from tagproof.formats.base.parsed import Source
from tagproof.formats.base.xml_parsing import root_name
from tagproof.formats.interlinear.flex import is_flextext
from tagproof.formats.interlinear.markers import is_toolbox
from tagproof.formats.interlinear.webanno import is_webanno


def tiered_format(source: Source) -> str | None:
    if root_name(source.text) == "ANNOTATION_DOCUMENT":
        return "eaf"
    tests = {"flextext": is_flextext, "webanno": is_webanno, "toolbox": is_toolbox}
    return next((name for name, test in tests.items() if test(source)), None)
