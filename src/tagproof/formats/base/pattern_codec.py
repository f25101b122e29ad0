"""Formats of spans whose tokens one regular expression finds."""

import re
from collections.abc import Callable, Iterator

from tagproof.formats.base.parsed import Source, shown
from tagproof.formats.base.span_codec import SpanCodec
from tagproof.formats.base.spans import ParsedSpans, Span
from tagproof.wording import phrase

SAMPLE_CHARS = 1 << 16


class PatternCodec(SpanCodec):
    token: re.Pattern[str]
    """It has a named group for each field. The group `more` matches if the token has other readings."""
    filler: re.Pattern[str]
    """What may stand between tokens without being text."""
    sentence_end: re.Pattern[str]
    joint: re.Pattern[str] | None = re.compile(r"\s*")

    def recognises(self, text: str) -> bool:
        """Whether the beginning of the text is mostly tokens."""
        rest, count = self.token.subn(" ", text[:SAMPLE_CHARS])
        return count > 0 and count > 2 * len(self._stray_words(rest))

    def decode(self, spelling: str) -> str:
        return spelling

    def spans(self, found: re.Match[str]) -> dict[str, Span]:
        spelled = {name: text for name, text in found.groupdict().items() if text is not None}
        return {
            name: Span(self.decode(text), *found.span(name))
            for name, text in spelled.items()
            if name != "more"
        }

    def _stray_words(self, gap: str) -> list[str]:
        return re.findall(r"\w+|\.\.\.", self.filler.sub(" ", gap))

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        return self.read_tokens(source.text, parsed, self.spans)

    def read_tokens(
        self, text: str, parsed: ParsedSpans, spans: Callable[[re.Match[str]], dict[str, Span]]
    ) -> Iterator[int]:
        done = ambiguous = 0
        stray: list[str] = []
        for found in self.token.finditer(text):
            yield found.start()
            gap, done = text[done : found.start()], found.end()
            stray = stray or self._stray_words(gap)
            if self.sentence_end.search(gap):
                parsed.end_sentence()
            parsed.add_token(*found.span(), spans(found))
            ambiguous += bool(found.groupdict().get("more"))
        if stray := stray or self._stray_words(text[done:]):
            parsed.warnings.append(
                phrase("Text outside the tokens is not read, such as {stray}.", stray=shown(stray[0]))
            )
        if ambiguous:
            parsed.warnings.append(
                phrase("Where a token has several readings ({n} do), the first is read.", "", ambiguous)
            )
