"""Spreadsheets keep every other cell, and words stay text."""

import datetime
import io

import pytest
from openpyxl import Workbook, load_workbook
from openpyxl.styles import Font

from tagproof.corpus.sentence import Sentence
from tagproof.errors import EditRefused
from tagproof.formats import Document, check_revision, read_bytes, write_document

DAY = datetime.datetime(2020, 1, 2)


def workbook(rows):
    book = Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Tokens")
    for row in rows:
        sheet.append(row)
    sheet["A1"].font = Font(bold=True)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def values(data):
    return {sheet.title: [list(row) for row in sheet.values] for sheet in load_workbook(io.BytesIO(data))}


def test_only_the_changed_cell_differs():
    source = workbook(
        [["Interview"], [], ["Token", "POS", "Seen"], [3, "NUM", DAY], [2.5, None, "=A4+1"], [], ["x", "X"]]
    )
    document = read_bytes(source, "a.xlsx")
    assert [sentence.words for sentence in document.sentences] == [["3", "2.5"], ["x"]]
    assert any("Only the sheet “Tokens”" in warning for warning in document.warnings)
    assert write_document(document).data == source
    document.sentences[0].tags[1] = "=SYM"
    data = write_document(document).data
    expected = values(source)
    expected["Tokens"][4][1] = "=SYM"
    assert values(data) == expected
    sheet = load_workbook(io.BytesIO(data))["Tokens"]
    assert (sheet["B5"].data_type, sheet["C5"].data_type, sheet["A1"].font.bold) == ("s", "f", True)


def test_untagged_sheet_gains_a_column_and_moved_rows_keep_their_cells():
    document = read_bytes(workbook([["Word", "Note"], ["ab", "first"], ["c", "second"]]), "a.xlsx")
    data = write_document(document, [Sentence(["a", "b", "c"], ["X", "Y", "Z"], [0, 0, 1])]).data
    assert values(data)["Tokens"] == [
        ["Word", "Note", "tag"],
        ["a", "first", "X"],
        ["b", None, "Y"],
        ["c", "second", "Z"],
    ]


def test_words_are_never_formulas_or_numbers():
    words = ["=1+1", "007", "1/2", "#N/A"]
    document = Document("a", [Sentence(words, ["X"] * 4)])
    sheet = load_workbook(io.BytesIO(write_document(document, to="xlsx").data)).active
    assert [(cell.value, cell.data_type) for cell in sheet["B"][1:]] == [(word, "s") for word in words]
    assert "formula" in write_document(document, to="csv").losses[0]


def test_word_that_became_a_date_is_reported():
    document = read_bytes(workbook([["word", "tag"], [DAY, "NUM"], ["=1+1", "SYM"]]), "a.xlsx")
    assert document.sentences[0].words == ["2020-01-02", "=1+1"]
    assert "row 2" in document.warnings[-1]


def test_a_spelling_that_a_sheet_cannot_hold_is_refused_before_the_export():
    document = read_bytes(workbook([["word", "tag"], ["a", "X"]]), "a.xlsx")
    with pytest.raises(EditRefused, match="XML cannot hold"):
        check_revision(document, [Sentence(["a\uffff"], ["X"])])
