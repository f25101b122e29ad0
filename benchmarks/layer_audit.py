"""How many planted errors in lemmas and features the audit puts at the top of its list.

python benchmarks/layer_audit.py FILE.conllu...
"""

import random
import sys
import time
from collections import Counter, defaultdict
from pathlib import Path

from tagproof.analysis.layer_audit import audit_layer
from tagproof.corpus.layer import join_features, split_features
from tagproof.formats import ReadOptions, read_document

SHARE = 0.01  # Of the tokens get an error.


def wrong_lemma(chance, word, lemma, same_tag, _):
    at = chance.randrange(len(lemma))
    return chance.choice(
        [
            ("a misspelling", lemma[:at] + chance.choice(["", *word.lower()]) + lemma[at + 1 :]),
            ("the word itself", word.lower()),
            ("another word's", chance.choice(same_tag)),
        ]
    )


def wrong_features(chance, _, features, same_tag, everything):
    own, other = split_features(features), split_features(chance.choice(same_tag))
    name = chance.choice([*own] or [""])
    foreign = [item for item in split_features(chance.choice(everything)).items() if item[0] not in own]
    return chance.choice(
        [
            ("another value", join_features(own | ({name: other[name]} if name in other else {}))),
            ("one missing", join_features([item for item in own.items() if item[0] != name])),
            ("one too many", join_features(own | dict(foreign[:1]))),
        ]
    )


def plant(sentences, name, spoil):
    """Changes the sentences, and returns each error's kind and right value by its place."""
    chance, by_tag, planted = random.Random(0), defaultdict(list), {}
    places = [
        (at, token)
        for at, one in enumerate(sentences)
        for token, value in enumerate(one.values(name))
        if value
    ]
    for at, token in places:
        by_tag[sentences[at].tags[token]].append(sentences[at].values(name)[token])
    everything = [value for values in by_tag.values() for value in values]
    while len(planted) < SHARE * len(places):
        at, token = place = chance.choice(places)
        one, right = sentences[at], sentences[at].values(name)[token]
        kind, wrong = spoil(chance, one.words[token], right, by_tag[one.tags[token]], everything)
        if wrong and wrong != right and place not in planted:
            one.values(name)[token], planted[place] = wrong, (kind, right)
    return planted


def main():
    print("| File | Layer | Planted | In N rows | In 3N rows | Proposal right | Seconds | By kind |")
    print("|---" * 8 + "|")
    for path in map(Path, sys.argv[1:]):
        for layer, spoil in ((2, wrong_lemma), (1, wrong_features)):
            document = read_document(path, ReadOptions(layers="upos,feats,lemma"))
            name = document.layers[layer].name
            planted, start = plant(document.sentences, name, spoil), time.process_time()
            rows = audit_layer(document.sentences, document.layers, layer, limit=3 * len(planted))
            found = [
                (rank, each, planted[place])
                for rank, each in enumerate(rows)
                if (place := (each.sentence, each.token)) in planted
            ]
            early = sum(rank < len(planted) for rank, _, _ in found) / len(planted)
            right = sum(each.proposed == value for _, each, (_, value) in found) / len(found)
            kinds, all_kinds = (
                Counter(kind for _, _, (kind, _) in found),
                Counter(kind for kind, _ in planted.values()),
            )
            by_kind = ", ".join(
                f"{kind} {kinds[kind] / count:.0%}" for kind, count in sorted(all_kinds.items())
            )
            print(
                f"| {path.stem} | {name} | {len(planted)} | {early:.0%} | {len(found) / len(planted):.0%} "
                f"| {right:.0%} | {time.process_time() - start:.1f} | {by_kind} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
