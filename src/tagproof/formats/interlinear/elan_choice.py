"""Choosing the tiers of an ELAN file that hold its words and its tags."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain, count

from tagproof.formats.base.fields import name_key
from tagproof.formats.base.parsed import Source, shown
from tagproof.formats.base.tag_column import looks_like_tags
from tagproof.formats.interlinear.elan_tiers import Tier
from tagproof.formats.interlinear.tiers import (
    GLOSS_TIERS,
    LEMMA_TIERS,
    TAG_TIERS,
    asked_tags,
    asked_words,
    chosen_tier,
)
from tagproof.wording import phrase

_WORD_TIERS = (
    "word",
    "words",
    "wd",
    "token",
    "tokens",
    "tok",
    "tx",
    "mb",
    "morph",
    "morphemes",
    "mot",
    "wort",
)
_SENTENCE_TIERS = ("phrase", "sentence", "utterance", "ref", "segnum", "paragraph")


def named(tiers: Iterable[Tier], keys: Iterable[str]) -> list[Tier]:
    """The tiers that have one of the keys in their name or their type's, those of the first key first."""
    parts = {
        tier: {
            name_key(part)
            for name in (tier.role, tier.kind.get("LINGUISTIC_TYPE_ID"))
            for part in [name, *re.split(r"[\W_]+", name)]
            if len(part) > 1 or part == name
        }
        for tier in tiers
    }
    return list(dict.fromkeys(tier for key in keys for tier in parts if key in parts[tier]))


def is_below_sentences(tier: Tier) -> bool:
    """Whether it holds words, or values of words, which a tier below it may divide further."""
    while tier.is_association and tier.parent:
        tier = tier.parent
    return tier.parent is not None and tier.holds_words and not named([tier], _SENTENCE_TIERS)


def _role(source: Source, wanted: str, tiers: Sequence[Tier], option: str) -> str:
    own = (tier.role for tier in tiers if tier.name == wanted)
    return next(own, None) or chosen_tier(
        source, wanted, list(dict.fromkeys(tier.role for tier in tiers)), option
    )


def fields_of(words: Tier, tiers: Sequence[Tier]) -> list[Tier]:
    """The tiers below the words, and independent ones whose annotations have the words' times."""
    spans = {(each.start, each.end) for each in words.annotations} if words.is_alignable else set()

    def coincides(tier: Tier) -> bool:
        if tier.parent is not words.parent or not tier.is_alignable or tier.role == words.role:
            return False
        return sum((each.start, each.end) in spans for each in tier.annotations) > 0.8 * len(tier.annotations)

    return [tier for tier in tiers if words in tier.lineage()[1:] or coincides(tier)]


def _words_for(tags: Tier, named_words: Sequence[Tier]) -> Tier | None:
    """The nearest tier above the tags that is not itself a gloss or the like."""
    beside = (tier for tier in named_words if tier not in tags.lineage() and tags in fields_of(tier, [tags]))
    above = (tier for tier in tags.lineage()[1:] if not tier.is_association or tier.parent is None)
    return next(beside, None) or next((tier for tier in above if not _analyses(tier, named_words)), None)


def _analyses(tier: Tier, named_words: Sequence[Tier]) -> bool:
    """Lemmas and glosses subdivide their words where a word may have several readings."""
    if tier in named_words or not any(
        above in named_words and above.holds_words for above in tier.lineage()[1:]
    ):
        return False
    undivided = len({each.parent for each in tier.annotations}) == len(tier.annotations)
    return undivided or bool(named([tier], LEMMA_TIERS + GLOSS_TIERS))


def _usual_words(tiers: Sequence[Tier]) -> Tier | None:
    wordy = [tier for tier in tiers if tier.holds_words]
    divisions = [tier for tier in wordy if not tier.is_association]
    symbolic = [tier for tier in divisions if not tier.is_alignable]
    return next(iter(named(divisions, _WORD_TIERS) + symbolic + named(wordy, _WORD_TIERS)), None)


def choose_tiers(source: Source, tiers: Sequence[Tier], warnings: list[str]) -> tuple[list[Tier], str, str]:
    """Every speaker's tier of words, the name that chooses them again, and the role of the tags."""
    wanted, column = asked_words(source), asked_tags(source)
    taken = {name_key(name) for tier in tiers for name in (tier.role, tier.name)}
    names = chain(["pos"], map("pos-{}".format, count(2)))
    new_role = next(name for name in names if name_key(name) not in taken)
    lacking = column == new_role
    role = _role(source, column, tiers, "--column") if column and not lacking else None
    named_words = named(tiers, _WORD_TIERS)
    by_use = sorted(tiers, key=_is_empty)
    if not wanted:
        tag_tiers = [tier for tier in by_use if tier.role == role] if role else named(by_use, TAG_TIERS)
        tag_tiers.sort(key=_is_empty)
        found = (
            words for tier in tag_tiers if (words := _words_for(tier, named_words)) and words.holds_words
        )
        if not (usual := next(found, None) or _usual_words(tiers)):
            raise source.error(
                phrase(
                    "is an ELAN file without a tier of single words. Make one in ELAN (Tier > "
                    "Tokenize Tier), or name one of {names} (--word-column).",
                    names=", ".join(tier.name for tier in tiers[:20]),
                )
            )
        wanted = usual.role
    elif not any(tier.name == wanted for tier in tiers):
        wanted = _role(source, wanted, tiers, "--word-column")
    chosen = [tier for tier in tiers if tier.role == wanted] or [
        tier for tier in tiers if tier.name == wanted
    ]
    fields = [tier for words in chosen for tier in fields_of(words, tiers)]
    if role and role not in (tier.role for tier in fields):
        raise source.error(
            phrase(
                "its tier {role} does not annotate the words of {wanted}. Choose other tiers "
                "(--column, --word-column).",
                role=shown(role),
                wanted=shown(wanted),
            )
        )
    if not role and not (lacking and source.options.word_column):
        parts = [tier for tier in tiers if _divides(tier, chosen) and not _analyses(tier, named_words)]
        own = [tier for tier in fields if not any(each in parts for each in tier.lineage()[1:])]
        own.sort(key=_is_empty)
        role = next((tier.role for tier in named(own, TAG_TIERS)), None) or _guessed_tags(own, warnings)
    return chosen, wanted, role or new_role


def _is_empty(tier: Tier) -> bool:
    return not any(each.text for each in tier.annotations)


def _divides(tier: Tier, words: Sequence[Tier]) -> bool:
    return not tier.is_association and any(above in words for above in tier.lineage()[1:])


def _guessed_tags(fields: Sequence[Tier], warnings: list[str]) -> str | None:
    glosses = named(fields, GLOSS_TIERS)
    for tier in fields:
        values = [each.text for each in tier.annotations if each.text]
        closed = tier.kind.get("CONTROLLED_VOCABULARY_REF") or looks_like_tags(values)
        if values and closed and tier.is_association and tier not in glosses:
            warnings.append(
                phrase(
                    "The tags are taken from {name}. If they are elsewhere, name the tier (--column).",
                    name=tier.name,
                )
            )
            return tier.role
    return None
