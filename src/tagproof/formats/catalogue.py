"""The formats, by name."""

from dataclasses import dataclass, field

from tagproof.errors import FormatError
from tagproof.formats.codec import Codec
from tagproof.formats.conllu import Conll
from tagproof.formats.slash import Slash
from tagproof.formats.text import Text
from tagproof.formats.tnt import Tnt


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
    Format("tnt", "TnT columns", ".tt", Tnt()),
    Format("slash", "word/TAG", ".txt", Slash("/")),
    Format("underscore", "word_TAG", ".txt", Slash("_")),
    Format("text", "Plain text", ".txt", Text(), holds_tags=False),
)


def format_named(name: str) -> Format:
    for candidate in FORMATS:
        if candidate.name == name.strip().lower().replace("-", ""):
            return candidate
    choices = ", ".join(candidate.name for candidate in FORMATS)
    raise FormatError(f"“{name}”", f"there is no such format. Choose one of {choices}.")
