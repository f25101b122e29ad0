"""The models' formulas in plain Python, and decoding by trying every sequence of tags.

Nothing here is shared with the engine. A state is None (the boundary), (tag, capitalised), or
(tag, "own", word) for a lexicalised word.
"""

import math
import statistics
from collections import Counter, defaultdict
from functools import cache
from itertools import product

from tagproof.tagging.settings import Integration, Lexicon, Smoothing, Splitting


def k(count):
    return (math.log10(count + 1) + 1) / (math.log10(count + 1) + 2)


def over(part, whole):
    return part / whole if whole else 0.0


def share(counts, item):
    return over(counts[item], counts.total())


def ending(word, size):
    return word.lower()[len(word) - size :]


def unnormalised_transition(n3, c2, n2, c1, n1, c0):
    """Thede and Harper, section 3.2.1."""
    return k(n3) * over(n3, c2) + (1 - k(n3)) * k(n2) * over(n2, c1) + (1 - k(n3)) * (1 - k(n2)) * n1 / c0


class Oracle:
    def __init__(self, settings, sentences, lexicalised=(), dictionary=()):
        self.settings, self.lexicalised, self.dictionary = settings, set(lexicalised), set(dictionary)
        self.following = defaultdict(Counter)  # By a context of none, one or two states.
        self.lexicon, self.before, self.after = (defaultdict(Counter) for _ in range(3))
        self.tokens = []
        for sentence in sentences:
            context = (None, None)
            for at, (word, tag) in enumerate([*sentence, (None, None)]):
                state, own = self.states(word, tag) if word else (None, None)
                for size in range(3):
                    self.following[context[2 - size :]][state] += 1
                if at:
                    self.after[sentence[at - 1][0].lower(), sentence[at - 1][1]][state] += 1
                if word:
                    self.lexicon[word][tag] += 1
                    self.before[self.neighbour_key(word), tag][context[1]] += 1
                    self.tokens.append((word, tag, at == 0, context[1]))
                context = (context[1], own)
        self.lexicon = dict(self.lexicon)
        self.tag_counts = Counter(tag for _, tag, _, _ in self.tokens)
        self.lambdas = self.deleted_interpolation()
        for name in ("transition", "word_scores", "ending_likelihood"):
            setattr(self, name, cache(getattr(self, name)))

    def neighbour_key(self, word):
        return word.lower() if self.settings.lexicon == Lexicon.OPEN else word

    def plain_state(self, word, tag):
        return tag, self.settings.capital_states and word[0].isupper()

    def states(self, word, tag):
        """As an outcome, and as a context."""
        plain, own = self.plain_state(word, tag), (tag, "own", word)
        if (word, tag) not in self.lexicalised:
            return plain, plain
        return own if self.settings.splitting == Splitting.FULL else plain, own

    def unigram(self, state):
        return max(self.following[()][state], 0.01) / self.following[()].total()

    # Transitions.

    def deleted_interpolation(self):
        """Brants, figure 1. The lower order wins a tie."""
        weights = [0, 0, 0]
        for context in [context for context in self.following if len(context) == self.settings.order]:
            rows = [self.following[context[len(context) - size :]] for size in range(len(context) + 1)]
            for state, count in rows[-1].items():
                cases = [over(row[state] - 1, row.total() - 1) for row in rows]
                weights[cases.index(max(cases))] += count
        return [weight / sum(weights) + 1e-6 for weight in weights]

    def transition(self, earlier, before, state):
        context = (earlier, before)[2 - self.settings.order :]
        if before and before[1] == "own":
            return self.lexicalised_transition(earlier, before, state)
        if self.settings.smoothing == Smoothing.DELETED_INTERPOLATION:  # Brants, equation 6.
            estimates = [self.unigram(state), share(self.following[before,], state)]
            estimates.append(share(self.following[earlier, before], state))
            return sum(weight * estimate for weight, estimate in zip(self.lambdas, estimates, strict=True))
        return self.smoothed(context, state)

    def smoothed(self, context, state):
        if not context:
            return self.unigram(state)
        if self.settings.smoothing == Smoothing.WITTEN_BELL:
            row, lower = self.following[context], self.smoothed(context[1:], state)
            prior = 8 * len(context) * len(row)
            return (row[state] + prior * lower) / (row.total() + prior) if row else lower
        unigrams, bigrams = self.following[()], self.following[context[-1:]]
        trigrams = self.following[context] if len(context) == 2 else Counter()

        def raw(outcome):
            counts = trigrams[outcome], trigrams.total(), bigrams[outcome], bigrams.total()
            return unnormalised_transition(*counts, self.unigram(outcome), 1)

        return raw(state) / sum(map(raw, unigrams))

    def lexicalised_transition(self, earlier, before, state):
        """Kim, Lee and Rim, under Thede and Harper's smoothing."""
        row, prior = self.following[before,], self.settings.lexical_prior
        plain = self.plain_state(before[2], before[0])
        trigrams = self.following[earlier, before] if self.settings.order == 2 else Counter()

        def raw(outcome):
            first = (row[outcome] + prior * self.smoothed((plain,), outcome)) / (row.total() + prior)
            return k(trigrams[outcome]) * share(trigrams, outcome) + (1 - k(trigrams[outcome])) * first

        return raw(state) / sum(map(raw, self.following[()]))

    # Dictionaries.

    def good_turing(self, tag):
        """Graña and others, section 3.2: q by count and α, or None where the tag falls back."""
        n = Counter(row[tag] for row in self.lexicon.values() if row[tag])
        n[0] = sum(own == tag and not self.counts(word)[tag] for word, own in self.dictionary)
        if not n[0] >= 1.5 * n[1] >= 1.5**2 * n[2] > 0:
            return None
        best = None
        for m in range(6):
            above = sum(i * n[i] for i in n if i > m)
            if not (above and all(n[i] for i in range(m + 1))):
                break
            q = [(i + 1) * n[i + 1] / (n[i] * self.tag_counts[tag]) for i in range(m + 1)]
            alpha = sum(i * n[i] for i in n if i > m + 1) / above
            if q == sorted(set(q)) and 0 < q[m] < alpha * (m + 1) / self.tag_counts[tag]:
                best = q, alpha
        return best

    def counts(self, word):
        return self.lexicon.get(word, Counter())

    def listed(self, word):
        tags = {tag for own, tag in self.dictionary if own == word}
        return tags if tags or word in self.lexicon or word == word.lower() else self.listed_as(word.lower())

    def listed_as(self, word):
        return {tag for own, tag in self.dictionary if own == word}

    def emission(self, word, tag):
        """P(word | tag) for a word in the text or the dictionary."""
        count, listed = self.counts(word)[tag], tag in self.listed(word)
        if not (count or listed):
            return 0.0
        if self.settings.integration == Integration.GOOD_TURING and (estimates := self.good_turing(tag)):
            q, alpha = estimates
            return q[count] if count < len(q) else alpha * count / self.tag_counts[tag]
        return (count + listed) / (self.tag_counts[tag] + sum(own == tag for _, own in self.dictionary))

    # Unknown words.

    def brants_guess(self, word):
        """Section 2.3."""
        theta = statistics.stdev(share(self.tag_counts, tag) for tag in self.tag_counts)
        rare = [
            (other, tag)
            for other, tag, _, _ in self.tokens
            if self.lexicon[other].total() <= 10 and other[0].isupper() == word[0].isupper()
        ]
        guess = {tag: share(Counter(tag for _, tag in rare), tag) for tag in self.tag_counts}
        for size in range(1, min(10, len(word)) + 1):
            row = Counter(tag for other, tag in rare if other.lower().endswith(ending(word, size)))
            if row:
                guess = {tag: (share(row, tag) + theta * guess[tag]) / (1 + theta) for tag in guess}
        return guess

    def ending_likelihood(self, word, initial, tag, before=()):
        """Thede and Harper, section 3.2.2. `before` is empty or holds the state before."""

        def kind(word, initial):
            tests = any(map(str.isdigit, word)), word[0].isupper() and not initial, "-" in word, True
            return tests.index(True)

        likelihood = 0.0
        for size in range(max(0, min(4, len(word) - 2)) + 1):
            alike = [
                (own, previous)
                for other, own, first, previous in self.tokens
                if kind(other, first) == kind(word, initial)
                and (
                    size == 0
                    or (len(other) >= max(5, size + 2) and ending(other, size) == ending(word, size))
                )
            ]
            if not alike:
                break
            estimate = sum(own == tag for own, _ in alike) / self.tag_counts[tag]
            if before:
                count, pairs = alike.count((tag, *before)), self.following[before][tag, False]
                estimate = k(count) * over(count, pairs) + (1 - k(count)) * estimate
            weight = (1.0, 0.99)[size] if size < 2 else k(len(alike))
            likelihood = weight * estimate / len(alike) + (1 - weight) * likelihood
        return likelihood

    def open_guess(self, word):
        def kind(word):
            tests = (
                any(map(str.isdigit, word)),
                not any(map(str.isalnum, word)),
                word[0].isupper() and not word.isupper(),
                word[0].isupper(),
                "-" in word,
                not word.isalnum(),
                True,
            )
            return tests.index(True)

        types = [(other, tag) for other, row in self.lexicon.items() if row.total() <= 80 for tag in row]
        everything = Counter(tag for _, tag in types)
        guess = {t: 0.99 * share(everything, t) + 0.01 * share(self.tag_counts, t) for t in self.tag_counts}
        alike = [(other.lower(), tag) for other, tag in types if kind(other) == kind(word)]
        for size in range(min(10, len(word)) + 1):
            if row := Counter(tag for other, tag in alike if other.endswith(ending(word, size))):
                prior = 8 + 2 * len(row)
                guess = {tag: (row[tag] + prior * guess[tag]) / (row.total() + prior) for tag in guess}
        return guess

    # Emissions.

    def word_scores(self, word, initial):
        """In proportion to P(tag | word), and whether Thede and Harper's guess gave them."""
        own = {tag: self.emission(word, tag) * count for tag, count in self.tag_counts.items()}
        if self.settings.lexicon == Lexicon.OPEN:
            weight = 0.1 * min(0.5, sum(own.values())) if self.listed(word) else 0.5
            cases = (
                row for other, row in self.lexicon.items() if other != word and other.lower() == word.lower()
            )
            others = sum(cases, Counter())
            borrowed = ((4 if initial else 0.5) if word[0].isupper() else 1) / (others.total() + 1)
            guess = self.open_guess(word)
            return {tag: own[tag] + weight * (guess[tag] + borrowed * others[tag]) for tag in own}, False
        if any(own.values()):
            return own, False
        if self.settings.lexicon == Lexicon.BRANTS:
            return self.brants_guess(word), False
        open_tags = {tag for row in self.lexicon.values() for tag in row if row[tag] == 1}
        guess = {tag: self.ending_likelihood(word, initial, tag) * self.tag_counts[tag] for tag in open_tags}
        return (guess, True) if any(guess.values()) else (self.tag_counts, True)

    def word_factor(self, word, initial, tag, before, pinned):
        """P(word | state before, tag) over P(word | tag)."""
        if not self.settings.second_order_emissions:
            return 1.0
        state, row = self.states(word, tag)[0], self.before[self.neighbour_key(word), tag]
        if self.settings.lexicon == Lexicon.OPEN:
            expected = self.smoothed((before,), state) * self.unigram(before) / self.unigram(state)
            return neighbour_ratio(row, before, expected, 16)
        if not pinned and self.word_scores(word, initial)[1]:
            plain = self.ending_likelihood(word, initial, tag)
            return self.ending_likelihood(word, initial, tag, (before,)) / plain if plain else 1.0
        if not row:
            return 1.0
        first_order = row.total() / self.following[()][state]
        second_order = over(row[before], self.following[before,][state])
        return (k(row[before]) * second_order + (1 - k(row[before])) * first_order) / first_order

    # Decoding.

    def weight(self, words, tags, pinned):
        weight, earlier, before = 1.0, None, None
        for at, (word, tag) in enumerate([*zip(words, tags, strict=True), (None, None)]):
            state, own = self.states(word, tag) if word else (None, None)
            weight *= self.transition(earlier, before, state)
            if at and self.settings.lexicon == Lexicon.OPEN:
                row = self.after[words[at - 1].lower(), tags[at - 1]]
                weight *= neighbour_ratio(row, state, self.smoothed((before,), state), 8)
            if word:
                if at not in pinned:
                    weight *= self.word_scores(word, at == 0)[0][tag] / self.unigram(state)
                weight *= self.word_factor(word, at == 0, tag, before, at in pinned)
            earlier, before = before, own
        return weight

    def decode(self, words, pinned):
        """The weight of every sequence of tags, and each token's probabilities by tag."""
        choices = [
            [pinned[at]] if at in pinned else [t for t, s in self.word_scores(word, at == 0)[0].items() if s]
            for at, word in enumerate(words)
        ]
        paths = {tags: self.weight(words, tags, pinned) for tags in product(*choices)}
        whole, rows = sum(paths.values()), [Counter() for _ in words]
        for tags, weight in paths.items():
            for row, tag in zip(rows, tags, strict=True):
                row[tag] += weight / whole
        return paths, [dict(row) for row in rows]


def neighbour_ratio(row, state, expected, strength):
    prior = strength * (len(row) + 0.25)
    return (row[state] + prior * expected) / (row.total() + prior) / expected
