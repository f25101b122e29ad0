"""Compiles every kernel into the cache. Run as a process, it leaves the caller's GIL alone."""

import subprocess
import sys
import threading
import time
from contextlib import suppress
from functools import cache

from tagproof.bundled import FROZEN
from tagproof.progress import Progress
from tagproof.tagging.kernel_cache import cache_folder

_USUAL_SECONDS = 50
_READY_MARKER = "ready"  # A file that exists once every kernel has been compiled into the cache.
_attempted = threading.Event()


@cache
def compile_kernels() -> None:
    import numpy as np

    from tagproof.tagging.hmm import Hmm
    from tagproof.tagging.kernels.adam import adam_step
    from tagproof.tagging.kernels.forms import describe
    from tagproof.tagging.material import Material
    from tagproof.tagging.settings import UNIT, Recipe
    from tagproof.tagging.tagger import Tagger
    from tagproof.tagging.text import Numbering, Text

    sentences = [
        [(f"w{(at * at + row) % 7}", "AB"[(at + row // 3) % 2]) for at in range(9)] for row in range(80)
    ]
    for preset in ("stacked", "tnt", "lexicalized"):
        tagger = Tagger.train(sentences, preset, dictionary=[(f"d{number}", "A") for number in range(999)])
        tagger.tag(["w1", "new"])
        tagger.knows(["w1"])
        tagger.tag_many([["w1"]]).as_columns()
    hmm, one = Hmm(Recipe("hmm").settings, Numbering("A"), []), np.zeros(1, np.int32)
    text = Text(describe(["w"]), one, np.arange(2), one, one + UNIT)
    hmm.learn(text)
    hmm.heed_precedents(text, hmm.predict(text))
    hmm.restore(hmm.stored_counts(), hmm.weight)
    Tagger(Recipe("tnt"), Material(lexicon={("w", "A"): 1}, ngrams={(None, "A"): 1}))
    layered = [
        [(word, tag, f"N={len(tokens) % 2}", f"{word}{tag}") for word, tag in tokens] for tokens in sentences
    ]
    tagger = Tagger.train(layered, layers=["upos", "feats", "lemma"], dictionary=[("d", "A", "e")])
    tagger.tag(["w1", "new"], {0: {"lemma": "w"}})
    weights = np.ones(1, np.float32)
    adam_step(weights, weights, weights, weights, 0.1, 1.0, 0.9, 0.9)
    if folder := cache_folder():
        with suppress(OSError):
            (folder / _READY_MARKER).touch()


def is_compiled() -> bool:
    """Whether the warm-up is over: the kernels came compiled, are in the cache, or cannot be put there."""
    if FROZEN:
        return True
    folder = cache_folder()
    return folder is None or _attempted.is_set() or (folder / _READY_MARKER).exists()


def compile_in_a_process(progress: Progress) -> None:
    """If the process fails, it is not tried again, and each kernel compiles when it is first called."""
    # Without -P, a user's own tokenize.py in the current folder would be imported in place of Python's.
    command, quiet = [sys.executable, "-P", "-m", __name__], subprocess.DEVNULL
    with suppress(OSError), subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet) as process:
        try:
            waited = 0.0
            while process.poll() is None:
                progress(waited / (waited + _USUAL_SECONDS / 3))
                time.sleep(0.05)
                waited += 0.05
        finally:
            process.kill()
    _attempted.set()


if __name__ == "__main__" and not is_compiled():
    compile_kernels()
