"""Weighing every format against a text file's first lines. The file's name only breaks ties."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import PurePosixPath

from tagproof.errors import FormatError
from tagproof.formats.base.extra_columns import find_extra_columns
from tagproof.formats.base.extras import ALTERNATIVES
from tagproof.formats.base.lines import PADDING, is_blank, sample_lines
from tagproof.formats.base.parsed import Source
from tagproof.formats.base.roles import NUMBER
from tagproof.formats.base.tag_column import UNIVERSAL_TAGS, cell_at, exceeds, looks_like_tags, share
from tagproof.formats.columns.listings import listing_format
from tagproof.formats.columns.tnt import is_comment, is_metadata
from tagproof.formats.columns.vertical import is_markup
from tagproof.formats.conll.conllu import declared_fields
from tagproof.formats.conll.layout import comment_key
from tagproof.formats.inline.item_layout import inline_format
from tagproof.formats.inline.penn import is_rule
from tagproof.formats.plain.markup import markup_kind
from tagproof.formats.sniffing.foreign import CONVERT, foreign_format
from tagproof.formats.sniffing.marked import marked_format
from tagproof.formats.sniffing.obvious import TNT_SUFFIXES, are_single_words
from tagproof.formats.sniffing.tiered import tiered_format
from tagproof.formats.tables.conll_sheets import is_conll_sheet
from tagproof.formats.tables.delimited import choose_delimiter, regularity, sample_rows
from tagproof.formats.tables.frames import is_frame
from tagproof.formats.tables.header import find_header, has_hash_comments
from tagproof.formats.tables.quoting import is_quoted_tsv
from tagproof.formats.tables.tagged_rows import has_tagged_rows
from tagproof.formats.tables.text_rows import has_text_rows
from tagproof.formats.xml.token_elements import token_name
from tagproof.wording import phrase, with_or

_CONLL_ID = re.compile(r"\d+([-.]\d+)?")
_CONLL_ROW = re.compile(r"\d+([-.]\d+)?(\s+\S+){9}")
_NO_HEAD = re.compile(r"[^\W\d_]")
_TEI_ROOT = re.compile(r"<(?:\w+:)?(?:TEI(?:\.2)?|teiCorpus)[\s>]")
_TEI_TOKEN = re.compile(r"</(?:\w+:)?(?:w|pc)>")
_LOOKAHEAD_CHARS = 1 << 20


def weighed_format(source: Source) -> str:
    if markup_kind(source.text, ("chat", "subtitles", "usfm")):
        return "text"
    if known := tiered_format(source) or marked_format(source.text):
        return known
    if foreign := foreign_format(source):
        raise _unknown(source, *foreign)
    if token_name(source.text):
        return "xml"
    sample = sample_lines(source.text)
    if not _has_conll_rows([line for line in sample if line]) and has_tagged_rows(source, sample):
        return "taggedrows"
    if known := inline_format(source.text):
        return known
    if is_frame(source.text):
        return "frame"
    stripped = _without_extras(sample)
    name = _format_of(source, stripped)
    # Among tabs that run together, an empty last cell would put the extras in the tag's place.
    gaps = any(new != old and new.endswith("\t") for new, old in zip(stripped, sample, strict=True))
    return "tsv" if name == "tnt" and gaps else name


def sentence_rows_format(source: Source, sample: Sequence[str]) -> str | None:
    """For a table that has a sentence in each row."""
    return (
        "taggedrows"
        if has_tagged_rows(source, sample)
        else "textrows"
        if has_text_rows(source, sample)
        else None
    )


def _without_extras(sample: Sequence[str]) -> Sequence[str]:
    """The lines as they were before an export added columns of quotients, statuses or alternatives."""
    separator = "\t" if any("\t" in line for line in sample) else " "
    rows = {
        number: line.split("\t") if separator == "\t" else line.split()
        for number, line in enumerate(sample)
        if separator in line.strip(PADDING) and not (is_comment(line) or line.startswith("-DOCSTART-"))
    }
    extras = find_extra_columns(list(rows.values()))
    if not extras or min(extras.values()) < 2:
        return sample
    lines = list(sample)
    for number, cells in rows.items():
        kept = (
            cell for at, cell in enumerate(cells[: extras.get(ALTERNATIVES)]) if at not in extras.values()
        )
        lines[number] = separator.join(kept)
    return lines


def _format_of(source: Source, sample: Sequence[str]) -> str:
    lines = [line for line in sample if not is_blank(line)]
    suffix = PurePosixPath(source.name).suffix.lower()
    if not lines:
        return "text"
    # Lines of many items cannot be table rows with a _ or / in them, so the slower tests can be skipped.
    wordy = sum(line.count(" ") for line in lines) > 5 * len(lines) and "\t" not in lines[-1].strip()
    return (
        _xml_format(source, lines, suffix)
        or _conll_sheet_format(source, sample)
        or listing_format(lines)
        or _conll_format(lines, suffix)
        or (wordy and _inline_format(source, lines, suffix))
        or (has_text_rows(source, sample) and "textrows")
        or _headed_table_format(source, sample, suffix)
        or _inline_format(source, lines, suffix)
        or _tabbed_format(source, lines, suffix)
        or _bare_table_format(sample, suffix)
        or _spaced_format(lines, suffix)
        or _plain_text(source, lines)
    )


def _plain_text(source: Source, lines: Sequence[str]) -> str:
    """Annotation in a format that is not known here must not be tokenised as if it were prose."""
    head = " ".join(lines[:20])[:4000].lstrip(PADDING)
    for kind, found in (
        ("JSON", re.match(r'\[\s*\[[\s\[]*"', head)),
        (phrase("bracketed trees"), re.match(r"\(\s*(?:[A-Z][\w-]*\s*)?\([A-Z][\w$-]*\s", head)),
        (
            phrase("word|TAG or the like"),
            exceeds(head.split(), re.compile(r".+[|\\^+=:][A-Z][A-Z$]").match, 0.6),
        ),
    ):
        if found:
            raise _unknown(source, kind)
    return "text"


def _unknown(source: Source, kind: str, remedy: str = CONVERT) -> FormatError:
    return source.error(
        phrase(
            "holds {kind}, which cannot be imported. {remedy}, or read the file as it is with --format text.",
            kind=kind,
            remedy=remedy,
        )
    )


def _ambiguous(source: Source, reason: str, *formats: str) -> FormatError:
    choices = with_or(f"--format {name}" for name in formats)
    return source.error(
        phrase("its format is unclear: {reason}. Settle it with {choices}.", reason=reason, choices=choices)
    )


def _xml_format(source: Source, lines: Sequence[str], suffix: str) -> str | None:
    first = lines[0].lstrip(PADDING)
    markup = [line for line in lines if is_markup(line)]
    rest = [line.strip(PADDING) for line in lines if not is_markup(line)]
    tabbed = share(rest, lambda line: "\t" in line and not line.endswith("</w>"))
    if first.startswith("<") and tabbed < 0.5:
        if _TEI_TOKEN.search(source.text, 0, _LOOKAHEAD_CHARS) and "\t" not in first.strip():
            return "tei"
        if _TEI_ROOT.search(source.text, 0, 10_000):
            return "tei"
    # A token may be "<s>" too, but markup comes in pairs or has attributes.
    structured = any("</" in line or "=" in line or "/>" in line for line in markup)
    if (structured or (markup and tabbed > 0.9 and is_markup(first))) and not any(map(is_comment, lines)):
        single = share(rest, lambda line: " " not in line and not ("<" in line and ">" in line))
        if (tabbed > 0.5 and not any(line.startswith("# ") for line in rest)) or (
            single > 0.9 and is_markup(first)
        ):
            return "vertical"
    if re.match(r"(?i)<\?xml|<!doctype|<html", first) or (suffix == ".xml" and first.startswith("<")):
        kind = "HTML" if re.search(r"(?i)<html", source.text[:2000]) else phrase("XML without <w> elements")
        raise source.error(
            phrase("is {kind}. To read its text without the markup, give --format text.", kind=kind)
        )
    return None


def _has_conll_rows(lines: Sequence[str]) -> bool:
    return exceeds([line for line in lines if not line.startswith("#")], _CONLL_ROW.match, 0.5)


def _conll_sheet_format(source: Source, sample: Sequence[str]) -> str | None:
    """With tabs between its columns and no quotes around them, it is still a CoNLL-U file."""
    for delimiter in ",;\t" if any(line[:1].isdecimal() for line in sample) else "":
        if not any(line.count(delimiter) >= 7 for line in sample):
            continue
        quoted = delimiter != "\t" or is_quoted_tsv(source.text)
        if quoted and is_conll_sheet([cells for _, cells in sample_rows(sample, delimiter, True)]):
            return "tsv" if delimiter == "\t" else "csv"
    return None


def _conll_format(lines: Sequence[str], suffix: str) -> str | None:
    if declared_fields(lines) is not None:
        return "conllup"
    comments = [line for line in lines if line.lstrip(PADDING).startswith("#")]
    body = [line.strip(PADDING) for line in lines if not line.lstrip(PADDING).startswith("#")]
    rows = [line.split("\t") for line in body]
    numbered = [row for row in rows if len(row) > 1 and _CONLL_ID.fullmatch(row[0].strip())]
    labelled = any("=" in line and comment_key(line) in ("sent_id", "text") for line in comments)
    width = Counter(map(len, numbered)).most_common(1)[0][0] if numbered else 0
    if numbered and not _CONLL_ID.fullmatch(rows[0][0].strip()) and find_header([(0, rows[0])]):
        return None
    if not numbered or len(numbered) * 2 < len(rows) or not (width in (8, 9) or 10 in map(len, numbered)):
        # A broken CoNLL-U file should get CoNLL-U's messages, and not pass for something else.
        spaced = (
            _has_conll_rows(body) and exceeds(body, lambda line: "_" in line.split(), 0.5) and not numbered
        )
        claimed = suffix == ".conllu" and (labelled or numbered)
        if len(numbered) == len(rows) and width > 10 and (labelled or claimed):
            return "conllu"
        if labelled and not claimed and len(numbered) == len(rows) > 1 and len(set(map(len, rows))) == 1:
            return "tsv"
        return "conllu" if spaced or claimed or (labelled and len(numbered) * 2 >= len(rows)) else None
    # Other tools number their ten columns too, as Frog does, but have no heads in the seventh.
    if (
        not labelled
        and suffix != ".conllu"
        and exceeds([cell_at(row, 6) for row in numbered], _NO_HEAD.match, 0.9)
    ):
        return "tsv"
    if comments or suffix == ".conllu" or width == 9 or not all(row[0].strip().isdigit() for row in numbered):
        return "conllu"
    if width == 8 or any(cell_at(row, 8).isdigit() for row in numbered):
        return "conllx"
    unused = all(cell_at(row, 8) in ("_", "") and "=" not in cell_at(row, 9) for row in numbered)
    foreign = any(cell_at(row, 3) not in UNIVERSAL_TAGS and cell_at(row, 3) != "_" for row in numbered)
    return "conllx" if unused and (foreign or suffix in (".conll", ".conllx")) else "conllu"


def _headed_table_format(source: Source, sample: Sequence[str], suffix: str) -> str | None:
    if any(map(is_comment, sample[:3])):
        return None
    column = source.options.column
    delimiter = choose_delimiter(sample, column)
    rows = sample_rows(sample, delimiter, True)
    if not (header := find_header(rows, column)):
        return None
    if len(header[1]) == 1:
        return suffix[1:] if suffix in (".csv", ".tsv") else None
    body = [cells for index, cells in rows if index > header[0] and any(cells)]
    # Prose may begin "Word, tag, ..." too, but its cells are phrases.
    phrases = share([cells[0] for cells in body], lambda cell: " " in cell)
    if delimiter != "\t" and suffix != ".csv" and phrases > 0.5:
        return None
    return "tsv" if delimiter == "\t" else "csv"


def _has_tag(item: str, separator: str) -> bool:
    word, _, tag = item.rpartition(separator)
    if not word or len(tag) > 80:
        return False
    return tag.isupper() or not ("://" in item or tag.isdigit() or (separator == "/" and word.endswith("<")))


def _inline_format(source: Source, lines: Sequence[str], suffix: str) -> str | None:
    ruled = any(map(is_rule, lines))
    items = [item for line in lines[:100] if not is_rule(line) for item in line.split(None, 200)[:200]]
    chunked = "[" in items and "]" in items
    items = [item for item in items[:: 1 + len(items) // 200] if item not in ("[", "]")]
    if (
        exceeds(lines, lambda line: "\t" in line.strip(PADDING), 0.5)
        and share(items, lambda item: "/" in item or "_" in item[:-1]) < 0.95
    ):
        return None
    slashed, scored = (share(items, partial(_has_tag, separator=sign)) for sign in "/_")
    if min(slashed, scored) > 0.9 and slashed == scored:
        last = {max("/_", key=item.rfind) for item in items}
        if len(items) > 3 or len(last) > 1:
            raise _ambiguous(source, phrase("every token has both / and _ in it"), "slash", "underscore")
        return "slash" if last == {"/"} else "underscore"
    name = "slash" if slashed >= scored else "underscore"
    if max(slashed, scored) > 0.6:
        return "penn" if name == "slash" and (ruled or chunked) else name
    sign = "/" if name == "slash" else "_"
    tags = [item.rpartition(sign)[2] for item in items if _has_tag(item, sign)]
    if (
        max(slashed, scored) > 0.3
        and looks_like_tags(tags)
        and suffix not in (".tt", ".csv")
        and exceeds(lines, lambda line: len(line.split()) > 4, 0.5)
    ):
        bare = next(item for item in items if not _has_tag(item, sign))
        raise _ambiguous(
            source,
            phrase(
                "some words have a tag after {sign} and others, such as “{bare}”, have none",
                sign=sign,
                bare=bare[:40],
            ),
            name,
            "text",
        )
    return None


def _tabbed_format(source: Source, lines: Sequence[str], suffix: str) -> str | None:
    commented = any(map(is_comment, lines))
    cells = [row for _, row in sample_rows(lines, "\t", True)]
    if has_hash_comments(cells) and all(len(row) != 2 for row in cells if not row[0].startswith("#")):
        return "tsv"
    body = [line.lstrip(PADDING) for line in lines if not is_comment(line) and not is_metadata(line)]
    tabbed = [line for line in body if "\t" in line]
    single = sum("\t" not in line and len(line.split()) == 1 for line in body)
    if not body:
        return "tnt"
    if not any("\t" in line.rstrip() for line in tabbed):
        return _token_list_format(body, commented or suffix in TNT_SUFFIXES, suffix)
    needed = 0.5 if suffix in (".tt", ".tsv") or commented or len(body) < 6 else 0.7
    if len(tabbed) + single < needed * len(body):
        return None
    rows = [[cell.strip() for cell in line.rstrip().split("\t")] for line in tabbed]
    phrases = sum(any(cell.count(" ") >= 3 for cell in row[:2]) for row in rows)
    if phrases * 2 > len(rows) and not looks_like_tags([cell_at(row, 1) for row in rows]):
        raise _ambiguous(
            source, phrase("it has tabs like a table, but whole phrases between them"), "text", "tsv"
        )
    width = Counter(len([cell for cell in row if cell]) for row in rows).most_common(1)[0][0]
    numbered = width > 2 and exceeds([row[0] for row in rows], _CONLL_ID.fullmatch, 0.95) and len(rows) > 1
    if not commented and (numbered or is_quoted_tsv(source.text)):
        return "tsv"
    aligned = len({len(row) for row in rows}) > 1 and any("" in row for row in rows) and suffix != ".tsv"
    scored = exceeds([cell_at(row, 2) for row in rows], re.compile(r"[\d.e+]+|inf").fullmatch, 0.9)
    if commented or width <= 2 or aligned or (scored and suffix != ".tsv"):
        return "tnt"
    return "vertical" if suffix in (".vrt", ".vert") else "tsv"


def _token_list_format(body: Sequence[str], likely: bool, suffix: str) -> str | None:
    """A word on each line, with no tags."""
    words = [line.strip(PADDING) for line in body]
    # A word with a space in it shows by a tab after it that it is one word.
    single = share(body, lambda line: " " not in line.strip(PADDING) or "\t" in line)
    if single < (0.5 if likely else 0.8) or _bare_table_format(body, suffix):
        return None
    return "tnt" if likely or are_single_words(words) else None


def _bare_table_format(sample: Sequence[str], suffix: str) -> str | None:
    delimiter = choose_delimiter(sample, None)
    rows = sample_rows(sample, delimiter, True)
    body = [cells for _, cells in rows if len(cells) > 1 and any(cells)]
    if delimiter == "\t" or regularity(rows) < (0.5 if suffix == ".csv" else 0.65):
        return None
    if sum(cells[0].count(" ") > 1 or cells[1].count(" ") > 1 for cells in body) * 3 > len(body):
        return None
    tagged = any(
        looks_like_tags([cell_at(cells, index) for cells in body])
        for index in range(1, min(20, len(body[0])))
    )
    return "csv" if suffix == ".csv" or (tagged and len(body) > 1) else None


def _is_label_column(cells: Sequence[str], shouted: bool) -> bool:
    """In text that is all in capitals, labels only stand out by repeating."""
    if shouted and len(set(cells)) == len(cells):
        return False
    return set(cells) == {"_"} or (looks_like_tags(cells) and any(map(str.isalpha, "".join(cells))))


def _spaced_format(lines: Sequence[str], suffix: str) -> str | None:
    commented = any(map(is_comment, lines))
    rows = [line.split() for line in lines if not is_comment(line) and not line.startswith("-DOCSTART-")]
    if not rows:
        return "conll2000"
    width, count = Counter(map(len, rows)).most_common(1)[0]
    if not 2 <= width <= 12 or count < 0.75 * len(rows):
        return None
    if width == 2 and (commented or suffix in (".tt", ".tts")):
        return "tnt"
    rows = [row for row in rows if len(row) == width]
    columns = [[row[index] for row in rows] for index in range(width)]
    shouted = exceeds([word for word in columns[0] if len(word) > 1], str.isupper, 0.8)
    tagged = any(_is_label_column(cells, shouted) for cells in columns[1:])
    # In prose, no line begins with a full stop, and short sentences of equal length end with one.
    tagged = tagged or (count == len(lines) > 2 and "." in columns[0])
    # Nor does prose keep its numbers in columns, as a recogniser's words with their times do.
    numeric = [share(cells, NUMBER.fullmatch) == 1 for cells in columns]
    tagged = tagged or (count == len(lines) > 4 and 2 * sum(numeric) >= width > 2)
    sentences = exceeds(columns[-1], lambda cell: cell[-1] in ".!?", 0.6)
    if suffix in (".conll", ".iob", ".bio") or (tagged and len(rows) > 1 and not sentences):
        return "conll2000"
    return None
