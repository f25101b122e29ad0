"""CoNLL-U stays valid through edits and conversions."""

import random
import subprocess
import sys
from itertools import count

import pytest
from reference import reference_path

from tagproof.corpus.sentence import Sentence
from tagproof.errors import EditRefused, FormatError
from tagproof.formats import ReadOptions, check_revision, read_bytes, read_document, write_document


def conllu(text):
    """Rows are typed with spaces here, for legibility."""
    lines = [line.strip() for line in text.strip().split("\n")]
    return (
        "\n".join(line if line[:1] == "#" else "\t".join(line.split()) for line in lines) + "\n\n"
    ).encode()


TREES = conllu("""
    # newdoc id = d
    # sent_id = a
    # text = Il va au port.
    1 Il il PRON _ _ 2 nsubj 2:nsubj _
    2 va aller VERB _ _ 0 root 0:root _
    3-4 au _ _ _ _ _ _ _ _
    3 à à ADP _ _ 5 case 5:case _
    4 le le DET _ _ 5 det 5:det _
    5 port port NOUN _ _ 2 obl 2:obl SpaceAfter=No
    6 . . PUNCT _ _ 2 punct 2:punct _

    # sent_id = b
    # text = Elle aussi
    1 Elle elle PRON _ _ 0 root 1.1:nsubj _
    1.1 va aller VERB _ _ _ _ 0:root _
    2 aussi aussi ADV _ _ 1 orphan 1.1:advmod _
""")


def revision(text):
    """Sentences from `word@origin`, with `|` between them. All tags become X."""
    rows = [[item.split("@") for item in part.split()] for part in text.split("|")]
    return [Sentence([word for word, _ in row], ["X"] * len(row), [int(n) for _, n in row]) for row in rows]


def revised(text, source=TREES):
    written = write_document(read_bytes(source, "a.conllu"), revision(text))
    return written.data.decode().replace("\t", " ")


def assert_valid(data, level, tmp_path):
    (path := tmp_path / "export.conllu").write_bytes(data)
    command = [sys.executable, "-m", "udtools.cli", "--lang", "ud", "--level", str(level), str(path)]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert "PASSED" in result.stdout + result.stderr, result.stderr[:3000]


def test_split_token_moves_ids_heads_and_ranges():
    text = revised("I@0 l@0 va@1 à@2 le@3 port@4 .@5 | Elle@6 aussi@7")
    assert (
        "# text = Il va au port.\n1 I il X _ _ 3 nsubj 3:nsubj SpaceAfter=No\n2 l _ X _ _ 1 dep 1:dep _\n"
        in text
    )
    assert "4-5 au _" in text


def test_merged_token_takes_the_place_of_its_head():
    text = revised("Ilva@0 à@2 le@3 port@4 .@5 | Elle@6 aussi@7")
    assert "# text = Ilva au port.\n1 Ilva aller X _ _ 0 root 0:root _\n2-3 au" in text


def test_merging_a_whole_multiword_token_removes_its_range():
    assert "0:root _\n3 au à X _ _ 4 case" in revised("Il@0 va@1 au@2 port@4 .@5 | Elle@6 aussi@7")


def test_split_sentence_gets_an_id_a_text_and_a_root():
    text = revised("Il@0 va@1 | à@2 le@3 port@4 .@5 | Elle@6 aussi@7")
    assert "\n\n# sent_id = a.part2\n# text = au port.\n1-2 au" in text
    assert "3 port port X _ _ 0 root 0:root SpaceAfter=No\n4 . . X _ _ 3 punct 3:punct" in text


def test_merged_sentences_have_one_root_and_keep_their_empty_node():
    text = revised("Il@0 va@1 à@2 le@3 port@4 .@5 Elle@6 aussi@7")
    assert "# text = Il va au port. Elle aussi\n" in text
    assert "7 Elle elle X _ _ 2 parataxis" in text
    assert "\n7.1 va" in text


def test_unparsed_file_gains_no_tree():
    source = conllu("1 a _ X _ _ 0 _ _ _\n2 b _ X _ _ 0 _ _ _")
    assert revised("a@0 c@1", source) == "1 a _ X _ _ 0 _ _ _\n2 c _ X _ _ 0 _ _ _\n\n"


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Il@0 va@1 à@2 | le@3 port@4 .@5 | Elle@6 aussi@7", "cannot end inside the multiword token “au”"),
        ("Il@0 vaà@1 le@3 port@4 .@5 | Elle@6 aussi@7", "part of the multiword token “au”"),
        ("Il@0 à@2 va@1 le@3 port@4 .@5 | Elle@6 aussi@7", "do not line up"),
    ],
)
def test_impossible_edit_is_refused(text, reason):
    with pytest.raises(EditRefused, match=reason):
        check_revision(read_bytes(TREES, "a.conllu"), revision(text))


def test_sentence_without_origins_after_a_merge_at_the_end_of_the_one_before():
    document = read_bytes(TREES, "a.conllu")
    sentences = [*revision("Il@0 va@1 à@2 le@3 port.@4"), document.sentences[1]]
    assert write_document(document, sentences).data.endswith(TREES[TREES.index(b"\n\n") :])


def test_document_mark_passes_to_the_first_sentence_that_is_kept():
    data = write_document(read_bytes(TREES, "a.conllu"), keep=[False, True]).data
    assert data == b"# newdoc id = d\n" + TREES[TREES.index(b"# sent_id = b") :]


def test_xpos_is_the_default_only_where_upos_is_empty():
    source = conllu("1 a _ _ DT _ _ _ _ _")
    assert read_bytes(source, "a").options.column == "xpos"
    assert read_bytes(source, "a", ReadOptions(column="UPOS")).sentences[0].tags == [None]
    with pytest.raises(FormatError, match="Choose one of upos, xpos"):
        read_bytes(source, "a", ReadOptions(column="pos"))


def test_conversion_within_the_family_keeps_the_annotation():
    plus = write_document(read_bytes(TREES, "a"), to="conllup")
    assert write_document(read_bytes(plus.data, "a"), to="conllu").data == TREES
    plain = write_document(read_bytes(TREES, "a"), to="conllx")
    assert b"2\tva\taller\tVERB\t_\t_\t0\troot\t_\t_\n3\t" in plain.data
    assert any("multiword" in loss for loss in plain.losses)


def test_conversions_pass_the_validator(tmp_path):
    text = read_bytes(
        "Cafe\u0301 isn't\u00a0open\u2028(yet).\r\n\r\n\ufeff# 1 _ well-\nknown 中文。".encode(), "a.txt"
    )
    text.sentences[0].tags[0] = "a tag"
    from_text = write_document(text)
    assert (from_text.suffix, "written as CoNLL-U" in from_text.losses[0]) == (".conllu", True)
    assert "# text = Café isn't open (yet).\n".encode() in from_text.data
    table = read_bytes(b"form;pos\nNew   York;NNP\n", "a.csv")
    gaps = read_bytes(conllu("10 a _ X _ _ 20 dep _ _\n20 b _ X _ _ 0 root _ _").replace(b"\n", b"\r\n"), "a")
    assert "skip" in gaps.warnings[0]
    others = [write_document(document, to="conllu", clean=True).data for document in (table, gaps)]
    assert b"1\ta\t_\tX\t_\t_\t2\t" in others[1]
    assert_valid(b"".join([from_text.data, *others]), 1, tmp_path)


def test_random_edits_of_a_treebank_pass_level_two(tmp_path):
    source = read_document(reference_path("corpora/ud/en_ewt-ud-dev.conllu")).source
    blocks = source.split(b"\n\n")
    chosen = [block for number, block in enumerate(blocks) if number < 60 or b".1\t" in block]
    document = read_bytes(b"\n\n".join(chosen) + b"\n\n", "ewt.conllu")
    numbers = count()
    rows = [[(word, next(numbers)) for word in sentence.words] for sentence in document.sentences]
    rng = random.Random(1)
    accepted = []
    for _ in range(150):
        trial = [list(row) for row in rows]
        row = trial[number := rng.randrange(1, len(trial))]
        word, origin = row[at := rng.randrange(len(row))]
        match rng.randrange(4):
            case 0 if len(word) > 1:
                row[at : at + 1] = [(word[:1], origin), (word[1:], origin)]
            case 1 if at:
                row[at - 1 : at + 1] = [(row[at - 1][0] + word, row[at - 1][1])]
            case 2 if at:
                trial[number : number + 1] = [row[:at], row[at:]]
            case 3:
                trial[number - 1] += trial.pop(number)
        sentences = [Sentence([w for w, _ in row], ["X"] * len(row), [n for _, n in row]) for row in trial]
        try:
            check_revision(document, sentences)
        except EditRefused:
            continue
        rows, accepted = trial, sentences
    assert_valid(write_document(document, accepted).data, 2, tmp_path)
