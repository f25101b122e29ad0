"""Keeps the result of the last refit in the project, so that opening it need not fit again."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from typing import Any

from tagproof.corpus import Kind
from tagproof.errors import ProjectError
from tagproof.project.core import caches
from tagproof.project.core.settings import RECIPE
from tagproof.project.core.workspace import Workspace
from tagproof.project.model.hearing import Ear, HintTable
from tagproof.project.model.held_out import HeldOut
from tagproof.project.model.judging import Judge
from tagproof.tagging.encoder.evidence import HEAD_VERSION, Evidence
from tagproof.tagging.model import Fitted
from tagproof.tagging.text import Array

_NAME = "model"


@dataclass(frozen=True)
class LastFit:
    weight: int = 0  # Of what the model had learned. 0 calls for a refit.
    documents: tuple[int, ...] = ()  # Its `tagged_documents`.


def tagged_documents(workspace: Workspace) -> tuple[int, ...]:
    """Those that came with tags to learn from, or with decisions from an earlier version."""
    rows, untagged = workspace.document_rows.values(), (Kind.RAW, Kind.DRAFT)
    return tuple(row.id for row in rows if not row.removed and (row.kind not in untagged or row.replaces))


def model_identity(workspace: Workspace, ear: Ear) -> list[Any]:
    """What a fit depends on besides the text. Under another identity it speaks of another model."""
    renamed = [inventory.renamed for inventory in workspace.store.inventories]
    return [
        [*HEAD_VERSION],
        asdict(workspace.settings[RECIPE]),
        workspace.vocabulary.labels,
        renamed,
        ear.encoder and ear.encoder.choice.key,
    ]


def save_fit(judge: Judge, identity: list[Any], last: LastFit, lexicalised: list[tuple[str, str]]) -> None:
    workspace, arrays = judge.workspace, judge.fitted.to_arrays()
    if workspace.read_only:
        return
    facts = {"identity": identity, "lexicalised": lexicalised, "arrays": sorted(arrays), **asdict(last)}
    arrays |= judge.hints.evidence.to_arrays() if judge.hints else {}
    for layer, drafts in enumerate(judge.drafts):
        own = drafts.to_arrays() | (vars(judge.held_out[layer]) if judge.held_out else {})
        arrays |= {f"{layer}.{name}": array for name, array in own.items()}
    content = caches.pack(facts, arrays)
    with suppress(ProjectError), workspace.database.writing() as connection:
        caches.write(connection, _NAME, content, workspace.vocabulary)


def restore_fit(judge: Judge, identity: list[Any]) -> tuple[Judge, LastFit, list[tuple[str, str]]] | None:
    """What `save_fit` was given, if it was for this model."""
    workspace = judge.workspace
    with workspace.database.reading() as connection:
        facts, arrays = caches.read(connection, _NAME) if workspace.trusts_caches else ({}, {})
    if facts.get("identity") != identity:
        return None
    fitted, held_out = Fitted.from_arrays(arrays), list[HeldOut]()
    for layer, drafts in enumerate(judge.drafts):
        own = _of_layer(arrays, layer)
        drafts.restore(own)
        held_out += filter(None, [HeldOut.from_arrays(own)])
    whole = sorted(fitted.to_arrays()) == facts["arrays"]  # Weights of another version are left out.
    last = LastFit(facts["weight"] if whole else 0, tuple(facts["documents"]))
    lexicalised = [(word, tag) for word, tag in facts["lexicalised"]]
    evidence = Evidence.from_arrays(
        arrays, workspace.layers, [each.vocabulary.tags for each in workspace.tokens.each_layer()]
    )
    hints = HintTable.blank(evidence, workspace.tokens) if evidence else None
    return replace(judge, fitted=fitted, held_out=tuple(held_out), hints=hints), last, lexicalised


def _of_layer(arrays: Mapping[str, Array], layer: int) -> dict[str, Array]:
    prefix = f"{layer}."
    return {name.removeprefix(prefix): array for name, array in arrays.items() if name.startswith(prefix)}
