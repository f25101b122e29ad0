"""Describes words by hashes of their spelling, endings and shape. Models never see the strings."""

import unicodedata
from collections.abc import Sequence

import numpy as np

from tagproof.tagging.kernels.jit import Array, kernel, leaf
from tagproof.tagging.kernels.table import mix

LONGEST_ENDING = 10
LONGEST_BEGINNING = 4
LONGEST_CUT = 4

FORM = np.dtype(
    [
        ("key", "i8"),  # Hashed from the end, so that an ending can be looked up as a word.
        ("folded", "i8"),  # The key of the word in lower case.
        ("shape", "i8"),
        ("length", "i4"),
        ("traits", "i4"),
        # Index n is the hash of n lower-cased letters; the whole word's hash repeats beyond its length.
        ("ending", "i8", (LONGEST_ENDING + 1,)),
        ("beginning", "i8", (LONGEST_BEGINNING + 1,)),
        ("stem", "i8", (LONGEST_CUT + 1,)),  # Index n is the folded key of the word less n final letters.
    ]
)

CAPITAL, HAS_UPPER, HAS_LOWER, HAS_DIGIT, HAS_HYPHEN, HAS_SYMBOL = 1, 2, 4, 8, 16, 32
_LETTER_OR_DIGIT = HAS_UPPER | HAS_LOWER | HAS_DIGIT

# By code point, filled in as characters are met: the lower-case character, shifted, and its trait.
_characters = np.zeros(0x110000, np.int32)


def _classify(character: str) -> int:
    category = unicodedata.category(character)
    if category in ("Lu", "Lt"):
        trait = HAS_UPPER
    elif category[0] in "LM":
        trait = HAS_LOWER
    elif category[0] == "N":
        trait = HAS_DIGIT
    else:
        trait = HAS_HYPHEN if category == "Pd" else HAS_SYMBOL
    return ord(character.lower()[0]) << 8 | trait


def describe(words: Sequence[str]) -> Array:
    """One `FORM` a word. Composed and decomposed accents give the same form."""
    joined = "".join(words)
    if not unicodedata.is_normalized("NFC", joined):
        words = [unicodedata.normalize("NFC", word) for word in words]
        joined = "".join(words)
    points = np.frombuffer(bytearray(joined.encode("utf-32-le", "surrogatepass")), np.int32)
    lengths = np.fromiter(map(len, words), np.int64, len(words))
    forms = np.empty(len(words), FORM)
    while not _describe(points, lengths, _characters, forms):
        for character in set(joined):
            _characters[ord(character)] = _classify(character)
    return forms


@kernel
def _describe(points: Array, lengths: Array, characters: Array, forms: Array) -> bool:
    for point in points:
        if characters[point] == 0:
            return False
    start = 0
    for word in range(len(lengths)):
        form, length = forms[word], lengths[word]
        key = shape = beginning = ending = 1
        traits = last_symbol = 0
        for at in range(length):
            point = points[start + at]
            trait = characters[point] & 0xFF
            key = mix(key, points[start + length - 1 - at])
            traits |= trait | (CAPITAL if at == 0 and trait == HAS_UPPER else 0)
            symbol = -trait if trait & _LETTER_OR_DIGIT else point
            if symbol != last_symbol:
                shape, last_symbol = mix(shape, symbol), symbol
        for size in range(LONGEST_ENDING + 1):
            if 0 < size <= length:
                beginning = mix(beginning, characters[points[start + size - 1]] >> 8)
                ending = mix(ending, characters[points[start + length - size]] >> 8)
            form.ending[size] = ending
            if size <= LONGEST_BEGINNING:
                form.beginning[size] = beginning
        for cut in range(LONGEST_CUT + 1):
            stem = 1
            for at in range(length - cut - 1, -1, -1):
                stem = mix(stem, characters[points[start + at]] >> 8)
            form.stem[cut] = stem
        form.key, form.folded, form.shape, form.length, form.traits = key, form.stem[0], shape, length, traits
        start += length
    return True


@leaf
def spelling_class(traits: int) -> int:
    """Words of one class share the open lexicon's ending counts."""
    if traits & HAS_DIGIT:
        return 1
    if not traits & _LETTER_OR_DIGIT:
        return 2
    if traits & CAPITAL:
        return 3 if traits & HAS_LOWER else 4
    if traits & HAS_HYPHEN:
        return 5
    return 6 if traits & HAS_SYMBOL else 0
