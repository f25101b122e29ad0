"""Accuracy and effort of the joint model of part of speech, features and lemma, as Markdown tables.

TAGPROOF_DATA=FOLDER python benchmarks/layers.py [CORPUS...]
"""

import sys

from reference_data import corpus_path
from tables import percent, table

from tagproof.analysis.evaluation import evaluate
from tagproof.cli.corpora import read_tokens
from tagproof.tagging.settings import Recipe

LAYERS = "upos,feats,lemma"
TREEBANKS = {
    "English": ("en_ewt", "train"),
    "German": ("de_gsd", "dev"),
    "Spanish": ("es_gsd", "dev"),
    "Wolof": ("wo_wtb", "train"),
    "Galician": ("gl_treegal", "train"),
    "Latin": ("la_perseus", "train"),
}
MEASURES = {
    "Accuracy, %": lambda figures: percent(figures.overall.mean),
    "Effort, %": lambda figures: percent(figures.effort, 1),
    "Errors with a quotient above 10,000, %": lambda figures: percent(figures.hidden_errors),
}


def scored(treebank, training_part):
    """The figures of each layer, and then of all together."""
    (train, layers), (test, _) = (
        read_tokens([corpus_path(f"ud/{treebank}-ud-{part}.conllu")], None, None, None, None, LAYERS)
        for part in (training_part, "test")
    )
    result = evaluate(train, test, Recipe(), layers=layers)
    return [*result.layers.values(), result.all_layers]


def main():
    results = {name: scored(*TREEBANKS[name]) for name in sys.argv[1:] or TREEBANKS}
    for title, measure in MEASURES.items():
        rows = [[name, *map(measure, figures)] for name, figures in results.items()]
        print(table([title, "UPOS", "Features", "Lemma", "All three"], rows), end="\n\n")


if __name__ == "__main__":
    main()
