"""TnT's model files: the lexicon (.lex) and the tag n-grams (.123)."""

import math
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from tagproof.errors import FormatError
from tagproof.files import replacing
from tagproof.formats.base.lines import BOM, is_blank, numbered_lines
from tagproof.formats.base.parsed import Source, Unreadable, shown, tidy
from tagproof.formats.columns.tnt import is_comment
from tagproof.formats.reading import name_of, read_list
from tagproof.wording import phrase

Lexicon = dict[tuple[str, str], int]
Ngram = tuple[str | None, ...]

_COUNT = re.compile(r"[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]+)?")
_MOOT_BOUNDARY = "__$"
_BOUNDARY_NOTE = "%% Sentence boundary: "
# What other tools call the boundary. Such a name is an ordinary tag if a word has it.
_BOUNDARY_NAMES = ("SENT", "__$", "<s>", "</s>", "<S>", "</S>", "BOS", "EOS")
# TnT's entries for classes of tokens and for its own settings, which are not words.
_SPECIAL_ENTRIES = ("@CARD", "@CARDPUNCT", "@CARDSUFFIX", "@CARDSEPS", "@UNKNOWN", "@USECASE", "@CAPCODE")


def _pair(path: Path | str) -> tuple[Path, Path]:
    path = Path(path)
    base = path.with_suffix("") if path.suffix.lower() in (".lex", ".123") else path
    lexicon = path if path.suffix.lower() == ".lex" else base.with_name(base.name + ".lex")
    return lexicon, base.with_name(base.name + ".123")


def _source(path: Path) -> Source:
    if not path.exists():
        raise FormatError(
            str(path), phrase("does not exist. A TnT model needs its .lex and .123 files side by side.")
        )
    return read_list(path, name_of(path))


def _rows(source: Source) -> Iterator[tuple[int, str, list[str]]]:
    for index, line in numbered_lines(source.text, source.name):
        if not is_blank(line) and (line[0] == "\t" or not is_comment(line)):
            line = line.replace(BOM, "").rstrip()
            try:
                cells = [tidy(cell) for cell in (line.split("\t") if "\t" in line.strip() else line.split())]
            except Unreadable as error:
                raise source.error(str(error), index) from None
            yield index, line, [cell for cell in cells if cell]


def _number(cell: str, source: Source, index: int) -> float:
    if not _COUNT.fullmatch(cell) or float(cell) >= 1e15:
        raise source.error(
            phrase("{cell} stands where a count should. Write a number.", cell=shown(cell)), index
        )
    return float(cell)


def _whole(count: float) -> int:
    """moot writes counts with decimals. What it has seen at all is seen once."""
    return max(round(count), int(count > 0))


def _read_lexicon(source: Source) -> Lexicon:
    lexicon: Lexicon = {}
    for index, line, cells in _rows(source):
        if not cells or (cells[0] in _SPECIAL_ENTRIES and not line.startswith(" ")):
            continue
        if len(cells) < 4 or len(cells) % 2:
            cells = [cells[0], *" ".join(cells[1:]).split()]
        if len(cells) < 4 or len(cells) % 2:
            raise source.error(
                phrase("the line needs a word, its count, and then each tag with its count."), index
            )
        total, *counts = (_number(cell, source, index) for cell in cells[1::2])
        # Decimals are printed to six digits.
        if not math.isclose(
            total,
            sum(counts),
            rel_tol=0 if cells[1].isdigit() and all(map(float.is_integer, counts)) else 1e-4,
        ):
            cause = phrase(
                "the tags of {cells} add up to {counts:.15g}, not {total:.15g}.",
                cells=shown(cells[0]),
                counts=sum(counts),
                total=total,
            )
            raise source.error(phrase("{cause} Mend the counts.", cause=cause), index)
        for tag, count in zip(cells[2::2], counts, strict=True):
            if tag != _MOOT_BOUNDARY:
                lexicon[cells[0], tag] = lexicon.get((cells[0], tag), 0) + _whole(count)
    if not lexicon:
        raise source.error(phrase("has no words. Choose the .lex file of a trained model."))
    return lexicon


def _read_ngrams(source: Source) -> dict[tuple[str, ...], int]:
    ngrams: dict[tuple[str, ...], int] = {}
    previous: tuple[str, ...] = ()
    for index, line, cells in _rows(source):
        # In the short layout, each leading tab repeats a tag of the line before.
        repeated = len(line) - len(line.lstrip("\t"))
        if repeated > len(previous):
            raise source.error(
                phrase("the line is indented further than the one before allows. Remove a tab."), index
            )
        previous = (*previous[:repeated], *cells[:-1])
        if len(cells) < 2 or len(previous) > 3:
            raise source.error(phrase("the line needs one to three tags and then a count."), index)
        ngrams[previous] = ngrams.get(previous, 0) + _whole(_number(cells[-1], source, index))
    if not ngrams:
        raise source.error(phrase("has no n-grams. Choose the .123 file of a trained model."))
    return ngrams


def read_tnt_model(path: Path | str) -> tuple[Lexicon, dict[Ngram, int]]:
    """The counts of the model that `path` is either file of. `None` is the sentence boundary."""
    lexicon_path, ngram_path = _pair(path)
    lexicon = _read_lexicon(_source(lexicon_path))
    source = _source(ngram_path)
    noted = [
        line.removeprefix(_BOUNDARY_NOTE).strip()
        for line in source.lines[:20]
        if line.startswith(_BOUNDARY_NOTE)
    ]
    boundaries = set(noted) or set(_BOUNDARY_NAMES) - {tag for _, tag in lexicon}
    ngrams: dict[Ngram, int] = {}
    for tags, count in _read_ngrams(source).items():
        ngram = tuple(None if tag in boundaries else tag for tag in tags)
        ngrams[ngram] = ngrams.get(ngram, 0) + count
    return lexicon, ngrams


def _lexicon_lines(lexicon: Mapping[tuple[str, str], int]) -> Iterator[str]:
    yield "%% Lexicon: a word, its count, and each tag with its count"
    words: dict[str, list[tuple[str, int]]] = {}
    for (word, tag), count in sorted(
        lexicon.items(), key=lambda entry: (entry[0][0], -entry[1], entry[0][1])
    ):
        words.setdefault(word, []).append((tag, count))
    for word, tags in words.items():
        guard = " " if word.startswith("%%") or word in _SPECIAL_ENTRIES else ""
        counts = "\t".join(f"{tag}\t{count}" for tag, count in tags)
        yield f"{guard}{word}\t{sum(count for _, count in tags)}\t{counts}"


def _ngram_lines(ngrams: Mapping[Ngram, int], boundary: str, long: bool) -> Iterator[str]:
    yield "%% Tag unigrams, bigrams and trigrams"
    yield _BOUNDARY_NOTE + boundary
    spelled = {
        tuple(boundary if tag is None else tag for tag in tags): count for tags, count in ngrams.items()
    }
    previous: tuple[str, ...] = ()
    for tags, count in sorted(spelled.items()):
        repeated = 0
        while (
            not long and repeated < min(len(tags) - 1, len(previous)) and tags[repeated] == previous[repeated]
        ):
            repeated += 1
        line = "\t" * repeated + "\t".join([*tags[repeated:], str(count)])
        yield " " + line if line.startswith("%%") else line
        previous = tags


def write_tnt_model(
    path: Path | str, lexicon: Mapping[tuple[str, str], int], ngrams: Mapping[Ngram, int], long: bool = False
) -> None:
    """Write both files. `long` spells out every n-gram instead of indenting the tags that repeat."""
    tags = {tag for _, tag in lexicon} | {tag for ngram in ngrams for tag in ngram}
    boundary = _BOUNDARY_NAMES[0]
    while boundary in tags:
        boundary = f"<{boundary}>"
    lexicon_path, ngram_path = _pair(path)
    with replacing(lexicon_path) as words, replacing(ngram_path) as transitions:
        words.writelines(f"{line}\n".encode() for line in _lexicon_lines(lexicon))
        transitions.writelines(f"{line}\n".encode() for line in _ngram_lines(ngrams, boundary, long))
