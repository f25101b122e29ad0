"""External dictionaries and TnT's model files."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tagproof.errors import FormatError
from tagproof.formats import read_dictionary
from tagproof.formats.lexicons.tnt_model import read_tnt_model, write_tnt_model


@pytest.mark.parametrize(
    "text",
    [
        "runs NNS VBZ\nwas VBD\n",
        "# made by hand\nruns\tNNS VBZ\r\n\r\nwas\tVBD",
        "runs\tNNS\nruns\tVBZ\nruns\tVBZ\nwas\tVBD\n",
        "runs\tNNS run\tVBZ run\nwas\tVBD be\n",
        "runs\tNNS -\tVBZ -\nwas\tVBD -\n",
        "runs\tNNS\trun\tVBZ\trun\nwas\tVBD\tbe\n",
        "runs run NNS\nruns run VBZ\nwas be VBD\n",
        "runs run NNS run VBZ\nwas be VBD\n",
        "%% counts\nruns\t\t3\tNNS\t1\tVBZ\t2\nwas\t1\tVBD\t1\n",
        "runs NNS 0.4 VBZ 0.6\nwas VBD 1\n",
        "Form;Lemma;POS\nruns;run;NNS\nruns;run;VBZ\nwas;be;VBD\n",
    ],
)
def test_dictionary_layouts(text, tmp_path):
    (path := tmp_path / "words").write_bytes(text.encode("utf-16"))
    assert read_dictionary(path) == [("runs", "NNS"), ("runs", "VBZ"), ("was", "VBD")]


def test_dictionary_with_tags_in_lower_case(tmp_path):
    (path := tmp_path / "words").write_text("runs nns vbz\nnot rb\nname nn vb\n# nn\n, ,\n")
    entries = read_dictionary(path)
    assert (len(entries), entries[0], entries[-2:]) == (7, ("runs", "nns"), [("#", "nn"), (",", ",")])


def test_lemmas_in_the_first_column_are_not_taken_for_the_tags(tmp_path):
    (path := tmp_path / "words").write_text("lemma\tform\tkind\ngo\twent\tverb\nbad\tworse\tadj\n")
    assert read_dictionary(path) == [("went", "verb"), ("worse", "adj")]


def test_dictionary_entry_without_a_tag(tmp_path):
    (path := tmp_path / "words").write_text("runs\tNNS\nwas\tVBD\nran\n")
    with pytest.raises(FormatError, match="line 3: “ran” has no tag"):
        read_dictionary(path)


tags = st.sampled_from(["NN", "SENT", "<s>", "$.", "%%", "7", "a b"])
words = st.sampled_from(["a", "New York", "%%", "@CARD", "12", "größer"])
counts = st.integers(1, 10**6)


@settings(max_examples=40)
@given(
    lexicon=st.dictionaries(st.tuples(words, tags), counts, min_size=1),
    ngrams=st.dictionaries(st.lists(tags | st.none(), min_size=1, max_size=3).map(tuple), counts, min_size=1),
    long=st.booleans(),
)
def test_model_reads_back(lexicon, ngrams, long, tmp_path):
    write_tnt_model(tmp_path / "model.lex", lexicon, ngrams, long)
    assert read_tnt_model(tmp_path / "model.123") == (lexicon, ngrams)


@pytest.mark.parametrize(
    ("lexicon", "ngrams", "message"),
    [
        ("a\t2\tX\t1\n", "X\t1\n", "lex, line 1: .* add up to 1, not 2"),
        ("a\t1\tX\n", "X\t1\n", "lex, line 1: the line needs"),
        ("a\t1\tX\t1\n", "X\t1\n\t\tX\t1\n", "123, line 2: .* indented"),
        ("a\t1\tX\t1\n", "X\tmany\n", "123, line 1: “many”"),
        ("a\t1\tX\t1\n", None, "side by side"),
    ],
)
def test_damaged_model(lexicon, ngrams, message, tmp_path):
    (tmp_path / "model.lex").write_text(lexicon)
    if ngrams:
        (tmp_path / "model.123").write_text(ngrams)
    with pytest.raises(FormatError, match=message):
        read_tnt_model(tmp_path / "model.lex")


@pytest.mark.parametrize(
    "second_line", [b"\xa4\x81\x9d\xb6\xa6\tX\n", "année été déjà\tX\n".encode()[:-4] + b"\xff\tX\n"]
)
def test_a_dictionary_in_an_unclear_encoding_is_not_told_of_an_option(tmp_path, second_line):
    (path := tmp_path / "words.txt").write_bytes(b"the\tDET\n" + second_line)
    with pytest.raises(FormatError, match=r"line 2: .*Save the file as UTF-8") as failure:
        read_dictionary(path)
    assert "--encoding" not in str(failure.value)
