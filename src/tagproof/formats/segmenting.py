"""Between documents and the learned tokeniser: what a file teaches it, and reading raw text with it."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from itertools import pairwise

from tagproof.formats.base.revision import origins_of
from tagproof.formats.document import Document
from tagproof.formats.plain.examples import CUT, WORD, Examples, usual_spacing, written
from tagproof.formats.plain.segmenter import Segmenter
from tagproof.formats.plain.text import UNSPACED_WARNING
from tagproof.progress import Progress, part, silent

SPACED_FORMATS = ("conllu", "conllup", "text")
"""Those that can tell where the text has spaces, or has contractions."""
_NO_SPACE = "SpaceAfter=No"


def is_running_text(document: Document) -> bool:
    """Whether the rules found its tokens, and no segmenter has corrected them."""
    options = document.options
    if (options.tokeniser or 0) < 2 or options.pretokenised or options.exceptions or not document.source:
        return False
    return bool(document.reading()[1].paragraphs)


def segmented(document: Document, segmenter: Segmenter, progress: Progress = silent) -> Document:
    """The running text as the segmenter splits it, with options that give the same tokens without it."""
    parsed = copy(document.reading()[1])
    parsed.multiword = []
    found = segmenter.correct(parsed, parsed.running_text, part(progress, 0, 0.9))
    if not found:
        return document
    parsed.options = replace(parsed.options, exceptions=found.packed())
    if segmenter.knows_unspaced:
        parsed.warnings = [warning for warning in parsed.warnings if warning != UNSPACED_WARNING]
    result = Document.of(document.name, document.source, parsed)
    result.sentences_before, result.continues = document.sentences_before, document.continues
    return result


class Spacing:
    """How a file's tokens stood in the text. Without a file, they are taken to have been spaced as usual."""

    def __init__(self, document: Document | None = None) -> None:
        self._words: Sequence[str] = ()
        self._glued: list[bool] = []
        self._multiword: dict[int, tuple[int, str]] = {}
        self.starts: set[int] = set()
        if document is None or not document.source or document.options.format not in SPACED_FORMATS:
            return
        source, parsed = document.reading()
        self._words, self.starts = parsed.words, set(parsed.starts)
        context = document.fields().context({})
        self._multiword = {first: (last, form) for first, last, form in context.multiword}
        if parsed.paragraphs and not parsed.options.pretokenised:
            self._glued = [
                end == place for end, place in zip(parsed.ends, [*parsed.places[1:], -1], strict=True)
            ]
        elif not parsed.ends and _NO_SPACE in source.text:
            lines = source.lines
            self._glued = [_NO_SPACE in lines[place] for place in parsed.places]
            for first, (last, _) in self._multiword.items():
                self._glued[last] |= _NO_SPACE in lines[parsed.places[first] - 1]

    def tokens(self, words: Sequence[str], origins: Sequence[int]) -> tuple[list[str], list[bool], list[int]]:
        """The tokens as `Examples` has them, whether each touches the next, and each one's first word."""
        if origins[-1] >= len(self._words):
            return list(words), _glued_pieces(usual_spacing(words), origins), list(range(len(words)))
        tokens, firsts, at = [], [], 0
        while at < len(words):
            origin, end = origins[at], at + 1
            last, form = self._multiword.get(origin, (origin, self._words[origin]))
            while end < len(words) and origins[end] <= last:
                end += 1
            own = words[at:end]
            if len(own) > 1 and (last > origin or "".join(own) != form) and " " not in form + "".join(own):
                tokens.append(WORD.join([form, *own]))
                firsts.append(at)
            else:
                tokens += own
                firsts += range(at, end)
            at = end
        if not self._glued:
            usual = usual_spacing([token.partition(WORD)[0] for token in tokens])
            return tokens, _glued_pieces(usual, [origins[first] for first in firsts]), firsts
        pairs = pairwise(origins[first] for first in firsts)
        return tokens, [*(one == other or self._glued[other - 1] for one, other in pairs), False], firsts

    def teach(self, examples: Examples, words: Sequence[str], origins: Sequence[int]) -> None:
        examples.add(written(*self.tokens(words, origins)[:2]))

    def teach_corrections(
        self, examples: Examples, words: Sequence[str], origins: Sequence[int], edited: Sequence[bool]
    ) -> None:
        """Adds what surrounds the words that the user split or merged, and any sentence break taken out."""
        tokens, glued, firsts = self.tokens(words, origins)
        spans, begin = list(pairwise([*firsts, len(words)])), 0
        for end, tight in enumerate(glued, 1):
            if not tight:
                if any(edited[spans[begin][0] : spans[end - 1][1]]):
                    examples.corrections.append(
                        " ".join([CUT.join(tokens[begin:end]), *tokens[end : end + 1]])
                    )
                begin = end
        for at, (one, other) in enumerate(pairwise(origins), 1):
            if one != other and other in self.starts:
                examples.breaks.append((" ".join(words[max(0, at - 2) : at]), words[at], False))


def _glued_pieces(glued: list[bool], origins: Sequence[int]) -> list[bool]:
    """The pieces of a token that was split touch each other."""
    return [
        *(tight or one == other for tight, (one, other) in zip(glued, pairwise(origins), strict=False)),
        False,
    ]


def teach_document(examples: Examples, document: Document) -> None:
    """Adds the sentences of a tagged file."""
    if examples.is_full:
        return
    spacing, sentences = Spacing(document), document.sentences
    for sentence, origins in zip(sentences, origins_of(document.reading()[1], sentences), strict=True):
        if examples.is_full:
            break
        if any(sentence.tags):
            spacing.teach(examples, sentence.words, origins)
