"""Checked text in the form from which the tokeniser is learned."""

import json
import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import asdict, dataclass, field
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import TypeVar
from unicodedata import category

Key = TypeVar("Key", bound=Hashable)
Choice = TypeVar("Choice", bound=Hashable)
Lengths = tuple[int, ...]

CUT = "\x1f"
"""Stands between two tokens that have no space between them."""
WORD = "\x1e"
"""Stands before each word of a contraction, after its form in the text."""
MOST_CHARACTERS = 600_000
CORRECTION_WEIGHT = 5  # A split or merge by the user counts as so many examples.
UNSPACED = re.compile("[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff]")
_CLITIC = re.compile(r"(?i)n['’]t$|['’]\w{1,2}$|-\w{1,5}$(?<!\d)")


@dataclass
class Examples:
    """Each is a piece of text with its spaces, and with `CUT` and `WORD` in it."""

    sentences: list[str] = field(default_factory=list)
    corrections: list[str] = field(default_factory=list)
    """Where the user split or merged tokens: from space to space, and then the next token."""
    breaks: list[tuple[str, str, bool]] = field(default_factory=list)
    """Where the user split or merged sentences: the text before, the next token, and if it was a split."""
    size: int = 0

    def __bool__(self) -> bool:
        return bool(self.sentences or self.corrections or self.breaks)

    @property
    def is_full(self) -> bool:
        """More sentences would cost time at each import, and teach little."""
        return self.size >= MOST_CHARACTERS

    def add(self, sentence: str) -> None:
        self.sentences.append(sentence)
        self.size += len(sentence)

    def extend(self, other: "Examples") -> None:
        """Takes all its corrections, and as many of its sentences as there is room for."""
        for sentence in other.sentences:
            if self.is_full:
                break
            self.add(sentence)
        self.corrections += other.corrections
        self.breaks += other.breaks

    def to_bytes(self) -> bytes:
        return json.dumps(vars(self)).encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> "Examples":
        """Raises `ValueError`, `TypeError` or `KeyError` if they are damaged."""
        stored = asdict(cls()) | json.loads(data)
        sentences, corrections = (list(map(str, stored[name])) for name in ("sentences", "corrections"))
        breaks = [(str(before), str(after), bool(split)) for before, after, split in stored["breaks"]]
        return cls(sentences, corrections, breaks, int(stored["size"]))


def written(tokens: Iterable[str], glued: Iterable[bool]) -> str:
    pairs = zip(tokens, glued, strict=True)
    return "".join([token + (CUT if tight else " ") for token, tight in pairs])[:-1]


def lengths_of(chunk: str) -> Lengths:
    return tuple(map(len, chunk.split(CUT)))


def cut_to(letters: str, lengths: Lengths) -> str:
    return CUT.join([letters[low:high] for low, high in pairwise([0, *accumulate(lengths)])])


def commonest(counts: Iterable[tuple[Key, Choice, int]]) -> dict[Key, Choice]:
    votes: defaultdict[Key, dict[Choice, int]] = defaultdict(dict)
    for key, choice, count in counts:
        votes[key][choice] = votes[key].get(choice, 0) + count
    return {key: max(choices, key=choices.__getitem__) for key, choices in votes.items()}


@lru_cache(1 << 16)
def _leanings(token: str) -> tuple[bool, bool, bool]:
    """Whether it touches the token before, whether the one after, and whether its script has no spaces."""
    first = category(token[0])
    closes = first in ("Pe", "Pf") or (first == "Po" and token[0] not in "\"'¿¡&#@*/\\")
    closes = (closes and not token[-1].isalnum()) or bool(_CLITIC.match(token))
    opens = category(token[-1]) in ("Ps", "Pi") or token in "¿¡"
    # A longer word may well end in an apostrophe that is a letter.
    elided = 1 < len(token) <= 7 and token[-1] in "'’" and token[-2].lower() in "cdjlmnstu"
    unspaced = bool(UNSPACED.match(token)) or "\u3000" <= token[0] <= "\u303f" or token[0] in "，！？：；（）"
    return closes, opens or elided, unspaced


def usual_spacing(tokens: Sequence[str]) -> list[bool]:
    """For each token, whether the next would follow without a space, for a file that does not tell."""
    return [
        *(one[1] or other[0] or (one[2] and other[2]) for one, other in pairwise(map(_leanings, tokens))),
        False,
    ]
