"""Every preset on the seven reference corpora. Prints Markdown."""

from baselines import tag_with_nltk, train_nltk
from reference_data import CORPORA, entries_of, share_right, words_of
from tables import percent, table

from tagproof.analysis.evaluation import evaluate
from tagproof.tagging.settings import INTEGRATIONS, PRESETS, Recipe

DICTIONARY_SENTENCES = 1000


def accuracy(figures):
    return 100 * figures.overall.mean


def preset_rows(results, presets, cell):
    return [[f"`{preset}`", *(cell(results[preset, name]) for name in CORPORA)] for preset in presets]


def accuracy_table(results):
    rows = preset_rows(results, reversed(PRESETS), lambda figures: percent(figures.overall.mean))
    nltk = ["NLTK's TnT", *(percent(nltk_accuracy(corpus)) for corpus in CORPORA.values())]
    return table(["Accuracy, %", *CORPORA], [*rows, nltk])


def nltk_accuracy(corpus):
    return share_right(tag_with_nltk(train_nltk(corpus.train()), words_of(corpus.test())), corpus.test())


def effort_table(results):
    rows = preset_rows(results, reversed(PRESETS), lambda figures: percent(figures.effort, 1))
    return table(["Effort, %", *CORPORA], rows)


def hidden_errors_table(results):
    rows = preset_rows(results, ("tnt", "hmm", "stacked"), lambda figures: percent(figures.hidden_errors))
    return table(["Errors with a quotient above 10,000, %", *CORPORA], rows)


def gains_table(results):
    plain = accuracy(results["bigram", "Brown"])
    gains = {preset: accuracy(results[preset, "Brown"]) - plain for preset in ("thede-harper", "lexicalized")}
    rows = [[f"`{preset}`", f"{gain:+.2f}"] for preset, gain in gains.items()]
    return table(["Gain over `bigram` on Brown", "Points"], rows)


def dictionary_table():
    """Trains on the first sentences of a training file, with the rest of it as the dictionary."""
    large = {
        name: corpus for name, corpus in CORPORA.items() if len(corpus.train()) > 2 * DICTIONARY_SENTENCES
    }
    gains = {
        (preset, integration): [] for preset in ("tnt", "hmm", "stacked") for integration in INTEGRATIONS
    }
    for corpus in large.values():
        train, rest = corpus.train()[:DICTIONARY_SENTENCES], corpus.train()[DICTIONARY_SENTENCES:]
        dictionary = entries_of(rest)
        for (preset, integration), cells in gains.items():
            recipe = Recipe(preset, integration)
            plain = accuracy(evaluate(train, corpus.test(), recipe))
            gain = accuracy(evaluate(train, corpus.test(), recipe, dictionary=dictionary)) - plain
            cells.append(f"{plain:.2f} {gain:+.2f}")
    rows = [[f"`{preset}`, {integration}", *cells] for (preset, integration), cells in gains.items()]
    return table(
        [f"Accuracy after {DICTIONARY_SENTENCES:,} sentences, and a dictionary's gain", *large], rows
    )


def main():
    results = {
        (preset, name): evaluate(corpus.train(), corpus.test(), Recipe(preset))
        for name, corpus in CORPORA.items()
        for preset in PRESETS
    }
    for make_table in (accuracy_table, effort_table, hidden_errors_table, gains_table):
        print(make_table(results), end="\n\n", flush=True)
    print(dictionary_table())


if __name__ == "__main__":
    main()
