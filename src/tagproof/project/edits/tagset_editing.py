"""The tagset as a list that a person edits. Each change is one undoable step."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from tagproof.corpus import LayerKind
from tagproof.errors import EditRefused
from tagproof.files import replacing
from tagproof.project.core.sources import check_destination
from tagproof.project.core.tagsets import Tagset
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.tagset import is_listed, known_tags, set_tagset, tagset_of
from tagproof.tagging.text import NO_TAG
from tagproof.wording import phrase


@dataclass(frozen=True)
class TagEntry:
    tag: str
    description: str
    key: str
    tokens: int  # That show it, predictions included.
    declared: bool


def declared_tagset(workspace: Workspace) -> Tagset:
    """Until the user declares a tag, the tagset is the tags in use."""
    tagset = tagset_of(workspace)
    return tagset if tagset.descriptions else replace(tagset, descriptions=known_tags(workspace))


def tag_entries(workspace: Workspace) -> list[TagEntry]:
    """Lists every tag that is declared, in use or shown from a draft, in order."""
    tagset, known = declared_tagset(workspace), known_tags(workspace)
    counts = np.bincount(workspace.tokens.shown() - NO_TAG)[1:].tolist()
    shown = {tag: count for tag, count in zip(workspace.vocabulary.tags.names, counts, strict=False) if count}
    if workspace.layers[workspace.layer].kind == LayerKind.FEATURES:  # The list may name single features.
        for bundle, count in list(shown.items()):
            for feature in tagset.descriptions.keys() & ({*bundle.split("|")} - {bundle}):
                shown[feature] = shown.get(feature, 0) + count
    keys = {tag: key for key, tag in tagset.keys.items()}
    return [
        TagEntry(
            tag,
            known.get(tag, ""),
            keys.get(tag, ""),
            shown.get(tag, 0),
            is_listed(workspace, tag, tagset.descriptions),
        )
        for tag in sorted({*known, *workspace.inventory.tag_counts(), *shown})
    ]


def declare_tag(workspace: Workspace, tag: str, description: str, key: str = "") -> None:
    """Adds the tag or changes its entry. The key is taken from any tag that had it."""
    tagset = declared_tagset(workspace)
    keys = {other: name for other, name in tagset.keys.items() if name != tag} | ({key: tag} if key else {})
    changed = Tagset(tagset.descriptions | {tag: " ".join(description.split())}, keys, tagset.closed)
    summary = (
        phrase("Edited {tag} in the tagset", "stored", tag=tag)
        if tag in tagset.descriptions
        else phrase("Added {tag} to the tagset", "stored", tag=tag)
    )
    if changed != tagset:
        set_tagset(workspace, changed, summary)


def withdraw_tag(workspace: Workspace, tag: str) -> None:
    """Tokens keep it."""
    tagset = declared_tagset(workspace)
    if tag not in tagset.descriptions:
        raise EditRefused(
            phrase("{tag} is not in the tagset. To be rid of it, merge it into another tag.", tag=tag)
        )
    if len(tagset.descriptions) == 1 and tagset.closed:
        raise EditRefused(phrase("{tag} is the last tag of a closed tagset. Open the tagset first.", tag=tag))
    descriptions = {name: text for name, text in tagset.descriptions.items() if name != tag}
    _declare_only(workspace, descriptions, phrase("Removed {tag} from the tagset", "stored", tag=tag))


def load_tagset(workspace: Workspace, descriptions: dict[str, str], title: str) -> None:
    """In place of the declared tags."""
    _declare_only(workspace, descriptions, phrase("Loaded the tagset {title}", "stored", title=title))


def _declare_only(workspace: Workspace, descriptions: dict[str, str], summary: str) -> None:
    tagset = tagset_of(workspace)
    keys = {key: tag for key, tag in tagset.keys.items() if tag in descriptions}
    set_tagset(workspace, Tagset(descriptions, keys, tagset.closed), summary)


def set_closed(workspace: Workspace, closed: bool) -> None:
    summary = phrase("Closed the tagset", "stored") if closed else phrase("Opened the tagset", "stored")
    set_tagset(workspace, replace(declared_tagset(workspace), closed=closed), summary)


def save_tagset(workspace: Workspace, path: Path) -> None:
    """The declared tags, as `read_descriptions` reads them."""
    check_destination(workspace, path)
    known = tagset_of(workspace).descriptions | known_tags(workspace)  # With the names of positions.
    lines = (f"{tag}\t{known[tag]}\n" for tag in sorted(declared_tagset(workspace).descriptions))
    with replacing(path) as stream:
        stream.write("".join(lines).encode())
