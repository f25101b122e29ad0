"""Offers changes to one feature at a time, from the features that go with the part of speech."""

from collections import Counter, defaultdict
from functools import partial

import numpy as np

from tagproof.corpus.layer import NO_FEATURES, is_feature_list, join_features, split_features
from tagproof.gui.editors.parts import PartEdit, chained, closeness
from tagproof.gui.language import tr
from tagproof.gui.text.short_tags import short_feature, short_features
from tagproof.gui.token.choices import Choice
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.tagset import tagset_of
from tagproof.tagging.text import NO_TAG

_NOISE = 0.005  # A feature that is rarer than this with a part of speech is taken for the corpus's slip.


class FeatureUse:
    """How often each feature occurs with each part of speech. Counting takes a pass over the text."""

    def __init__(self, view: Workspace) -> None:
        self._view = view
        self._counts: dict[str | None, Counter[str]] = defaultdict(Counter)
        self._sizes = Counter[str | None]()
        for text in (view.tokens, view.head_start):
            tags, bundles = text.cells.tag[0], text.tag
            usable = (tags != NO_TAG) & (bundles != NO_TAG) & (text.contradicted == 0)
            pairs, counts = np.unique(
                tags[usable].astype(np.int64) << 32 | bundles[usable], return_counts=True
            )
            tag_names, bundle_names = text.vocabulary.on(0).tags.names, text.vocabulary.tags.names
            for pair, count in zip(pairs.tolist(), counts.tolist(), strict=True):
                self.note(tag_names[pair >> 32], bundle_names[pair & 0xFFFFFFFF], count)

    def note(self, tag: str | None, bundle: str, count: int = 1) -> None:
        for each in {tag, None}:  # None counts all parts of speech together.
            self._sizes[each] += count
            self._counts[each].update(dict.fromkeys(_items(bundle), count))

    def choices(self, typed: str, value: str | None, tag: str | None) -> list[Choice]:
        """For a token that has the features `value` and the part of speech `tag`."""
        offered = self._going_with(tag)
        if typed == NO_FEATURES:
            return [Choice(NO_FEATURES, tr("no features"), exact=True)]
        if "|" in typed:
            questions = [self._question(item, tag) for item in _items(typed) if item not in offered]
            return [Choice(typed, tr("in place of all its features"), question=" ".join(questions))]
        return chained(typed, value or NO_FEATURES, partial(self._edits, offered, tag), short_features)

    def _going_with(self, tag: str | None) -> list[str]:
        """The commonest first. A listed feature that the text has yet to use may go with anything."""
        tagset, overall = tagset_of(self._view), self._counts[None]
        tag = tag if self._sizes[tag] else None
        counts, size = self._counts[tag], self._sizes[tag]
        usual = [item for item, count in counts.most_common() if count >= _NOISE * min(size, overall[item])]
        names, used = set(map(_name, usual)), set(map(_name, overall))
        listed = dict.fromkeys(item for entry in tagset.descriptions for item in _items(entry))
        more = [item for item in [*overall, *listed] if _name(item) in names or _name(item) not in used]
        return [item for item in dict.fromkeys(usual + more) if item in listed or not tagset.closed]

    def _edits(self, offered: list[str], tag: str | None, term: str, value: str) -> list[PartEdit]:
        present, described = split_features(value), tagset_of(self._view).descriptions

        def matching(items: list[str], text: str) -> list[tuple[int, str]]:
            ranks = (closeness(text, _names(item, described.get(item, ""))) for item in items)
            found = [(rank, item) for rank, item in zip(ranks, items, strict=True) if rank is not None]
            return sorted(found, key=lambda pair: pair[0])

        def setting(item: str) -> str:
            return join_features(present | split_features(item))

        def without(item: str) -> str:
            return join_features({name: each for name, each in present.items() if name != _name(item)})

        own = matching(_items(value), term.removeprefix("-"))
        removals = [PartEdit(tr("remove {item}", item=item), without(item)) for _, item in own]
        if term.startswith("-"):
            return removals
        if not term:
            return [PartEdit(item, setting(item)) for item in sorted(offered)] + removals
        edits = [PartEdit(item, setting(item), rank == 0) for rank, item in matching(offered, term)]
        if is_feature_list(term) and not any(edit.exact for edit in edits):
            spelled = next((item for item in self._counts[None] if item.lower() == term.lower()), term)
            edits.append(PartEdit(spelled, setting(spelled), question=self._question(spelled, tag)))
        return edits + removals

    def _question(self, item: str, tag: str | None) -> str:
        if tag and self._counts[None][item]:
            return tr("“{item}” is not usual with {tag}. Add it all the same?", item=item, tag=tag)
        return tr("“{item}” is a new feature. Add it to this project?", item=item)


def _items(bundle: str) -> list[str]:
    return [item for item in bundle.split("|") if item not in ("", NO_FEATURES)]


def _name(item: str) -> str:
    return item.partition("=")[0]


def _names(item: str, description: str) -> list[str]:
    """What may be typed for a feature."""
    return [item.partition("=")[2] or item, short_feature(item), item, *description.split()]
