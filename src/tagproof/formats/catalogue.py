"""The formats, by name."""

from dataclasses import dataclass, field

from tagproof.errors import FormatError
from tagproof.formats.codec import Codec
from tagproof.formats.conll2000 import Conll2000
from tagproof.formats.conllu import Conll
from tagproof.formats.delimited import Delimited
from tagproof.formats.penn import Penn
from tagproof.formats.slash import Slash
from tagproof.formats.tei import Tei
from tagproof.formats.text import Text
from tagproof.formats.tnt import Tnt
from tagproof.formats.vertical import Vertical
from tagproof.formats.xlsx import Xlsx


@dataclass(frozen=True)
class Format:
    name: str
    title: str
    suffix: str
    codec: Codec = field(repr=False)
    holds_tags: bool = True
    writable: bool = True
    streams: bool = True
    """Whether it can be written piece by piece, from `stream_documents`."""


FORMATS = (
    Format("conllu", "CoNLL-U", ".conllu", Conll("conllu")),
    Format("conllup", "CoNLL-U Plus", ".conllup", Conll("conllup")),
    Format("conllx", "CoNLL-X", ".conll", Conll("conllx")),
    Format("conll2000", "CoNLL-2000 columns", ".txt", Conll2000()),
    Format("tnt", "TnT columns", ".tt", Tnt()),
    Format("vertical", "TreeTagger or CWB vertical", ".vrt", Vertical()),
    Format("slash", "word/TAG", ".txt", Slash("/")),
    Format("underscore", "word_TAG", ".txt", Slash("_")),
    Format("penn", "Penn Treebank .pos", ".pos", Penn()),
    Format("tsv", "Tab-separated table", ".tsv", Delimited("\t")),
    Format("csv", "CSV table", ".csv", Delimited(",")),
    Format("xlsx", "Excel workbook", ".xlsx", Xlsx(), streams=False),
    Format("tei", "TEI XML", ".xml", Tei()),
    Format("text", "Plain text", ".txt", Text(), holds_tags=False),
)


def format_named(name: str) -> Format:
    for candidate in FORMATS:
        if candidate.name == name.strip().lower().replace("-", ""):
            return candidate
    choices = ", ".join(candidate.name for candidate in FORMATS)
    raise FormatError(f"“{name}”", f"there is no such format. Choose one of {choices}.")
