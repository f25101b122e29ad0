"""How long the concordance, the lexicon and bulk retagging take on all of Brown.

TAGPROOF_DATA=FOLDER python benchmarks/search.py
"""

import tempfile
import time
from contextlib import closing
from functools import partial
from pathlib import Path

import numpy as np
from measuring import timed
from reference_data import CORPORA, as_sentences

from tagproof.formats import Document
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions
from tagproof.project.exchange import importing
from tagproof.project.model import upkeep
from tagproof.project.query.conditions import Among
from tagproof.project.query.lexicon import Selection, lexicon_of
from tagproof.project.query.retag_preview import preview_retag
from tagproof.project.query.search import Query, SortKey, find, sorted_hits
from tagproof.project.query.similar import similar_occurrences
from tagproof.storage.database import create_file

REPEATS = 5
RETAGGED = 10_000
QUERIES = {
    "A word": Query("that"),
    "A tag": Query(tag="nn"),
    "Flagged tokens": Query(among=Among.FLAGGED),
    "A word and both neighbours": Query("of", word_before="one", tag_after="at"),
    "A pattern": Query(".*ing", regex=True),
    "A pattern that matches all": Query(".*", regex=True),
    "Three word patterns": Query(".*ing", word_before="is|was", word_after="th.*", regex=True),
    "A phrase of three words": Query("one of the"),
    "A phrase with a gap": Query("[tag=in] [] [tag=nn]", chosen=2),
}


def brown_project(path):
    """Its tags are imported, and the model is loaded, so that an edit has to teach it."""
    brown = CORPORA["Brown"]
    sentences = as_sentences(brown.train() + brown.test())
    create_file(path)
    workspace = Workspace(path)
    importing.add_documents(workspace, [Document("brown", sentences)])
    upkeep.loaded_learner(workspace).sweep(0)
    return workspace


def report(action, work, repeats=REPEATS, count=len):
    """Processor time stands beside the clock's, since other programs may have slowed the run."""
    processor_times = []

    def watched():
        start = time.process_time()
        result = work()
        processor_times.append(time.process_time() - start)
        return result

    seconds, result = timed(watched, repeats)
    print(
        f"| {action} | {count(result):,} | {1000 * seconds:,.0f} | {1000 * min(processor_times):,.0f} |",
        flush=True,
    )
    return result


def measure(workspace):
    print(f"{len(workspace.tokens):,} tokens, {len(workspace.vocabulary.words):,} different words\n")
    print("| Action | Rows | Clock, ms | Processor, ms |\n|---|--:|--:|--:|")
    for name, query in QUERIES.items():
        report(f"Search: {name.lower()}", partial(find, workspace, query))
    for hits in (find(workspace, Query("the")), find(workspace, Query())):
        for by in (SortKey.RIGHT, SortKey.QUOTIENT):
            report(f"Sort: {by.name.lower()}", partial(sorted_hits, hits, by))
    report("Lexicon", partial(lexicon_of, workspace, Selection()))
    the = find(workspace, Query("the")).keys
    report("Similar occurrences of “the”", partial(similar_occurrences, workspace, the[0], "nn"))
    # Spread over the corpus, so that nearly every hit means another sentence to write and relearn.
    keys = the[np.linspace(0, len(the) - 1, RETAGGED).astype(int)]
    tag = workspace.tokens.shown_at(1)
    report("Preview", lambda: preview_retag(workspace, keys, tag, False).targets)
    report("Retag", lambda: decisions.retag(workspace, keys, tag), repeats=1, count=int)
    report("Undo that", lambda: workspace.step().tokens, repeats=1)


def main():
    with tempfile.TemporaryDirectory() as folder:
        workspace = brown_project(Path(folder) / "brown.tagproof")
        with closing(workspace):
            measure(workspace)


if __name__ == "__main__":
    main()
