"""The window's words for what commands, files and the log call presets, quotients and head starts."""

import math
import re

from tagproof.corpus import Status
from tagproof.gui.language import looked_up, recalled, tr
from tagproof.gui.text.direction import quoting, running
from tagproof.project.core.threshold import GREATEST_THRESHOLD
from tagproof.project.edits.tagset import built_in_descriptions
from tagproof.tagging.settings import PRESETS

_NOTE = re.compile("(Marked “.+?”: )(.+)")
_NEXT_STEP = re.compile(
    r"\. (?=(?:Took|Counted) the tags of )"
)  # One entry may change a document in three ways.
CERTAINTY = tr("Certainty is how many times likelier the model finds this tag than the next best.")

MODELS = {
    "stacked": (
        tr("Standard (recommended)"),
        tr(
            "The simple model, with a second one that learns from its mistakes. It leaves you "
            "the fewest tokens to check."
        ),
    ),
    "hmm": (
        tr("Simple (Markov model)"),
        tr(
            "Looks at the two tags before a word and at its usual neighbours, and allows that "
            "a known word may take a tag it has not had yet."
        ),
    ),
    "tnt": (
        tr("TnT (Brants 2000)"),
        tr(
            "The classic tagger, which looks at the two tags before a word. It is certain of "
            "any word that it has seen with one tag only, so some of its errors are never "
            "flagged."
        ),
    ),
    "thede-harper": (
        tr("Wider context (Thede and Harper 1999)"),
        tr("Like TnT, but a word also depends on the tag before its own."),
    ),
    "lexicalized": (
        tr("Special words (Kim, Lee and Rim)"),
        tr(
            "Looks at one tag before a word, and learns separately about words that behave "
            "unlike others with their tag."
        ),
    ),
    "bigram": (
        tr("One tag of context"),
        tr("Looks at one tag before a word. A baseline to compare the others with."),
    ),
}


# By their English names, which are also those of a search's conditions.
STATUSES = {
    "any status": tr("any status"),
    "flagged": tr("flagged"),
    "not checked": tr("not checked"),
    "predicted": tr("predicted"),
    "imported": tr("imported"),
    "accepted": tr("accepted"),
    "checked": tr("checked"),
    "marked": tr("marked"),
    "disputed": tr("disputed"),
    "contradicted": tr("contradicted"),
}


def status_name(status: Status) -> str:
    return STATUSES[status.name.lower()]


def tag_meaning(description: str) -> str:
    """A project keeps a built-in description in English. The user's own is shown as it is."""
    return (
        looked_up(description, "built-in tagset") if description in built_in_descriptions() else description
    )


def quotient_text(quotient: float) -> str:
    """Rounded down, so that a flagged token never seems to reach the threshold."""
    if quotient > GREATEST_THRESHOLD:
        return tr("over 10,000")
    if quotient >= 100:
        return f"{math.floor(quotient):,}"
    if quotient >= 1:
        return f"{math.floor(10 * quotient) / 10:.1f}"
    if quotient >= 0.01:
        return f"{math.floor(100 * quotient) / 100:.2f}"
    return f"1/{1 / quotient:,.0f}" if quotient * GREATEST_THRESHOLD >= 1 else "<1/10,000"


def summary_text(summary: str) -> str:
    """An entry of the log, as the window words it."""
    if note := _NOTE.fullmatch(summary):
        summary = note[1] + running(note[2].split(" "))
    if "Chose the model" in summary:
        for name, preset in PRESETS.items():
            summary = summary.replace(f"“{preset.title}”", f"“{MODELS[name][0]}”")
    return quoting(plain_words(". ".join(map(recalled, _NEXT_STEP.split(summary)))))


def plain_words(text: str) -> str:
    """For an English text that the command line shares."""
    return text.replace(" a head start", " training text")
