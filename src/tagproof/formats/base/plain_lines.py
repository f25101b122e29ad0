"""Lines of a word, or of a word and a tag, that need none of the careful steps and can be handled in bulk."""

from collections.abc import Iterable, Iterator, Sequence
from unicodedata import is_normalized

from tagproof.formats.base.limits import MAX_TOKEN_CHARS
from tagproof.formats.base.parsed import Memo, Parsed

_VISIBLE = bytes(range(ord("!"), ord("~") + 1))
_BEYOND_ASCII = bytes(range(128, 256))


def _gaps(text: str) -> bytes | None:
    """The text's tabs and line feeds, if each line is empty or has one or two cells, all tidy."""
    rest = text.encode(errors="surrogatepass").translate(None, _VISIBLE)
    gaps = rest
    if not text.isascii():
        gaps = rest.translate(None, _BEYOND_ASCII)
        # No white space beyond ASCII is printable.
        letters = rest.translate(None, b"\t\n").decode(errors="surrogatepass")
        if not letters.isprintable() or not is_normalized("NFC", text):
            return None
    half = MAX_TOKEN_CHARS // 2  # A word that is too long would cover a whole stretch of this size.
    if (
        gaps.translate(None, b"\t\n")
        or "%%" in text
        or not all("\n" in text[end - half : end] for end in range(half, len(text) + 1, half))
    ):
        return None
    if b"\t" in gaps and (b"\t\t" in gaps or "\t" in (text[0], text[-1]) or "\n\t" in text or "\t\n" in text):
        return None
    return gaps


def plain_width(text: str, filled: int) -> int:
    """1 or 2 if each of the `filled` lines that are not empty has that many cells, all tidy. Otherwise 0."""
    if (gaps := _gaps(text)) is None:
        return 0
    return 1 if b"\t" not in gaps else 2 if gaps.count(b"\t") == filled else 0


def collect_plain(
    parsed: Parsed, first: int, block: str, tags: Memo[str | None] | None, known: dict[str, str] | None
) -> int:
    """Adds the tokens with no Python code run for each, and counts the lines. 0 if they are not plain.

    `first` is the index of the first line. Without `tags` the lines must be bare words. With `known`, equal
    words share one string.
    """
    import numpy as np  # Here, so that commands which read other files start without it.

    if (gaps := _gaps(block)) is None or (tags is None and b"\t" in gaps):
        return 0
    ended = "\n" + block if block.endswith("\n") else f"\n{block}\n"
    ends = (np.frombuffer(ended.encode(errors="surrogatepass"), np.uint8) == ord("\n")).nonzero()[0]
    is_filled = ends[1:] - ends[:-1] > 1
    filled, blank = is_filled.nonzero()[0], (~is_filled).nonzero()[0]
    starts = dict.fromkeys((blank - np.arange(len(blank)) + len(parsed.words)).tolist())
    starts.pop(parsed.starts[-1], None)
    parsed.starts += starts
    words = cells = block.split()
    if tags is None or len(cells) == len(filled):
        parsed.tags += [None] * len(words)
    elif len(cells) == 2 * len(filled):
        parsed.tags += map(tags.__getitem__, cells[1::2])
        words = cells[::2]
    else:
        breaks = (np.frombuffer(b"\n" + gaps + b"\n", np.uint8) == ord("\n")).nonzero()[0]
        widths = np.diff(breaks)[filled]
        places = widths.cumsum() - widths
        words = list(map(cells.__getitem__, places.tolist()))
        cells.append("")
        parsed.tags += map(
            tags.__getitem__, map(cells.__getitem__, np.where(widths > 1, places + 1, -1).tolist())
        )
    parsed.words += words if known is None else map(known.setdefault, words, words)
    parsed.places.frombytes((filled + first).astype(np.int64).tobytes())
    return len(is_filled)


def plain_lines(text: str, parsed: Parsed, runs: Iterable[tuple[int, Sequence[str | None]]]) -> Iterator[str]:
    """A text that was read in bulk, with these runs of tags. Its empty lines stay as they are."""
    import numpy as np

    tail = len(text) - len(text.rstrip("\n"))
    breaks = np.diff(np.array(parsed.places), append=parsed.places[-1] + tail)  # After each token.
    yield "\n" * parsed.places[0]
    for start, tags in runs:
        endings = {tag: f"\t{tag}\n" if tag else "\n" for tag in set(tags)}
        parts, own = [""] * (2 * len(tags)), breaks[start : start + len(tags)]
        parts[::2], parts[1::2] = parsed.words[start : start + len(tags)], map(endings.__getitem__, tags)
        for at, count in zip(
            (2 * np.flatnonzero(own != 1) + 1).tolist(), own[own != 1].tolist(), strict=True
        ):
            parts[at] = parts[at][:-1] + "\n" * count
        yield "".join(parts)
