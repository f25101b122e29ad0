"""Finds the values that a decision in another layer of the same token contradicts.

What goes together is learned from the project's other tokens, so no tagset needs rules of its own.
"""

from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import takewhile

import numpy as np

from tagproof.corpus import LayerKind, Status
from tagproof.project.core.blocks import block_pieces
from tagproof.project.core.cells import DISPUTED_MARK
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.storage.records import CONTRADICTED, TokenChange
from tagproof.tagging.text import NO_TAG, Array, Bools, Ints, counted

_NOISE = 0.005  # A treebank's own slips make a rarer combination no proof that it is possible.
_WELL_KNOWN, _WELL_KNOWN_LEMMA = 20, 3  # Tokens, from which never meeting a partner means something.
_MOST_WORDS_TRIED = 5_000


def consequences(workspace: Workspace, decided: Sequence[TokenChange]) -> list[TokenChange]:
    """The changes that flag what these decisions contradict, and that lift the flag where they mend it."""
    if len(workspace.layers) == 1:
        return []
    tokens, evidence = workspace.on(0).tokens, None
    numbers = {label: layer for layer, label in enumerate(tokens.vocabulary.labels)}
    by_token: dict[int, dict[int, TokenChange]] = {}
    for change in decided:
        by_token.setdefault(change.token_key, {})[numbers[change.layer]] = change
    indices, _ = tokens.find_all(np.array(list(by_token), np.int64))
    found = []
    for index, changes in zip(indices.tolist(), by_token.values(), strict=True):
        altered = {layer: change for layer, change in changes.items() if _alters(change)}
        for other in tokens.each_layer() if altered else ():
            layer, former = other.vocabulary.layer, int(other.contradicted[index])
            if layer in changes or other.tag[index] == NO_TAG or former == DISPUTED_MARK:
                continue
            evidence = evidence or _Evidence(workspace, indices)
            word, value = int(tokens.word[index]), int(other.tag[index])
            verdicts = list(evidence.verdicts(word, altered, layer, value))
            if False in verdicts and not former:
                status = CONTRADICTED + int(other.status[index])
            elif former and True in verdicts and False not in verdicts:
                if False in evidence.verdicts(word, _other_decisions(tokens, index, changes), layer, value):
                    continue
                status = former
            else:
                continue
            (change,) = other.changes(np.array([index]), [other.shown_at(index)])
            found.append(change._replace(status_after=status, shown=None))
    return found


def _alters(change: TokenChange) -> bool:
    return change.tag_after not in (change.shown, None) and not change.is_flagging


def _other_decisions(tokens: Tokens, index: int, changed: Container[int]) -> dict[int, TokenChange]:
    """The token's decided values in the other layers, each as if it were being decided now."""
    return {
        layer: own.changes(np.array([index]), [own.shown_at(index)])[0]
        for layer, own in enumerate(tokens.each_layer())
        if layer not in changed and own.status[index] >= Status.ACCEPTED
    }


class _Evidence:
    """The standing values of the documents and the head start, but for the tokens being decided."""

    def __init__(self, workspace: Workspace, left_out: Ints) -> None:
        self._texts, self._left_out = (workspace.tokens, workspace.head_start), left_out
        self._vocabulary, self._kinds = workspace.vocabulary, [layer.kind for layer in workspace.layers]
        self._values_with = cache(self._count_values)
        self._with = cache(self._tokens_with)
        self._lemmas = cache(self._count_lemmas)
        self._parts_with = cache(self._count_parts)
        self._attests_rule = cache(self._has_rule)

    def verdicts(
        self, word: int, altered: Mapping[int, TokenChange], layer: int, value: int
    ) -> Iterator[bool | None]:
        """For each decision, whether `value` goes with it. None where the project cannot tell."""
        for decided, change in altered.items():
            new = self._vocabulary.on(decided).tags[change.tag_after or ""]
            if self._kinds[decided] == LayerKind.WORD:
                yield self._tag_fits_lemma(word, decided, new, (layer, value))
                continue
            verdict = self._agree(word, *sorted([(decided, new), (layer, value)], key=self._rank))
            if self._kinds[layer] != LayerKind.FEATURES and self._only_inflects(decided, change):
                yield verdict or None
                continue
            # The value was given for the tag that is replaced, and nothing shows that it fits the new one.
            replaced = change.status_before != Status.PREDICTED and self._kinds[decided] == LayerKind.TAG
            yield False if verdict is None and replaced and self._kinds[layer] != LayerKind.WORD else verdict

    def _only_inflects(self, layer: int, change: TokenChange) -> bool:
        """Whether a positional tag such as `n-s---fa-` keeps its first letter, which is the word class."""
        old, new = change.shown or "", change.tag_after or ""
        return (
            self._kinds[layer] == LayerKind.TAG
            and layer > 0
            and old != new
            and old[:1] == new[:1]
            and (len(old) == len(new) > 4)
        )

    def _rank(self, cell: tuple[int, int]) -> tuple[bool, int]:
        return self._kinds[cell[0]] != LayerKind.TAG, cell[0]

    def _agree(self, word: int, tag: tuple[int, int], other: tuple[int, int]) -> bool | None:
        layer, value = other
        if self._kinds[tag[0]] != LayerKind.TAG:
            return None
        if self._kinds[layer] == LayerKind.WORD:
            return self._lemma_agrees(word, tag, layer, value)
        together, overall = self._parts_with(tag, layer), self._parts_with(None, layer)
        size = self._values_with(tag, layer).total()
        missing = [
            part
            for part in self._parts(layer, value)
            if together[part] < max(1, _NOISE * min(size, overall[part]))
        ]
        if not missing:
            return True
        return False if min(size, max(overall[part] for part in missing)) >= _WELL_KNOWN else None

    def _tag_fits_lemma(self, word: int, layer: int, lemma: int, tag: tuple[int, int]) -> bool | None:
        """A new lemma says nothing against a tag, but one that the word has had only with other tags does."""
        if self._kinds[tag[0]] != LayerKind.TAG:
            return None
        together, overall = (self._lemmas(word, each, layer)[lemma] for each in (tag, None))
        return True if together else False if overall >= _WELL_KNOWN_LEMMA else None

    def _lemma_agrees(self, word: int, tag: tuple[int, int], layer: int, lemma: int) -> bool | None:
        own = self._lemmas(word, tag, layer)
        if lemma in own:
            return True
        if own:
            return False if own.total() >= _WELL_KNOWN_LEMMA or len(own) == 1 else None
        form, base = self._vocabulary.words.names[word], self._vocabulary.on(layer).tags.names[lemma]
        if form.lower() == base.lower():
            return None
        stem = len(list(takewhile(bool, map(str.__eq__, form.lower(), base.lower()))))
        known = stem > 0 and self._attests_rule(tag, layer, form[stem:].lower(), base[stem:].lower())
        return None if known else False

    def _has_rule(self, tag: tuple[int, int], layer: int, ending: str, replacement: str) -> bool:
        """Whether some word with this tag makes its lemma by the same change of ending."""
        words, lemmas = self._with(tag, layer)
        pairs = np.unique(words.astype(np.int64) << 32 | lemmas)[:_MOST_WORDS_TRIED].tolist()
        forms, bases = self._vocabulary.words.names, self._vocabulary.on(layer).tags.names
        spelled = ((forms[pair >> 32].lower(), bases[pair & 0xFFFFFFFF].lower()) for pair in pairs)
        return any(
            form.endswith(ending) and form.removesuffix(ending) + replacement == base
            for form, base in spelled
        )

    def _standing(
        self, find: Callable[[Tokens], Ints], tag: tuple[int, int] | None, layer: int
    ) -> tuple[Array, Array]:
        """The words, and the values in `layer`, of the tokens found that have one and have this tag."""
        words, values = [], []
        for text in self._texts:
            cells, places = text.cells, find(text)
            usable = _is_evidence(text, places, tag, layer)
            if text is self._texts[0]:
                usable &= ~np.isin(places, self._left_out)
            places = places[usable]
            words.append(text.word[places])
            values.append(cells.tag[layer][places])
        return np.concatenate(words), np.concatenate(values)

    def _tokens_with(self, tag: tuple[int, int], layer: int) -> tuple[Array, Array]:
        return self._standing(lambda text: np.flatnonzero(text.cells.tag[tag[0]] == tag[1]), tag, layer)

    def _count_lemmas(self, word: int, tag: tuple[int, int] | None, layer: int) -> Counter[int]:
        return counted(self._standing(lambda text: text.occurrences(word), tag, layer)[1])

    def _count_parts(self, tag: tuple[int, int] | None, layer: int) -> Counter[str]:
        parts = Counter[str]()
        for value, count in self._values_with(tag, layer).items():
            for part in self._parts(layer, value):
                parts[part] += count
        return parts

    def _count_values(self, tag: tuple[int, int] | None, layer: int) -> Counter[int]:
        """From counts that are kept by block, so that a decision need not go through the whole text."""

        def count(text: Tokens, where: slice | Ints) -> Ints:
            sizes = np.bincount(text.cells.tag[layer][where][_is_evidence(text, where, tag, layer)])
            return np.stack([used := np.flatnonzero(sizes), sizes[used]])

        parts: list[Array] = [count(self._texts[0], self._left_out) * [[1], [-1]]]
        for text in self._texts:
            parts += text.tag_blocks.figures((tag, layer), block_pieces(0, len(text)), partial(count, text))
        return counted(*np.concatenate(parts, axis=1))

    def _parts(self, layer: int, value: int) -> list[str]:
        name = self._vocabulary.on(layer).tags.names[value]
        return name.split("|") if self._kinds[layer] == LayerKind.FEATURES else [name]


def _is_evidence(text: Tokens, where: slice | Ints, tag: tuple[int, int] | None, layer: int) -> Bools:
    """Whether each token has a value in `layer`, and this tag, and neither is contradicted."""
    tags, contradicted = text.cells.tag, text.cells.contradicted
    usable: Bools = (tags[layer][where] != NO_TAG) & (contradicted[layer][where] == 0)
    return usable & (tags[tag[0]][where] == tag[1]) & (contradicted[tag[0]][where] == 0) if tag else usable
