"""Edits that could not both take effect. Nothing of either is lost from the history."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from tagproof.corpus.keys import DOCUMENT_SHIFT, document_range
from tagproof.project.core.plan import PLAN
from tagproof.project.core.replay.outline import Step
from tagproof.project.core.replay.scene import Scene
from tagproof.project.core.replay.text import Reading
from tagproof.project.core.replay.verdicts import standing
from tagproof.project.core.settings import SETTLED, SHARED
from tagproof.project.core.workspace import Workspace
from tagproof.storage.judgements import Judgement
from tagproof.storage.records import Edit, EditKind, short
from tagproof.wording import phrase, with_and


class Conflict(NamedTuple):
    id: str  # The same in every copy.
    text: str
    key: int | None  # Of a token at or near it.


def conflicts(workspace: Workspace) -> list[Conflict]:
    """Those that nobody has dismissed. It reads the whole log."""
    if not workspace.settings[SHARED]:
        return []
    with workspace.database.reading() as connection:
        scene = Scene.read(connection)
        shelf = scene.shelf
        reshaped = {key >> DOCUMENT_SHIFT for step in scene.outline.steps for key in step.keys}
        changed = {version for each, version in shelf.present.items() if each != version or each in reshaped}
        reading = Reading(connection, scene, (), changed)
    found = [
        *_of_documents(scene),
        *_of_renames(scene),
        *_of_words(scene, reading),
        *_of_strays(scene, reading),
    ]
    unique = {each.id: each for each in reversed(found) if each.id not in workspace.settings[SETTLED]}
    return list(unique.values())[::-1]


def dismiss_conflict(workspace: Workspace, conflict: Conflict) -> None:
    """For the whole team, as a step that can be undone."""
    with workspace.lock:
        change = workspace.settings.change(SETTLED, workspace.settings[SETTLED] | {conflict.id: True})
        may_be_blind = workspace.settings[PLAN].open_rounds  # The text quotes judgements and notes.
        summary = (
            phrase("Dismissed a conflict", "stored")
            if may_be_blind
            else phrase("Dismissed a conflict: {text}", "stored", text=conflict.text)
        )
        workspace.on(0).perform(Edit(EditKind.DISMISSED, summary, settings=[change]))


def _people(names: set[str]) -> str:
    return with_and(sorted(names))


def _of_documents(scene: Scene) -> Iterator[Conflict]:
    shelf = scene.shelf

    def conflict(topic: str, step: Step, version: int, text: str) -> Conflict:
        start = document_range(version)[0] if version in shelf.present else None
        return Conflict(f"{topic} {short(step.row.uid)} {short(shelf.rows[version].uid)}", text, start)

    for version, step in shelf.makers.items():
        if step in shelf.held and not shelf.rows[version].removed:
            text = phrase(
                "{step} was taken back, but {name} stays for the work of {people}.",
                step=step.describe(),
                name=shelf.rows[version].name,
                people=_people(shelf.held[step]),
            )
            yield conflict("held", step, version, text)
    for version, (step, people) in shelf.spared.items():
        text = phrase(
            "{annotator} removed {name} while {people} worked on it. It stays until someone "
            "removes it again.",
            annotator=step.row.annotator,
            name=shelf.rows[version].name,
            people=_people(people),
        )
        yield conflict("spared", step, version, text)
    for version, rivals in shelf.rivals.items():
        row, winner = shelf.rows[version], shelf.makers[version]
        for rival in rivals:
            step = shelf.makers[rival]
            if (
                shelf.rows[rival].digest != row.digest
                and step.edit.kind != EditKind.LAYERS
                and not winner.saw(step.row.uid)
            ):
                text = phrase(
                    "{step} gave way to {winner}. The decisions of both were kept.",
                    step=step.describe(),
                    winner=winner.describe(),
                )
                remedy = phrase("Update {name} again to have the other file.", name=row.name)
                yield conflict("rival", step, version, text + " " + remedy)
    for version, name in shelf.wanted_names.items():
        text = phrase(
            "Two documents were named {name}, so one is now {name2}.",
            name=name,
            name2=shelf.rows[version].name,
        )
        remedy = phrase("Rename it, or remove it if it is a copy.")
        yield conflict("name", shelf.makers[version], version, text + " " + remedy)


def _of_renames(scene: Scene) -> Iterator[Conflict]:
    for first, second in combinations(
        (step for step in scene.outline.renames if step in scene.outline.in_force), 2
    ):
        (old, new), (same, other) = first.edit.renaming[0], second.edit.renaming[0]
        unseen = first.row.layer == second.row.layer and short(first.row.uid) not in second.row.renames
        if unseen and old == same and new != other:
            text = phrase(
                "{step} gave way to {winner}. Rename {new} to have it otherwise.",
                step=second.describe(),
                winner=first.describe(),
                new=new,
            )
            yield Conflict(f"rename {short(second.row.uid)}", text, None)


def _of_words(scene: Scene, reading: Reading) -> Iterator[Conflict]:
    for operation, step in reading.failed + [
        each for each in scene.homeless if each.step in scene.outline.in_force
    ]:
        key = scene.present_key(operation.key)
        text = phrase(
            "{step} could not be made, because someone else changed these words meanwhile.",
            step=step.describe(),
        )
        yield Conflict(f"words {short(step.row.uid)}", text, key)
    for step in scene.outline.steps:
        for kind, key, _, note in step.marks if step in scene.outline.in_force else ():
            version = scene.shelf.present.get(key >> DOCUMENT_SHIFT)
            if not (version and kind == EditKind.NOTE and note):
                continue
            if scene.mark_key(key) is None and not scene.shelf.makers[version].saw(step.row.uid):
                text = phrase(
                    "{step} is on a word that {name} no longer has.",
                    step=step.describe(),
                    name=scene.shelf.rows[version].name,
                )
                yield Conflict(f"note {short(step.row.uid)}", text, None)


def _of_strays(scene: Scene, reading: Reading) -> Iterator[Conflict]:
    """Whoever splits a token or updates a document in sight of a judgement knows that it may go."""
    by_cell: dict[tuple[int, str, str], list[Judgement]] = {}
    for each in sorted(reading.strays):
        by_cell.setdefault((each.token_key, each.layer, each.word), []).append(each)
    reshapings = [step for step in scene.outline.in_force if step.operations and step.row.saw]
    for (old_key, label, word), made in sorted(by_cell.items()):
        version = scene.shelf.present[old_key >> DOCUMENT_SHIFT]
        for each in standing(scene.outline, made):
            key = scene.present_key(old_key)
            is_known = old_key >> DOCUMENT_SHIFT != version and scene.shelf.makers[version].saw(each.entry)
            if is_known or any(step.saw(each.entry) and step.replaces({old_key, key}) for step in reshapings):
                continue
            text = phrase(
                "{annotator} gave “{word}” the {layer} {value}, but that token of {name} "
                "was split, merged or replaced meanwhile.",
                annotator=each.annotator,
                word=word,
                layer=label or phrase("tag"),
                value=scene.outline.value(each),
                name=scene.shelf.rows[version].name,
            )
            yield Conflict(f"value {short(each.entry)} {old_key % (1 << DOCUMENT_SHIFT)} {label}", text, key)
