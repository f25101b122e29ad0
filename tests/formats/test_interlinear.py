"""Toolbox, FLEx, ELAN and WebAnno files."""

import contextlib
import os
import random
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from reference import reference_path

from tagproof.errors import EditRefused, FormatError, TagproofError
from tagproof.formats import (
    ReadOptions,
    check_revision,
    read_bytes,
    read_context,
    stream_documents,
    write_document,
)

TOOLBOX = """\\_sh v3.0  400  Text

\\ref one
\\tx Ŋaŋata     kɔ
\\mb ŋaŋa  -ta  kɔ
\\ge a dog PL   go
\\ps n     -sfx v

\\tx wa  .
\\mb wa  .
\\ge far
\\ps adv
\\ft The dogs went
far away.

\\ref two
\\tx kɔ  wa
\\mb kɔ  wa
\\ge go  far
\\ps *** adv
"""
FLEX = """<?xml version="1.0" encoding="utf-8"?>
<document version="2">
 <interlinear-text><paragraphs><paragraph><phrases>
  <phrase>
   <item type="segnum" lang="en">1</item>
   <words>
    <word>
     <item type="txt" lang="x">ŋata</item>
     <morphemes>
      <morph><item type="txt" lang="x">ŋa</item><item type="cf" lang="x">ŋaa</item>
       <item type="msa" lang="fr">n</item></morph>
      <morph><item type="txt" lang="x">-ta</item><item type="msa" lang="fr"/></morph>
     </morphemes>
     <item type="gls" lang="fr">chiens</item>
     <item type="gls" lang="en">dogs</item>
     <item type="pos" lang="fr">n</item>
    </word>
    <word>
     <item type="txt" lang="x">ko</item>
    </word>
    <word><item type="punct" lang="x">.</item></word>
   </words>
   <item type="gls" lang="en">Dogs go.</item>
  </phrase>
 </phrases></paragraph></paragraphs></interlinear-text>
</document>
"""
WEBANNO = """#FORMAT=WebAnno TSV 3.3
#T_SP=de.tudarmstadt.ukp.dkpro.core.api.lexmorph.type.morph.MorphologicalFeatures|case|value
#T_SP=de.tudarmstadt.ukp.dkpro.core.api.lexmorph.type.pos.POS|PosValue|coarseValue
#T_RL=webanno.custom.Link|label|BT_de.tudarmstadt.ukp.dkpro.core.api.lexmorph.type.pos.POS


#Sentence.id=s1
#Text=New York a\\_b goes
1-1\t0-3\tNew\t_\t_\tNNP[1]\tPROPN[1]\t_\t_\t
1-2\t4-8\tYork\tNom\tCase=Nom\\|Number=Sing\tNNP[1]\tPROPN[1]\tsubj\t1-4[0_1]\t
1-3\t9-12\ta\\_b\t_\t_\tX\\|Y[2]|SYM[3]\tX[2]|SYM[3]\t_\t_\t
1-4\t13-17\tgoes\t_\t_\t_\t_\t_\t_\t
1-4.1\t15-17\tes\t_\t_\tSFX\t*\t_\t_\t
"""


def tier(name, kind, parent, annotations):
    """An annotation is (id, value, parent id[, previous id]) or (id, value, start slot, end slot)."""
    rows = []
    for identity, value, first, *more in annotations:
        timed = isinstance(first, int)
        element = "ALIGNABLE_ANNOTATION" if timed else "REF_ANNOTATION"
        links = (
            f'TIME_SLOT_REF1="t{first}" TIME_SLOT_REF2="t{more[0]}"' if timed else f'ANNOTATION_REF="{first}"'
        )
        links += f' PREVIOUS_ANNOTATION="{more[0]}"' if more and not timed else ""
        links += ' CVE_REF="c1"' if value == "n" else ""
        inner = f"<ANNOTATION_VALUE>{value}</ANNOTATION_VALUE>"
        rows.append(
            f'\n  <ANNOTATION><{element} ANNOTATION_ID="{identity}" {links}>{inner}</{element}></ANNOTATION>'
        )
    above = f' PARENT_REF="{parent}"' if parent else ""
    return f'\n <TIER TIER_ID="{name}" LINGUISTIC_TYPE_REF="{kind}"{above}>{"".join(rows)}\n </TIER>'


def elan(*tiers):
    slots = "".join(f'<TIME_SLOT TIME_SLOT_ID="t{at}" TIME_VALUE="{at}00"/>' for at in range(9))
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<ANNOTATION_DOCUMENT>
 <HEADER><PROPERTY NAME="lastUsedAnnotationId">40</PROPERTY></HEADER>
 <TIME_ORDER>{slots}<TIME_SLOT TIME_SLOT_ID="t99"/></TIME_ORDER>{"".join(tiers)}
 <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="top"/>
 <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="timed" CONSTRAINTS="Time_Subdivision"/>
 <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="parts" CONSTRAINTS="Symbolic_Subdivision"/>
 <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="one" CONSTRAINTS="Symbolic_Association"/>
 <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="listed" CONSTRAINTS="Symbolic_Association"
  CONTROLLED_VOCABULARY_REF="cv"/>
 <CONTROLLED_VOCABULARY CV_ID="cv"><CV_ENTRY_ML CVE_ID="c1"><CVE_VALUE>n</CVE_VALUE></CV_ENTRY_ML>
  <CV_ENTRY_ML CVE_ID="c2"><CVE_VALUE>v</CVE_VALUE></CV_ENTRY_ML></CONTROLLED_VOCABULARY>
</ANNOTATION_DOCUMENT>
"""


ELAN = elan(
    tier("tx@A", "top", None, [("a1", "ŋa ko .", 3, 5)]),
    tier("ft@A", "one", "tx@A", [("a2", "Dogs go.", "a1")]),
    tier("wd@A", "parts", "tx@A", [("a4", "ko", "a1", "a3"), ("a3", "ŋa", "a1"), ("a5", ".", "a1", "a4")]),
    tier("ge@A", "one", "wd@A", [("a6", "dog", "a3")]),
    tier("ps@A", "listed", "wd@A", [("a7", "n", "a3")]),
    tier("tx@B", "top", None, [("a8", "wa ye", 1, 2), ("a9", "hm", 6, 7)]),
    tier("wd@B", "timed", "tx@B", [("a11", "ye", 99, 2), ("a10", "wa", 1, 99), ("a12", "hm", 6, 7)]),
)
SAMPLES = {"toolbox": TOOLBOX, "flextext": FLEX, "eaf": ELAN, "webanno": WEBANNO}


def read(text, **options):
    return read_bytes(text.encode(), "sample", ReadOptions(**options))


def tokens(document):
    return [
        " ".join(f"{word}/{tag or ''}" for word, tag in zip(each.words, each.tags, strict=True))
        for each in document.sentences
    ]


def retagged(document, *tags):
    for sentence, new in zip(document.sentences, tags, strict=False):
        sentence.tags[:] = new.split()
    return write_document(document).data.decode()


def test_toolbox_reads_morphemes_of_wrapped_records_with_context():
    document = read(TOOLBOX)
    assert tokens(document) == ["ŋaŋa/n -ta/-sfx kɔ/v wa/adv ./", "kɔ/ wa/adv"]
    context = read_context(document)
    assert context.columns["gloss"][:3] == ["a dog", "PL", "go"]
    assert context.sentence_ids == ["one", "two"]
    assert context.sentence_notes == {"translation": ["The dogs went far away.", None]}
    assert context.multiword == [(0, 1, "Ŋaŋata")]
    assert tokens(read(TOOLBOX, word_column="\\tx"))[0] == "Ŋaŋata/n -sfx kɔ/v wa/adv ./"
    assert tokens(read(TOOLBOX, column="ge"))[1] == "kɔ/go wa/far"


def test_toolbox_widens_one_column_of_one_block_and_leaves_punctuation():
    expected = TOOLBOX.replace("Ŋaŋata ", "Ŋaŋata  ").replace("ŋaŋa ", "ŋaŋa  ").replace("a dog ", "a dog  ")
    assert retagged(read(TOOLBOX), "animal -sfx v adv n") == expected.replace("n     -sfx", "animal -sfx")


@pytest.mark.parametrize("width", [len, lambda text: len(text.encode())])
def test_toolbox_blocks_with_gaps_and_phrases_are_read_and_revised(width):
    draw = random.Random(1)
    for _ in range(40):
        words = ["ŋaŋaŋa", *draw.choices(["ŋɔ", "a", "tɛkɛ", "longer"], k=5)]
        glosses = draw.choices(["go", "big dog", "é"], k=6)
        tags = ["n", "v", *draw.choices(["n", "", "adverb"], k=4)]
        room = [max(map(width, column)) + 1 for column in zip(words, glosses, tags, strict=True)]
        text = "".join(
            f"\\{marker} "
            + "".join(cell + " " * (size - width(cell)) for cell, size in zip(row, room, strict=True))
            + "\n"
            for marker, row in (("tx", words), ("ge", glosses), ("ps", tags))
        )
        document = read(text)
        assert document.sentences[0].tags == [tag or None for tag in tags]
        again = read(retagged(document, " ".join(draw.choices(["x", "ɔɔɔɔɔɔɔɔɔ"], k=6))))
        assert again.sentences == document.sentences
        assert read_context(again).columns["gloss"] == glosses


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("\\tx abc de fg\n\\ps N V N\n", "\\tx abc de fg\n\\ps N LONG N\n"),
        ("\\tx\tabc\tde\tfg\n\\ps\tN\t\tN\n", "\\tx\tabc\tde\tfg\n\\ps\tN\tLONG\tN\n"),
        ("\\t   abc de fg\n\\pos N      N\n", "\\t   abc de   fg\n\\pos N   LONG N\n"),
        ("\\ref 1\r\n\\tx abc de fg\r\n\\ft x", "\\ref 1\r\n\\tx abc de   fg\r\n\\ps N   LONG N\r\n\\ft x"),
        ("\\ref 1\n\\tx abc de\nfg\n", "\\ref 1\n\\tx abc de   fg\n\\ps N   LONG N\n"),
        ("\\ref 1\n\\tx abc de fg\n\\ps\n", "\\ref 1\n\\tx abc de   fg\n\\ps N   LONG N\n"),
    ],
)
def test_toolbox_layouts(before, after):
    assert retagged(read(before), "N LONG N") == after


def test_toolbox_with_its_own_markers():
    record = "\\nr {}\n\\satz der Hund sah  den Mann\n\\wa   D   N    V    D   N\n\\ueb A dog saw him.\n\n"
    document = read(record.format(1) + record.format(2))
    assert tokens(document) == ["der/D Hund/N sah/V den/D Mann/N"] * 2
    assert "\\wa" in document.warnings[0]


def test_toolbox_tags_that_fit_no_words_are_reported_and_kept():
    text = "\\tx abc de fg\n\\ps N V\n"
    document = read(text)
    assert tokens(document) == ["abc/ de/ fg/"]
    assert "line 2" in document.warnings[0]
    assert retagged(document, "A B C") == text


def test_toolbox_tags_that_ran_together_are_divided():
    document = read("\\tx one two  six ten\n\\ps PRONV    N   ADV\n\\ft x\n")
    assert tokens(document) == ["one/PRON two/V six/N ten/ADV"]
    assert "ran together" in document.warnings[0]
    assert retagged(document, "PRON V X ADV") == "\\tx one  two  six ten\n\\ps PRON V    X   ADV\n\\ft x\n"


def test_flex_by_word_and_by_morpheme():
    document = read(FLEX)
    assert tokens(document) == ["ŋata/n ko/ ./"]
    assert document.columns == ["pos", "gls", "gls-en", "msa"]
    assert read_context(document).sentence_notes == {"translation": ["Dogs go."]}
    added = '>ko</item>\n     <item type="pos" lang="fr">v&amp;</item>'
    assert retagged(document, "n v& n") == FLEX.replace(">ko</item>", added)
    morphemes = read(FLEX, column="msa", layers="msa,lemma")
    assert tokens(morphemes) == ["ŋa/n -ta/ ko/ ./"]
    assert morphemes.sentences[0].values("lemma") == ["ŋaa", None, None, None]
    assert retagged(morphemes, "n sfx v n") == FLEX.replace('"fr"/>', '"fr">sfx</item>')


def test_elan_reads_speakers_in_the_order_of_time():
    document = read(ELAN)
    assert tokens(document) == ["wa/ ye/", "ŋa/n ko/ ./", "hm/"]
    notes = read_context(document).sentence_notes
    assert (notes["speaker"], notes["translation"]) == (["B", "A", "B"], [None, "Dogs go.", None])
    assert tokens(read(ELAN, word_column="wd@A", column="ge@A")) == ["ŋa/dog ko/ ./"]


def test_elan_gains_annotations_and_tiers():
    text = retagged(read(ELAN), "adv n", "v v n", "int")
    assert tokens(read(text)) == ["wa/adv ye/n", "ŋa/v ko/v ./", "hm/int"]
    root = ElementTree.fromstring(text)
    assert [each.get("CVE_REF") for each in root.findall("TIER[@TIER_ID='ps@A']/*/*")] == ["c2", "c2"]
    assert root.find("TIER[@TIER_ID='ps@B']").get("PARENT_REF") == "wd@B"
    identities = [each.get("ANNOTATION_ID") for each in root.findall("TIER/*/*")]
    assert len(set(identities)) == len(identities) == 16
    assert root.find("HEADER/PROPERTY").text == "44"
    order = list(dict.fromkeys(each.tag for each in root))
    assert order[2:] == ["TIER", "LINGUISTIC_TYPE", "CONSTRAINT", "CONTROLLED_VOCABULARY"]


def test_elan_morphemes_under_prefixed_tiers():
    text = elan(
        tier("A_phrase-txt-x", "top", None, [("a1", "ŋata ko", 1, 2)]),
        tier("A_word-txt-x", "parts", "A_phrase-txt-x", [("a2", "ŋata", "a1"), ("a3", "ko", "a1", "a2")]),
        tier(
            "A_morph-txt-x",
            "parts",
            "A_word-txt-x",
            [("a4", "ŋa", "a2"), ("a5", "-ta", "a2", "a4"), ("a6", "ko", "a3")],
        ),
        tier("A_morph-msa-en", "one", "A_morph-txt-x", [("a7", "n", "a4"), ("a8", "sfx", "a5")]),
    )
    assert tokens(read(text)) == ["ŋa/n -ta/sfx ko/"]
    assert read_context(read(text)).multiword == [(0, 1, "ŋata")]
    by_word = read(text, word_column="word-txt-x")
    assert tokens(read(retagged(by_word, "N V"))) == ["ŋata/N ko/V"]


def test_elan_new_tags_do_not_take_the_name_of_another_level():
    text = elan(
        tier("words", "top", None, [("a1", "ŋata", 1, 2)]),
        tier("pos", "one", "words", [("a2", "N", "a1")]),
        tier("mb", "parts", "words", [("a3", "ŋa", "a1"), ("a4", "-ta", "a1", "a3")]),
    )
    document = read(text, word_column="mb")
    assert tokens(read_bytes(document.source, "sample", document.options)) == ["ŋa/ -ta/"]
    written = retagged(document, "n sfx")
    assert (tokens(read(written, word_column="mb")), tokens(read(written))) == (["ŋa/n -ta/sfx"], ["ŋata/N"])


def test_elan_independent_tiers_are_matched_by_time():
    text = elan(
        tier("words", "top", None, [("a1", "ŋa", 1, 2), ("a2", "ko", 2, 3)]),
        tier("pos", "top", None, [("a3", "N", 1, 2)]),
    )
    assert tokens(read(retagged(read(text), "X V"))) == ["ŋa/X ko/V"]


def test_webanno_escapes_stacks_spans_and_new_layers():
    document = read(WEBANNO, layers="xpos,upos,feats,lemma")
    sentence = document.sentences[0]
    assert tokens(document) == ["New/NNP York/NNP a_b/X|Y goes/"]
    assert sentence.values("upos") == ["PROPN", "PROPN", "X", None]
    assert sentence.values("feats")[1] == "Case=Nom|Number=Sing"
    assert len(document.warnings) == 4
    expected = (
        WEBANNO.replace("NNP", "NE")
        .replace("X\\|Y", "\\*")
        .replace("goes\t_\t_\t_\t_", "goes\t_\t_\tV\\_Z\t*")
    )
    assert retagged(document, "NE NNP * V_Z") == expected
    sentence.layers["lemma"].values[3] = "go[1]"
    again = read(write_document(document).data.decode(), layers="xpos,lemma")
    assert again.sentences[0].values("lemma") == [None, None, None, "go[1]"]


@pytest.mark.parametrize("name", ["toolbox", "flextext", "eaf"])
def test_glosses_are_edited_and_lemmas_added(name):
    document = read(SAMPLES[name], layers="pos,gloss,lemma")
    assert tokens(document) == tokens(read(SAMPLES[name]))
    for layer in ("gloss", "lemma"):
        document.sentences[0].layers[layer].values[1] = f"new {layer}"
    again = read_bytes(write_document(document).data, "sample", document.options)
    assert again.sentences == document.sentences


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\\_sh v3.0 400 MDF\n\\lx ko\n\\ps v\n\\ge go\n", "Toolbox dictionary"),
        (elan(tier("A", "top", None, [("a1", "two words", 1, 2)])), "Tokenize"),
        (elan(tier("A", "one", "A", [])), "depends on itself"),
        (FLEX.replace("<document", '<!DOCTYPE d [<!ENTITY a "b">]><document'), "entity"),
        (FLEX.replace("<words>", "<words>" + "<a>" * 300), "nested"),
        (WEBANNO.replace("\tsubj", ""), "columns"),
        (WEBANNO + WEBANNO, "second"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(FormatError, match=cause):
        read(text)


@pytest.mark.parametrize("name", SAMPLES)
def test_tokens_cannot_be_changed(name):
    document = read(SAMPLES[name])
    first, *rest = document.sentences
    with pytest.raises(EditRefused, match="Other tiers"):
        check_revision(document, [replace(first, words=["x", *first.words[1:]]), *rest])


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\n\n"])
def test_read_alike_however_saved(name, encoding, end):
    data = SAMPLES[name].replace("\n", end).encode(encoding)
    document = read_bytes(data, "sample")
    assert (document.options.format, tokens(document)) == (name, tokens(read(SAMPLES[name])))
    assert write_document(document).data == data
    document.sentences[0].tags[:2] = ["ɔ<long>"] * 2
    assert tokens(read_bytes(write_document(document).data, "sample")) == tokens(document)


@pytest.mark.parametrize("name", ["flextext", "eaf"])
def test_a_character_outside_the_declared_encoding_is_written_as_a_reference(name):
    data = (
        SAMPLES[name].replace("ŋ", "ñ").replace("UTF-8", "utf-8").replace("utf-8", "cp1252").encode("cp1252")
    )
    document = read_bytes(data, "sample")
    document.sentences[0].tags[0] = "ɔ"
    written = write_document(document).data
    assert b">&#596;<" in written and "ña".encode("cp1252") in written


def test_a_long_file_is_streamed_whole(tmp_path):
    (path := tmp_path / "long.txt").write_text(TOOLBOX + f"\\nt {'x' * 500_000}\n" + TOOLBOX, "utf-8")
    assert [len(piece.sentences) for piece in stream_documents(path)] == [4]


@pytest.mark.parametrize("name", SAMPLES)
def test_damaged_files_are_read_or_refused(name):
    draw, text = random.Random(2), SAMPLES[name]
    for _ in range(int(os.environ.get("TAGPROOF_FUZZ", "150"))):
        parts = text.splitlines(keepends=True) if draw.random() < 0.5 else list(text)
        for _ in range(draw.randint(1, 4)):
            at = draw.randrange(len(parts))
            parts[at : at + draw.randint(0, 2)] = draw.choices([*parts, *"\\\t |_\n"], k=draw.randint(0, 2))
        with contextlib.suppress(TagproofError):
            document = read("".join(parts), format=name)
            read_context(document)
            try:
                assert read_bytes(document.source, "sample", document.options).sentences == document.sentences
                written = retagged(document, *("TAGGED " * len(each.words) for each in document.sentences))
                again = read_bytes(written.encode(), "sample", document.options)
            except TagproofError as error:
                pytest.fail(f"{error}\n{''.join(parts)}")
            assert [each.words for each in again.sentences] == [each.words for each in document.sentences]


@pytest.mark.parametrize(
    ("file", "count"),
    [("toolbox-rotokas.txt", 276), ("apalai.flextext", 404), ("elan-example.eaf", 97), ("webanno.tsv", 26)],
)
def test_public_files_change_in_one_line(file, count):
    document = read_bytes(reference_path(f"formats/public/{file}").read_bytes(), file)
    assert sum(len(each.words) for each in document.sentences) == count
    document.sentences[0].tags[1] = "x"
    lines = zip(document.source.splitlines(), write_document(document).data.splitlines(), strict=True)
    assert sum(old != new for old, new in lines) == 1
