"""Speed and memory beside NLTK's TnT and python-crfsuite, in one run. Prints Markdown.

Name sections to run only those: hmm, streaming, stacked, limits. Needs Linux or macOS.
"""

import math
import os
import platform
import sys
import tempfile
import time
from collections import Counter
from itertools import chain, islice
from pathlib import Path

from baselines import tag_with_crf, tag_with_nltk, train_crf, train_nltk
from measuring import run_tagproof, timed
from reference_data import CORPORA, original_brown, share_right, words_of
from tables import percent, table

from tagproof import Tagger
from tagproof.formats import read_dictionary
from tagproof.tagging.warm_up import compile_kernels

BROWN = CORPORA["Brown"]
MANY_TAGS = 1500
LONG_SENTENCE = 10_000
DICTIONARY_ENTRIES = 350_000


def ratio_row(name, ours, baseline, ratio):
    return [name, ours, baseline, f"{ratio:,.{1 if ratio >= 4 else 2}f}×"]


def size_of(sentences):
    return sum(map(len, sentences))


def rate(tokens, seconds):
    return f"{tokens / seconds:,.0f} tokens/s"


def accuracy(tags, sentences):
    return f"{percent(share_right(tags, sentences))}% right"


def tag_with_quotients(tagger, sentences):
    tagged = tagger.tag_many(sentences)
    tagged.quotients()
    return tagged.tags()


def write_columns(path, sentences, copies=1):
    text = "".join("".join("\t".join(token) + "\n" for token in sentence) + "\n" for sentence in sentences)
    with path.open("w", encoding="utf-8") as stream:
        stream.writelines([text] * copies)
    return path


def write_words(path, sentences, copies=1):
    return write_columns(path, ([token[:1] for token in sentence] for sentence in sentences), copies)


def hmm_rows(folder):
    train, test = BROWN.train(), BROWN.test()
    words, tokens = words_of(test), size_of(test)
    their_training, nltk = timed(lambda: train_nltk(train))
    their_tagging, their_tags = timed(lambda: tag_with_nltk(nltk, words))
    training, tagger = timed(lambda: Tagger.train(train, "hmm"), 3)
    tagging, tags = timed(lambda: tag_with_quotients(tagger, words), 3)
    their_rate = f"NLTK: {rate(tokens, their_tagging)}"
    ours = f"{rate(tokens, tagging)}, {accuracy(tags, test)}"
    theirs = f"{their_rate}, {accuracy(their_tags, test)}"
    yield ratio_row("`hmm` tags Brown's test file, with quotients", ours, theirs, their_tagging / tagging)

    tagger.save(folder / "model")
    whole = size_of(train) + tokens
    text = write_words(folder / "words.tt", train + test)
    seconds, _ = run_tagproof("tag", folder / "model", text, "--quotients", repeats=2)
    ratio = (whole / seconds) / (tokens / their_tagging)
    name = f"`tagproof tag --quotients`, whole process, {whole:,} tokens"
    yield ratio_row(name, f"{seconds:.2f} s, {rate(whole, seconds)}", their_rate, ratio)
    ours, theirs = f"{training:.2f} s", f"NLTK: {their_training:.2f} s"
    yield ratio_row("`hmm` trains on Brown", ours, theirs, their_training / training)

    sample = test[:: len(test) // 500]
    start = time.perf_counter()
    for sentence, following in zip(sample, words_of(sample[1:] + sample[:1]), strict=True):
        tagger.add(sentence)
        tagger.tag(following)
    step = (time.perf_counter() - start) / len(sample)
    name = "`hmm` learns one sentence and tags one"
    yield ratio_row(name, f"{1000 * step:.3f} ms", f"training: {training:.2f} s", training / step)


def streaming_rows(folder):
    Tagger.train(BROWN.train(), "hmm").save(folder / "model")
    text = BROWN.train()[: len(BROWN.train()) // 2]
    (short_time, short_peak), (long_time, long_peak) = (
        run_tagproof("tag", folder / "model", write_words(folder / "words.tt", text, copies))
        for copies in (1, 10)
    )
    name = f"`tagproof tag` on ten times {size_of(text):,} tokens"
    once = f"once: {short_time:.2f} s"
    yield ratio_row(f"{name}: time", f"{long_time:.2f} s", once, long_time / short_time)
    once = f"once: {short_peak:.0f} MB"
    yield ratio_row(f"{name}: memory", f"{long_peak:.0f} MB", once, long_peak / short_peak)


def stacked_rows(folder):
    corpus = CORPORA["EWT-U"]
    train, test = corpus.train(), corpus.test()
    words, tokens = words_of(test), size_of(test)
    their_training, crf = timed(lambda: train_crf(train, folder / "crf"))
    their_tagging, their_tags = timed(lambda: tag_with_crf(crf, words), 5)
    training, tagger = timed(lambda: Tagger.train(train, "stacked"), 2)
    tagging, tags = timed(lambda: tag_with_quotients(tagger, words), 5)
    ours, theirs = f"{training:.2f} s", f"CRF: {their_training:.2f} s"
    yield ratio_row("`stacked` trains on EWT-U", ours, theirs, their_training / training)
    ours = f"{rate(tokens, tagging)}, {accuracy(tags, test)}"
    theirs = f"CRF: {rate(tokens, their_tagging)}, {accuracy(their_tags, test)}"
    yield ratio_row("`stacked` tags EWT-U's test file", ours, theirs, their_tagging / tagging)


def with_many_tags(sentences):
    """Splits the tags by their words' last two letters, as inflection would, until there are MANY_TAGS."""
    counts = Counter((tag, word[-2:]) for sentence in sentences for word, tag in sentence)
    unsplit = Counter(tag for tag, _ in counts)  # For each tag, how many endings still share it.
    names = {}
    for (tag, ending), _ in counts.most_common():
        if unsplit[tag] > 1 and len(names) + len(unsplit) < MANY_TAGS:
            names[tag, ending] = f"{tag}.{len(names)}"
            unsplit[tag] -= 1
    return [[(word, names.get((tag, word[-2:]), tag)) for word, tag in sentence] for sentence in sentences]


def memory_row(folder, sentences, preset):
    corpus, model = write_columns(folder / "corpus.tt", sentences), folder / "model"
    training, training_peak = run_tagproof("train", corpus, "-o", model, "--preset", preset)
    _, tagging_peak = run_tagproof("tag", model, write_words(folder / "words.tt", BROWN.test()))
    tags = len({tag for sentence in sentences for _, tag in sentence})
    name = f"`{preset}`, {tags:,} tags, {size_of(sentences):,} tokens: peak memory"
    ours = f"`train` {training_peak:.0f} MB in {training:.1f} s, `tag` {tagging_peak:.0f} MB"
    return [name, ours, "", f"{max(training_peak, tagging_peak):,.0f} MB"]


def limit_rows(folder):
    many = with_many_tags(BROWN.train())
    yield memory_row(folder, many, "hmm")
    yield memory_row(folder, many, "stacked")
    yield memory_row(folder, original_brown(), "stacked")

    tagger = Tagger.train(BROWN.train(), "hmm")
    words = list(islice(chain(*words_of(BROWN.test())), LONG_SENTENCE))
    for kind, sentence in (("words", words), ("unknown words", [f"{word}qx" for word in words])):
        seconds, tokens = timed(lambda sentence=sentence: tagger.tag(sentence), 2)
        sound = all(math.isclose(sum(dict(token.candidates).values()), 1, abs_tol=1e-4) for token in tokens)
        ours = f"probabilities {'add' if sound else 'do not add'} up to 1"
        yield [f"`hmm` tags one sentence of {len(sentence):,} {kind}", ours, "", f"{seconds:.2f} s"]

    pairs = sorted(set(chain(*BROWN.train())))
    entries = islice(
        ((f"{'un' * n}{word}", tag) for n in range(99) for word, tag in pairs), DICTIONARY_ENTRIES
    )
    path = write_columns(folder / "dictionary.txt", [entries])
    seconds, _ = timed(lambda: Tagger.train(BROWN.train()[:1000], "hmm", dictionary=read_dictionary(path)))
    yield [f"Reading and adding {DICTIONARY_ENTRIES:,} dictionary entries", "", "", f"{seconds:.2f} s"]


SECTIONS = {"hmm": hmm_rows, "streaming": streaming_rows, "stacked": stacked_rows, "limits": limit_rows}


def main(names):
    if not set(names) <= set(SECTIONS):
        raise SystemExit(f"Choose among the sections {', '.join(SECTIONS)}.")
    compile_kernels()
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name in names or SECTIONS:
            print(f"Measuring: {name}", file=sys.stderr)
            rows += SECTIONS[name](Path(folder))
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}, Python {platform.python_version()}\n")
    print(table(["Measure", "Tagproof", "Compared with", "Result"], rows))


if __name__ == "__main__":
    main(sys.argv[1:])
