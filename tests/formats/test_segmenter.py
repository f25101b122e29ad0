"""Version 2 of the rules, and the tokeniser that is learned from checked text."""

import random
from dataclasses import replace
from unicodedata import normalize

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tagproof.errors import FormatError
from tagproof.formats import ReadOptions, read_bytes, read_context, write_document
from tagproof.formats.plain.examples import CUT, WORD, Examples
from tagproof.formats.plain.segmenter import Segmenter
from tagproof.formats.segmenting import segmented, teach_document

RAW = ReadOptions("text", pretokenised=False)
GERMAN = ["Sie sitzt im=in=dem Spa|-|Bad|.", "Hr. Lee geht zum=zu=dem Hof|.", "Wo ist Hr. Roth|?"]


def shown(document):
    return " | ".join(" ".join(sentence.words) for sentence in document.sentences)


def taught(sentences):
    return Segmenter(Examples([each.replace("|", CUT).replace("=", WORD) for each in sentences]))


def split(text, segmenter):
    """Also checks that the stored options give the same tokens."""
    document = segmented(read_bytes(text.encode(), "a.txt", RAW), segmenter)
    again = read_bytes(document.source, "a.txt", ReadOptions.from_json(document.options.to_json()))
    assert again.reading()[1] == replace(document.reading()[1], warnings=again.warnings)
    return document


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("הוא בא\u200f. \u200f היא \u202bהלכה\u202c.", "הוא בא . | היא הלכה ."),
        ("Τί λέγεις; Ὁ δ’ ἀνὴρ ἀπ’αὐτῆς ‘ἦλθεν’.", "Τί λέγεις ; | Ὁ δ’ ἀνὴρ ἀπ’ αὐτῆς ‘ ἦλθεν ’ ."),
        ("Ma:ni EU:n ko꞉ wa: ne.", "Ma:ni EU:n ko꞉ wa : ne ."),
        ("O‘rik tog‘ bor. Er sagt ‚Tag‘ nur.", "O‘rik tog‘ bor . | Er sagt ‚ Tag ‘ nur ."),
        ("Wien, 7. November 1903. Die 2. Reise.", "Wien , 7. November 1903 . | Die 2. Reise ."),
        ("A XIX. század, 1903. november.", "A XIX. század , 1903. november ."),
        ("Ինչո՞ւ եկար: Նա գնաց։ Այո։", "Ինչո՞ւ եկար : | Նա գնաց ։ | Այո ։"),
        ("ሰላም ነው፧ አዎ።", "ሰላም ነው ፧ | አዎ ።"),
        ("ის აქ. მე იქ.", "ის აქ . | მე იქ ."),
        ("سعر ٣٫٥، نعم؟ لا.", "سعر ٣٫٥ ، نعم ؟ | لا ."),
        ("Cos'è un po' quell'uomo, c'hoari?", "Cos' è un po' quell' uomo , c'hoari ?"),
        (
            "so we went there yesterday\nand left\nyeah\nwho?\nme",
            "so we went there yesterday | and left | yeah | who ? | me",
        ),
    ],
)
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_rules_for_other_languages(text, expected, form):
    assert shown(read_bytes(normalize(form, text).encode(), "a.txt", RAW)) == expected


def test_a_stored_document_keeps_the_first_rules():
    first = replace(RAW, tokeniser=1, clitics="attached")
    document = read_bytes("Ma:ni o‘rik l'ami\u200f.".encode(), "a.txt", first)
    assert (shown(document), document.options.tokeniser) == ("Ma : ni o ‘ rik l'ami \u200f .", 1)


def test_words_abbreviations_and_contractions_follow_the_examples():
    document = split("Im Spa-Bad ist Hr. Ott. Er geht zum.", taught(GERMAN))
    assert shown(document) == "In dem Spa - Bad ist Hr. Ott . | Er geht zu dem ."
    assert read_context(document).multiword == [(0, 1, "Im"), (11, 12, "zum")]
    written = write_document(document, to="conllu").data
    assert b"# text = Er geht zum.\n" in written
    assert b"3-4\tzum\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n3\tzu\t" in written
    assert shown(read_bytes(written, "a.conllu")) == shown(document)


def test_a_table_of_texts_shows_its_contractions_too():
    table = read_bytes(b"id,text\n1,Er geht zum Hof.\n2,Sie ist da.\n", "a.csv")
    assert read_context(segmented(table, taught(GERMAN))).multiword == [(2, 3, "zum")]


def test_a_contraction_is_spelled_out_only_if_one_of_its_words_changes():
    document = split("Im Hof, im Bad.", taught(GERMAN))
    document.sentences[0].words[1] = "den"
    assert write_document(document).data == b"In den Hof, im Bad."


def test_a_new_abbreviation_and_a_new_end_of_sentence_are_learned():
    segmenter = taught(["Kom hit kl. Tre nu|;", "Se kl. Fem da|;", "Ja nu|;", "Nej|."])
    assert shown(split("Vi ses kl. Sju nu; Bra.", segmenter)) == "Vi ses kl. Sju nu ; | Bra ."


def test_unseen_words_take_clitics_like_those_seen():
    verbs = ["cant", "bail", "mir", "tom", "llev", "dej", "pag", "lav", "us", "busc", "gan", "llam"]
    segmenter = taught([f"Quiere {verb}arlo={verb}ar=lo solo|." for verb in verbs])
    assert shown(split("Quiere comprarlo solo.", segmenter)) == "Quiere comprar lo solo ."


def test_a_script_without_spaces_gets_words_from_a_file_without_spacing():
    choose, words = random.Random(1).choices, ["我们", "喜欢", "北京", "大学生", "的", "书", "ภาษา", "ไทย"]
    lines = ["".join(f"{word}\tX\n" for word in [*choose(words, k=6), "。"]) for _ in range(60)]
    examples = Examples()
    teach_document(examples, read_bytes("\n".join(lines).encode(), "a.tt"))
    document = split("大学生喜欢我们的书。北京的ภาษาไทย。", Segmenter(examples))
    assert shown(document) == "大学生 喜欢 我们 的 书 。 | 北京 的 ภาษา ไทย 。"
    assert not document.warnings


def test_japanese_particles_and_endings_are_split_from_words_never_seen():
    nouns = ["学生", "先生", "図書館", "新聞", "テレビ", "コーヒー", "手紙", "映画", "猫", "パン"]
    verbs = ["読み", "見", "書き", "飲み", "買い"]
    draw = random.Random(1).choice
    frames = ["{}|は|{}|を|{}|ます|。", "{}|が|{}|で|{}|まし|た|。", "{}|の|{}|を|{}|ます|か|？"]
    segmenter = taught([draw(frames).format(draw(nouns), draw(nouns), draw(verbs)) for _ in range(80)])
    document = split("医者はラジオを聞きます。先生が病院で読みました。", segmenter)
    assert shown(document) == "医者 は ラジオ を 聞き ます 。 | 先生 が 病院 で 読み まし た 。"


@pytest.mark.parametrize("text", ["Ja.", "Ein ganz anderer Text, ja."])
def test_exceptions_that_do_not_fit_are_refused(text):
    options = split("Im Spa-Bad ist Hr. Ott.", taught(GERMAN)).options
    for stored in (options, replace(options, exceptions="abcd")):
        with pytest.raises(FormatError, match="does not fit"):
            read_bytes(text.encode(), "a.txt", stored)


_PIECES = [*"aA.!'’‘:-«1 \n中İ\u200f\u0301\u200b", "Hr.", "Spa-Bad", "l'", "δ", "-\n"]
_TEXTS = st.lists(st.sampled_from(_PIECES)).map("".join).map("x{}".format)
_SEGMENTER = taught([*GERMAN, "a|a A|a 中中|中|.", "a.a:A 1|1"])


@given(_TEXTS)
def test_the_learned_tokeniser_loses_no_character(text):
    document = split(text, _SEGMENTER)
    letters = "".join(text.replace("\u200f", "").replace("\u200b", "").split())
    found = "".join(word for sentence in document.sentences for word in sentence.words)
    assert normalize("NFD", found) == normalize("NFD", letters)
