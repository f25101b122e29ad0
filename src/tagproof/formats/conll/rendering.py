"""Writing sentences as a new file of the CoNLL-U family."""

import re
from collections.abc import Iterator, Sequence

from tagproof.corpus.layer import FEATS, LEMMA, STANDARD_LAYERS, UPOS, XPOS
from tagproof.corpus.sentence import Sentence
from tagproof.formats.base.codec import Output
from tagproof.formats.base.extras import STATUS
from tagproof.formats.base.layer_writing import Slot, no_place
from tagproof.formats.base.parsed import Memo
from tagproof.formats.base.tag_column import are_universal
from tagproof.formats.conll.layout import CONLLU_FIELDS
from tagproof.formats.conll.misc import COLUMN_KEY, WHITESPACE, layer_key, with_extras, with_value
from tagproof.wording import phrase


def spell_word(word: str, plain: bool, output: Output) -> str:
    if plain and " " in word:
        output.lose(phrase("CoNLL-X cannot hold a space inside a token, so it is written as _"), word)
        return WHITESPACE.sub("_", word)
    if re.search(r"\s\s", word):
        output.lose(phrase("CoNLL-U cannot hold two spaces in a row, so one is written"), word)
        return WHITESPACE.sub(" ", word)
    return word


def spell_tag(tag: str, output: Output) -> str:
    if WHITESPACE.search(tag):
        output.lose(phrase("A CoNLL tag cannot hold a space, so it is written as _"), tag)
        return WHITESPACE.sub("_", tag)
    return tag


def _tag_fields(sentences: Sequence[Sentence], plain: bool, output: Output) -> list[str]:
    """The first layer's fields: the one that it is named after, or one that no other layer needs."""
    free = [name for name in (UPOS, XPOS) if Slot(name) not in output.slots]
    if plain and len(free) == 2:
        return free
    if output.first_layer in free:
        return [output.first_layer]
    sample = [tag for sentence in sentences[:: 1 + len(sentences) // 2000] for tag in sentence.tags if tag]
    return free[:1] if are_universal(sample) else free[-1:]


def render_conll(sentences: Sequence[Sentence], name: str, output: Output) -> Iterator[str]:
    plain = name == "conllx"
    in_misc = [slot for slot in output.slots if slot.extra or slot.layer not in STANDARD_LAYERS]
    tag_fields = _tag_fields(sentences, plain, output)
    if plain:
        output.lose_extras("CoNLL-X")
        for slot in in_misc if tag_fields else [*in_misc, Slot(output.first_layer or "tag")]:
            output.lose(no_place("CoNLL-X", slot))
    elif name == "conllup" and not output.sentences_before:
        yield f"# global.columns = {' '.join(CONLLU_FIELDS)}\n"
    spelled = Memo(lambda word: spell_word(word, plain, output) or "_")
    tags = Memo(lambda tag: spell_tag(tag, output) or "_")
    extras = output.extras.spelled(":", ",")
    names_column = STATUS in extras.names and tag_fields == [XPOS] and Slot(UPOS) in output.slots
    keys = [layer_key(*slot) for slot in in_misc]

    def column(sentence: Sentence, layer: str) -> list[str]:
        if layer in tag_fields:
            return [tags[tag or ""] for tag in sentence.tags]
        if not sentence.layers:
            return ["_"] * len(sentence.words)
        return [(spelled if layer == LEMMA else tags)[cell] for cell in Slot(layer).cells(sentence)]

    def misc(sentence: Sentence, glued: Sequence[bool]) -> list[str]:
        rows = [["SpaceAfter=No"] * tight for tight in glued]
        more = [(key, slot.cells(sentence)) for key, slot in zip(keys, in_misc, strict=True)]
        if not tag_fields:  # Further layers have taken both columns.
            more.insert(0, (layer_key(output.first_layer or "tag"), [tag or "" for tag in sentence.tags]))
        if extras:
            pairs = zip(rows, extras.rows(sentence), strict=True)
            rows = [with_extras(items, extras.names, cells) for items, cells in pairs]
        if names_column:
            more.insert(0, (COLUMN_KEY, [XPOS] * len(rows)))
        for key, cells in more:
            rows = [with_value(items, key, cell) for items, cell in zip(rows, cells, strict=True)]
        return ["|".join(items) or "_" for items in rows]

    def write(number: int, sentence: Sentence) -> str:
        words = [spelled[word] for word in sentence.words]
        glued = output.glued[number] if output.glued else [False] * len(words)
        lines = []
        ranges = output.multiword[number] if output.multiword and not plain else ()
        surface = [word if tight else word + " " for word, tight in zip(words, glued, strict=True)]
        within = list(glued)
        for first, end, form in ranges:
            surface[first : end + 1] = [form if glued[end] else form + " ", *[""] * (end - first)]
            within[first : end + 1] = [False] * (end + 1 - first)
        if not plain:
            sent_id = f"{output.id_prefix}{output.sentences_before + number + 1}"
            lines += [f"# sent_id = {sent_id}", f"# text = {''.join(surface).rstrip()}"]
        columns = [column(sentence, layer) for layer in (LEMMA, UPOS, XPOS, FEATS)]
        last = ["_"] * len(words) if plain else misc(sentence, within)
        lines += [
            f"{index}\t{word}\t{lemma}\t{upos}\t{xpos}\t{feats}\t_\t_\t_\t{items}"
            for index, (word, lemma, upos, xpos, feats, items) in enumerate(
                zip(words, *columns, last, strict=True), 1
            )
        ]
        for first, end, form in ranges:  # Counted from the end, so earlier ranges move nothing.
            cells = [f"{first + 1}-{end + 1}", form, *"_" * 7, "SpaceAfter=No" if glued[end] else "_"]
            lines.insert(first - len(words), "\t".join(cells))
        return "\n".join(lines) + "\n\n"

    yield from output.each(sentences, write)
