"""From documents to files."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress
from pathlib import PurePosixPath

from tagproof.corpus.layer import parse_layer_names
from tagproof.corpus.sentence import LayerValues, Sentence
from tagproof.errors import EditRefused, FormatError
from tagproof.formats.base.codec import Content, Output
from tagproof.formats.base.extras import ALTERNATIVES, QUOTIENT, STATUS, Extras
from tagproof.formats.base.layer_writing import LayerChanges, Slot, no_place, slots_of
from tagproof.formats.base.lines import BOM
from tagproof.formats.base.parsed import OTHER_COLUMNS, Parsed
from tagproof.formats.base.revision import Revision, find_passages, origins_of, tags_alone
from tagproof.formats.catalogue import Format, format_named, own_suffix
from tagproof.formats.document import Document
from tagproof.progress import Progress, part, silent
from tagproof.wording import joined, phrase

_PLURALS = {QUOTIENT: phrase("quotients"), STATUS: phrase("statuses"), ALTERNATIVES: phrase("alternatives")}


@dataclass(frozen=True)
class Written:
    data: bytes
    losses: list[str]
    """What the target could not hold, each as a sentence."""
    suffix: str
    """The ending for the file's name. In its own format a document keeps its own, even none."""
    format: str = ""


def write_document(
    document: Document,
    sentences: Sequence[Sentence] | None = None,
    to: str | None = None,
    keep: Sequence[bool] | None = None,
    progress: Progress = silent,
    clean: bool = False,
    to_file: bool = True,
    first_layer: str | None = None,
    id_prefix: str = "",
) -> Written:
    """The document with its revised `sentences`, in its own format or in `to`.

    In its own format everything that was not revised stays as it is, unless `clean` asks for the canonical
    UTF-8 form. `keep` has one entry a sentence, and selects those to write. A CSV conversion that goes
    `to_file`, and not to a script, gets the byte-order mark that Excel needs for accents. `first_layer`
    names the layer in `Sentence.tags` for a conversion, if the document's options do not. `id_prefix`
    begins each `sent_id` that a conversion makes up.
    """
    sentences = document.sentences if sentences is None else sentences
    if keep is not None and len(keep) != len(sentences):
        raise ValueError("`keep` needs one entry for each sentence")
    progress(0.0)
    own = format_named(document.options.format) if document.options.format and document.source else None
    target = format_named(to or document.options.format or "conllu")
    output = Output(
        document.name, Extras.of(sentences), progress, document.sentences_before, document.continues, to_file
    )
    output.id_prefix = id_prefix
    output.first_layer = first_layer or _named_first_layer(document)
    if to is None and not target.holds_tags and any(map(_is_annotated, sentences)):
        target = format_named("conllu")
        output.lose(phrase("Plain text cannot hold tags, so the document is written as CoNLL-U"))
    if not target.streams and (document.continues or document.sentences_before):
        cause = phrase(
            "is too long to be written as {name} piece by piece. Choose tsv or csv.", name=target.name
        )
        raise FormatError(document.name, cause)
    suffix = target.suffix
    try:
        if own is target and not (clean and target.writable):
            content = _revised(document, own, sentences, keep, output)
            data = _encoded(content, document, output)
            suffix = own_suffix(PurePosixPath(document.name).suffix, target)
        else:
            data = _utf8(_converted(document, own, target, sentences, keep, output), document)
    except EditRefused as error:
        cause = phrase(
            "cannot be written as {title}. {error} Undo that edit, or choose another format.",
            title=target.title,
            error=error,
        )
        raise FormatError(document.name, cause) from error
    progress(1.0)
    return Written(data, output.losses, suffix, target.name)


def _named_first_layer(document: Document) -> str | None:
    if document.options.layers is None:
        return None
    first = document.reading()[1].first_layer if document.source else None
    return first if first in parse_layer_names(document.options.layers) else None


def _is_annotated(sentence: Sentence) -> bool:
    return any(sentence.tags) or any(any(each.values) for each in (sentence.layers or {}).values())


def _with_tags_apart(parsed: Parsed, sentences: Sequence[Sentence]) -> list[Sentence]:
    """The sentences with their first layer among the further ones, and the file's tag column as it is."""
    moved = []
    for each, origins in zip(sentences, origins_of(parsed, sentences), strict=True):
        first = {parsed.first_layer or "": LayerValues(each.tags, each.quotients, each.statuses)}
        tags = [parsed.tags[origin] for origin in origins]
        statuses = [parsed.statuses[origin] for origin in origins] if parsed.statuses else None
        moved.append(
            Sentence(each.words, tags, each.origins, statuses=statuses, layers=first | (each.layers or {}))
        )
    return moved


def check_revision(document: Document, sentences: Sequence[Sentence]) -> None:
    """Raise `EditRefused` if the document's own format could not hold this tokenisation."""
    source, parsed = document.reading()
    codec = format_named(document.options.format or "").codec
    for passage in find_passages(parsed, sentences):
        if passage.retokenised:
            words = tuple(tuple(sentence.words) for sentence in passage.sentences)
            edit = passage.end, words, tuple(map(tuple, passage.origins))
            if edit not in document.accepted_edits:
                codec.check(source, parsed, passage)
                document.accepted_edits.add(edit)


def _revised(
    document: Document,
    own: Format,
    sentences: Sequence[Sentence],
    keep: Sequence[bool] | None,
    output: Output,
) -> Content:
    source, parsed = document.reading()
    progress = output.progress
    if parsed.options.tags_apart:
        if ALTERNATIVES in output.extras.names:
            output.lose(
                phrase(
                    "This file has no place for the alternatives of the layer {first_layer}",
                    first_layer=parsed.first_layer,
                )
            )
        sentences = _with_tags_apart(parsed, sentences)
        output.extras = Extras.of(sentences)
    output.extras = output.extras.including(parsed.extras)
    layers = None
    layered = any(sentence.layers for sentence in sentences)
    if not (layered or output.extras) and keep is None and (tags := tags_alone(parsed, sentences)):
        if tags == parsed.tags:
            return document.source
        if (content := own.codec.retag(source, parsed, tags, output)) is not None:
            return content
    if layered:
        streamed = document.continues or document.sentences_before > 0
        layers = LayerChanges(document.fields(), sentences, streamed, output.lose)
    every = bool(output.extras) or (layers is not None and layers.touches_every_token)
    passages = list(find_passages(parsed, sentences, keep, every, part(progress, 0.0, 0.2), layers))
    if not passages:
        return document.source
    output.progress = part(progress, 0.2, 0.95)
    return own.codec.revise(source, Revision(parsed, passages, output.extras, layers), output)


def _converted(
    document: Document,
    own: Format | None,
    target: Format,
    sentences: Sequence[Sentence],
    keep: Sequence[bool] | None,
    output: Output,
) -> Content:
    output.slots = slots_of(sentences)
    if own:
        _, parsed = document.reading()
        if own.is_conll and target.is_conll:
            return _converted_conll(document, own, target, sentences, keep, output)
        _report_left_out(document, own.is_conll, output)
        if not own.holds_tags and target.is_conll:
            from tagproof.formats.plain.text import contracted, glued_tokens

            glued = [glued_tokens(parsed, origins) for origins in origins_of(parsed, sentences)]
            output.glued = glued if keep is None else list(compress(glued, keep))
            if parsed.multiword:
                ranges = contracted(parsed, sentences)
                output.multiword = ranges if keep is None else list(compress(ranges, keep))
    for slot in () if target.codec.renders_layers else output.slots:
        if not slot.extra and any(any(sentence.values(slot.layer)) for sentence in sentences):
            output.lose(no_place(target.title, slot))
    return target.codec.render(sentences if keep is None else list(compress(sentences, keep)), output)


def _report_left_out(document: Document, has_syntax: bool, output: Output) -> None:
    _, parsed = document.reading()
    left = [
        *parsed.other_content,
        *(_PLURALS[name] for name in parsed.extras if name not in output.extras.names),
    ]
    if output.slots and OTHER_COLUMNS in left and not has_syntax:
        converted = {
            parsed.layers[slot.layer].field_name for slot in output.slots if slot.layer in parsed.layers
        }
        fields = document.fields()
        if converted.union([fields.tag]).issuperset(fields.names()):
            left.remove(OTHER_COLUMNS)
    if left:
        *others, last = left
        listed = phrase("{names} and {last}", names=joined(", ", others), last=last) if others else last
        kept = phrase("the chosen layers") if output.slots else phrase("tags", "after “Only words and”")
        output.lose(
            phrase(
                "Only words and {kept} are converted: the file's {listed} are left out",
                kept=kept,
                listed=listed,
            )
        )


def _converted_conll(
    document: Document,
    own: Format,
    target: Format,
    sentences: Sequence[Sentence],
    keep: Sequence[bool] | None,
    output: Output,
) -> Content:
    from tagproof.formats.conll.conversion import convert_conll
    from tagproof.formats.conll.layout import layout_of

    source, parsed = document.reading()
    layout = layout_of(parsed)
    if target.name == "conllx":
        output.lose_extras("CoNLL-X")
    # A source without MISC has no place for extras, so they are added during the conversion.
    has_misc = layout.index("MISC") is not None
    revising = output if has_misc else replace(output, extras=Extras())
    placed, slots, output.slots = sentences, output.slots, ()
    if not has_misc and target.name != "conllx":
        fields = document.fields()
        output.slots = [slot for slot in slots if slot.extra or not fields.find(slot.layer)]
        placed = [_without_slots(sentence, output.slots) for sentence in sentences]
    content = _revised(document, own, placed, keep, revising)
    output.progress = revising.progress
    text = source.text if isinstance(content, bytes) else "".join(content)
    annotated = () if has_misc else sentences if keep is None else list(compress(sentences, keep))
    return convert_conll(text, layout, parsed.options.column or "", target.name, output, annotated)


def _without_slots(sentence: Sentence, slots: Sequence[Slot]) -> Sentence:
    """The sentence without these further layers, and without any further layer's extras."""
    layers = (sentence.layers or {}).items()
    return replace(
        sentence, layers={name: LayerValues(each.values) for name, each in layers if Slot(name) not in slots}
    )


def _utf8(content: Content, document: Document) -> bytes:
    try:
        return content if isinstance(content, bytes) else b"".join([block.encode() for block in content])
    except UnicodeEncodeError:
        raise FormatError(
            document.name, phrase("a word or tag is not valid Unicode. Type it again.")
        ) from None


def _encoded(content: Content, document: Document, output: Output) -> bytes:
    encoding = document.options.encoding or "utf-8"
    if isinstance(content, bytes) or encoding == "utf-8":
        return _utf8(content, document)
    blocks = list(content)
    markup = format_named(document.options.format or "").codec.is_xml
    try:
        return b"".join(
            [block.encode(encoding, "xmlcharrefreplace" if markup else "strict") for block in blocks]
        )
    except UnicodeEncodeError as error:
        cause = phrase(
            "The file's encoding, {encoding}, has no “{object}”",
            encoding=encoding,
            object=error.object[error.start],
        )
    if document.continues or document.sentences_before:
        raise FormatError(document.name, phrase("{cause}. Convert the file to UTF-8 first.", cause=cause))
    output.lose(phrase("{cause}, so it is written as UTF-8", cause=cause))
    # Without the mark, a spreadsheet would go on reading the old code page.
    return _utf8([BOM, *blocks] if document.options.format == "csv" else blocks, document)
