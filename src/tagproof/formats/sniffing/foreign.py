"""Naming the formats that cannot be read, where their lines would pass for a table's rows or for prose."""

import re
from collections.abc import Sequence
from itertools import groupby

from tagproof.formats.base.lines import is_blank, sample_lines
from tagproof.formats.base.parsed import Source
from tagproof.formats.base.roles import TIME
from tagproof.formats.base.tag_column import exceeds
from tagproof.formats.base.xml_parsing import root_name
from tagproof.wording import phrase

CONVERT = phrase("Convert it to word/TAG or to columns")
_JSON = re.compile(r'[\ufeff\[\s]*\{\s*"[^"]+"\s*:')
_PYTHON = re.compile(r"[\ufeff\[\s]*\{\s*u?'[^']+'\s*:")
_BRAT_SPAN = re.compile(r"T\d+\t\S+ \d+ \d+(?:;\d+ \d+)*\t")
_BRAT_OTHER = re.compile(r"(?:[REAMN#]\d+|\*)\t")
_LOOKUP = re.compile(r"[^\t]+\t[^\t+]*+\t?\+\S")
_JUMAN = re.compile(r"(?:@ )?\S+ \S+ \S+ \S+ \d+ \S+ \d+ \S+ \d+ \S+ \d+")
_VISL = re.compile(r"[^\t\[]+\t+ *\[[^\]\t]+\] ")


_EXMARALDA = (
    phrase("an EXMARaLDA transcription"),
    phrase("Export it from the Partitur-Editor as an ELAN file"),
)
_XML_ROOTS = {
    "basic-transcription": _EXMARALDA,
    "segmented-transcription": _EXMARALDA,
    "D-Spin": (phrase("WebLicht's TCF"), phrase("Have WebLicht convert it to CoNLL-U")),
    "XMI": (phrase("a UIMA CAS in XMI"), phrase("Export it from INCEpTION as WebAnno TSV 3 or CoNLL-U")),
    "NAF": ("NAF", CONVERT),
    "KAF": ("KAF", CONVERT),
    "alpino_ds": (phrase("Alpino's XML"), CONVERT),
    "paula": (phrase("PAULA XML"), CONVERT),
    "GateDocument": (phrase("a GATE document"), CONVERT),
}


def _has_stacked_tiers(text: str) -> bool:
    """Whether rows that begin with different names have the same times, as a word and its tag have."""
    names: dict[tuple[str, ...], set[str]] = {}
    for line in text[: 1 << 22].splitlines() if TIME.search(text, 0, 400) else ():
        name, *cells = line.split("\t")
        if len(times := tuple(filter(TIME.fullmatch, cells))) > 1:
            names.setdefault(times, set()).add(name)
    shared = [each for each in names.values() if len(each) > 1]
    return len(shared) > max(2, len(set().union(*names.values())), len(names) // 4)


def _is_lookup(sample: Sequence[str]) -> bool:
    """Each block has the analyses of one word, whereas a tagged file's is a sentence."""
    blocks = [list(lines) for blank, lines in groupby(sample, is_blank) if not blank]
    single = all(len({line.partition("\t")[0] for line in block}) == 1 for block in blocks)
    return len(blocks) > 2 and single and exceeds([block[0] for block in blocks], _LOOKUP.match, 0.6)


def foreign_format(source: Source) -> tuple[str, str] | None:
    """What the file holds, and what to do about it."""
    sample = sample_lines(source.text, 100)
    lines = [line for line in sample if not is_blank(line)]
    if known := _XML_ROOTS.get(root_name(source.text) or ""):
        return known
    if exceeds(lines, lambda line: line.count("\t") > 2, 0.9) and _has_stacked_tiers(source.text):
        return phrase("tiers one below another, as ELAN exports them"), phrase("Import the .eaf file itself")
    if _JSON.match(source.text, 0, 4000):
        return "JSON", CONVERT
    if _PYTHON.match(source.text, 0, 4000):
        return phrase("Python dictionaries other than a flat one for each token"), CONVERT
    if exceeds([line for line in lines if not _BRAT_OTHER.match(line)], _BRAT_SPAN.match, 0.8):
        return phrase("brat's annotations without their text"), phrase(
            "Convert the .ann and its .txt to CoNLL-U together"
        )
    if _is_lookup(sample):
        return phrase("the analyses that a lookup in HFST, XFST or foma prints"), phrase(
            "Have them printed as a CG-3 stream"
        )
    if exceeds([line for line in lines if line.strip() != "EOS"], _JUMAN.match, 0.8):
        return phrase("JUMAN's output"), CONVERT
    if exceeds([line for line in lines if line[0] not in "$<"], _VISL.match, 0.8):
        return phrase("VISL's one-line cohorts"), CONVERT
    return None
