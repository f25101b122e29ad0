"""The project's tags: their descriptions and keys, whether new ones are allowed, and their renaming."""

import re
from collections.abc import Container
from functools import cache
from pathlib import Path

import numpy as np

from tagproof.bundled import RESOURCES
from tagproof.corpus import LayerKind
from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.corpus.layer import NO_FEATURES
from tagproof.errors import EditRefused, FormatError
from tagproof.progress import Progress, silent
from tagproof.project.core.settings import RENAMED
from tagproof.project.core.tagsets import TAGSET, Tagset, renamed
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.file_limits import fitted_to_files
from tagproof.storage.records import Edit, EditKind
from tagproof.tagging.text import NO_TAG, Array
from tagproof.wording import phrase

BUILT_IN = {
    "upos": phrase("Universal (UPOS)"),
    "penn": phrase("Penn Treebank"),
    "stts": phrase("STTS (German)"),
}
POSITION = re.compile(r"@([1-9]\d?)(?:=(.))?")
"""An entry that describes a position of the tags (`@8`), or one character there (`@8=b`). It is no tag."""
_HEADING = "label\treadable"  # Of Pyrrha's lists of morphology.


def tagset_of(workspace: Workspace) -> Tagset:
    return workspace.settings[TAGSET.of_layer(workspace.vocabulary.label)]


def known_tags(workspace: Workspace) -> dict[str, str]:
    """The tags that may be chosen without confirmation, in order, with their descriptions."""
    tagset, inventory = tagset_of(workspace), workspace.inventory
    used, drafted = set(inventory.tag_counts()), inventory.draft_tags()
    own = used | tagset.descriptions.keys()
    if 2 * len(drafted & own) >= min(len(own), len(drafted)):  # Not the tags of a draft in another tagset.
        used |= drafted
    names = sorted({*tagset.descriptions, *(() if tagset.closed else used)})
    names = [name for name in names if name in used or not POSITION.fullmatch(name)]
    standard = max(map(built_in, BUILT_IN), key=lambda descriptions: len(descriptions.keys() & names))
    if 2 * len(standard.keys() & names) < min(len(names), len(standard)):
        standard = {}
    return {name: tagset.descriptions.get(name) or standard.get(name, "") for name in names}


@cache
def built_in(name: str) -> dict[str, str]:
    return _descriptions((RESOURCES / "tagsets" / f"{name}.tsv").read_text(encoding="utf-8"))


@cache
def built_in_descriptions() -> frozenset[str]:
    files = (RESOURCES / "tagsets").glob("*.tsv")
    return frozenset(text for file in files for text in built_in(file.stem).values())


def _descriptions(text: str) -> dict[str, str]:
    lines = (line.split(None, 1) for line in text.replace("\ufeff", "").splitlines())
    return {fields[0]: "".join(fields[1:]).strip() for fields in lines if fields}


def read_descriptions(path: Path, kind: LayerKind = LayerKind.TAG) -> dict[str, str]:
    """Reads a layer's values, with their descriptions, from our own lists or Pyrrha's.

    Those have a value on each line, perhaps under a heading, or all the tags on one line between commas.
    Only a tab ends a lemma, which may hold spaces.
    """
    from tagproof.formats.reading import read_list  # The formats are slow to load.

    text = read_list(path, path.name).text.replace("\ufeff", "")
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if lines and lines[0] == _HEADING:
        del lines[0]
    if kind == LayerKind.TAG and len(lines) == 1:
        listed = [tag.strip() for tag in lines[0].split(",")]
        lines = listed if len(listed) > 1 and all(len(tag.split()) == 1 for tag in listed) else lines
    if not lines:
        raise FormatError(
            str(path), phrase("lists no tags. Put a tag on each line, then a tab and its description.")
        )
    rows = (line.split("\t" if kind == LayerKind.WORD else None, 1) for line in lines)
    return {value.strip(): "".join(rest).strip() for value, *rest in rows}


def check_tag(workspace: Workspace, tag: str) -> None:
    tagset = tagset_of(workspace)
    if tagset.closed and not is_listed(workspace, tag, tagset.descriptions):
        if label := workspace.vocabulary.label:
            raise EditRefused(
                phrase(
                    "“{tag}” is not in the list of values for {label}, which is closed. Add it to "
                    "the list of values for {label} first.",
                    tag=tag,
                    label=label,
                )
            )
        raise EditRefused(
            phrase("“{tag}” is not in the tagset, which is closed. Add it to the tagset first.", tag=tag)
        )
    _check_spelling(workspace, tag)


def is_listed(workspace: Workspace, tag: str, listed: Container[str]) -> bool:
    """A list of features may name whole analyses, or the single features that they are made of."""
    if workspace.layers[workspace.layer].kind == LayerKind.FEATURES and isinstance(tag, str):
        return tag in listed or tag == NO_FEATURES or all(feature in listed for feature in tag.split("|"))
    return tag in listed or ("@1" in listed and isinstance(tag, str) and _fits_positions(tag, listed))


def _fits_positions(tag: str, listed: Container[str]) -> bool:
    """Whether the tag is as long as the positions that are described, and has their characters or `-`."""
    if f"@{len(tag)}" not in listed or f"@{len(tag) + 1}" in listed:
        return False
    return all(each == "-" or f"@{number}={each}" in listed for number, each in enumerate(tag, 1))


def _check_spelling(workspace: Workspace, tag: str) -> None:
    layer = workspace.layers[workspace.layer]
    if layer.kind != LayerKind.TAG:
        if not (isinstance(tag, str) and tag.splitlines() == [tag.strip()] and "\t" not in tag):
            raise EditRefused(
                phrase(
                    "{tag} cannot be a {name}: it must be some text on one line, without tabs.",
                    tag=repr(tag),
                    name=layer.name,
                )
            )
        return
    well_formed = isinstance(tag, str) and tag.isprintable() and tag.split() == [tag] and tag != "_"
    if not well_formed and not workspace.inventory.uses(tag):
        raise EditRefused(
            phrase(
                "{tag} cannot be a tag: a tag is some text without spaces, and not “_” alone.", tag=repr(tag)
            )
        )


def set_tagset(
    workspace: Workspace, tagset: Tagset, summary: str = phrase("Changed the tagset", "stored")
) -> None:
    for tag in tagset.descriptions:
        _check_spelling(workspace, tag)
    for key, tag in tagset.keys.items():
        if len(key) != 1 or key.isdigit() or key.isspace():
            raise EditRefused(
                phrase(
                    "“{key}” cannot be the key of {tag}: choose one character, not a digit.", key=key, tag=tag
                )
            )
    if tagset.closed and not tagset.descriptions:
        raise EditRefused(phrase("An empty tagset cannot be closed. Add its tags first."))
    if tagset != tagset_of(workspace):
        change = workspace.settings.change(TAGSET.of_layer(workspace.vocabulary.label), tagset)
        workspace.perform(Edit(EditKind.TAGSET, summary, settings=[change]))


def outside_tokens(workspace: Workspace) -> Array:
    """The keys of tokens that bear a tag which a closed tagset lacks."""
    tagset, tokens = tagset_of(workspace), workspace.tokens
    outside = [
        tagset.closed and not is_listed(workspace, name, tagset.descriptions)
        for name in workspace.vocabulary.tags.names[:]
    ]
    return tokens.key[np.array([*outside, False])[tokens.tag]]  # type: ignore[no-any-return]


def rename_tag(workspace: Workspace, old: str, new: str, progress: Progress = silent) -> None:
    """Everywhere, each token keeping its status. If `new` exists, the two are merged."""
    with workspace.lock:
        tagset, tokens, used = tagset_of(workspace), workspace.tokens, workspace.inventory.tag_counts()
        indices = np.flatnonzero(tokens.tag == workspace.vocabulary.tags.get(old, NO_TAG - 1))
        new = fitted_to_files(workspace, new, np.unique(tokens.key[indices] >> DOCUMENT_SHIFT).tolist())
        _check_spelling(workspace, new)
        if old not in {*used, *tagset.descriptions, *workspace.inventory.draft_tags()}:
            raise EditRefused(phrase("The project has no tag “{old}”.", old=old))
        if old == new:
            return
        changes = tokens.changes(indices, [new] * len(indices))
        summary = (
            phrase("Merged {old} into {new}", "stored", old=old, new=new)
            if new in used
            else phrase("Renamed {old} to {new}", "stored", old=old, new=new)
        )
        edit = Edit(EditKind.RENAME, summary, tokens=changes, renaming=[(old, new)])
        edit.settings = [
            workspace.settings.change(TAGSET.of_layer(workspace.vocabulary.label), tagset.renamed(old, new)),
            workspace.settings.change(
                RENAMED.of_layer(workspace.vocabulary.label), renamed(workspace.inventory.renamed, old, new)
            ),
        ]
        workspace.perform(edit, progress)
