"""Tests tokens against one condition at a time, judging each distinct word or value once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from tagproof.corpus import LayerKind, Status
from tagproof.corpus.layer import split_features
from tagproof.progress import Progress
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.marks import notes
from tagproof.project.query.patterns import PatternError, matching
from tagproof.project.query.phrases import WORD, Condition, having_features
from tagproof.tagging.text import Array, Bools, Ints
from tagproof.wording import phrase

OUTSIDE = -2  # Stands for the word or tag of a neighbour beyond the sentence's edge.


class Among(StrEnum):
    """Which tokens a search looks at."""

    ALL = "any status"
    FLAGGED = "flagged"
    UNCHECKED = "not checked"
    PREDICTED = "predicted"
    IMPORTED = "imported"
    ACCEPTED = "accepted"
    CHECKED = "checked"
    MARKED = "marked"
    DISPUTED = "disputed"
    CONTRADICTED = "contradicted"


def with_status(workspace: Workspace, tokens: Tokens, among: Among) -> Bools:
    """A mask over the tokens, by the layer through which they are seen."""
    match among:
        case Among.ALL:
            return np.ones(len(tokens), bool)
        case Among.FLAGGED:
            return tokens.quotient < workspace.threshold
        case Among.UNCHECKED:
            return tokens.status < Status.CHECKED.value
        case Among.CONTRADICTED:
            return (tokens.contradicted > 0) & ~tokens.disputed
        case Among.DISPUTED:
            return tokens.disputed
        case Among.MARKED:
            marked = np.zeros(len(tokens), bool)
            marked[tokens.find_all(np.fromiter(notes(workspace), np.int64))[0]] = True
            return marked
        case _:
            return np.asarray(tokens.status == Status[among.name].value)


def by_name(numbers: Ints, names: list[str], judge: Callable[[list[str]], Array]) -> Array:
    """Judges each distinct name once, and gives each number its verdict. No tag and no neighbour get 0."""
    used = np.zeros(len(names) - OUTSIDE, bool)
    used[numbers] = True
    named = np.flatnonzero(used[:OUTSIDE])
    verdicts = judge([names[number] for number in named.tolist()])
    table = np.zeros(len(used), verdicts.dtype)
    table[named] = verdicts
    return table.take(numbers)


@dataclass(frozen=True)
class Tester:
    workspace: Workspace
    tokens: Tokens  # Seen through the layer that a plain `status` is about.
    regex: bool
    match_case: bool
    progress: Progress

    def passes(self, condition: Condition, indices: Ints) -> Bools:
        name, text, negated = condition
        tokens, (owner, _, last) = self.tokens, name.rpartition(".")
        if name == WORD:
            words = tokens.vocabulary.words.names
            fits = by_name(tokens.word[indices], words, lambda used: self._matches(used, text))
        elif (layer := self._layer_named(name)) is not None:
            fits = self.has_value(layer, text, indices)
        elif (
            last == "status"
            and (layer := self._layer_named(owner) if owner else tokens.vocabulary.layer) is not None
        ):
            fits = with_status(self.workspace, tokens.on(layer), _status_named(text))[indices]
        else:
            setting = f"(?:{text})" if self.regex else text
            spelled = name.replace("[", r"\[") if self.regex else name
            fits = self.has_value(self._layer_of_feature(name), f"{spelled}={setting}", indices)
        return np.asarray(fits ^ negated)

    def has_value(self, layer: int, text: str, indices: Ints) -> Bools:
        tokens = self.tokens.on(layer)
        listed = tokens.vocabulary.layers[layer].kind == LayerKind.FEATURES

        def judge(values: list[str]) -> Bools:
            return (
                having_features(values, text, self.regex, self._matches)
                if listed
                else self._matches(values, text)
            )

        return by_name(tokens.shown(indices), tokens.vocabulary.tags.names, judge)

    def _matches(self, names: Sequence[str], text: str) -> Bools:
        return matching(names, text, self.regex, self.match_case, self.progress)

    def _layer_named(self, name: str) -> int | None:
        """`tag` stands for the first layer, whatever that is called."""
        names = [layer.name for layer in self.tokens.vocabulary.layers]
        return names.index(name) if name in names else 0 if name == "tag" else None

    def _layer_of_feature(self, name: str) -> int:
        layers = self.tokens.vocabulary.layers
        for number, layer in enumerate(layers):
            bundles = (
                self.tokens.on(number).vocabulary.tags.names[:] if layer.kind == LayerKind.FEATURES else []
            )
            if any(name.lower() in split_features(bundle.lower()) for bundle in bundles):
                return number
        known = ", ".join([WORD, *(layer.name for layer in layers), "status"])
        has_features = any(layer.kind == LayerKind.FEATURES for layer in layers)
        features = phrase(", or a feature that is in use") if has_features else ""
        raise PatternError(
            phrase(
                "The project has no “{name}” to search by. Use {known}{features}.",
                name=name,
                known=known,
                features=features,
            )
        )


def _status_named(text: str) -> Among:
    statuses = {among.name.lower(): among for among in Among if among is not Among.ALL}
    if text.lower() not in statuses:
        raise PatternError(
            phrase("“{text}” is not a status. Use one of {names}.", text=text, names=", ".join(statuses))
        )
    return statuses[text.lower()]
