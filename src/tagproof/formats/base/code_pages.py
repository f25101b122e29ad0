"""Telling legacy code pages apart by whether their reading spells words of one language.

General detectors take a few German umlauts for Chinese, and the files here are often short lists of words.
So single-byte pages are judged by alphabets, and charset-normalizer is asked only about East Asian ones.
"""

import re
from collections import Counter
from typing import NamedTuple
from unicodedata import combining

from tagproof.errors import EncodingError
from tagproof.wording import phrase

_WESTERN = [
    *["äöüßé", "àâçéèêëîïôùûüœæ", "áéíóúñüªº", "áàâãçéêíóôõúüªº", "àèéìíòóù", "àçèéíïòóúü"],
    *["åäöéü", "æøåéóòô", "áéíóúýþæöð", "éëïöüèáó", "äöõüšž", "àãéëñó"],
]
_CENTRAL = ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"]
_TURKISH = ["çğıİöşüâî"]
_BALTIC = ["ąčęėįšųūž", "āčēģīķļņšūž"]
# Alphabets of other scripts begin with their ten commonest letters.
_CYRILLIC = ["оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъёіїєґўјљњћђџѓќѕ"]
_GREEK = ["αοιετνσςηρυπκμλωδγχθφβξζψάέήίόύώϊϋΐΰ"]
_HEBREW = ["יוהלארתבמשנעםדקחפכסגןצטזךףץ" + "".join(map(chr, range(0x5B0, 0x5C4)))]
_ARABIC = ["اليمونرتبةعدسفهكقأحجشطصىخإضزثذغظئءؤآپچژگک" + "".join(map(chr, range(0x64B, 0x653)))]

# Among equally good readings, the earlier one is the likelier.
_PAGES = {
    "cp1252": _WESTERN,
    "iso8859-15": _WESTERN,
    "cp1250": _CENTRAL,
    "iso8859-2": _CENTRAL,
    "cp1254": _TURKISH,
    "cp1257": _BALTIC,
    "cp1251": _CYRILLIC,
    "koi8-r": _CYRILLIC,
    "iso8859-5": _CYRILLIC,
    "cp866": _CYRILLIC,
    "cp1253": _GREEK,
    "iso8859-7": _GREEK,
    "cp1255": _HEBREW,
    "cp1256": _ARABIC,
    "iso8859-6": _ARABIC,
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
}
_EAST_ASIAN = ["gb18030", "big5", "cp932", "euc_jp", "cp949"]
_PUNCTUATION = "\xa0\xad‘’‚“”„«»‹›–—…•·¡¿€£¥¢§°©®™±×½¼¾²³´№،؛؟׳״"
_INSIDE_WORDS = "\xa0\xad’‘´·–—…׳״،"
_WORD = re.compile(rb"(?<![A-Za-z\x80-\xff])[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*")
_TOLERATED_ODDNESS = 0.15
_REMEDY = phrase("If words look wrong, choose the encoding (--encoding).")


class _Reading(NamedTuple):
    oddness: float
    encoding: str
    words: list[str]


def _is_latin(alphabets: list[str]) -> bool:
    return alphabets[0][0] < "\u0370"


def _oddness(words: list[str], alphabets: list[str]) -> float:
    """About the share of the non-ASCII characters that a text in one of these alphabets would not have."""
    counts = Counter(character for word in words for character in word if not character.isascii())
    latin = _is_latin(alphabets)
    signs = "".join(alphabets)
    letters = {key: count for key, count in counts.items() if key.isalpha() or key in signs}
    odd = float(sum(count for key, count in counts.items() if key not in letters and key not in _PUNCTUATION))
    foreign = min(
        sum(count for key, count in letters.items() if key not in alphabet and key.lower() not in alphabet)
        for alphabet in alphabets
    )
    # Names and loanwords bring in the letters of neighbouring languages.
    unknown = sum(count for key, count in letters.items() if key not in signs and key.lower() not in signs)
    odd += (foreign + unknown) / 2
    for word in words:
        own = sum(character in letters for character in word)
        plain = sum(character.isascii() or character == "ı" for character in word)
        odd += 2 * (combining(word[0]) > 0) + len(re.findall("[ךםןףץ](?=[א-ת])", word))
        if (own > 2 and not plain) if latin else (own and plain):
            odd += own
        for before, character, after in zip(word, word[1:], word[2:] + " ", strict=False):
            inside = before.isalpha() and after.isalpha()
            odd += inside and character in _PUNCTUATION and character not in _INSIDE_WORDS
            odd += (
                before.islower()
                and character.isupper()
                and before != "ß"
                and not (before + character).isascii()
            )
    if not latin and letters:
        common = sum(count for key, count in letters.items() if key.lower() in alphabets[0][:10])
        odd += max(0.0, 0.62 * sum(letters.values()) - common) / 2
        odd += sum(count for key, count in letters.items() if key.isupper()) / 20
    return odd / max(1, counts.total())


def _east_asian(data: bytes) -> str | None:
    from charset_normalizer import from_bytes

    sample = data[: data.rfind(b"\n", 0, 1 << 16) + 1 or 1 << 16] if len(data) > 1 << 16 else data
    best = from_bytes(sample, cp_isolation=_EAST_ASIAN).best()
    return best.encoding if best and sum(byte > 127 for byte in sample) >= 24 else None


def guess_code_page(data: bytes, name: str, line: int) -> tuple[str, list[str]]:
    """The code page with a warning that names it, or an error if the text does not decide."""
    raw = list(dict.fromkeys(word[:60] for word in _WORD.findall(data[: 1 << 19])))[:600]
    high = bytes(byte for byte in range(128, 256) if byte in data)
    readings = []
    for encoding, alphabets in _PAGES.items():
        try:
            high.decode(encoding)
        except UnicodeDecodeError:
            continue
        words = [word.decode(encoding) for word in raw]
        readings.append(_Reading(_oddness(words, alphabets), encoding, words))
    readings.sort(key=lambda reading: reading.oddness)
    best = readings[0]
    if best.oddness > _TOLERATED_ODDNESS / 2 and (wide := _east_asian(data)):
        return wide, [
            phrase("The file is not UTF-8 and was read as {wide}. {remedy}", wide=wide, remedy=_REMEDY)
        ]
    rival = next((reading for reading in readings if reading.words != best.words), readings[-1])
    pairs = list(zip(best.words, rival.words, strict=True))
    mine, theirs = next((pair for pair in pairs if pair[0] != pair[1]), pairs[0])
    if not _is_convincing(best, rival):
        raise EncodingError(
            name,
            phrase(
                "the file is not UTF-8, and its encoding is unclear: a word reads “{mine}” in "
                "{encoding} and “{theirs}” in {encoding2}. Name the encoding (--encoding), or "
                "save the file as UTF-8.",
                mine=mine,
                encoding=best.encoding,
                theirs=theirs,
                encoding2=rival.encoding,
            ),
            line,
        )
    return best.encoding, [
        phrase(
            "The file is not UTF-8 and was read as {encoding}, giving “{mine}”. {remedy}",
            encoding=best.encoding,
            mine=mine,
            remedy=_REMEDY,
        )
    ]


def _is_convincing(best: _Reading, rival: _Reading) -> bool:
    # A tie goes to Windows' Western page, which most such files are in. No other page is that likely.
    if best.encoding == "cp1252":
        return best.oddness <= 2 * _TOLERATED_ODDNESS
    characters = sum(not character.isascii() for word in best.words for character in word)
    # In other scripts almost any bytes spell letters, so a few of them prove little.
    needed = 0.4 if _is_latin(_PAGES[best.encoding]) else 1.0
    return best.oddness <= _TOLERATED_ODDNESS and (rival.oddness - best.oddness) * characters >= needed
