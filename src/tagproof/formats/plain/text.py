"""Plain text, running or already tokenised."""

import re
import zlib
from array import array
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from tagproof.corpus.sentence import Sentence
from tagproof.formats.base.boundaries import CLOSERS, QUOTES, TERMINALS, is_terminal
from tagproof.formats.base.codec import Codec, Content, Output
from tagproof.formats.base.editing import Editor
from tagproof.formats.base.extras import Extras
from tagproof.formats.base.lines import line_at, line_blocks, newline_of, sample_lines
from tagproof.formats.base.options import ReadOptions
from tagproof.formats.base.parsed import Memo, Parsed, Source, Unreadable, shown, tidy
from tagproof.formats.base.revision import Piece, Revision, origins_of
from tagproof.formats.plain import scripts, tokeniser
from tagproof.formats.plain.exceptions import Exceptions
from tagproof.formats.plain.markup import KINDS, blanked, markup_kind
from tagproof.progress import Progress
from tagproof.wording import phrase

UNSPACED_WARNING = phrase(
    "This script has no spaces between words, so tokens are single characters or whole "
    "runs. For words, first add checked text or a head start, or import text that is "
    "segmented with spaces."
)
_UNSPACED_SCRIPT = re.compile(r"[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u4e00-\u9fff]{4}")
_ATTACHED_MARK = re.compile(r"\w[,;!?)”\"]+$|\w\w[:.][)”\"]+$|^[(“\"]\w|\w[，。！？]|[，。！？]\w")


def _is_tokenised(lines: list[list[str]]) -> bool:
    """Whether punctuation stands apart. French sets ; : ! ? apart in running text, so these do not count."""
    apart = sum(word in (".", ",", "。", "，", "،", "।") for line in lines for word in line)
    attached = sum(bool(_ATTACHED_MARK.search(word[:200])) for line in lines for word in line)
    attached += sum(line[-1][-1] == "." and line[-1][-4:-1].isalpha() for line in lines)
    if not apart:
        return (
            not attached
            and any(word in ("!", "?") for line in lines for word in line)
            and not any("." in word or "'" in word or "’" in word for line in lines for word in line)
        )
    return apart > 9 * attached


def _sentence_per_line(lines: list[list[str]]) -> bool:
    ended = sum(is_terminal(line[-1]) or line[-1] in CLOSERS or line[-1] in QUOTES for line in lines)
    inner = sum(is_terminal(word) for line in lines for word in line[:-2])
    return inner * 2 < ended or not inner


def _settle(source: Source, text: str) -> ReadOptions:
    options = source.options
    if (options.tokeniser or 0) > tokeniser.VERSION:
        raise source.error(phrase("was tokenised by a newer version of Tagproof. Update Tagproof."))
    if options.clitics not in (None, tokeniser.SPLIT, tokeniser.ATTACHED):
        raise source.error(
            phrase(
                "“{clitics}” is no way to treat clitics. Choose split or attached.", clitics=options.clitics
            )
        )
    lines = [words for line in sample_lines(text) if (words := line.split())]
    pretokenised = _is_tokenised(lines) if options.pretokenised is None else options.pretokenised
    # Without any sentence punctuation, as in a transcript, only the lines can tell.
    sample, first_rules = text[: 1 << 16], options.tokeniser == 1
    punctuated = any(sign in sample for sign in (TERMINALS if first_rules else scripts.ALL_TERMINALS))
    by_line = _sentence_per_line(lines) if pretokenised else not punctuated
    by_line = by_line or (not first_rules and scripts.has_utterance_per_line(sample))
    return replace(
        options,
        column=None,
        clitics=options.clitics or tokeniser.SPLIT,
        pretokenised=pretokenised,
        boundaries=options.boundaries or ("lines" if by_line else "punctuation"),
        tokeniser=options.tokeniser or tokeniser.VERSION,
    )


def _without_markup(source: Source) -> tuple[str, list[str]]:
    """The text to be split, and a warning about what is left out. A first reading settles what that is."""
    if source.options.boundaries is None:
        source.options = replace(source.options, skipped=markup_kind(source.text))
    kind = KINDS.get(source.options.skipped or "")
    if not kind or not (first := kind.pattern.search(source.text)):
        return source.text, []
    return blanked(source.text, kind), [
        phrase("{title} are not read, such as {first}.", title=kind.title, first=shown(first[0]))
    ]


class Text(Codec):
    has_named_tags = False

    def parse(self, source: Source, progress: Progress) -> Parsed:
        for _ in line_blocks(source.text, source.name):  # Refuses an overlong line before any slow work.
            progress(0)
        text, warnings = _without_markup(source)
        first_rules = source.options.tokeniser == 1
        marks = [] if first_rules else [mark.start() for mark in scripts.DIRECTION_MARKS.finditer(text)]
        text = scripts.DIRECTION_MARKS.sub("", text) if marks else text
        parsed = Parsed(_settle(source, text), running_text=source.text, warnings=warnings)
        by_line = parsed.options.boundaries == "lines"
        if parsed.options.pretokenised:
            paragraphs = tokeniser.scan_tokenised(text, by_line, progress)
        else:
            rules = tokeniser.FIRST_RULES if first_rules else scripts.RULES
            paragraphs = tokeniser.scan(
                text, parsed.options.clitics or tokeniser.SPLIT, by_line, progress, rules
            )
            if _UNSPACED_SCRIPT.search(text, 0, 1 << 16):
                parsed.warnings.append(UNSPACED_WARNING)
        tidied = Memo(lambda token: tidy(tokeniser.spelling(token)))
        for words, starts, firsts in paragraphs:
            base = len(parsed.words)
            parsed.paragraphs.append(base)
            try:
                parsed.words += map(tidied.__getitem__, words)
            except Unreadable as error:
                raise source.error(str(error), line_at(text, starts[len(parsed.words) - base]) - 1) from None
            parsed.places.extend(starts)
            parsed.ends.extend([start + len(word) for start, word in zip(starts, words, strict=True)])
            parsed.starts += [base + first for first in firsts[1:]]
            parsed.end_sentence()
        parsed.tags = [None] * len(parsed.words)
        if marks:
            _count_marks_in(parsed, marks)
        if parsed.options.exceptions:
            try:
                Exceptions.unpacked(parsed.options.exceptions).apply(parsed, source.text)
            except (ValueError, TypeError, LookupError, zlib.error):
                raise source.error(
                    phrase("does not fit the tokens that were stored for it. Import it again.")
                ) from None
        return parsed

    def revise(self, source: Source, revision: Revision, output: Output) -> Content:
        _report(output, [sentence for passage in revision.passages for sentence in passage.sentences])
        editor = _TextEditor(source.text, revision.parsed, output)
        editor.apply(revision, Extras(), output.progress)
        return editor.finish()

    def render(self, sentences: Sequence[Sentence], output: Output) -> Content:
        _report(output, sentences)

        def write(_: int, sentence: Sentence) -> str:
            line = " ".join(sentence.words)
            if line.count(" ") >= len(sentence.words):
                spaced = next(word for word in sentence.words if " " in word)
                output.lose(phrase("In plain text, a token with a space becomes several tokens"), spaced)
            return line + "\n"

        return output.each(sentences, write)


def _count_marks_in(parsed: Parsed, marks: list[int]) -> None:
    """Moves offsets in the text without its direction marks to the text with them."""
    before = [place - number for number, place in enumerate(marks)]
    parsed.places, parsed.ends = (
        array("q", [offset + bisect_right(before, offset) for offset in offsets])
        for offsets in (parsed.places, parsed.ends)
    )


def _report(output: Output, sentences: Sequence[Sentence]) -> None:
    if any(any(sentence.tags) for sentence in sentences):
        output.lose(phrase("Plain text has no place for tags"))
    output.lose_extras(phrase("Plain text"))


def glued_tokens(parsed: Parsed, origins: Sequence[int]) -> list[bool]:
    """For each revised token, whether the text has no space before the next."""
    glued = [
        # The later words of a contraction have no letters of their own.
        parsed.ends[second - 1] == parsed.places[second] < parsed.ends[second]
        if second > first
        else " " not in parsed.words[first]
        for first, second in pairwise(origins)
    ]
    return [*glued, False]


def contracted(parsed: Parsed, sentences: Sequence[Sentence]) -> list[list[tuple[int, int, str]]]:
    """For each revised sentence, the first word, last word and form of the contractions that are intact."""
    by_first = {first: (last, form) for first, last, form in parsed.multiword}
    found: list[list[tuple[int, int, str]]] = []
    for sentence, origins in zip(sentences, origins_of(parsed, sentences), strict=True):
        found.append([])
        for at, origin in enumerate(origins):
            if origin in by_first:
                last, form = by_first[origin]
                end = at + last - origin
                beyond = origins[end + 1] if end + 1 < len(origins) else None
                unmerged = beyond == last + 1 or sentence.words[end : end + 1] == [parsed.words[last]]
                if unmerged and list(origins[at : end + 1]) == list(range(origin, last + 1)):
                    found[-1].append((at, end, form))
    return found


class _TextEditor(Editor):
    def __init__(self, text: str, parsed: Parsed, output: Output) -> None:
        super().__init__(parsed)
        self._text = text
        self._output = output
        self._spaced = bool(parsed.options.pretokenised)
        self._by_line = parsed.options.boundaries == "lines"
        self._newline = newline_of(text)
        self._words: dict[int, str] = {}
        self._gaps: dict[int, str] = {}
        self._dropped_before: dict[int, str] = {}

    def _cannot_hold(self) -> None:
        self._output.lose(phrase("Running text cannot show where tokens or sentences were split or merged"))

    def retag(self, start: int, tags: Sequence[str | None]) -> None:
        """Plain text has no tags to change."""

    def rewrite(self, token: int, pieces: list[Piece]) -> None:
        if [piece.word for piece in pieces] != [self.parsed.words[token]]:
            gap = " " if self._spaced or " " in self.parsed.words[token] else ""
            gaps = [self._newline if piece.opens and self._by_line else gap for piece in pieces[1:]]
            self._words[token] = "".join(a + b.word for a, b in zip(["", *gaps], pieces, strict=False))
        if not pieces:
            self._gaps[token] = ""
        elif pieces[0].opens:
            self.mark(token)
        if len(pieces) > 1 and not self._spaced:
            self._cannot_hold()

    def join(self, token: int) -> None:
        if self._by_line:
            self._gaps[token] = " "
        else:
            self._cannot_hold()

    def mark(self, token: int) -> None:
        self._gaps[token] = self._newline * (1 if self._by_line else 2)

    def drop(self, start: int, end: int) -> None:
        """The wider of the gaps around a sentence stays, so that paragraphs do not run together."""
        if end == len(self.parsed.words):
            return
        before = self._gap(start) if start else ""
        first = self._dropped_before.pop(start, before)
        self._gaps[end] = self._dropped_before[end] = max(first, self._gap(end), key=len) if first else ""

    def _gap(self, token: int) -> str:
        return self._text[self.parsed.ends[token - 1] : self.parsed.places[token]]

    def _spell_out_contractions(self) -> None:
        """A contraction with a changed word is written as its words."""
        for first, last, _ in self.parsed.multiword:
            if any(token in self._words for token in range(first, last + 1)):
                words = [self._words.get(token, self.parsed.words[token]) for token in range(first, last + 1)]
                self._words |= dict.fromkeys(range(first, last + 1), "") | {
                    first: " ".join(filter(None, words))
                }

    def _gaps_with_markup(self) -> dict[int, str]:
        """These stay as they are, so that no markup is lost."""
        if not (kind := KINDS.get(self.parsed.options.skipped or "")):
            return {}
        spans = {
            token: (self.parsed.ends[token - 1], self.parsed.places[token]) for token in self._gaps if token
        }
        return {
            token: self._gap(token) for token, span in spans.items() if kind.pattern.search(self._text, *span)
        }

    def finish(self) -> list[str]:
        if kept := self._gaps_with_markup():
            self._output.lose(
                phrase("Markup stays in its place, even between tokens or sentences that were merged")
            )
            self._gaps |= kept
        self._spell_out_contractions()
        parts = []
        done = 0
        for token in sorted(self._words.keys() | self._gaps.keys()):
            if token and token in self._gaps:
                parts += [self._text[done : self.parsed.ends[token - 1]], self._gaps[token]]
                done = self.parsed.places[token]
            if token in self._words:
                parts += [self._text[done : self.parsed.places[token]], self._words[token]]
                done = self.parsed.ends[token]
        return [*parts, self._text[done:]]
