"""Scores a recipe on tagged text that its model has not seen. All shares run from 0 to 1."""

import statistics
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field, replace
from itertools import chain, compress, count, pairwise, takewhile

import numpy as np

from tagproof.analysis.folds import folds_of, repeated_sentences, tagged_counts
from tagproof.analysis.reliability import Reliability, effort, hidden_error_share, reliability_table, share_of
from tagproof.corpus.layer import Layer
from tagproof.errors import ModelError
from tagproof.progress import Progress, part, silent
from tagproof.tagging.encoder.choice import EncoderChoice
from tagproof.tagging.material import Pair, TaggedWords, Triple
from tagproof.tagging.settings import Recipe
from tagproof.tagging.tagger import Tagger
from tagproof.tagging.text import Array, offsets_of
from tagproof.wording import phrase

Sentences = Sequence[TaggedWords]  # A tag of None is a gap, which is neither learned nor scored.
_Split = tuple[Sentences, Sentences]
Dictionary = Sequence[Pair | Triple]
_CURVE_FOLDS = 10


@dataclass(frozen=True)
class Figure:
    """A mean over folds, and their standard deviation if there are several."""

    mean: float
    deviation: float | None


@dataclass(frozen=True)
class Confusion:
    given: str
    predicted: str
    count: int


@dataclass(frozen=True)
class Evaluation:
    """A word is known if the training text has it. The fields from `effort` on pool all folds."""

    folds: int
    tokens: int  # How many were scored.
    overall: Figure
    known: Figure | None  # None if there is no such word.
    unknown: Figure | None
    unknown_share: float
    effort: float  # The share to check, least certain first, to leave the text 99% right.
    hidden_errors: float  # The share of the errors whose quotient is above 10,000.
    reliability: list[Reliability]
    confusions: list[Confusion]  # All of them, the commonest first.
    repeated_tokens: int  # Scored in sentences that repeat training ones, exactly or nearly.
    without_repeats: float | None  # The accuracy on the other tokens; None if there are none.
    # The fields above are the first layer's. A named layer is missing if no test token has a value in it.
    layers: dict[str, "Evaluation"] = field(default_factory=dict)
    all_layers: "Evaluation | None" = None
    """Of the tokens with a value in all those, by their least quotient."""


@dataclass(frozen=True)
class CurvePoint:
    training_tokens: int
    evaluation: Evaluation


@dataclass(frozen=True)
class _Outcome:
    """An entry for each token of one test, in one layer."""

    scored: Array
    right: Array
    known: Array
    quotients: Array
    repeated: Array
    confusions: Counter[tuple[str, str]]


def evaluate(
    train: Sentences,
    test: Sentences,
    recipe: Recipe,
    *,
    layers: Sequence[Layer] = (),
    dictionary: Dictionary = (),
    encoder: EncoderChoice | None = None,
    progress: Progress = silent,
) -> Evaluation:
    return _run([(train, test)], recipe, layers, dictionary, encoder, progress)


def cross_validate(
    sentences: Sentences,
    recipe: Recipe,
    folds: int = 10,
    *,
    layers: Sequence[Layer] = (),
    dictionary: Dictionary = (),
    encoder: EncoderChoice | None = None,
    progress: Progress = silent,
) -> Evaluation:
    """Tests on each of `folds` contiguous parts in turn, after training on the others.

    Copies of a sentence are tested with it, so that none is learned beforehand.
    """
    return _run(contiguous_splits(sentences, folds), recipe, layers, dictionary, encoder, progress)


def learning_curve(
    sentences: Sentences,
    recipe: Recipe,
    *,
    test: Sentences | None = None,
    sizes: Sequence[int] | None = None,
    repeats: int = 3,
    layers: Sequence[Layer] = (),
    dictionary: Dictionary = (),
    encoder: EncoderChoice | None = None,
    progress: Progress = silent,
) -> list[CurvePoint]:
    """Accuracy after the first 1,000, 2,000, 5,000... tagged tokens and after all, or after `sizes`.

    Without `test`, each point is the mean of `repeats` tenths of the text, held out in turn.
    """
    if test is None:
        splits = contiguous_splits(sentences, max(2, min(_CURVE_FOLDS, len(_with_tags(sentences)))))
        splits = splits[::-1][:: max(1, len(splits) // max(1, repeats))][: max(1, repeats)]
    else:
        splits = [(_with_tags(sentences), test)]
    learned = [_tagged_before(train) for train, _ in splits]
    least, most = min(int(ends[-1]) for ends in learned), max(int(ends[-1]) for ends in learned)
    if sizes is None:
        steps = (step * 10**power for power in count(3) for step in (1, 2, 5))
        sizes = [*takewhile(lambda size: 1.2 * size < least, steps), most]
    sizes = sorted({max(1, min(size, most)) for size in sizes})
    shares = (offsets_of(sizes) / max(1, sum(sizes))).tolist()
    points = []
    for size, (start, end) in zip(sizes, pairwise(shares), strict=True):
        stops = [min(int(np.searchsorted(ends, size)), len(ends) - 1) for ends in learned]
        shortened = [(train[:stop], held) for (train, held), stop in zip(splits, stops, strict=True)]
        tokens = statistics.fmean(ends[stop] for ends, stop in zip(learned, stops, strict=True))
        figures = _run(shortened, recipe, layers, dictionary, encoder, part(progress, start, end))
        points.append(CurvePoint(round(tokens), figures))
    return points


def contiguous_splits(sentences: Sentences, folds: int) -> list[_Split]:
    """Returns (training, test) pairs whose test parts have about the same number of tagged tokens."""
    tagged = _with_tags(sentences)
    return [
        ([tagged[number] for number in fold.train], [tagged[number] for number in fold.test])
        for fold in folds_of(tagged, folds)
    ]


def _with_tags(sentences: Sentences) -> list[TaggedWords]:
    return [sentence for sentence in sentences if any(any(token[1:]) for token in sentence)]


def _tagged_before(sentences: Sentences) -> Array:
    return offsets_of(tagged_counts(sentences))


def _run(
    splits: Sequence[_Split],
    recipe: Recipe,
    layers: Sequence[Layer],
    dictionary: Dictionary,
    encoder: EncoderChoice | None,
    progress: Progress,
) -> Evaluation:
    outcomes = []
    for index, (train, test) in enumerate(splits):
        training = part(progress, index / len(splits), (index + 0.9) / len(splits))
        tagger = Tagger.train(
            train,
            **asdict(recipe),
            layers=layers or None,
            dictionary=dictionary,
            encoder=encoder,
            progress=training,
        )
        outcomes.append(_outcomes(tagger, train, test))
        progress((index + 1) / len(splits))
    by_layer = [_summary(folds) for folds in zip(*outcomes, strict=True)]
    if by_layer[0] is None:
        raise ModelError(phrase("There is nothing to score: no word of the test text has a tag."))
    scored = [at for at, figures in enumerate(by_layer) if figures]
    return replace(
        by_layer[0],
        layers={layer.name: figures for layer, figures in zip(layers, by_layer, strict=False) if figures},
        all_layers=_summary([_together([fold[at] for at in scored]) for fold in outcomes])
        if layers
        else None,
    )


def _outcomes(tagger: Tagger, train: Sentences, test: Sentences) -> list[_Outcome]:
    """One for each layer."""
    test = _with_tags(test)
    words = [[token[0] for token in sentence] for sentence in test]
    tagged = tagger.tag_many(words)
    known = np.array(tagger.knows(list(chain.from_iterable(words))), bool)
    repeated = np.repeat(repeated_sentences(_with_tags(train), test), list(map(len, test))) if test else known
    outcomes = []
    for at, layer in enumerate(tagger.layers or [""], 1):
        given = [token[at] for sentence in test for token in sentence]
        predicted = chain.from_iterable(tagged.values(layer) if layer else tagged.tags())
        pairs = list(zip(given, predicted, strict=True))
        quotients = np.fromiter(chain.from_iterable(tagged.quotients(layer or None)), float)
        scored = np.array([value is not None for value in given], bool)
        right = np.array([value == other for value, other in pairs], bool)
        confusions = Counter((value or "", other or "") for value, other in compress(pairs, scored & ~right))
        outcomes.append(_Outcome(scored, right, known, quotients, repeated, confusions))
    return outcomes


def _together(layers: Sequence[_Outcome]) -> _Outcome:
    return replace(
        layers[0],
        scored=np.all([layer.scored for layer in layers], axis=0),
        right=np.all([layer.right for layer in layers], axis=0),
        quotients=np.min([layer.quotients for layer in layers], axis=0),
        confusions=Counter(),
    )


def _figure(shares: Iterable[float | None]) -> Figure | None:
    values = [share for share in shares if share is not None]
    if not values:
        return None
    return Figure(statistics.fmean(values), statistics.stdev(values) if len(values) > 1 else None)


def _summary(outcomes: Sequence[_Outcome]) -> Evaluation | None:
    """None if no token was scored."""
    overall = _figure(share_of(outcome.right[outcome.scored]) for outcome in outcomes)
    if overall is None:
        return None
    right = np.concatenate([outcome.right[outcome.scored] for outcome in outcomes])
    quotients = np.concatenate([outcome.quotients[outcome.scored] for outcome in outcomes])
    repeated = np.concatenate([outcome.repeated[outcome.scored] for outcome in outcomes])
    confusions = sum((outcome.confusions for outcome in outcomes), Counter[tuple[str, str]]())
    return Evaluation(
        folds=len(outcomes),
        tokens=len(right),
        overall=overall,
        known=_figure(share_of(outcome.right[outcome.scored & outcome.known]) for outcome in outcomes),
        unknown=_figure(share_of(outcome.right[outcome.scored & ~outcome.known]) for outcome in outcomes),
        unknown_share=sum(int((outcome.scored & ~outcome.known).sum()) for outcome in outcomes) / len(right),
        effort=effort(quotients, right),
        hidden_errors=hidden_error_share(quotients, right),
        reliability=reliability_table(quotients, right),
        confusions=[
            Confusion(given, predicted, times)
            for (given, predicted), times in sorted(confusions.items(), key=lambda item: (-item[1], item[0]))
        ],
        repeated_tokens=int(repeated.sum()),
        without_repeats=share_of(right[~repeated]),
    )
