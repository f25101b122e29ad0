"""The choices that make up a model, and the presets that name the papers' choices."""

from dataclasses import dataclass, replace
from enum import IntEnum
from numbers import Integral

from tagproof.errors import ModelError
from tagproof.wording import phrase

UNIT = 100
"""The count that one fully trusted token adds. Whole numbers make removal exact."""


class Smoothing(IntEnum):
    DELETED_INTERPOLATION = 0
    BY_COUNT = 1
    WITTEN_BELL = 2


class Lexicon(IntEnum):
    BRANTS = 0
    THEDE_HARPER = 1
    OPEN = 2


class Splitting(IntEnum):
    PSEUDO = 0
    FULL = 1


class Integration(IntEnum):
    GOOD_TURING = 0
    ADD_ONE = 1


INTEGRATIONS = {"good-turing": Integration.GOOD_TURING, "add-one": Integration.ADD_ONE}
SPLITTINGS = {"pseudo": Splitting.PSEUDO, "full": Splitting.FULL}


@dataclass(frozen=True)
class Settings:
    """Estimators for the one engine. The kernels receive these fields as a record."""

    order: int = 2
    smoothing: Smoothing = Smoothing.BY_COUNT
    lexicon: Lexicon = Lexicon.THEDE_HARPER
    capital_states: bool = False
    second_order_emissions: bool = False
    lexical_states: int = 0
    lexical_prior: float = 50.0  # How many tokens its tag's transitions are worth to a word's own state.
    splitting: Splitting = Splitting.PSEUDO
    integration: Integration = Integration.GOOD_TURING
    viterbi: bool = True
    stacked: bool = False
    # Pruning: candidates a token, their floor beside the best, and the forward pass's beam.
    max_candidates: int = 32
    candidate_floor: float = 1e-8
    beam: float = 1e-9
    detail: float = 0.0  # A step this unlikely beside the best makes do with its first-order transition.


@dataclass(frozen=True)
class Preset:
    settings: Settings
    title: str
    explanation: str


_HMM = Settings(
    smoothing=Smoothing.WITTEN_BELL,
    lexicon=Lexicon.OPEN,
    capital_states=True,
    second_order_emissions=True,
    viterbi=False,
    max_candidates=16,
    candidate_floor=1e-3,
    beam=1e-2,
    detail=3e-3,
)

PRESETS = {
    "stacked": Preset(
        replace(_HMM, stacked=True, candidate_floor=3e-4),  # The reranker can promote only candidates.
        "Stacked (recommended)",
        "The Markov model, and on top of it a second model that learns from the first one's mistakes. "
        "It leaves you the fewest tokens to check.",
    ),
    "hmm": Preset(
        _HMM,
        "Markov model",
        "Looks at two tags of context and at each word's usual neighbours, and allows that a known word "
        "may take a tag it has not had yet.",
    ),
    "tnt": Preset(
        Settings(smoothing=Smoothing.DELETED_INTERPOLATION, lexicon=Lexicon.BRANTS, capital_states=True),
        "TnT (Brants 2000)",
        "The classic trigram tagger. It is certain of any word that it has seen with one tag only, "
        "so some of its errors are never flagged.",
    ),
    "thede-harper": Preset(
        Settings(second_order_emissions=True),
        "Full second order (Thede and Harper 1999)",
        "A trigram tagger in which a word also depends on the tag before its own.",
    ),
    "lexicalized": Preset(
        Settings(order=1, lexical_states=210),
        "Selective lexicalisation (Kim, Lee and Rim)",
        "The bigram tagger, with a state of their own for words that behave unlike the rest of their tag.",
    ),
    "bigram": Preset(
        Settings(order=1), "Bigram", "Looks at one tag of context. A baseline to compare the others with."
    ),
}
DEFAULT_PRESET = "stacked"


@dataclass(frozen=True)
class Recipe:
    """A preset and the user's changes to it, as model and project files store them."""

    preset: str = DEFAULT_PRESET
    integration: str = "good-turing"
    order: int | None = None
    second_order_emissions: bool | None = None
    lexical_states: int | None = None
    splitting: str = "pseudo"

    def __post_init__(self) -> None:
        for kind, known in (("preset", PRESETS), ("integration", INTEGRATIONS), ("splitting", SPLITTINGS)):
            if getattr(self, kind) not in known:
                raise ModelError(
                    phrase(
                        "There is no {kind} {value}. Choose {choices}.",
                        kind=kind,
                        value=repr(getattr(self, kind)),
                        choices=", ".join(known),
                    )
                )
        if self.order not in (None, 1, 2):
            raise ModelError(phrase("The order must be 1 or 2, not {order}.", order=self.order))
        states = self.lexical_states
        if states is not None and not (isinstance(states, Integral) and 0 <= states < 2**31):
            raise ModelError(
                phrase("The number of lexicalised states cannot be {states}.", states=repr(states))
            )

    @property
    def settings(self) -> Settings:
        base = PRESETS[self.preset].settings
        second_order = self.second_order_emissions
        return replace(
            base,
            integration=INTEGRATIONS[self.integration],
            splitting=SPLITTINGS[self.splitting],
            order=self.order or base.order,
            second_order_emissions=base.second_order_emissions if second_order is None else second_order,
            lexical_states=base.lexical_states if self.lexical_states is None else self.lexical_states,
        )
