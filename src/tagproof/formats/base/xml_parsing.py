"""An XML parser that fetches nothing, multiplies no entity, and says on which line it failed."""

import re
from collections.abc import Iterator
from xml.parsers import expat

from tagproof.errors import reason_of
from tagproof.formats.base.limits import MAX_ENTITY_CHARS, MAX_XML_DEPTH
from tagproof.formats.base.parsed import Source, Unreadable
from tagproof.wording import phrase

_BLOCK_BYTES = 1 << 17
_ROOT = re.compile(
    r"(?s)(?:[\s\ufeff]|<!--.*?-->|<\?.*?\?>|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>)*+<(?:\w+:)?([\w.-]+)"
)


def root_name(text: str) -> str | None:
    """The name of the first element, if the text begins as XML does."""
    return found[1] if (found := _ROOT.match(text, 0, 1 << 16)) else None


def check_depth(depth: int) -> None:
    if depth > MAX_XML_DEPTH:
        raise Unreadable(
            phrase(
                "elements are nested deeper than the limit of {max_xml_depth}. Flatten the XML.",
                max_xml_depth=MAX_XML_DEPTH,
            )
        )


def refuse_unknown_entity(name: str, parameter: bool) -> None:
    if not parameter:
        raise Unreadable(
            phrase("&{name}; is defined in another file, which is never read. Write out its text.", name=name)
        )


def _declare_entity(name: str, parameter: bool, value: str | None, *_: object) -> None:
    if (
        value
        and not parameter
        and (len(value) > MAX_ENTITY_CHARS or re.search(r"<|&(?!#|amp;|lt;|gt;)", value))
    ):
        raise Unreadable(
            phrase("the entity &{name}; is long, or holds markup or other entities. Write it out.", name=name)
        )


def _refuse_entity(name: str, *_: object) -> None:
    raise Unreadable(
        phrase(
            "declares the XML entity &{name};, but this format has no entities. Write out its text.",
            name=name,
        )
    )


def _external_entity(*_: object) -> int:
    raise Unreadable(phrase("an external entity is used here, and those are never read. Write out its text."))


class GuardedParser:
    """Set the handlers of `expat`, then go through `run`."""

    def __init__(self, source: Source, has_entities: bool = True) -> None:
        self._source = source
        self.utf8 = source.text.encode()
        # Expat refuses anything before the declaration, even a blank line.
        self._skipped = len(found[0]) if (found := re.match(rb"(?:\s|\xef\xbb\xbf)+", self.utf8)) else 0
        self.expat = expat.ParserCreate("utf-8")
        self.expat.buffer_text = True
        self.expat.EntityDeclHandler = _declare_entity if has_entities else _refuse_entity
        self.expat.SkippedEntityHandler = refuse_unknown_entity
        self.expat.ExternalEntityRefHandler = _external_entity

    @property
    def offset(self) -> int:
        """Where the event that is being handled stands in `utf8`."""
        return self.expat.CurrentByteIndex + self._skipped

    def run(self) -> Iterator[float]:
        """Parses the text block by block, and yields the share that is done after each."""
        # Spaces take the place of stray byte-order marks, so that offsets stay.
        data = self.utf8.replace(b"\n\xef\xbb\xbf", b"\n   ")
        lines_before = len((data[: self._skipped] + b".").splitlines()) - 1
        try:
            for start in range(self._skipped, len(data), _BLOCK_BYTES):
                self.expat.Parse(data[start : start + _BLOCK_BYTES].rstrip(b"\x1a"), False)
                yield start / len(data)
            self.expat.Parse(b"", True)
        except expat.ExpatError as error:
            cause = phrase(
                "the XML is not well-formed ({code}). Mend it in an XML editor.",
                code=reason_of(expat.ErrorString(error.code)),
            )
            raise self._source.error(cause, lines_before + error.lineno - 1) from None
        except Unreadable as error:
            raise self._source.error(str(error), lines_before + self.expat.CurrentLineNumber - 1) from None
        yield 1.0
