"""Plants errors of the kinds that annotators make in a tagged corpus."""

import random
from collections import Counter, defaultdict
from difflib import get_close_matches
from itertools import accumulate

from tagproof import Tagger

RATE = 0.01
SHARES = {
    "unnoticed": 0.17,
    "confused": 0.17,
    "routine": 0.12,
    "habit": 0.1,
    "convention": 0.17,
    "construction": 0.12,
    "colleague": 0.12,
    "slip": 0.03,
}
_PASSAGE = 100  # Sentences on either side.
_SMALLEST_GROUP, _LARGEST_GROUP = 3, 40
_WRITER = 10  # Sentences in one style.
_LEAST_PLAUSIBLE = 1_000  # A quotient.


def roughen(sentences):
    """The corpus as careless writers would have typed it. Its tags stay right, but some now look wrong."""
    chance = random.Random(0)
    commonest = Counter(word for sentence in sentences for word, _ in sentence).most_common(300)
    lookalikes = {word: get_close_matches(word, dict(commonest), 4, 0.65)[1:] for word, _ in commonest}

    def mistyped(word):
        if lookalikes.get(word) and chance.random() < 0.2:
            return chance.choice(lookalikes[word])
        at = chance.randrange(len(word))
        return word[:at] + word[at + 1 :] if len(word) > 3 else word

    rough = []
    for first in range(0, len(sentences), _WRITER):
        casing = chance.choices((str, str.lower, str.title, str.upper), (80, 15, 3, 2))[0]
        typos, lost_marks = chance.choice((0, 0, 0.01, 0.05)), chance.choice((0, 0, 0, 0.6))
        for sentence in sentences[first : first + _WRITER]:
            kept = [pair for pair in sentence if pair[0] not in (",", ".") or chance.random() >= lost_marks]
            typed = [(mistyped(word) if chance.random() < typos else word, tag) for word, tag in kept]
            rough.append([(casing(word), tag) for word, tag in typed] or sentence)
    return rough


def plant_errors(sentences):
    """The corpus with errors, and the kind of error at each changed (sentence, token)."""
    chance = random.Random(0)
    places = [(row, at) for row, sentence in enumerate(sentences) for at in range(len(sentence))]
    mistakes, temptations = _opinions_of_a_weak_tagger(sentences, chance)
    mistaken, tempting = list(mistakes), list(temptations)
    # People weigh a context otherwise than a tagger does, so its probabilities are flattened.
    strengths = list(accumulate(probability**0.5 for probability in temptations.values()))
    occurrences, exposed = defaultdict(list), defaultdict(list)
    for row, at in places:
        occurrences[sentences[row][at]].append((row, at))
    for (row, at), wrong in tempting:
        exposed[sentences[row][at][1], wrong].append((row, at))
    tags = Counter(tag for sentence in sentences for _, tag in sentence)

    usual = defaultdict(Counter)
    for (word, tag), own in occurrences.items():
        usual[word.lower()][tag] += len(own)

    def unnoticed():
        """Left over from an earlier tagger, whose wrong tags come in runs."""
        row, at = chance.choice(mistaken)
        return [(place, mistakes[place]) for place in ((row, at), (row, at + 1)) if place in mistakes]

    def confused():
        """A tag that this word could have."""
        return chance.choices(tempting, cum_weights=strengths)

    def routine():
        """The word's usual tag, where it has a rarer one."""
        row, at = chance.choice(places)
        return [((row, at), usual[sentences[row][at][0].lower()].most_common(1)[0][0])]

    def colleague():
        """A second annotator draws the line between two tags elsewhere, in a few passages."""
        (((row, at), wrong),) = confused()
        theirs = {row // _PASSAGE, *(chance.randrange(len(sentences)) // _PASSAGE for _ in range(2))}
        doubtful = exposed[sentences[row][at][1], wrong]
        doubtful = [
            one for one in doubtful if one[0] // _PASSAGE in theirs and temptations[one, wrong] > 0.02
        ]
        return some_of(doubtful, wrong)

    def habit():
        """Every occurrence of a word in one passage."""
        (((row, at), wrong),) = confused()
        near = [other for other in occurrences[sentences[row][at]] if abs(other[0] - row) <= _PASSAGE]
        return [(other, wrong) for other in near] if _SMALLEST_GROUP <= len(near) <= _LARGEST_GROUP else []

    def convention():
        """Many or all occurrences of a word, or of a common word beside a certain word or tag."""
        (((row, at), wrong),) = confused()
        same = occurrences[sentences[row][at]]
        if len(same) > _LARGEST_GROUP:
            same = alike(same, row, at, field=chance.choice((0, 1)))
        return some_of(same, wrong)

    def construction():
        """One tag for another, whatever the word, beside a certain tag, in a run of documents."""
        (((row, at), wrong),) = confused()
        same = alike(exposed[sentences[row][at][1], wrong], row, at, field=1)
        return some_of([place for place in same if abs(place[0] - row) <= len(sentences) // 10], wrong)

    def slip():
        """A wrong key."""
        return [(chance.choice(places), chance.choices(list(tags), list(tags.values()))[0])]

    def alike(group, row, at, field):
        side = chance.choice((-1, 1))

        def beside(row, at):
            return sentences[row][at + side][field] if 0 <= at + side < len(sentences[row]) else None

        return [place for place in group if beside(*place) == beside(row, at)]

    def some_of(group, wrong):
        share = chance.choice((0.25, 0.5, 0.75, 1))
        first = chance.randint(0, max(0, len(group) - _LARGEST_GROUP))
        chosen = [place for place in group[first : first + _LARGEST_GROUP] if chance.random() < share]
        return [(place, wrong) for place in chosen] if len(chosen) >= _SMALLEST_GROUP else []

    planted = [list(sentence) for sentence in sentences]
    kinds = {}
    for make in (unnoticed, confused, routine, habit, convention, construction, colleague, slip):
        wanted = len(kinds) + RATE * SHARES[make.__name__] * len(places)
        while len(kinds) < wanted:
            for (row, at), wrong in make():
                word, right = sentences[row][at]
                if wrong != right and (row, at) not in kinds:
                    planted[row][at], kinds[row, at] = (word, wrong), make.__name__
    return planted, kinds


def carry_along(planted, errors, layers):
    """The other layers, where half of the errors have taken the values that go with their wrong tag."""
    chance = random.Random(0)
    models = defaultdict(list)
    for row, sentence in enumerate(planted):
        for at, (word, tag) in enumerate(sentence):
            if (row, at) not in errors:
                models[word, tag].append((row, at))
                models[tag].append((row, at))
    changed = {layer: [list(own) for own in values] for layer, values in layers.items()}
    for row, at in errors:
        same_word = models[planted[row][at]]
        if chance.random() < 0.5 and (like := same_word or models[planted[row][at][1]]):
            source_row, source_at = chance.choice(like)
            for layer, values in changed.items():
                if same_word or layer != "lemma":
                    values[row][at] = layers[layer][source_row][source_at]
    return changed


def _opinions_of_a_weak_tagger(sentences, chance):
    """Its wrong tags by place, and the probability of each (place, wrong tag) that it finds plausible."""
    tagger = Tagger.train(chance.sample(sentences, len(sentences) // 2), "hmm", order=1)
    tagged = tagger.tag_many([[word for word, _ in sentence] for sentence in sentences])
    mistakes, temptations = {}, {}
    for row, alternatives in enumerate(tagged.alternatives(_LEAST_PLAUSIBLE)):
        for at, ((_, right), candidates) in enumerate(zip(sentences[row], alternatives, strict=True)):
            if candidates[0][0] != right:
                mistakes[row, at] = candidates[0][0]
            temptations.update((((row, at), tag), share) for tag, share in candidates if tag != right)
    return mistakes, temptations
