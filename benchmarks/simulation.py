"""Simulated annotators: the tables and the chart of docs/accuracy.md and docs/development/constants.md."""

import argparse
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path
from unittest.mock import patch

import numpy as np
from reference_data import CORPORA, as_sentences, read_sentences, words_of
from tables import percent, table

from tagproof import Tagger
from tagproof.corpus import Kind, Sentence, Status
from tagproof.formats import Document
from tagproof.progress import silent
from tagproof.project.core.workspace import Workspace
from tagproof.project.exchange.importing import add_documents
from tagproof.project.model import estimates, teaching
from tagproof.project.model.upkeep import bring_up_to_date
from tagproof.project.review.cursor import Order
from tagproof.project.review.simulation import Plan, play, simulate
from tagproof.storage.database import create_file
from tagproof.tagging.settings import Recipe

CHART = Path(__file__).parent.parent / "docs/images/simulation.svg"
DEVELOPMENT = ("ud/en_ewt-ud-dev.conllu", "ud/wo_wtb-ud-dev.conllu")
START, MOST, TARGET = 2_000, 40_000, 0.99
BUDGET = 0.15


def divide(pairs, most):
    ends = np.cumsum(list(map(len, pairs)))
    first, last = ends.searchsorted([START, most]) + 1
    return pairs[:first], pairs[first:last]


def goal():
    rows = []
    for name, corpus in CORPORA.items():
        outcome = simulate(as_sentences(corpus.train()), Plan(START, MOST, target=TARGET))
        accuracies = map(percent, (outcome.final_accuracy, outcome.estimated_accuracy))
        rows.append([name, f"{outcome.tokens:,}", percent(outcome.checked_share, 1), *accuracies])
    return table(["Corpus", "Tokens", "Checked, %", "Right at the end, %", "Own estimate, %"], rows)


def never_retrained(pairs):
    start, rest = divide(pairs, MOST)
    tagger = Tagger.train(start)
    tokens = [token for words in words_of(rest) for token in tagger.tag(words)]
    wrong = np.array([token.tag for token in tokens]) != [tag for sentence in rest for _, tag in sentence]
    left = wrong.sum() - np.cumsum(wrong[np.argsort([token.quotient for token in tokens], kind="stable")])
    return [(at / len(wrong), 1 - left[at] / len(wrong)) for at in range(0, len(wrong), 100)]


def curves():
    pairs = CORPORA["EWT-U"].train()

    def learning(**choices):
        return [point[:2] for point in simulate(as_sentences(pairs), Plan(START, MOST, **choices)).curve]

    lines = {
        "Tagproof": learning(target=0.996),
        "Literal TnT, retrained": learning(threshold=10_000, recipe=Recipe("tnt")),
        "Never retrained": never_retrained(pairs),
    }
    CHART.write_text(chart(lines), encoding="utf-8")
    rows = []
    for name, points in lines.items():
        reached = [
            next((share for share, right in points if right >= goal), None) for goal in (0.97, 0.98, 0.99)
        ]
        rows.append([name, *(percent(share, 1) for share in reached), percent(points[-1][1])])
    return table(["Checked, %, to reach", "97% right", "98% right", "99% right", "Right at the end, %"], rows)


def chart(lines):
    def x(share):
        return round(60 + 1100 * share, 1)

    def y(right):
        return round(20 + 2800 * (1 - right), 1)

    parts = ['<rect width="640" height="350" fill="white"/>']
    for right in range(90, 101, 2):
        parts.append(f'<path d="M60 {y(right / 100)}H610" stroke="#d7dbe2"/>')
        parts.append(f'<text x="52" y="{y(right / 100) + 4}" text-anchor="end">{right}%</text>')
    parts += [f'<text x="{x(at / 100)}" y="320" text-anchor="middle">{at}%</text>' for at in range(0, 51, 10)]
    parts.append(
        '<text x="335" y="342" text-anchor="middle">Tags right, by the share of tokens checked</text>'
    )
    looks = (("#2563eb", "none"), ("#b45309", "8 4"), ("#5d6675", "2 3"))
    for row, ((name, points), (colour, dashes)) in enumerate(zip(lines.items(), looks, strict=True)):
        shown = " ".join(f"{x(share)},{y(right)}" for share, right in points if share <= 0.5 and right >= 0.9)
        pen, top = (
            f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"',
            210 + 22 * row,
        )
        parts.append(f'<polyline points="{shown}" {pen}/><path d="M400 {top}h30" {pen}/>')
        parts.append(f'<text x="438" y="{top + 4}">{name}</text>')
    opening = '<svg xmlns="http://www.w3.org/2000/svg" width="640" height="350" style="font:13px sans-serif">'
    return "\n".join([opening, *parts, "</svg>\n"])


@contextmanager
def new_project():
    with tempfile.TemporaryDirectory() as folder:
        create_file(path := Path(folder) / "simulation.tagproof")
        with closing(Workspace(path)) as workspace:
            yield workspace


def within_budget(file, imported=False, **choices):
    """The true and the estimated accuracy after a fixed number of checks."""
    pairs = read_sentences(file, "upos")
    start, rest = divide(pairs, 8_000)
    other = Tagger.train(pairs[len(start) + len(rest) :][:300], "tnt")
    given = [
        Sentence(words, [token.tag if imported else None for token in other.tag(words)])
        for words in words_of(rest)
    ]
    with new_project() as workspace:
        add_documents(workspace, [Document("start", as_sentences(start))], Kind.CHECKED)
        known = len(workspace.tokens)
        add_documents(workspace, [Document("rest", given)])
        estimates.aim_at_count(workspace, round(BUDGET * (len(workspace.tokens) - known)))
        truth = [tag for sentence in start + rest for _, tag in sentence]
        outcome = play(workspace, [truth], known, Plan(**choices), silent)
    estimate = outcome.estimated_accuracy
    return percent(outcome.final_accuracy) + (f" ({percent(estimate)})" if estimate else "")


def taught_by_imported(file):
    """The accuracy on untagged text, when good imported tags are all that the model has."""
    start, rest = divide(pairs := read_sentences(file, "upos"), 8_000)
    new = pairs[len(start) + len(rest) :]
    with new_project() as workspace:
        bare = [Sentence(words, [None] * len(words)) for words in words_of(new)]
        add_documents(workspace, [Document("old", as_sentences(start + rest)), Document("new", bare)])
        bring_up_to_date(workspace)
        truth = [tag for sentence in new for _, tag in sentence]
        shown = workspace.vocabulary.tag_names(workspace.tokens.shown()[-len(truth) :])
    return percent(np.mean(np.array(shown) == truth))


def choices():
    rows = [
        [f"Order: {order}", *(within_budget(file, order=order) for file in DEVELOPMENT)] for order in Order
    ]
    for status, choice in ((Status.ACCEPTED, "confirm"), (Status.IMPORTED, "imported")):
        for weight in (1, 5, 20, 100):
            weights = teaching.WEIGHTS.copy()
            weights[status] = weight
            with patch.object(teaching, "WEIGHTS", weights):
                results = [within_budget(file, **{choice: True}) for file in DEVELOPMENT]
                rows.append([f"{status.name.capitalize()} tags weigh {weight / 100}", *results])
                if status == Status.IMPORTED:
                    rows.append(["… and alone tag new text", *map(taught_by_imported, DEVELOPMENT)])
    return table(["Right, % (own estimate)", "English", "Wolof"], rows)


if __name__ == "__main__":
    parts = {each.__name__: each for each in (goal, curves, choices)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=parts, help=", ".join(parts))
    for part in parser.parse_args().parts:
        print(parts[part](), end="\n\n", flush=True)
