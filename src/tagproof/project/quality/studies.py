"""How well models tag a project's text when they have not seen it."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from itertools import chain

import numpy as np

from tagproof.analysis.folds import Fold, folds_of
from tagproof.analysis.reliability import EFFORT_TARGET, HIGHEST_THRESHOLD, effort
from tagproof.analysis.ties import Shortfall, shortfalls
from tagproof.corpus import Status
from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.errors import EditRefused
from tagproof.progress import Progress, part, silent
from tagproof.project.core.settings import ENCODER, RECIPE
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.model_settings import dictionary_contents
from tagproof.project.quality.auditing import snapshot
from tagproof.project.quality.layer_studies import Trial
from tagproof.project.quality.standing import revision_of
from tagproof.tagging.material import TaggedWords
from tagproof.tagging.repeats import find_repeats
from tagproof.tagging.settings import PRESETS, Recipe
from tagproof.tagging.text import Array, gather_runs, offsets_of
from tagproof.wording import phrase, with_and

FEWEST_TOKENS, FEWEST_SENTENCES = 1_000, 20
FOLDS = 5
NO_VALUE = "(none)"  # In a matrix, where the model chose none.
_MOST_TOKENS = 100_000  # Every preset is trained several times on them.
_RUN = 50  # Sentences that stay together when a large project is thinned.
_FEWEST_NEW_WORDS = 30
_MOST_NAMED = 2
_MOST_CONFUSED = 300  # Values in a further layer's matrix. There are thousands of lemmas.


class TooLittleEvidence(EditRefused):
    """No figure would mean anything yet."""


@dataclass(frozen=True)
class Score:
    preset: str
    accuracy: float
    new_words: float | None  # The accuracy on words that the model had not met; None if they are few.
    # The share to check, least certain first, to leave the text 99% right. None if no threshold does that.
    effort: float | None
    shortfall: Shortfall  # Against the most accurate preset.


@dataclass(frozen=True)
class Study:
    """From cross-validation on the project's own sentences."""

    basis: str  # What was measured and how far to trust it, in words.
    preset: str  # The project's, which the curve and the confusions describe.
    curve: list[tuple[int, float]]  # Tokens learned, and the accuracy then.
    scores: list[Score]  # In the order of `PRESETS`, since close ones cannot be ranked.
    tags: list[str]  # The most often confused first.
    cells: dict[tuple[str, str], Array]  # Token keys, by the corpus's tag and the model's.
    revision: list[int]
    # With several layers, the curves and confusions are here, by name. A layer may have too few values.
    layers: dict[str, "Study"] = field(default_factory=dict)

    def count(self, given: str, predicted: str) -> int:
        return len(self.cells.get((given, predicted), ()))

    def confusions(self) -> list[tuple[str, str, int]]:
        """The commonest first."""
        found = [(*pair, len(keys)) for pair, keys in self.cells.items() if pair[0] != pair[1]]
        return sorted(found, key=lambda each: (-each[2], each))


def study(workspace: Workspace, progress: Progress = silent) -> Study:
    """Compares the presets on the first layer, and measures the project's own on every layer."""
    from tagproof.analysis.evaluation import learning_curve

    workspace = workspace.on(0)
    revision, own = revision_of(workspace), workspace.settings[RECIPE]
    dictionary, lemmas = dictionary_contents(workspace)
    tokens, basis = _evidence(workspace)
    sentences, given = tokens.tagged_words(), tokens.vocabulary.tag_names(tokens.tag)
    folds = folds_of(sentences, FOLDS)
    verdicts, figures, cells = [], [], dict[tuple[str, str], list[int]]()
    layered = len(tokens.cells.tag) > 1
    presets_end = 0.3 if layered else 0.65
    costs = [6 if preset.settings.stacked else 1 for preset in PRESETS.values()]
    shares = (presets_end * np.cumsum([0, *costs]) / sum(costs)).tolist()
    for number, preset in enumerate(PRESETS):
        recipe = own if preset == own.preset else Recipe(preset)
        predicted, quotients, known = _tag_unseen(
            sentences, folds, recipe, dictionary, part(progress, *shares[number : number + 2])
        )
        right = np.array([tag == other for tag, other in zip(given, predicted, strict=True)])
        new_words = float(right[~known].mean()) if (~known).sum() >= _FEWEST_NEW_WORDS else None
        verdicts.append(right)
        figures.append((preset, float(right.mean()), new_words, _effort(quotients, right)))
        if recipe is own:
            for key, tag, other in zip(tokens.key.tolist(), given, predicted, strict=True):
                cells.setdefault((str(tag), other), []).append(key)
    # A sentence and its copies are one piece of evidence.
    families = np.repeat(find_repeats(tokens.word, tokens.starts).group, np.diff(tokens.starts))
    gaps = shortfalls(verdicts, families)
    scores = [Score(*each, gap) for each, gap in zip(figures, gaps, strict=True)]
    first = Study(basis, own.preset, [], scores, _by_confusion(cells), _as_arrays(cells), revision)
    rest = part(progress, presets_end, 1)
    if layered:
        return replace(
            first, layers=_layer_studies(first, Trial(tokens, own, [*dictionary, *lemmas]), folds, rest)
        )
    curve = learning_curve(
        sentences, own, sizes=_curve_sizes(len(tokens)), dictionary=dictionary, progress=rest
    )
    return replace(first, curve=[(point.training_tokens, point.evaluation.overall.mean) for point in curve])


def _layer_studies(first: Study, trial: Trial, folds: list[Fold], progress: Progress) -> dict[str, Study]:
    tokens, given, scored, found = trial.tokens, trial.given(), trial.scored(), {}
    predicted = trial.predictions(folds, part(progress, 0, 0.7))
    curves = trial.curves(_curve_sizes(len(tokens)), part(progress, 0.7, 1))
    for at, layer in enumerate(tokens.vocabulary.layers):
        places, cells = np.flatnonzero(scored[at]), dict[tuple[str, str], list[int]]()
        if len(places) < FEWEST_TOKENS or not curves[at]:
            continue
        for key, value, other in zip(
            tokens.key[places].tolist(), given[at, places], predicted[at, places], strict=True
        ):
            cells.setdefault((value, other or NO_VALUE), []).append(key)
        fewer = " " + phrase(
            "Of those, {n} are in sentences that have {name} throughout.", "", len(places), name=layer.name
        )
        found[layer.name] = replace(
            first,
            basis=first.basis + (fewer if len(places) < len(tokens) else ""),
            curve=curves[at],
            tags=_by_confusion(cells)[: _MOST_CONFUSED if at else None],
            cells=_as_arrays(cells),
        )
    return found


def _as_arrays(cells: dict[tuple[str, str], list[int]]) -> dict[tuple[str, str], Array]:
    return {pair: np.array(keys, np.int64) for pair, keys in cells.items()}


def _effort(quotients: Array, right: Array) -> float | None:
    """Beyond every threshold, tokens are mostly tied, and a figure would tell nothing of the preset."""
    hidden = np.count_nonzero(~right & (quotients >= HIGHEST_THRESHOLD))
    return None if hidden > (1 - EFFORT_TARGET) * len(right) else effort(quotients, right)


def _evidence(workspace: Workspace) -> tuple[Tokens, str]:
    """Picks whole sentences only, since tokens that were checked one by one are mostly the hard ones.

    Accepted tags are the model's own, so their sentences serve only where there is too little else.
    """
    tokens = snapshot(workspace)
    tagged = tokens.status != Status.PREDICTED
    for usable in (tagged & (tokens.status != Status.ACCEPTED), tagged):
        sentences = np.flatnonzero(tokens.all_in_sentence(usable))
        size = int(np.diff(tokens.starts)[sentences].sum())
        if size >= FEWEST_TOKENS and len(sentences) >= FEWEST_SENTENCES:
            runs, share = np.arange(len(sentences)) // _RUN, min(1, _MOST_TOKENS / size)
            chosen, _ = tokens.pick(sentences[np.ceil((runs + 1) * share) > np.ceil(runs * share)])
            return chosen, _describe(workspace, chosen, size)
    raise TooLittleEvidence(
        phrase(
            "Too little evidence: measuring the models needs {n} tokens in at least "
            "{fewest_sentences} fully tagged sentences, and there are {size:,} in {count:,}. "
            "Confirm more sentences, or import tagged text.",
            "",
            FEWEST_TOKENS,
            fewest_sentences=FEWEST_SENTENCES,
            size=size,
            count=len(sentences),
        )
    )


def _describe(workspace: Workspace, chosen: Tokens, available: int) -> str:
    size = (
        phrase("{n} tokens (of {available:,})", "", len(chosen), available=available)
        if len(chosen) < available
        else phrase("{n} tokens", "", len(chosen))
    )
    documents = np.unique(chosen.key[chosen.starts[:-1]] >> DOCUMENT_SHIFT).tolist()
    names = with_and(workspace.document_rows[number].name for number in documents[:_MOST_NAMED])
    if len(documents) > _MOST_NAMED:
        names = phrase("{n} documents", "", len(documents))
    text = phrase(
        "Measured on {size} in fully tagged sentences of {names}, each held out from training.",
        size=size,
        names=names,
    )
    if workspace.settings[ENCODER]:
        text += " " + phrase("These figures are without the encoder.")
    if (chosen.status == Status.ACCEPTED).any():
        text += " " + phrase(
            "Accepted tags count as right, though they are the model's own, so the figures flatter it."
        )
    if (chosen.status == Status.IMPORTED).any():
        text += " " + phrase("Imported tags count as right, though nobody has checked them here.")
    return text


def _tag_unseen(
    sentences: Sequence[TaggedWords],
    folds: list[Fold],
    recipe: Recipe,
    dictionary: list[tuple[str, str]],
    progress: Progress,
) -> tuple[list[str], Array, Array]:
    """Returns for each token in order its predicted tag, its quotient, and whether its word was known."""
    from tagproof.tagging.tagger import Tagger

    starts = offsets_of(list(map(len, sentences)))
    tags, quotients, known = np.empty(starts[-1], object), np.empty(starts[-1]), np.empty(starts[-1], bool)
    for done, fold in enumerate(folds):
        step = part(progress, done / len(folds), (done + 1) / len(folds))
        train = [sentences[number] for number in fold.train]
        tagger = Tagger.train(train, **asdict(recipe), dictionary=dictionary, progress=step)
        words = [[word for word, _ in sentences[number]] for number in fold.test]
        tagged, (places, _) = tagger.tag_many(words), gather_runs(starts, np.array(fold.test))
        tags[places] = list(chain.from_iterable(tagged.tags()))
        quotients[places] = list(chain.from_iterable(tagged.quotients()))
        known[places] = tagger.knows(list(chain.from_iterable(words)))
    return tags.tolist(), quotients, known


def _curve_sizes(tokens: int) -> list[int]:
    """Doubling up to all that can be learned while a tenth is held out."""
    most = round(0.9 * tokens)
    return [most >> halvings for halvings in range(8) if most >> halvings >= 100]


def _by_confusion(cells: dict[tuple[str, str], list[int]]) -> list[str]:
    errors = dict.fromkeys(chain.from_iterable(cells), 0)
    for (given, predicted), keys in cells.items():
        if given != predicted:
            errors[given] += len(keys)
            errors[predicted] += len(keys)
    return sorted(errors, key=lambda tag: (-errors[tag], tag))
