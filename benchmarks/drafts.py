"""How much checking a draft saves: its table in docs/accuracy.md."""

import argparse
import random

import numpy as np
from reference_data import CORPORA, as_sentences, first, read_sentences, words_of
from simulation import START, TARGET, new_project
from tables import percent, table

from tagproof import Tagger
from tagproof.corpus import Kind, Sentence, Status
from tagproof.formats import Document
from tagproof.project.edits import decisions
from tagproof.project.exchange.importing import add_documents
from tagproof.project.model.upkeep import bring_up_to_date

TEXT, WEAK_SENTENCES, ROUNDS = 12_000, 300, 100
DEVELOPMENT = {
    "EWT-U": "ud/en_ewt-ud-dev.conllu",
    "EWT-X": "ud/en_ewt-ud-dev.conllu",
    "Wolof": "ud/wo_wtb-ud-dev.conllu",
}


def drafts(spare, text):
    """For each kind of draft, a function that gives the text's tags."""
    words = words_of(text)

    def guessed():
        chooser, tags = random.Random(0), sorted({tag for sentence in spare for _, tag in sentence})
        return [chooser.choices(tags, k=len(each)) for each in words]

    def tagged(sentences):
        return Tagger.train(sentences, "tnt").tag_many(words).tags()

    return {
        "Raw text": lambda: [[None] * len(each) for each in words],
        "Random tags": guessed,
        "Poor draft": lambda: tagged(spare[:15]),
        "Weak draft": lambda: tagged(spare[:WEAK_SENTENCES]),
        "Strong draft": lambda: tagged(spare),
    }


def share_to_check(start, text, tags):
    """Each round answers 1% of the tokens, the least certain first and a word form at most once."""
    with new_project() as workspace:
        if start:
            add_documents(workspace, [Document("start", as_sentences(start))], Kind.CHECKED)
        known, truth = len(workspace.tokens), [tag for sentence in text for _, tag in sentence]
        given = [Sentence(*each) for each in zip(words_of(text), tags, strict=True)]
        add_documents(workspace, [Document("text", given)], Kind.DRAFT)
        tokens, before = workspace.tokens, (0, 0)
        while True:
            bring_up_to_date(workspace)
            right = np.mean(np.array(tokens.vocabulary.tag_names(tokens.shown()[known:])) == truth)
            checked = np.mean(tokens.status[known:] == Status.CHECKED)
            if right >= TARGET:
                return float(np.interp(TARGET, [before[0], right], [before[1], checked]))
            before, order = (right, checked), known + np.argsort(tokens.quotient[known:], kind="stable")
            order = order[tokens.status[order] != Status.CHECKED]
            order = order[np.sort(np.unique(tokens.word[order], return_index=True)[1])]
            for index in order[: len(truth) // ROUNDS].tolist():
                decisions.set_tag(workspace, index, truth[index - known])


def row(name, development, start_tokens):
    corpus = CORPORA[name]
    start, spare = first(corpus.train(), start_tokens)
    if not development:
        text, _ = first(corpus.test(), TEXT)
    elif name in DEVELOPMENT:
        text, _ = first(read_sentences(DEVELOPMENT[name], corpus.column), TEXT)
    else:
        text, spare = first(spare, min(TEXT, sum(map(len, spare)) // 2))
    text = [sentence for sentence in text if all(tag for _, tag in sentence)]
    return {kind: share_to_check(start, text, tags()) for kind, tags in drafts(spare, text).items()}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", nargs="*", default=CORPORA, help=", ".join(CORPORA))
    parser.add_argument("--development", action="store_true", help="use no test file")
    parser.add_argument("--start-tokens", type=int, default=START)
    arguments = parser.parse_args()
    rows = {name: row(name, arguments.development, arguments.start_tokens) for name in arguments.corpora}
    lines = [[name, *(percent(share, 1) for share in shares.values())] for name, shares in rows.items()]
    print(table(["Checked, %", *next(iter(rows.values()))], lines))
