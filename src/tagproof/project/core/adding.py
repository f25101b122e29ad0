"""Writes new documents into a project's file."""

from collections import deque
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from sqlalchemy import Connection

from tagproof.progress import Progress
from tagproof.project.core.rows import to_rows
from tagproof.project.core.tokens import Tokens
from tagproof.storage import bases, contents, log
from tagproof.storage.records import DocumentRow
from tagproof.tagging.text import cuts

_TOKENS_A_BATCH = 40_000
_BATCHES_AHEAD = 8


@dataclass
class NewDocument:
    row: DocumentRow
    source: bytes
    tokens: Tokens


def write_documents(
    connection: Connection, documents: Sequence[NewDocument], is_shared: bool, progress: Progress
) -> None:
    """Just before the entry that makes them. One thread spells rows while this one compresses and stores."""
    if not documents:
        return
    total, done, entry = sum(len(each.tokens) for each in documents), 0, log.newest(connection) + 1
    pieces = [
        [each.tokens.span(*cut) for cut in cuts(each.tokens.starts, _TOKENS_A_BATCH)] for each in documents
    ]
    waiting = deque(piece for own in pieces for piece in own)
    with ThreadPoolExecutor(1, "tagproof-rows") as speller:
        spelled = deque(
            speller.submit(to_rows, waiting.popleft()) for _ in range(min(_BATCHES_AHEAD, len(waiting)))
        )
        for each, own in zip(documents, pieces, strict=True):
            each.row = each.row._replace(entry=entry, given_name=each.row.name, place=each.row.lineage)
            contents.add_document(connection, each.row, contents.pack_source(each.source))
            for piece in own:
                progress(done / total)
                if waiting:
                    spelled.append(speller.submit(to_rows, waiting.popleft()))
                contents.add_sentences(connection, spelled.popleft().result())
                done += len(piece)
            if is_shared:
                bases.copy_from_sentences(connection, each.row.id)
