"""Word and OpenDocument files as raw text."""

import io
import random
import zipfile

import pytest

from tagproof.cli.app import run
from tagproof.errors import FormatError
from tagproof.formats import ReadOptions, read_bytes, write_document
from tagproof.formats.plain import office


def packed(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


DOCX = packed(
    {
        "word/document.xml": """<w:document xmlns:w="w"><w:body>
<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>A title</w:t></w:r></w:p><w:p/>
<w:p><w:r><w:t>The caf</w:t></w:r><w:ins><w:r><w:t>é</w:t><w:tab/></w:r></w:ins>
<w:del><w:r><w:delText>was</w:delText></w:r></w:del><w:r><w:instrText>PAGE</w:instrText>
<w:t>is shut.</w:t><w:footnoteReference w:id="1"/></w:r></w:p></w:body></w:document>"""
    }
)
ODT = packed(
    {
        "mimetype": "application/vnd.oasis.opendocument.text",
        "content.xml": """<o:document-content xmlns:o="o" xmlns:text="t"><o:text>
<text:tracked-changes><text:p>was</text:p></text:tracked-changes><text:h>A title</text:h>
<text:p>The <text:span>caf</text:span>é<text:s text:c="999999999"/>is<o:annotation><text:p>Why?</text:p
></o:annotation> shut.<text:note><text:p>Sadly.</text:p></text:note></text:p>
</o:text></o:document-content>""",
    }
)
each_kind = pytest.mark.parametrize(("name", "data"), [("a.docx", DOCX), ("a.odt", ODT)], ids=["docx", "odt"])


@each_kind
def test_paragraphs_are_read_as_text(name, data):
    document = read_bytes(data, name)
    assert [" ".join(each.words) for each in document.sentences] == ["A title", "The café is shut ."]
    assert "Footnotes" in document.warnings[0]
    assert read_bytes(document.source, name, document.options).sentences == document.sentences
    written = write_document(document)
    assert (written.data.decode(), written.suffix) == ("A title\n\nThe café is shut.\n", ".txt")


@each_kind
def test_nothing_is_unpacked_beyond_the_limit(name, data, monkeypatch):
    monkeypatch.setattr(office, "MAX_OFFICE_BYTES", 100)
    with pytest.raises(FormatError, match="unpacks to more"):
        read_bytes(data, name)


def test_entities_are_refused():
    data = packed({"word/document.xml": '<!DOCTYPE d [<!ENTITY a "b">]><d><p><t>&a;</t></p></d>'})
    with pytest.raises(FormatError, match="entities"):
        read_bytes(data, "a.docx")


@each_kind
def test_damage_gives_a_document_or_a_clear_error(name, data):
    for seed in range(300):
        rng, damaged = random.Random(seed), bytearray(data)
        damaged[rng.randrange(len(data))] = rng.randrange(256)
        try:
            assert read_bytes(bytes(damaged), name).sentences
        except FormatError as error:
            assert error.file == name


def test_a_document_that_is_a_table_of_words_is_read_as_one():
    def row(*cells):
        return "<tr>" + "".join(f"<tc><p><t>{cell}</t></p></tc>" for cell in cells) + "</tr>"

    spanning = '<tr><tc><gridSpan val="2"/><p><t>soon</t></p></tc><tc><p><t>RB</t></p></tc></tr>'
    rows = (
        row("word", "gloss", "pos")
        + row("The", "", "DT")
        + row("ferry", "boat", "NN")
        + row("left", "go", "VBD")
    )
    data = packed({"word/document.xml": f"<d><p><t>Tags</t></p><tbl>{rows}{spanning}</tbl></d>"})
    (sentence,) = read_bytes(data, "a.docx").sentences
    assert (sentence.words, sentence.tags) == (["The", "ferry", "left", "soon"], ["DT", "NN", "VBD", "RB"])
    assert read_bytes(data, "a.docx", ReadOptions("text")).sentences[0].words == ["Tags"]


@pytest.mark.parametrize("joint", ["</t><tab/><t>", "/"])
def test_a_tagged_word_to_a_paragraph_is_no_sentence(joint):
    lines = ["Ferries+NNS", "leave+VBP", "", "We+PRP", "wait+VBP"]
    body = "".join(f"<p><t>{line.replace('+', joint)}</t></p>" for line in lines)
    document = read_bytes(packed({"word/document.xml": f"<d>{body}</d>"}), "a.docx")
    assert [each.tags for each in document.sentences] == [["NNS", "VBP"], ["PRP", "VBP"]]


def word_file(body):
    return packed({"word/document.xml": f'<w:document xmlns:w="w"><w:body>{body}</w:body></w:document>'})


def lines(document):
    return [" ".join(each.words) for each in document.sentences]


def test_hidden_runs_are_left_out_with_a_warning():
    runs = [
        ("", "Boats "),
        ("<w:vanish/>", "never "),
        ('<w:vanish w:val="0"/>', "sail "),
        ("<w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange>", "home."),
    ]
    body = "".join(f"<w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r>" for style, text in runs)
    document = read_bytes(word_file(f"<w:p>{body}</w:p>"), "a.docx")
    assert lines(document) == ["Boats sail home ."]
    assert "Hidden text is not read." in document.warnings


def test_hidden_styles_and_sections_are_left_out():
    content = """<o:document-content xmlns:o="o" xmlns:text="t" xmlns:style="s">
<style:style style:name="T1"><style:text-properties text:display="none"/></style:style>
<text:section text:display="none"><text:p>A draft.</text:p></text:section>
<text:p>Boats <text:span text:style-name="T1">never </text:span>sail.</text:p></o:document-content>"""
    data = packed({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": content})
    document = read_bytes(data, "a.odt")
    assert lines(document) == ["Boats sail ."]
    assert "Hidden text is not read." in document.warnings


@pytest.mark.parametrize("mark", ["del", "moveFrom", "vanish", "ins"])
def test_a_removed_paragraph_mark_joins_the_paragraphs(mark):
    first = f"<w:p><w:pPr><w:rPr><w:{mark}/></w:rPr></w:pPr><w:r><w:t>Boats </w:t></w:r></w:p>"
    rest = "".join(f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>" for text in ("sail", "Go"))
    expected = ["Boats", "sail", "Go"] if mark == "ins" else ["Boats sail", "Go"]
    assert lines(read_bytes(word_file(first + rest), "a.docx")) == expected


@each_kind
def test_exported_text_is_not_named_like_an_office_file(tmp_path, monkeypatch, name, data):
    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_bytes(data)
    for arguments in (["import", "p.tagproof", name], ["export", "p.tagproof", "-o", "out"]):
        assert run(arguments) == 0
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["a.txt"]
