"""Opens a model, in Tagproof's format or in TnT's, and finds how it splits raw text."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tagproof.formats.plain.segmenter import Segmenter
    from tagproof.tagging.tagger import Tagger

_HOSTS = ("I", "it", "It", "he", "she", "we", "you", "they", "that", "there")
_CLITICS = ("'s", "'m", "'d", "'re", "'ve", "'ll")
_NEGATED = ("do", "does", "did", "is", "was", "ca", "wo", "could", "would")


def is_tnt_model(path: Path) -> bool:
    return path.suffix.lower() in (".lex", ".123")


def load_model(path: Path) -> "Tagger":
    from tagproof.tagging.tagger import Tagger

    # TnT's own command names a model without its endings.
    if is_tnt_model(path) or (not path.exists() and Path(f"{path}.lex").exists()):
        from tagproof.formats.lexicons.tnt_model import read_tnt_model

        return Tagger.from_counts(*read_tnt_model(path))
    return Tagger.load(path)


def layer_names(path: Path) -> list[str]:
    """A model's named layers, without waiting for it to load."""
    from tagproof.tagging.model_file import read_layer_names

    return [] if is_tnt_model(path) else read_layer_names(path)


def segmenter_of(tagger: "Tagger", path: Path) -> "Segmenter | None":
    """None for a model that has no record of its text's spacing. The rules alone split text for it."""
    from tagproof.formats.plain.examples import Examples
    from tagproof.formats.plain.segmenter import Segmenter
    from tagproof.tagging.model_file import damaged

    try:
        examples = Examples.from_bytes(tagger.spacing or b"{}")
        return Segmenter(examples, clitics_of(tagger)) if examples else None
    except (ValueError, TypeError, LookupError) as error:
        raise damaged(path) from error


def clitics_of(tagger: "Tagger") -> str:
    """How the training text writes English contractions, judged by the ones that the model knows."""
    from tagproof.formats import clitic_style

    apart = ["n't", *_CLITICS]
    joined = [host + clitic for host in _HOSTS for clitic in _CLITICS] + [f"{verb}n't" for verb in _NEGATED]
    forms = [form.replace("'", mark) for form in apart + joined for mark in "'’"]
    return clitic_style(form for form, known in zip(forms, tagger.knows(forms), strict=True) if known)
