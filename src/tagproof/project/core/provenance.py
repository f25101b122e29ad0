"""Tells the decisions that were made in a project from those that came with its files."""

import numpy as np

from tagproof.corpus import Status
from tagproof.project.core.workspace import Workspace
from tagproof.storage.judgements import judgements
from tagproof.tagging.text import Array


def decided_here(workspace: Workspace) -> Array:
    """A mask of the tokens whose value in this layer a person checked or accepted in this project."""
    with workspace.lock, workspace.database.reading() as connection:
        tokens, made = workspace.tokens, judgements(connection, workspace.vocabulary.label)
        keys = np.array([each.token_key for each in made], np.int64)
        decided = np.zeros(len(tokens), bool)
        decided[tokens.find_all(workspace.current_keys(keys))[0]] = True
        return np.asarray(decided & (np.maximum(tokens.status, tokens.contradicted) >= Status.ACCEPTED))


def decided_keys(workspace: Workspace) -> list[Array]:
    """For each layer, the keys of the tokens of `decided_here`."""
    return [workspace.tokens.key[decided_here(workspace.on(layer))] for layer in range(len(workspace.layers))]
