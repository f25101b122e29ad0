"""Plain columns and CoNLL-U are told, read and written by short cuts, which must change nothing."""

import random
import subprocess
import sys

import pytest

from tagproof.errors import FormatError
from tagproof.formats import FORMATS, ReadOptions, read_again, read_bytes, write_document
from tagproof.formats.base.limits import MAX_TOKEN_CHARS
from tagproof.formats.base.parsed import Source
from tagproof.formats.columns.tnt import Tnt
from tagproof.formats.sniffing.detection import weighed_format
from tagproof.formats.sniffing.obvious import obvious_format

LINES = [
    "plain",
    "naïve",
    "nai\u0308ve",
    "\u0308",
    "%% note",
    "%%",
    "#",
    "# id = 1",
    "a\tTAG",
    "a b",
    " a",
    "\xa0",
]
LINES += ["a\t", "\tX", "a\t\tX", "a\tX\t1", "a\t_", "a\tX\tY\nb", "5%\tX"]
LINES += ["\ufeffa", "a\x01", "a\u2028b", "", "\n\n", "a" * MAX_TOKEN_CHARS, "a" * (MAX_TOKEN_CHARS + 1)]


def outcome(text):
    try:
        return read_bytes(text.encode(), "words.tt", ReadOptions("tnt")).reading()[1]
    except FormatError as error:
        return str(error)


@pytest.mark.parametrize("line", LINES, ids=range(len(LINES)))
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "sentence", ["It\nrains\n.\n\n", "It\tPRP\nrains\tVBZ\n.\t.\n\n\n"], ids=["bare", "tagged"]
)
def test_plain_lines_are_read_as_any_other_lines(sentence, line, line_end, monkeypatch):
    monkeypatch.setattr("tagproof.formats.base.lines._BLOCK_CHARS", 1000)
    text = ("\n" + sentence * 200 + f"{line}\n{sentence.strip()}").replace("\n", line_end)
    quick = outcome(text)
    monkeypatch.setattr("tagproof.formats.columns.token_lines._WORTH_SHARING_WORDS", 0)
    assert quick == outcome(text)
    monkeypatch.setattr(Tnt, "has_plain_lines", False)
    assert quick == outcome(text)


WORDS = ["The", "ferry", "left", "at", "5%", ",", "and", "naïve", "dogs/cats", "saw", "it", "."]
SHAPES = ["{w}", "{w}\t{t}", "{t}\t{w}", "{w}/{t}", "{w}|{t}", "{w},{t}", "{w}\t{w}+{t}", "{n}\t{w}"]
SHAPES += ["{n}\t{w}\t_\t{t}\t_\t_\t0\tdep\t_\t_"]
TOPS = [
    "",
    "",
    "word\tpos\n",
    "word,tag\n",
    "token\n",
    "Sana\tLuokka\n",
    "<s>\n",
    "%% a, b\n",
    "# text = a\n",
    '"a,b"\tX\n',
]


def generated(chance, shape):
    rows = [shape.format(n=n, w=w, t=chance.choice(["NOUN", "VERB", "X"])) for n, w in enumerate(WORDS, 1)]
    return ("\n".join(rows) + chance.choice(["\n", "\n\n", "\n\n\n"])) * 40


def test_a_format_that_is_obvious_is_the_one_that_weighing_finds():
    chance, found = random.Random(1), set()
    for shape in SHAPES:
        for top in TOPS:
            name = "a" + chance.choice([".tt", ".txt", ".tsv", ".csv", ".vrt"])
            source = Source(name, (top + generated(chance, shape)).encode(), ReadOptions())
            if obvious := obvious_format(source):
                assert obvious == weighed_format(source), (shape, top, name)
                found.add(obvious)
    assert found == {"tnt", "conllu"}


@pytest.mark.parametrize("shape", [*SHAPES[:2], SHAPES[-1]])
@pytest.mark.parametrize("seed", range(6))
def test_new_tags_alone_are_written_as_in_any_other_revision(shape, seed, monkeypatch):
    monkeypatch.setattr("tagproof.formats.base.lines._BLOCK_CHARS", 500)
    monkeypatch.setattr("tagproof.formats.base.revision._RUN_TOKENS", 70)
    chance = random.Random(seed)
    text = "\n" * (seed % 3) + generated(chance, shape)
    text = text if shape not in SHAPES[2:] else text.replace("\n1\t", "\n\n1\t")
    first = read_bytes((text.rstrip() if seed % 2 else text).encode(), "a.txt")
    document = read_again(first.source, first.name, first.options)
    assert document.sentences == first.sentences
    for sentence in document.sentences:
        sentence.tags = [chance.choice([tag, None, "%s", "ADJ"]) for tag in sentence.tags]
    assert write_document(document) == write_document(document, keep=[True] * len(document.sentences))


def test_every_codec_loads():
    assert all(each.codec for each in FORMATS)


def test_plain_columns_load_no_other_codec():
    script = (
        "import sys; from tagproof.formats import read_bytes, write_document;"
        "write_document(read_bytes(b'It\\tPRP\\nrains\\tVBZ\\n\\n' * 50, 'a.tt')); print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "formats.columns.tnt" in loaded
    assert not [name for name in ("formats.xml", "formats.conll", "lxml", "openpyxl") if name in loaded]


def row(label, word="ferry", tags="NOUN\tNN"):
    return f"{label}\t{word}\t_\t{tags}\t_\t_\t_\t_\t_"


ROWS = [
    row(label)
    for label in ("1", "2", "3", "03", " 3", "", "1-2", "2-3", "3-4", "3-3", "4-3", "2.1", "x", "1000")
]
ROWS += [
    "",
    " ",
    "# note",
    " # note",
    "# text = a\tb",
    row(1, ""),
    row(1, " "),
    row(1, "e\u0301 "),
    row(1, "a\x01"),
]
ROWS += [row(1) + "\t", row(1)[:-2], row(1, tags="_\t_"), row(1, "#"), "\ufeff" + row(1)]


@pytest.mark.parametrize("seed", range(8))
def test_conllu_is_read_in_bulk_as_it_is_row_by_row(seed, monkeypatch):
    def read(text, least):
        monkeypatch.setattr("tagproof.formats.conll.conllu._WORTH_BULK", least)
        try:
            return read_bytes(text.encode(), "a.conllu", ReadOptions("conllu")).reading()[1]
        except FormatError as error:
            return str(error)

    monkeypatch.setattr("tagproof.formats.base.lines._BLOCK_CHARS", 200)
    chance = random.Random(seed)
    for _ in range(150):
        lines = []
        for _ in range(4):
            tags = chance.choice(["X\t_", "_\tNN", "_\tNN", "_\t_", "_\t_"])
            words = [row(n, "naïve", tags) for n in range(1, chance.choice([2, 4, 12]))]
            lines += ["# sent_id = 1", *words, ""]
        for _ in range(chance.randrange(3)):
            at = chance.randrange(len(lines))
            lines[at : at + chance.randrange(2)] = [chance.choice(ROWS)]
        text = chance.choice(["", "\ufeff"]) + chance.choice(["\n", "\r\n"]).join(
            lines[: chance.choice([-1, None])]
        )
        assert read(text, 0) == read(text, 10**9), text


@pytest.mark.parametrize("seed", range(6))
def test_a_partly_tagged_list_is_read_and_filled_as_any_other(seed, monkeypatch):
    monkeypatch.setattr("tagproof.formats.base.lines._BLOCK_CHARS", 500)
    monkeypatch.setattr("tagproof.formats.base.revision._RUN_TOKENS", 70)
    chance = random.Random(seed)
    endings = ["\n", "\n", "\tNOUN\n", "\tNOUN\n", "\t_\n", "\tX\n\n", "\n\n\n"]
    text = "\n" * (seed % 3) + "".join(word + chance.choice(endings) for word in WORDS * 60)
    data = (text.rstrip() if seed % 2 else text).encode()

    def filled():
        document = read_bytes(data, "a.tt", ReadOptions("tnt"))
        for sentence in document.sentences:
            sentence.tags = [{None: "ADJ", "X": "%s"}.get(tag, tag) for tag in sentence.tags]
        return document.reading()[1], document.offered_layers, write_document(document)

    quick = filled()
    monkeypatch.setattr(Tnt, "has_plain_lines", False)
    careful = filled()
    assert quick == careful and quick[0].is_plain and not careful[0].is_plain


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
@pytest.mark.parametrize("endings", [["\t_"], ["", "\t_"], [""], ["\tX"], ["", "\tX", "\t_"]])
@pytest.mark.parametrize("given", [["ADJ"], [None, "ADJ"]])
def test_lines_that_get_no_new_tag_stay_as_they_are(endings, given, encoding):
    lines = [(word, endings[at % len(endings)]) for at, word in enumerate(WORDS * 60)]
    tags = [given[at // 7 % len(given)] for at in range(len(lines))]

    def spelled(lines):
        return "".join(f"{word}{ending}\n" + "\n" * (word == ".") for word, ending in lines).encode(encoding)

    document = read_bytes(spelled(lines), "a.tt", ReadOptions("tnt", encoding))
    pending = iter(tags)
    for sentence in document.sentences:
        sentence.tags = [next(pending) or tag for tag in sentence.tags]
    expected = [
        (word, f"\t{tag}" if tag else ending) for (word, ending), tag in zip(lines, tags, strict=True)
    ]
    assert write_document(document).data == spelled(expected)
