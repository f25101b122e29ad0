"""Plants errors of the kinds that annotators make in a tagged corpus."""

import random
from collections import Counter, defaultdict

from tagproof import Tagger

RATE = 0.012
# Left over from an earlier tagger; a confusable tag; one person's habit; a misread guideline; a wrong key.
SHARES = {"unnoticed": 0.2, "confused": 0.15, "habit": 0.35, "convention": 0.25, "slip": 0.05}
_PASSAGE = 100  # Sentences on either side.
_LARGEST_CONVENTION = 40


def plant_errors(sentences, seed=0):
    """The corpus with errors, and the kind of error at each changed (sentence, token)."""
    chance = random.Random(seed)
    places = [(row, at) for row, sentence in enumerate(sentences) for at in range(len(sentence))]
    mistakes = _mistakes_of_a_weak_tagger(sentences, chance)
    confusions = defaultdict(list)
    for (row, at), wrong in mistakes.items():
        confusions[sentences[row][at][1]].append(wrong)
    occurrences = defaultdict(list)
    for row, at in places:
        occurrences[sentences[row][at]].append((row, at))
    tags = Counter(tag for sentence in sentences for _, tag in sentence)
    mistaken = list(mistakes)

    def unnoticed():
        row, at = chance.choice(mistaken)
        # Wrong tags come in runs, as in a name that was taken for a phrase.
        return [(place, mistakes[place]) for place in ((row, at), (row, at + 1)) if place in mistakes]

    def confused():
        row, at = chance.choice(places)
        tag = sentences[row][at][1]
        if chance.random() > 5 * len(confusions[tag]) / tags[tag]:
            return []
        return [((row, at), chance.choice(confusions[tag]))]

    def habit():
        """Every occurrence of a word in one passage."""
        place = chance.choice(mistaken)
        for (row, at), wrong in chance.choice((confused(), [(place, mistakes[place])])):
            near = [other for other in occurrences[sentences[row][at]] if abs(other[0] - row) <= _PASSAGE]
            if len(near) <= _LARGEST_CONVENTION // 2:
                yield from ((other, wrong) for other in near)

    def convention():
        """Most or all occurrences of a word, or of a common word beside a certain other."""
        if not (example := confused()):
            return []
        (row, at), wrong = example[0]
        same = occurrences[sentences[row][at]]
        if len(same) > _LARGEST_CONVENTION:
            side = chance.choice((-1, 1))
            same = [place for place in same if beside(*place, side) == beside(row, at, side)]
        share = chance.choice((0.5, 0.75, 1))
        return [(place, wrong) for place in same[:_LARGEST_CONVENTION] if chance.random() < share]

    def beside(row, at, side):
        return sentences[row][at + side][0] if 0 <= at + side < len(sentences[row]) else None

    def slip():
        return [(chance.choice(places), chance.choices(list(tags), list(tags.values()))[0])]

    planted = [list(sentence) for sentence in sentences]
    kinds = {}
    for make in (unnoticed, confused, habit, convention, slip):
        wanted = len(kinds) + RATE * SHARES[make.__name__] * len(places)
        while len(kinds) < wanted:
            for (row, at), wrong in make():
                word, right = sentences[row][at]
                if wrong != right and (row, at) not in kinds:
                    planted[row][at], kinds[row, at] = (word, wrong), make.__name__
    return planted, kinds


def _mistakes_of_a_weak_tagger(sentences, chance):
    tagger = Tagger.train(chance.sample(sentences, len(sentences) // 3), "bigram")
    guesses = tagger.tag_many([[word for word, _ in sentence] for sentence in sentences]).tags()
    return {
        (row, at): guess
        for row, (sentence, guessed) in enumerate(zip(sentences, guesses, strict=True))
        for at, ((_, tag), guess) in enumerate(zip(sentence, guessed, strict=True))
        if guess != tag
    }
