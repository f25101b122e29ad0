"""Statuses, quotients and alternatives that an export wrote are read back, and never go stale."""

import math
from dataclasses import replace
from io import BytesIO
from itertools import product

import pytest
from openpyxl import load_workbook

from tagproof.corpus import Sentence, Status
from tagproof.formats import (
    Document,
    ReadOptions,
    read_bytes,
    stream_documents,
    streaming,
    without_predictions,
    write_document,
)

WORDS = [["The", "dog", "checked", "1", "."], ["We", "say", '"', "é", "."]] * 2
TAGS = [["DET", "NOUN", "VERB", "NUM", "PUNCT"], ["PRON", "VERB", "PUNCT", "X", "PUNCT"]] * 2
STATUSES = [Status.CHECKED, Status.PREDICTED, Status.IMPORTED, Status.ACCEPTED, Status.PREDICTED]
QUOTIENTS = [math.inf, 77.25, 0.5, math.inf, 3e12]
HOLDERS = ["conllu", "conllup", "conll2000", "tnt", "vertical", "tsv", "csv", "xlsx", "tei"]


def annotated(statuses=True, quotients=False, alternatives=False):
    return [
        Sentence(
            words[:],
            tags[:],
            statuses=STATUSES[:] if statuses else None,
            quotients=QUOTIENTS if quotients else None,
            alternatives=[[(tag, 0.75), ("ADJ", 2e-5)][: 1 + at % 2] for at, tag in enumerate(tags)]
            if alternatives
            else None,
        )
        for words, tags in zip(WORDS, TAGS, strict=True)
    ]


def lines(pattern, between="\n", head=""):
    blocks = (
        "".join(
            pattern.format(n=n, w=w, t=t, l=w.lower()) + "\n"
            for n, (w, t) in enumerate(zip(*pair, strict=True), 1)
        )
        for pair in zip(WORDS, TAGS, strict=True)
    )
    return (head + between.join(blocks)).encode()


OWN_FILES = {
    "aligned.tt": lines("{w}\t\t{t}", head="%% a comment\n"),
    "bare.txt": lines("{w}"),
    "lemmas.tsv": lines("{w}\t{l}\t{t}"),
    "seven.tsv": lines("{n}\t{w}\t{l}\t{t}\t_\t_\t_"),
    "headed.tsv": lines("{w}\t{t}\t", head="Wort\tWortart\tnote\n"),
    "bare.csv": lines("{w};{t}").replace(b'"', b'""""'),
    "chunks.txt": lines("{w} {t} B-NP"),
    "both.conllu": lines("{n}\t{w}\t{l}\t{t}\tx{t}\t_\t_\t_\t_\tSpaceAfter=No"),
}


def converted(to, sentences):
    written = write_document(Document("a", sentences), to=to)
    return read_bytes(written.data, "a" + written.suffix)


def plain_document(name):
    return read_bytes(OWN_FILES[name], name) if name in OWN_FILES else converted(name, annotated(False))


def again(document, sentences, **options):
    return read_bytes(write_document(document, sentences, **options).data, document.name)


def content(document):
    """What a file says, without a workbook's packaging."""
    if document.options.format != "xlsx":
        return document.source.decode()
    return str(list(load_workbook(BytesIO(document.source)).active.values))


@pytest.mark.parametrize(("to", "quotients", "alternatives"), [*product(HOLDERS, [0, 1], [0, 1])])
def test_a_conversion_is_read_back(to, quotients, alternatives):
    document = converted(to, annotated(True, quotients, alternatives))
    assert (document.options.format, document.warnings) == (to, [])
    assert document.sentences == annotated()
    assert write_document(document).data == document.source
    assert read_bytes(document.source, "stdin").sentences == annotated()


@pytest.mark.parametrize(("name", "quotients", "alternatives"), [*product(OWN_FILES, [0, 1], [0, 1])])
def test_an_export_in_the_files_own_format_is_read_back(name, quotients, alternatives):
    document = again(plain_document(name), annotated(True, quotients, alternatives))
    assert document.sentences == annotated()
    assert read_bytes(document.source, name, document.options).sentences == annotated()
    assert write_document(document).data == document.source
    assert again(document, annotated(True, quotients, alternatives)).source == document.source


@pytest.mark.parametrize("name", [*HOLDERS, *OWN_FILES])
def test_a_second_export_leaves_nothing_stale_or_doubled(name):
    document = again(plain_document(name), annotated(True, True, True))
    revised = annotated()
    revised[0].statuses[1] = Status.CHECKED
    second = again(document, revised)
    assert second.sentences == revised
    assert [content(second).count(text) for text in ("77.25", "predicted", "2e-05")] == [3, 7, 7]

    unvouched = again(document, annotated(False))
    assert unvouched.sentences == annotated(False)
    assert not any(text in content(unvouched) for text in ("accepted", "predicted", "77.25"))


@pytest.mark.parametrize("name", [*HOLDERS, *OWN_FILES])
@pytest.mark.parametrize("first", [(1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 1, 1)])
def test_further_extras_join_those_that_the_file_has(name, first):
    document = again(plain_document(name), annotated(*first))
    assert document.sentences == annotated(first[0])
    full = again(document, annotated(True, True, True))
    assert full.sentences == annotated()
    assert [content(full).count(text) for text in ("77.25", "predicted", "2e-05")] == [4, 8, 8]


@pytest.mark.parametrize("to", HOLDERS)
def test_split_tokens_get_their_own_statuses(to):
    document, revised = converted(to, annotated(True, True, True)), annotated()
    revised[0] = Sentence(["Th", "e", *WORDS[0][1:]], ["X", *TAGS[0]], [0, 0, 1, 2, 3, 4])
    revised[0].statuses = [Status.PREDICTED, *STATUSES]
    assert again(document, revised).sentences == [replace(each, origins=None) for each in revised]


@pytest.mark.parametrize("name", [*HOLDERS, "lemmas.tsv"])
def test_statuses_are_not_taken_for_the_tags_of_an_untagged_text(name):
    untagged = [Sentence(words, [None] * 5, statuses=[Status.PREDICTED] * 5) for words in WORDS]
    assert again(plain_document(name), untagged).sentences == untagged


def test_statuses_stay_with_their_column_in_conllu():
    data = OWN_FILES["both.conllu"]
    document = again(read_bytes(data, "a.conllu", ReadOptions(column="xpos")), annotated())
    assert (document.options.column, document.sentences) == ("xpos", annotated())
    other = read_bytes(document.source, "a.conllu", ReadOptions(column="upos"))
    assert not other.has_statuses
    assert write_document(other).data == document.source


def test_filling_upos_does_not_hand_it_the_statuses_of_xpos():
    data = lines("{n}\t{w}\t_\t_\tx{t}\t_\t_\t_\t_\tTagStatus=checked")
    filled = write_document(read_bytes(data, "a.conllu", ReadOptions(column="upos")), annotated(False)).data
    assert not read_bytes(filled, "a.conllu", ReadOptions(column="upos")).has_statuses
    assert read_bytes(filled, "a.conllu", ReadOptions(column="xpos")).has_statuses


def test_conversions_keep_statuses_or_report_their_loss():
    document = converted("conllu", annotated())
    written = write_document(document, to="tnt", clean=True)
    assert (read_bytes(written.data, "a.tt").sentences, written.losses) == (annotated(), [])
    for to in ("slash", "conllx"):
        assert "no place for status" in " ".join(write_document(document, to=to, clean=True).losses)
    assert again(plain_document("conllx"), annotated(), to="conllu").sentences == annotated()
    assert "quotients are left out" in write_document(converted("tnt", annotated(1, 1)), to="tsv").losses[0]


def test_a_users_own_columns_are_left_alone():
    data = lines("{w}\t{t}\t{n}.25\tdone", head="form\ttag\ttime\tstatus\n")
    document, revised = read_bytes(data, "a.tsv"), annotated(False)
    revised[0].tags[0] = "X"
    assert not document.has_statuses
    assert write_document(document, revised).data == data.replace(b"The\tDET", b"The\tX", 1)


def test_a_tag_without_a_status_counts_as_imported():
    document = read_bytes(b"a\tX\tchecked\nb\tY\nc\tZ\tpredicted\n", "a.tt")
    assert document.sentences[0].statuses == [Status.CHECKED, Status.IMPORTED, Status.PREDICTED]
    assert without_predictions(document.sentences)[0].tags == ["X", "Y", None]


@pytest.mark.parametrize("to", ["conllu", "tnt", "tsv", "vertical"])
def test_every_piece_of_a_stream_has_its_statuses(to, tmp_path, monkeypatch):
    monkeypatch.setattr(streaming, "FIRST_READ_BYTES", 1500)
    sentences = annotated(True, True, True) * 10
    (tmp_path / "a").write_bytes(write_document(Document("a", sentences), to=to).data)
    pieces = list(stream_documents(tmp_path / "a"))
    assert len(pieces) > 1
    assert [each for piece in pieces for each in piece.sentences] == annotated() * 10
