"""From files to documents."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from tagproof.errors import EncodingError, FormatError, reason_of
from tagproof.formats.base.decoding import choose_encoding
from tagproof.formats.base.limits import MAX_FILE_BYTES, check_file_size
from tagproof.formats.base.lines import sample_lines
from tagproof.formats.base.options import DETECT, ReadOptions
from tagproof.formats.base.parsed import Parsed, Source
from tagproof.formats.base.roles import suspicious_words
from tagproof.formats.base.signatures import is_workbook, is_zip, refuse_binary
from tagproof.formats.catalogue import format_named
from tagproof.formats.document import Document, StoredDocument
from tagproof.formats.layers import missed_layers, parse_with_layers
from tagproof.formats.sniffing.choice import detect_format
from tagproof.formats.sniffing.doubts import doubt
from tagproof.progress import Progress, part, silent
from tagproof.wording import phrase

STANDARD_INPUT = "stdin"


def name_of(path: Path | str) -> str:
    if str(path) == "-":
        return STANDARD_INPUT
    # A name that is not valid in the system's encoding could be neither shown nor stored.
    return Path(path).name.encode("utf-8", "replace").decode("utf-8")


@contextmanager
def opened(path: Path | str) -> Iterator[BinaryIO]:
    try:
        if str(path) == "-":
            yield sys.stdin.buffer
        elif Path(path).is_dir():
            raise FormatError(str(path), phrase("is a folder. Choose a file in it."))
        else:
            with Path(path).open("rb") as stream:
                yield stream
    except FileNotFoundError:
        raise FormatError(str(path), phrase("does not exist. Check the name and the folder.")) from None
    except OSError as error:
        cause = phrase("cannot be read ({reason}). Check that you may open it.", reason=reason_of(error))
        raise FormatError(str(path), cause) from error


def read_rest(stream: BinaryIO, name: str, head: bytes = b"") -> bytes:
    parts = [head]
    size = len(head)
    while size <= MAX_FILE_BYTES and (chunk := stream.read(1 << 22)):
        parts.append(chunk)
        size += len(chunk)
    check_file_size(name, size)
    return b"".join(parts)


def read_file(path: Path | str) -> bytes:
    with opened(path) as stream:
        if str(path) != "-":
            check_file_size(name_of(path), Path(path).stat().st_size)
        return read_rest(stream, name_of(path))


def decoded_source(data: bytes, name: str, options: ReadOptions) -> tuple[Source, list[str]]:
    """A text file with its encoding settled, and the warnings about that."""
    refuse_binary(data, name)
    encoding, warnings = choose_encoding(data, name, options.encoding)
    return Source(name, data, replace(options, encoding=encoding)), warnings


def read_list(path: Path | str, name: str) -> Source:
    """A dictionary, a tagset or a model's counts. No option names the encoding of these."""
    try:
        source, _ = decoded_source(read_file(path), name, DETECT)
        _ = source.text
    except EncodingError as error:
        cause = phrase(
            "the file's encoding is unclear, or this line is damaged. Save the file as UTF-8, "
            "and check the line."
        )
        raise FormatError(name, cause, error.line) from None
    return source


def parse_source(source: Source, progress: Progress = silent, doubting: bool = True) -> Parsed:
    chosen = format_named(source.options.format or detect_format(source))
    source.options = source.options.with_format(chosen.name)
    parsed = parse_with_layers(chosen.codec, source, progress)
    if not doubting:
        return parsed
    if warning := suspicious_words(parsed.words) or doubt(source, parsed):
        parsed.warnings.append(warning)
    parsed.warnings += missed_layers(chosen.codec, source, parsed)
    untagged = 0 if all(parsed.tags) else parsed.tags.count(None)
    if 0 < untagged < len(parsed.tags):
        example = parsed.words[parsed.tags.index(None)]
        parsed.warnings.append(
            phrase(
                "{n} of {total:,} tokens (has|have) no tag, first “{example}”.",
                "",
                untagged,
                total=len(parsed.tags),
                example=example,
            )
        )
    return parsed


def no_tokens(name: str) -> FormatError:
    return FormatError(
        name, phrase("has no tokens. Choose a file with text in it, or another format (--format).")
    )


def _sentence_rows(workbook: Source) -> str | None:
    """The format for a workbook that has a sentence in each row, and not a token."""
    from tagproof.formats.sniffing.detection import sentence_rows_format
    from tagproof.formats.tables.xlsx import sheet_as_csv

    if workbook.options.format:
        name = format_named(workbook.options.format).name
        return name if name in ("textrows", "taggedrows") else None
    sample = Source("sheet.csv", sheet_as_csv(workbook, 200)[0], replace(workbook.options, encoding="utf-8"))
    return sentence_rows_format(sample, sample_lines(sample.text))


def _unpacked_text(data: bytes, name: str, options: ReadOptions) -> tuple[Source, list[str]] | None:
    """An office file that is its text from here on, so that it is always read again alike."""
    from tagproof.formats.plain.office import is_office_text, office_text
    from tagproof.formats.tables.xlsx import sheet_as_csv  # Few files need these, and they are slow to load.

    if is_office_text(data):
        data, warnings = office_text(data, name, tables=options.format != "text")
        return Source(name, data, replace(options, encoding="utf-8")), warnings
    if is_workbook(data) and (rows := _sentence_rows(Source(name, data, options))):
        data, warnings = sheet_as_csv(Source(name, data, options))
        warnings.append(
            phrase("The sheet has a sentence in each row, so it is kept as CSV and not as a workbook.")
        )
        return Source(name, data, replace(options, format=rows, encoding="utf-8")), warnings
    return None


def read_bytes(
    data: bytes, name: str, options: ReadOptions = DETECT, progress: Progress = silent
) -> Document:
    return _read(data, name, options, progress, doubting=True)


def read_again(data: bytes, name: str, options: ReadOptions, progress: Progress = silent) -> Document:
    """A document from its own source and options, without looking again for signs of a misreading."""
    return _read(data, name, options, progress, doubting=False)


def _read(data: bytes, name: str, options: ReadOptions, progress: Progress, doubting: bool) -> Document:
    check_file_size(name, len(data))
    progress(0.0)
    if is_zip(data) and (unpacked := _unpacked_text(data, name, options)):
        source, warnings = unpacked
    elif format_named(options.format).name == "xlsx" if options.format else is_workbook(data):
        source, warnings = Source(name, data, replace(options, format="xlsx", encoding=None)), list[str]()
    else:
        source, warnings = decoded_source(data, name, options)
    parsed = parse_source(source, part(progress, 0.0, 0.85), doubting)
    if not parsed.words:
        raise no_tokens(name)
    parsed.warnings[:0] = warnings
    if not doubting:
        progress(1.0)
        return StoredDocument(name, source.data, parsed)
    document = Document.of(name, source.data, parsed, part(progress, 0.85, 1.0))
    progress(1.0)
    return document


def read_document(path: Path | str, options: ReadOptions = DETECT, progress: Progress = silent) -> Document:
    """Read a file, or standard input for "-"."""
    return read_bytes(read_file(path), name_of(path), options, progress)
