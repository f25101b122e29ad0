"""Plain text. Stored projects depend on these expectations, which hold for every version of the rules."""

import textwrap

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tagproof.corpus.sentence import Sentence
from tagproof.errors import FormatError
from tagproof.formats import ReadOptions, clitic_style, read_bytes, write_document


def tokenise(text, clitics=None):
    options = ReadOptions("text", clitics=clitics, pretokenised=False, boundaries="punctuation")
    return [sentence.words for sentence in read_bytes(text.encode(), "a.txt", options).sentences]


def shown(sentences):
    return " | ".join(map(" ".join, sentences))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Mr. Lee didn't pay $3.50 (10%).", "Mr. Lee did n't pay $ 3.50 ( 10 % ) ."),
        ("It’s the dogs' toy. I can't, I cannot.", "It ’s the dogs ' toy . | I ca n't , I can not ."),
        (
            "See https://a.org/b_(c)?d=1. Mail j.doe@x.org!",
            "See https://a.org/b_(c)?d=1 . | Mail j.doe@x.org !",
        ),
        ("J. R. Hay left the U.K. The end... Really?!", "J. R. Hay left the U.K. | The end ... | Really ?!"),
        (
            "At 5 p.m. on Jan. 5, e.g. in Fig. 3. So do I. Go.",
            "At 5 p.m. on Jan. 5 , e.g. in Fig. 3 . | So do I . | Go .",
        ),
        ('"Why?" she asked. "No." He left.', '" Why ? " she asked . | " No . " | He left .'),
        ("Am 3. Mai kam z.B. Dr. Weiß. „Gut?“ Ja.", "Am 3. Mai kam z.B. Dr. Weiß . | „ Gut ? “ | Ja ."),
        ("« Non ! » dit l'homme aujourd'hui.", "« Non ! » dit l' homme aujourd'hui ."),
        ("他说：“好！”你呢？", "他 说 ： “ 好 ！ ” | 你 呢 ？"),
        ('צה"ל הודיע. מה נשמע?', 'צה"ל הודיע . | מה נשמע ?'),
        ("यह वाक्य है। दूसरा।", "यह वाक्य है । | दूसरा ।"),
        ("Cafe\u0301 👩‍🎨 #art", "Café 👩‍🎨 #art"),
        (
            "A Title\nIt begins with a line that is long.\n\n- one\n- two",
            "A Title | It begins with a line that is long . | - one | - two",
        ),
    ],
)
def test_tokens_and_sentences(text, expected):
    assert shown(tokenise(text)) == expected


@pytest.mark.parametrize("width", range(30, 90, 7))
def test_wrapping_changes_nothing(width):
    text = (
        "When the well-known painter met Anna Berg in New York, it was late. They talked about Paris and the "
    )
    text += "hard-to-find pigments that Dr. Olsen had sold them. Nobody else came to the long-planned dinner."
    assert tokenise(textwrap.fill(text, width)) == tokenise(text)


def test_clitics_follow_the_checked_text():
    assert tokenise("Don't.", clitic_style(["do", "n't", "it", "'s", "o'clock"])) == [["Do", "n't", "."]]
    assert tokenise("Don't.", clitic_style(["don't", "it's"])) == [["Don't", "."]]


def test_tokenised_text_is_left_alone():
    document = read_bytes(b"I don't pay $3 and/or more .\nA heading\nYes , Sir .\n", "a.txt")
    assert (
        shown(each.words for each in document.sentences)
        == "I don't pay $3 and/or more . | A heading | Yes , Sir ."
    )
    revised = [
        Sentence(["I", "do", "n't"], [None] * 3, [0, 1, 1]),
        Sentence(["pay", "$3", "and/or", "more."], [None] * 4, [2, 3, 4, 5]),
    ]
    data = write_document(document, revised + document.sentences[1:]).data
    assert data == b"I do n't\npay $3 and/or more.\nA heading\nYes , Sir .\n"


def test_spelling_and_selection_keep_the_layout():
    document = read_bytes(b"Teh end.  Not this.\r\n\r\nAnd   more.\r\n", "a.txt")
    document.sentences[0].words[0] = "The"
    assert write_document(document, keep=[True, False, True]).data == b"The end.\r\n\r\nAnd   more.\r\n"


def test_text_of_a_newer_tokeniser_is_refused():
    with pytest.raises(FormatError, match="newer version"):
        read_bytes(b"Hello.", "a.txt", ReadOptions(format="text", tokeniser=99))


@given(
    st.lists(st.sampled_from([*"aI.!?'’\"-«»()1,:/@ \n\r\t中ש\xa0", "n't", "Mr.", "www.", "cannot", "l'"]))
    .map("".join)
    .filter(str.strip)
)
def test_no_character_is_lost_or_invented(text):
    sentences = tokenise(text)
    assert all(words and all(words) for words in sentences)
    assert "".join(map("".join, sentences)) == "".join(text.split())
