"""Version 2 of the tokeniser's rules: version 1, and what other languages and scripts need besides.

Like version 1, these must never change once they are released.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from unicodedata import normalize

from tagproof.formats.base.boundaries import CLOSERS, QUOTES, TERMINALS
from tagproof.formats.plain import tokeniser
from tagproof.formats.plain.tokeniser import SPLIT, Rules

DIRECTION_MARKS = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]")
_MORE_TERMINALS = "\u037e׃܀܁܂߹።፧፨᙮᠃᠉။។៕།༎᱾᱿꓿꘎꘏꛳꛷꧉꯫．︒﹒⸮‽"
ALL_TERMINALS = TERMINALS + _MORE_TERMINALS
_STAND_INS = (
    dict.fromkeys(_MORE_TERMINALS, "。") | dict.fromkeys("〉〕〗〙］｝｣༽", ")") | {"›": "»", "،": ","}
)
# Marks that end a sentence only in these scripts.
_LOCAL_TERMINALS = {
    ";": re.compile("[\u0370-\u03ff\u1f00-\u1fff]"),
    ":": re.compile("[\u0531-\u0587]"),
    "|": re.compile("[\u0900-\u0b7f]"),
    "፡": re.compile("፡"),
}
_WORD_MARKS = r"""
    | (?<=[\p{L}\p{M}])(?:[‘`´՚՛՜՞]|:{1,2}(?=\p{Ll})|꞉)(?=\p{L})
    | (?<=\d)[٫٬](?=\d)
"""
_WORD_ENDS = r"| (?<=\p{Armenian})[՚՛՜՞] | [꞉་]"
_ELISION = re.compile(
    r"(?i)(?:[ldjmnstv]|c(?!['’]h(?!(?:o|a|ai|anno)$))|(?:jus|lors|puis|quoi)?qu|(?:ness|qualc|ciasc)?un"
    r"|(?:a|de|ne|su|da|co|que|be)ll|quest|tutt|sant|senz|anch|cos|dov|com)['’](?=[aeiouyhœæ])"
    r"|[\u0370-\u03ff\u0300-\u036f]+['’](?=[\u0370-\u03ff])"
)
_ELIDED = re.compile(r"(?i)(?:[βγδζθκλμνξπρτφχψ]|(?-i:σ)|^δι|^po)$")
_ORDINAL = re.compile(r"\d{1,4}|\d\d?\.\d\d?|[IVX]{2,6}")
_MONTHS = """
    Januar Jänner Februar Feber März April Mai Juni Juli August September Oktober November Dezember
    Jan Feb Febr Apr Aug Sep Sept Okt Nov Dez Jahrhundert Jahrhunderts Jh Auflage Mal
"""
_COUNTED = frozenset(_MONTHS.split())
_ORDINAL_CUE = re.compile(r"(?i)die|ins|ans|(?:ein|sein|ihr|mein|unser|jed)e[mnrs]|seine|ihre")
_SPEAKER = re.compile(r"\*?[^\W\d]\w{0,15}:\s")
_WIDEST_WRAP = 140


def _split_word(word: str, clitics: str) -> list[str]:
    """Elisions are split whatever is done with English clitics."""
    if "'" in word or "’" in word:
        apart = normalize("NFD", word)
        if elided := _ELISION.match(apart):
            cut = word.index(elided[0][-1]) + 1
            return [word[:cut], *_split_word(word[cut:], clitics)]
    return tokeniser.split_english(word) if clitics == SPLIT else [word]


def _keeps_mark(words: list[str], index: int) -> bool:
    """Whether the mark at `index` belongs to the word that it touches."""
    word, mark = words[index - 1], words[index]
    if mark == "‘":  # Uzbek has o‘ and g‘, but German closes a quotation with this mark.
        return word[-1] in "ogOG" and "‚" not in words[max(0, index - 60) : index]
    if mark != ".":
        quoted = index > 1 and words[index - 2] in ("‘", "'") and mark in "’'"
        return not quoted and bool(_ELIDED.search(word))
    if index + 1 == len(words):
        return False
    before, following = words[index - 2] if index > 1 else "", words[index + 1]
    if _ORDINAL.fullmatch(word):
        if following[0].islower() and not words[0][0].islower():
            return True
        cued = _ORDINAL_CUE.fullmatch(before) and following not in tokeniser.STARTERS
        if len(word) <= 2 and (cued or normalize("NFC", following) in _COUNTED):
            return True
    return tokeniser.keeps_full_stop(before, word, following)


def _attach_marks(words: list[str], starts: list[int]) -> tuple[list[str], list[int]]:
    for index in reversed([at for at, word in enumerate(words) if word in ".'’‘᾽᾿" and at]):
        if starts[index] == starts[index - 1] + len(words[index - 1]) and _keeps_mark(words, index):
            words[index - 1] += words.pop(index)
            del starts[index]
    return words, starts


def _sentence_starts(words: list[str], starts: list[int]) -> Iterator[int]:
    """Version 1 finds them, among marks and letters that it knows in place of the others."""
    known = [word if word.isascii() else _stand_in(word) for word in words]
    if not _LOCAL_TERMINALS.keys().isdisjoint(words):
        for index, (before, word) in enumerate(pairwise(words), 1):
            if word in _LOCAL_TERMINALS and _LOCAL_TERMINALS[word].match(before):
                known[index] = "."
    return tokeniser.sentence_starts(known, starts)


def _stand_in(word: str) -> str:
    # Georgian letters count as lower case, but no sentence begins with a capital.
    return "א" * len(word) if "ა" <= word[0] <= "ჿ" else _STAND_INS.get(word, word)


def has_utterance_per_line(text: str) -> bool:
    """Whether lines name their speakers, or end without punctuation where a wrapped line would go on."""
    lines = [normalize("NFC", line.strip()) for line in text.splitlines()]
    lengths = sorted(len(line) for line in lines if line)
    if len(lengths) < 3:
        return False
    if sum(bool(_SPEAKER.match(line)) for line in lines) > 0.8 * len(lengths):
        return True
    width = lengths[len(lengths) * 9 // 10]
    unended = [
        (line, following)
        for line, following in pairwise(lines)
        if line and following and not (line[-1] in ALL_TERMINALS or line[-1] in CLOSERS or line[-1] in QUOTES)
    ]
    short = sum(
        line[-1] not in ",;，、"
        and (width > _WIDEST_WRAP or len(line) + 1 + len(following.split()[0]) < 0.9 * width)
        for line, following in unended
    )
    return short >= 2 and 2 * short >= len(unended) and 4 * short >= len(lengths)


RULES = Rules(_WORD_MARKS, _WORD_ENDS, _split_word, _attach_marks, _sentence_starts)
