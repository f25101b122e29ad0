"""The tagger as scripts use it."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Future
from functools import partial
from itertools import pairwise
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from tagproof.corpus.layer import Layer
from tagproof.errors import ModelError
from tagproof.progress import Progress, part, silent
from tagproof.tagging import reranker
from tagproof.tagging.analyses import Analyses
from tagproof.tagging.encoder.choice import EncoderChoice
from tagproof.tagging.hmm import Hmm
from tagproof.tagging.input_text import Pins, Sentences, annotated, looked_up, starts_of, untagged, with_pins
from tagproof.tagging.kernels.forms import describe
from tagproof.tagging.layered_text import LayeredText
from tagproof.tagging.lexicalisation import choose_states
from tagproof.tagging.material import (
    Material,
    Ngram,
    Pair,
    TaggedWords,
    Triple,
    checked_dictionary,
    checked_pairs,
)
from tagproof.tagging.model import Fitted, Model, fit, predict
from tagproof.tagging.model_file import StoredModel, damaged, read_model, write_model
from tagproof.tagging.results import TaggedText, TaggedToken
from tagproof.tagging.settings import DEFAULT_PRESET, UNIT, Recipe
from tagproof.tagging.stored_counts import StoredCounts
from tagproof.tagging.text import Array, Numbering, Text, cuts
from tagproof.tagging.threads import THREADS, in_parallel, kernel_threads
from tagproof.tagging.word_cache import WordCache
from tagproof.wording import phrase

if TYPE_CHECKING:
    from tagproof.tagging.encoder.listener import Listener

_LARGEST_PIECE = 100_000
_SMALLEST_PIECE = 2_000
_BATCHES_AHEAD = 3  # Enough to keep the kernels busy; it bounds the memory.
_WORTH_STORING = 100_000 * UNIT  # Fewer tokens are counted again in about a tenth of a second.


class Tagger:
    """Make one with `train`, `from_counts` or `load`."""

    def __init__(
        self,
        recipe: Recipe,
        material: Material,
        lexicalised: Sequence[Pair] | None = None,
        counts: StoredCounts | None = None,
    ) -> None:
        self._recipe, self._material = recipe, material
        self._fitted = Fitted()
        self.spacing = b""  # How the training text stood on the page, for the command that splits raw text.
        self._listener: Listener | None = None
        if counts is None or material.further:
            self._count(lexicalised)
        else:
            self._model = self._new_model(lexicalised or ())
            self._hmm.restore(counts, material.weight())
        if self._hmm.weight == 0:
            raise ModelError(
                phrase("There is nothing to learn from: no word of the training text has a tag.")
            )

    @classmethod
    def train(
        cls,
        sentences: Iterable[TaggedWords],
        preset: str = DEFAULT_PRESET,
        *,
        layers: Sequence[str | Layer] | None = None,
        dictionary: Iterable[Pair | Triple] = (),
        integration: str = "good-turing",
        order: int | None = None,
        second_order_emissions: bool | None = None,
        lexical_states: int | None = None,
        splitting: str = "pseudo",
        encoder: str | PathLike[str] | EncoderChoice | None = None,
        progress: Progress = silent,
    ) -> "Tagger":
        """Learns from sentences of (word, tag) pairs. A tag of None leaves a gap.

        With `layers`, a token is a word and then its value in each, and a dictionary's entry may add a lemma.
        `encoder` is a folder or a name on Hugging Face, which is downloaded if this computer lacks it.
        """
        recipe = Recipe(preset, integration, order, second_order_emissions, lexical_states, splitting)
        pairs, lemmas = (checked_pairs(dictionary), []) if layers is None else checked_dictionary(dictionary)
        material = Material(dictionary=pairs)
        if layers is not None:
            sentences = [list(tokens) if isinstance(tokens, Iterator) else tokens for tokens in sentences]
            material.name_layers(layers, sentences)
            material.lemmas = lemmas if material.further else []
        material.sentences = material.encode(sentences)
        progress(0.1)
        tagger = cls(recipe, material)
        tagger.spacing = b"{}"  # Only a model of an earlier release has none at all.
        if encoder is not None:
            from tagproof.tagging.encoder.encoder import fetch_encoder
            from tagproof.tagging.encoder.listener import Listener

            fetched = fetch_encoder(encoder, part(progress, 0.1, 0.2))
            tagger._listener = Listener(fetched.choice, fetched)
        tagger._fit(part(progress, 0.2, 1))
        progress(1.0)
        return tagger

    @classmethod
    def from_counts(
        cls,
        lexicon: Mapping[Pair, int],
        ngrams: Mapping[Ngram, int],
        preset: str = "hmm",
        *,
        dictionary: Iterable[Pair] = (),
        integration: str = "good-turing",
    ) -> "Tagger":
        """A model without its text, from what `counts` returns or TnT's model files hold.

        Whatever needs running text is missing: a word's neighbours, lexicalised states, the reranker.
        """
        material = Material(dictionary=checked_pairs(dictionary))
        material.take_counts(lexicon, ngrams)
        return cls(Recipe(preset, integration), material)

    @classmethod
    def load(cls, path: str | PathLike[str]) -> "Tagger":
        stored = read_model(Path(path))
        try:
            fitted = Fitted.from_arrays(stored.fitted_arrays)
            tagger = cls(stored.recipe, stored.material, stored.lexicalised, stored.counts)
            if stored.encoder:
                from tagproof.tagging.encoder.evidence import Evidence
                from tagproof.tagging.encoder.listener import Listener

                evidence = Evidence.from_arrays(
                    stored.fitted_arrays, tagger._model.layers, stored.material.numberings
                )
                tagger._listener = Listener.of_model_file(stored.encoder, evidence)
        except (KeyError, TypeError, ValueError) as error:
            raise damaged(Path(path)) from error
        tagger._fitted, tagger.spacing = fitted, stored.spacing
        if len(tagger._fitted_arrays()) < len(stored.fitted_arrays):  # Some are of another version.
            tagger._fit(silent)
        return tagger

    def save(self, path: str | PathLike[str]) -> None:
        arrays, encoder = self._fitted_arrays(), self._listener.choice if self._listener else None
        worth_storing = self._hmm.weight >= _WORTH_STORING and not self._material.further
        counts = self._hmm.stored_counts() if worth_storing else None
        stored = StoredModel(
            self._recipe, self._material, self._hmm.lexicalised, arrays, counts, encoder, self.spacing
        )
        write_model(Path(path), stored)

    def _fitted_arrays(self) -> dict[str, Array]:
        evidence = self._listener.evidence if self._listener else None
        return self._fitted.to_arrays() | (evidence.to_arrays() if evidence else {})

    def counts(self) -> tuple[dict[Pair, int], dict[Ngram, int]]:
        """The frequencies of (word, tag) pairs and of one to three tags; None is the sentence boundary."""
        return self._material.counts()

    @property
    def preset(self) -> str:
        return self._recipe.preset

    @property
    def layers(self) -> list[str]:
        """Empty for a model that was trained without naming any."""
        return [layer.name for layer in self._material.layers]

    @property
    def encoder(self) -> str | None:
        """The name or the folder of the encoder that the model was trained with."""
        return self._listener.choice.name if self._listener else None

    @property
    def encoder_helps(self) -> bool:
        """Whether it made the model clearly better on held-out parts of the training text."""
        return bool(self._listener and self._listener.evidence and self._listener.evidence.helps)

    @property
    def tagset(self) -> list[str]:
        return sorted(self._hmm.tag_counts())

    @property
    def lexicalised(self) -> list[Pair]:
        """The (word, tag) pairs with a state of their own, the most deviant first."""
        return list(self._hmm.lexicalised)

    def knows(self, words: Sequence[str]) -> list[bool]:
        """For each word, whether the training text has it."""
        distinct = Numbering()
        types = distinct.numbers(words)
        return self._hmm.knows(describe(distinct.names))[types].tolist()  # type: ignore[no-any-return]

    def tag(self, words: Sequence[str], pinned: Pins | None = None) -> list[TaggedToken]:
        """Tags one sentence. `pinned` fixes tags, or values by layer, and the rest follow."""
        text = with_pins(words, pinned or {}, self._material)
        return next(iter(self._result([words], text.starts, self._predict(text))))

    def complete(self, sentences: Iterable[TaggedWords]) -> TaggedText:
        """Predicts the values that are None, in sentences like those of `train`, to agree with the others."""
        words = Numbering()
        tokens, starts = self._material.numbered(sentences, words)
        spelled = [words.names[word] for word in tokens[:, 0].tolist()]
        analyses = self._predict(annotated(words.names, tokens, starts))
        return self._result([spelled[low:high] for low, high in pairwise(starts)], starts, analyses)

    def tag_many(self, sentences: Iterable[Sequence[str]]) -> TaggedText:
        """Tags sentences on several cores."""
        sentences = list(sentences)
        starts = starts_of(sentences)
        cache = self._word_cache() if starts[-1] > _SMALLEST_PIECE else None
        parts: list[Analyses] = []
        for first, last in cuts(starts, THREADS * _LARGEST_PIECE) or [(0, 0)]:
            parts += self._predict_in_shares(
                sentences[first:last], starts[first : last + 1] - starts[first], cache
            )
        return self._result(sentences, starts, Analyses.join(parts))

    def tag_batches(self, batches: Iterable[Sentences]) -> Iterator[TaggedText]:
        """As `tag_many` for each batch, in constant memory. The tagger must not learn meanwhile.

        It takes a few batches ahead, and decodes them while the caller reads and writes others.
        """
        cache = self._word_cache()
        pending: deque[tuple[Sentences, Array, Future[Analyses]]] = deque()

        def oldest() -> TaggedText:
            sentences, starts, decoding = pending.popleft()
            return self._result(sentences, starts, decoding.result())

        with kernel_threads(wait=False) as threads:  # An interrupt must not wait for a kernel to compile.
            for batch in batches:
                pending.append((batch, starts_of(batch), threads.submit(self._prepare(batch, cache))))
                if len(pending) > _BATCHES_AHEAD:
                    yield oldest()
            while pending:
                yield oldest()

    def add(self, sentence: TaggedWords) -> None:
        """Learns a sentence at once. Lexicalised states and the reranker wait for `refit`."""
        encoded = self._material.encode([sentence])
        self._model.learn(self._text(encoded))
        self._material.sentences += encoded

    def remove(self, sentence: TaggedWords) -> None:
        """Forgets a sentence that was learned."""
        for encoded in self._material.encode([sentence]):
            try:
                self._material.sentences.remove(encoded)
            except ValueError:
                raise ModelError(
                    phrase("The tagger has not learned this sentence, so cannot forget it.")
                ) from None
            self._model.learn(self._text([encoded]), -1)

    def refit(self, progress: Progress = silent) -> None:
        """Chooses the lexicalised states and fits the reranker again."""
        if self._recipe.settings.lexical_states:
            self._count(None)
        self._fit(progress)

    @property
    def _hmm(self) -> Hmm:
        return self._model.hmm

    def _predict(self, text: LayeredText) -> Analyses:
        analyses = predict(self._model, self._fitted, text)
        return self._listener.heard(self._model, text, analyses) if self._listener else analyses

    def _decode(self, text: Text, pool: Array, spans: Array) -> Analyses:
        return Analyses.of(reranker.predict(self._hmm, self._fitted.reranker, text, (pool, spans)))

    def _result(self, sentences: Sentences, starts: Array, analyses: Analyses) -> TaggedText:
        numberings = self._material.numberings
        layers = [(analyses.of_layer(at), numbering.names) for at, numbering in enumerate(numberings)]
        return TaggedText(sentences, starts, *layers[0], dict(zip(self.layers, layers, strict=False)))

    def _word_cache(self) -> WordCache | None:
        return None if self._material.further or self._listener else WordCache(self._hmm)

    def _predict_in_shares(
        self, sentences: Sentences, starts: Array, cache: WordCache | None
    ) -> list[Analyses]:
        shares = cuts(starts, max(_SMALLEST_PIECE, int(starts[-1]) // THREADS + 1)) or [(0, 0)]
        if cache is None:
            return in_parallel(lambda cut: self._prepare(sentences[cut[0] : cut[1]], None)(), shares)
        text, pool, spans = looked_up(cache, sentences)
        return in_parallel(
            lambda cut: self._decode(text.span(*cut), pool, spans[starts[cut[0]] : starts[cut[1]]]), shares
        )

    def _prepare(self, sentences: Sentences, cache: WordCache | None) -> Callable[[], Analyses]:
        """Does the work that needs the GIL, and returns the rest. Threads that contend for it mostly wait."""
        if cache is None:
            return partial(self._predict, untagged(sentences, len(self._model.layers)))
        return partial(self._decode, *looked_up(cache, sentences))

    def _new_model(self, lexicalised: Sequence[Pair]) -> Model:
        material = self._material
        return Model(self._recipe.settings, material.layers or [Layer("")], material.numberings, lexicalised)

    def _count(self, lexicalised: Sequence[Pair] | None) -> None:
        material, text = self._material, self._whole_text()
        if lexicalised is None:
            names = material.words.names, material.tags.names
            lexicalised = choose_states(text.taught(), *names, self._recipe.settings)
        self._model = self._new_model(lexicalised)
        self._model.learn(text)
        if material.lexicon:
            self._hmm.add_counts(material.lexicon, material.ngrams)
        self._model.add_dictionary(material.dictionary, material.lemmas)

    def _fit(self, progress: Progress) -> None:
        if self._recipe.settings.stacked or self._material.further or self._listener:
            text, share = self._whole_text(), 0.1 if self._listener else 1
            plain = fit(self._model, text, part(progress, 0, share))
            self._fitted = plain.fitted
            if self._listener:
                self._listener = self._listener.fitted(self._model, text, plain, part(progress, share, 1))

    def _whole_text(self) -> LayeredText:
        return annotated(self._material.words.names, *self._material.joined())

    def _text(self, sentences: list[bytes]) -> LayeredText:
        tokens, starts = self._material.joined(sentences)
        words = [self._material.words.names[word] for word in tokens[:, 0].tolist()]
        return annotated(
            words, np.column_stack([np.arange(len(words), dtype=np.int32), tokens[:, 1:]]), starts
        )


def start_kernels() -> None:
    """The first call of any kernel takes numba a quarter of a second, which can pass beside other work."""
    describe([])
