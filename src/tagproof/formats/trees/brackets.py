"""Bracketed trees, as in the Penn Treebank's .mrg files and the Penn historical corpora's .psd files."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tagproof.corpus.layer import LEMMA
from tagproof.formats.base.limits import MAX_XML_DEPTH
from tagproof.formats.base.parsed import Source, Unreadable, shown
from tagproof.formats.base.span_codec import SpanCodec
from tagproof.formats.base.spans import WORD, ParsedSpans, Span
from tagproof.formats.base.tag_column import looks_like_lemmas, share
from tagproof.wording import phrase

_LEAF = re.compile(
    r"\(\s*+(?P<tag>[^\s()]++)\s++(?P<word>[^\s()]++(?:\s++[^\s()]++)*+|(?<= )[()](?=\)))\s*+\)"
)
_STEP = re.compile(rf"{_LEAF.pattern}|(?P<open>\(\s*+[^\s()]*+)|(?P<close>\))|[^\s()\ufeff\x1a]+")
# White space, comments, copyright notices and the SGML of the Chinese Treebank.
_BETWEEN_TREES = re.compile(
    r"(?s)(?:[\s\ufeff\x1a]+|/\*.*?\*/|/~\*.*?\*~/|<[^<>]*>[^(<\r\n]*|[*#;%][^\r\n]*)*+"
)
_OTHER_LINE = re.compile(r"(?<=[\r\n])[ \t]*+[<*#;%][^\r\n]*")
_NOT_TEXT = frozenset(["-NONE-", "ID", "CODE", "META", "METADATA", "COMMENT", "VERSION"])
_TRACE = re.compile(r"\*[A-Za-z?]+\*(?:-\d+)?|\*-\d+")
_SAMPLE_CHARS = 1 << 16
_HYPHENATED = "word-lemma"


def _next_tree(text: str, offset: int) -> int:
    found = _BETWEEN_TREES.match(text, offset)
    return found.end() if found else offset


def is_bracketed(text: str) -> bool:
    """Whether the text begins with a tree. Prose in brackets has more words outside the leaves."""
    start = _next_tree(text, 0)
    sample = text[start : start + 4000]
    if not re.match(r"\(\s*[^\s()'\"]*\s*\(", sample):
        return False
    # Short trees may have more markup and comments between them than they have leaves.
    steps = [step.lastgroup for step in _STEP.finditer(_OTHER_LINE.sub("", sample))]
    return steps.count(WORD) > steps.count(None) or bool(re.match(r"\((?:S|ROOT|TOP)\s", sample))


class Brackets(SpanCodec):
    title = phrase("A file of bracketed trees")
    forbidden = re.compile(r"[\s()]")
    joint = re.compile(r"\s*")

    def scan(self, source: Source, parsed: ParsedSpans) -> Iterator[int]:
        text = source.text
        parsed.options = replace(parsed.options, boundaries="marks")
        parsed.note_content(phrase("trees"))
        offset = _next_tree(text, 0)
        sample = text[offset : offset + 2 * _SAMPLE_CHARS].split(None, 5000)[:5000]
        leaves = list(_LEAF.finditer(" ".join(sample)))
        if source.options.boundaries is None and _are_hyphenated(leaves):
            parsed.options = replace(parsed.options, item_layout=_HYPHENATED)
        lemmatised = _has_lemmas([leaf[WORD] for leaf in leaves], parsed) or bool(parsed.options.item_layout)
        if "(ORTHO" in sample:
            raise Unreadable(
                phrase("these bracketed trees are in the deep format. Write each leaf as (TAG word).")
            )
        historical = "(ID" in sample
        while offset < len(text):
            start, depth, identifier, hidden_from = offset, 0, None, None
            childless = ""
            for step in _STEP.finditer(text, start):
                yield step.start()
                if step["open"]:
                    depth += 1
                    if depth > MAX_XML_DEPTH:
                        raise Unreadable(
                            phrase(
                                "brackets are nested deeper than {max_xml_depth}. Close them.",
                                max_xml_depth=MAX_XML_DEPTH,
                            )
                        )
                    if hidden_from is None and step["open"][1:].strip() in _NOT_TEXT:
                        hidden_from = depth
                elif step["close"] and depth and not childless:
                    hidden_from = None if hidden_from == depth else hidden_from
                    depth -= 1
                elif not step["tag"]:
                    stray = childless if step["close"] and childless else step[0]
                    raise Unreadable(
                        phrase(
                            "{stray} is not in a leaf of these bracketed trees. Write each "
                            "word as (TAG word), and check that the brackets match.",
                            stray=shown(stray),
                        )
                    )
                elif step["tag"] == "ID":
                    identifier = step[WORD]
                elif hidden_from is None and _is_text(step["tag"], step[WORD], historical):
                    parsed.add_token(*step.span(), _leaf(step, lemmatised))
                childless = (step["open"] or "")[1:].strip() if hidden_from is None else ""
                if not depth:
                    parsed.close_sentence(start, step.end(), identifier)
                    offset = _next_tree(text, step.end())
                    break
            else:
                yield start
                raise Unreadable(
                    phrase("the bracketed tree that begins here is never closed. Add the missing ).")
                )


def _are_hyphenated(leaves: list[re.Match[str]]) -> bool:
    """Whether nearly every word has a lemma after a hyphen, however many notes and traces there are."""
    words = [leaf[WORD] for leaf in leaves if _is_text(leaf["tag"], leaf[WORD], True)]
    return len(words) > 2 and share(words, re.compile(r"\S+-\S+").fullmatch) > 0.9


def _has_lemmas(leaves: list[str], parsed: ParsedSpans) -> bool:
    """Whether leaves are (TAG word lemma), as in AnCora. Leaves of other kinds are refused or reported."""
    if share(leaves, re.compile(r"\d+=.|.+/[A-Z]").match) > 0.8:
        raise Unreadable(
            phrase(
                "the leaves of these bracketed trees have positions or tags in their words. "
                "Write each as (TAG word), or convert the trees to NEGRA export."
            )
        )
    rows = [leaf.split() for leaf in leaves]
    if share(leaves, lambda leaf: leaf.count(" ") == 1) > 0.8 and looks_like_lemmas(rows, 0, 1):
        return True
    if spaced := next((leaf for leaf in leaves if " " in leaf), None):
        parsed.warnings.append(
            phrase("A leaf of several words is read as one token, such as {spaced}.", spaced=shown(spaced))
        )
    elif looks_like_lemmas([leaf.rsplit("-", 1) for leaf in leaves], 0, 1) and (
        share(leaves, re.compile(r".+-.").match) > 0.7
    ):
        return True
    return False


def _is_text(tag: str, word: str, historical: bool) -> bool:
    """Whether a leaf is neither a note nor an empty element, which historical corpora give any label."""
    empty = historical and word in ("0", "*") and not tag.startswith("NUM")
    return not (tag in _NOT_TEXT or tag.startswith("CODING") or empty or _TRACE.fullmatch(word))


def _leaf(step: re.Match[str], lemmatised: bool) -> dict[str, Span]:
    word, start, end = step[WORD], *step.span(WORD)
    spans = {WORD: Span(word, start, end), "tag": Span(step["tag"], *step.span("tag"))}
    if lemmatised and (parts := _divided(word)):
        spans[WORD] = Span(parts[0], start, start + len(parts[0]))
        spans[LEMMA] = Span(parts[1], end - len(parts[1]), end)
    return spans


def _divided(leaf: str) -> list[str] | None:
    """The word and the lemma, which have a space between them or, as in IcePaHC, the middle hyphen."""
    if len(parts := leaf.split()) > 1:
        return parts if len(parts) == 2 else None
    parts = leaf.split("-")
    middle = (len(parts) + 1) // 2
    halves = ["-".join(parts[:middle]), "-".join(parts[middle:])]
    return halves if all(halves) else None
