"""Every preset on the seven reference corpora, beside the targets. Prints Markdown."""

from reference_data import CORPORA, entries_of
from tables import judged, percent, table

from tagproof.analysis.evaluation import evaluate
from tagproof.tagging.settings import INTEGRATIONS, PRESETS, Recipe

NLTK_MARGIN = 0.4
MOST_HIDDEN_ERRORS = 1.0
LEAST_GAINS_ON_BROWN = {"thede-harper": 0.3, "lexicalized": 0.1}
DICTIONARY_SENTENCES, LEAST_DICTIONARY_GAIN = 1000, 1.0


def accuracy(figures):
    return 100 * figures.overall.mean


def accuracy_table(results):
    rows = []
    for preset in reversed(PRESETS):
        cells = []
        for name, corpus in CORPORA.items():
            value = accuracy(results[preset, name])
            met = {
                "tnt": abs(value - corpus.nltk_accuracy) <= NLTK_MARGIN,
                "hmm": value >= corpus.hmm_accuracy,
                "stacked": value >= corpus.stacked_accuracy,
            }
            cells.append(judged(f"{value:.2f}", met.get(preset, True)))
        rows.append([f"`{preset}`", *cells])
        if preset == "tnt":
            label = f"*target: NLTK's TnT ± {NLTK_MARGIN}*"
            rows.append([label, *(f"*{corpus.nltk_accuracy:.2f}*" for corpus in CORPORA.values())])
        elif preset in ("hmm", "stacked"):
            targets = (getattr(corpus, f"{preset}_accuracy") for corpus in CORPORA.values())
            rows.append(["*target: at least*", *(f"*{target}*" for target in targets)])
    return table(["Accuracy, %", *CORPORA], rows)


def effort_table(results):
    rows = []
    for preset in reversed(PRESETS):
        cells = []
        for name, corpus in CORPORA.items():
            effort = results[preset, name].effort
            met = preset != "stacked" or 100 * effort <= corpus.stacked_effort
            cells.append(judged(percent(effort, 1), met))
        rows.append([f"`{preset}`", *cells])
    rows.append(["*target: at most*", *(f"*{corpus.stacked_effort}*" for corpus in CORPORA.values())])
    return table(["Effort, %", *CORPORA], rows)


def hidden_errors_table(results):
    rows = []
    for preset in ("tnt", "hmm", "stacked"):
        shares = [results[preset, name].hidden_errors for name in CORPORA]
        limit = MOST_HIDDEN_ERRORS if preset == "hmm" else float("inf")
        rows.append([f"`{preset}`", *(judged(percent(share), 100 * share < limit) for share in shares)])
    rows.append(["*target for `hmm`: under*", *[f"*{MOST_HIDDEN_ERRORS}*"] * len(CORPORA)])
    return table(["Errors with a quotient above 10,000, %", *CORPORA], rows)


def gains_table(results):
    rows = []
    for preset, target in LEAST_GAINS_ON_BROWN.items():
        gain = accuracy(results[preset, "Brown"]) - accuracy(results["bigram", "Brown"])
        rows.append([f"`{preset}`", judged(f"{gain:+.2f}", gain >= target), f"*{target:+}*"])
    return table(["Gain over `bigram` on Brown", "Points", "*Target*"], rows)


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
            cells.append(judged(f"{plain:.2f} {gain:+.2f}", gain >= LEAST_DICTIONARY_GAIN))
    rows = [[f"`{preset}`, {integration}", *cells] for (preset, integration), cells in gains.items()]
    rows.append(["*target*", *[f"*{LEAST_DICTIONARY_GAIN:+}*"] * len(large)])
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
