"""Learns from checked text where tokens and sentences end, and which tokens are several words.

It corrects what the rules have found. What it has seen, it does again; a model decides the rest.
A chunk is the text between two spaces, with `CUT` between its tokens.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, pairwise
from operator import eq
from typing import Any

from tagproof.formats.base.parsed import Parsed
from tagproof.formats.plain import exceptions, scripts, tokeniser
from tagproof.formats.plain.breaks import Breaks
from tagproof.formats.plain.contractions import Contractions
from tagproof.formats.plain.cut_model import CutModel, fold
from tagproof.formats.plain.examples import (
    CORRECTION_WEIGHT,
    CUT,
    UNSPACED,
    WORD,
    Examples,
    Lengths,
    commonest,
    cut_to,
    lengths_of,
    written,
)
from tagproof.formats.plain.exceptions import Exceptions
from tagproof.progress import Progress, silent

_CONTRACTED = re.compile(f"{WORD}[^ {CUT}]*")
_CORE = re.compile(r"\w(?:.*\w)?")
_NOT_A_STOP, _AT_END, _BEFORE_LOWER, _BEFORE_DIGIT, _BEFORE_UPPER, _BEFORE_OTHER = range(6)


def _context(chunk: str, following: str) -> int:
    """What follows a chunk matters only for a full stop at its end."""
    if chunk[-1] != ".":
        return _NOT_A_STOP
    if not following:
        return _AT_END
    if following[0].isalpha():
        return _BEFORE_LOWER if following[0].islower() else _BEFORE_UPPER
    return _BEFORE_DIGIT if following[0].isdigit() else _BEFORE_OTHER


def _plain(chunk: str) -> str:
    return fold(chunk.replace(CUT, ""))


class Segmenter:
    def __init__(self, examples: Examples, clitics: str = tokeniser.SPLIT) -> None:
        """`clitics` is the option with which the rules read the text that this will correct."""
        sentences = [_CONTRACTED.sub("", sentence) for sentence in examples.sentences]
        self._breaks = Breaks(sentences, examples.breaks)
        tokens = Counter(" ".join(examples.sentences).replace(CUT, " ").split(" "))
        seen = Counter(_with_rules(sentences, clitics))
        corrected: Counter[tuple[str, int, str]] = Counter()
        for correction in examples.corrections:
            chunk, _, following = correction.partition(" ")
            tokens.update(dict.fromkeys(chunk.split(CUT), CORRECTION_WEIGHT))
            if chunk := _CONTRACTED.sub("", chunk):
                corrected["", _context(chunk, following), chunk] += CORRECTION_WEIGHT
        del tokens[""]
        self._learn_chunks(seen, seen + corrected, tokens)
        self._contractions = Contractions(tokens)

    def to_state(self) -> dict[str, Any]:
        """All that was learned, as JSON can hold it."""
        return {
            "breaks": self._breaks.to_state(),
            "chunks": [[*key, *lengths] for key, lengths in self._chunks.items()],
            "cores": self._cores,
            "tokens": self._tokens.to_state(),
            "contractions": self._contractions.to_state(),
            "knows_unspaced": self.knows_unspaced,
        }

    @classmethod
    def from_state(cls, state: dict[str, Any]) -> "Segmenter":
        made = cls.__new__(cls)
        made._breaks = Breaks.from_state(state["breaks"])
        made._chunks = {(row[0], row[1]): tuple(row[2:]) for row in state["chunks"]}
        made._cores = {core: tuple(lengths) for core, lengths in state["cores"].items()}
        made._tokens = CutModel.from_state(state["tokens"])
        made._contractions = Contractions.from_state(state["contractions"])
        made.knows_unspaced = state["knows_unspaced"]
        return made

    def _learn_chunks(
        self, seen: Counter[tuple[str, int, str]], votes: Counter[tuple[str, int, str]], tokens: Counter[str]
    ) -> None:
        self._chunks: dict[tuple[str, int], Lengths] = commonest(
            ((_plain(chunk), context), lengths_of(chunk), count)
            for (_, context, chunk), count in votes.items()
        )
        self._cores: dict[str, Lengths] = commonest(
            (_plain(core[0]), lengths_of(core[0]), count)
            for (_, _, chunk), count in votes.items()
            if (core := _CORE.search(chunk))
        )
        self._tokens: CutModel = CutModel(
            [fold(token.partition(WORD)[0]) for token in tokens], list(tokens.values())
        )
        if seen:
            self._tokens.learn(*zip(*seen, strict=True))
        self.knows_unspaced: bool = self._tokens.has_learned and any(map(UNSPACED.match, tokens))

    def correct(self, parsed: Parsed, text: str, progress: Progress = silent) -> Exceptions:
        """Changes the tokens that the rules found in the text, and returns the changes."""
        found = Exceptions(list(self._cuts(parsed)))
        progress(0.6)
        stops = {parsed.places[at] for at, word in enumerate(parsed.words) if word == "."}
        exceptions.recut(parsed, text, found.cuts)
        found.breaks = self._breaks.corrections(parsed, stops)
        exceptions.move_breaks(parsed, found.breaks)
        progress(0.8)
        found.contractions = dict(self._contractions.among(list(dict.fromkeys(parsed.words))))
        exceptions.expand(parsed, found.contractions)
        return found

    def _cuts(self, parsed: Parsed) -> Iterator[tuple[int, int, list[int]]]:
        glued = [*map(eq, parsed.ends, parsed.places[1:]), False]
        keys: list[tuple[str, int]] = []
        for low, high in pairwise([*parsed.paragraphs, len(parsed.words)]):
            chunks = written(parsed.words[low:high], glued[low:high]).split(" ")
            keys += zip(chunks, map(_context, chunks, [*chunks[1:], ""]), strict=True)
        changed = dict(self._recut(list(dict.fromkeys(keys))))
        token = 0
        for key in keys if changed else ():
            count = key[0].count(CUT) + 1
            if key in changed:
                yield token, count, changed[key]
            token += count

    def _recut(self, keys: list[tuple[str, int]]) -> Iterator[tuple[tuple[str, int], list[int]]]:
        unseen = []
        for chunk, context in keys:
            lengths = self._chunks.get((_plain(chunk), context))
            if lengths is None:
                unseen.append((chunk, context))
            elif lengths != lengths_of(chunk):
                yield (chunk, context), list(lengths)
        guesses = self._tokens.cut([chunk for chunk, _ in unseen], [context for _, context in unseen])
        for key, guess in zip(unseen, guesses, strict=True):
            if (core := _CORE.search(guess)) and (lengths := self._cores.get(_plain(core[0]))):
                guess = (
                    guess[: core.start()] + cut_to(core[0].replace(CUT, ""), lengths) + guess[core.end() :]
                )
            if guess != key[0]:
                yield key, list(lengths_of(guess))


def _with_rules(sentences: list[str], clitics: str) -> Iterator[tuple[str, int, str]]:
    """Each chunk as the rules cut it, its context, and the chunk as it should be cut."""
    text = "\n".join(sentences).replace(CUT, "")
    wanted = dict(zip(_offsets(sentences), sentences, strict=False))
    for words, starts, _ in tokeniser.scan(text, clitics, True, rules=scripts.RULES):
        glued = [
            start + len(word) == after
            for word, start, after in zip(words, starts, [*starts[1:], 0], strict=True)
        ]
        ruled, sentence = written(words, glued), wanted.get(starts[0], "")
        if ruled.replace(CUT, "") == sentence.replace(CUT, ""):
            chunks = sentence.split(" ")
            yield from zip(ruled.split(" "), map(_context, chunks, [*chunks[1:], ""]), chunks, strict=True)
            if sentence[-1] == ".":  # In running text, the next sentence would follow.
                yield ruled.rpartition(" ")[2], _BEFORE_UPPER, chunks[-1]


def _offsets(sentences: list[str]) -> Iterator[int]:
    return accumulate((len(sentence) - sentence.count(CUT) + 1 for sentence in sentences), initial=0)
