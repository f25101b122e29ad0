"""What an encoder adds: its tables in docs/accuracy.md."""

import argparse

from reference_data import CORPORA, as_sentences, first
from simulation import MOST, START, TARGET
from tables import percent, table

from tagproof.analysis.evaluation import evaluate
from tagproof.project.review.simulation import Plan, simulate
from tagproof.tagging.encoder.encoder import fetch_encoder
from tagproof.tagging.settings import Recipe

NAMES = ["EWT-U", "German", "Spanish", "Galician", "Wolof"]


def scores(name, encoder, tokens=None):
    corpus = CORPORA[name]
    train = first(corpus.train(), tokens)[0] if tokens else corpus.train()
    plain, helped = (evaluate(train, corpus.test(), Recipe(), encoder=each) for each in (None, encoder))
    cells = [f"{percent(each.overall.mean)} / {percent(each.effort, 1)}" for each in (plain, helped)]
    return [name, *cells, percent(helped.hidden_errors)]


def whole(names, encoder):
    header = ["Accuracy / effort, %", "Without", "With the encoder", "Errors above 10,000, %"]
    return table(header, [scores(name, encoder) for name in names])


def small(names, encoder):
    header = [f"From {START:,} tokens", "Without", "With the encoder", "Errors above 10,000, %"]
    return table(header, [scores(name, encoder, START) for name in names])


def loop(names, encoder):
    rows = []
    for name in names:
        plan = Plan(START, MOST, target=TARGET, encoder=encoder)
        outcome = simulate(as_sentences(CORPORA[name].train()), plan)
        accuracies = outcome.final_accuracy, outcome.estimated_accuracy
        rows.append([name, percent(outcome.checked_share, 1), *map(percent, accuracies)])
    return table(["Corpus", "Checked, %", "Right at the end, %", "Own estimate, %"], rows)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (whole, small, loop)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("corpora", nargs="*", default=NAMES, help=", ".join(CORPORA))
    parser.add_argument("--encoder", default="default")
    arguments = parser.parse_args()
    print(parts[arguments.part](arguments.corpora, fetch_encoder(arguments.encoder).choice))
