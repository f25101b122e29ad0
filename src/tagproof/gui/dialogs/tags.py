"""Dialogs about one tag: its entry in the tagset, and its renaming."""

from PySide6.QtWidgets import QFormLayout, QLineEdit

from tagproof.errors import TagproofError
from tagproof.gui.dialogs.prompts import Dialog
from tagproof.gui.keyboard import key_name
from tagproof.gui.language import tr, translated
from tagproof.gui.session import Session
from tagproof.gui.terms import tag_meaning
from tagproof.gui.widgets import column, label
from tagproof.project.edits.tagset import known_tags, rename_tag, tagset_of
from tagproof.project.edits.tagset_editing import TagEntry, declare_tag, declared_tagset


class TagDialog(Dialog):
    """Edits an entry, or without one adds a tag. It stays open until what was typed can be kept."""

    def __init__(self, session: Session, entry: TagEntry | None, layer: int = 0) -> None:
        declared = entry is not None and entry.declared
        super().__init__(
            session.window,
            tr("Edit tag") if declared else tr("Add tag"),
            tr("Save") if declared else tr("Add"),
        )
        self._view, self._is_new = session.workspace.on(layer), entry is None
        self.tag, self.description, self.key = QLineEdit(), QLineEdit(), QLineEdit(maxLength=1)
        self.description.setMinimumWidth(380)
        self.key.setMaximumWidth(50)
        self.remark = label(role="warning", wrap=True)
        form = QFormLayout()
        for name, each in (
            (tr("&Tag"), self.tag),
            (tr("&Description"), self.description),
            (tr("&Key"), self.key),
        ):
            each.setAccessibleName(name.replace("&", ""))
            form.addRow(name, each)
        hint = label(tr("Pressed in the text, the key gives this tag at once. It may stay empty."), "muted")
        self.setLayout(column(form, hint, self.remark, self.buttons))
        if layer:  # Keys give only the first layer's tags.
            form.setRowVisible(self.key, False)
            hint.hide()
        if entry:
            self.tag.setText(entry.tag)
            self.tag.setEnabled(False)
            self.description.setText(entry.description)
            self.key.setText(entry.key)
        self.key.textEdited.connect(self._warn_of_taken_key)

    def _warn_of_taken_key(self, key: str) -> None:
        owner = tagset_of(self._view).keys.get(key, self.tag.text())
        self.remark.setText(
            "" if owner == self.tag.text() else tr("{owner} has this key now, and will lose it.", owner=owner)
        )

    def accept(self) -> None:
        workspace, tag = self._view, self.tag.text().strip()
        if self._is_new and tag in declared_tagset(workspace).descriptions:
            self.remark.setText(
                tr("The tagset has {tag} already. Choose it in the list to edit it.", tag=tag)
            )
            return
        typed, stored = self.description.text(), known_tags(workspace).get(tag, "")
        try:
            declare_tag(
                workspace, tag, stored if typed == tag_meaning(stored) else typed, self.key.text().strip()
            )
        except TagproofError as error:
            self.remark.setText(translated(error))
        else:
            super().accept()


class RenameDialog(Dialog):
    def __init__(self, session: Session, old: str, layer: int = 0) -> None:
        super().__init__(session.window, tr("Rename or merge"), tr("Rename"))
        self._session, self._old = session, old
        self._view = view = session.workspace.on(layer)
        self._listed = tagset_of(view).descriptions if layer else known_tags(view)
        self.name, self.effect = QLineEdit(old), label(role="muted", wrap=True)
        self.name.setAccessibleName(tr("New name"))
        self.name.setMinimumWidth(420)
        self.name.selectAll()
        self.effect.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        prompt = label(tr("A new name for {old}, or the tag to merge it into:", old=old))
        self.setLayout(column(prompt, self.name, self.effect, self.buttons))
        self.name.textChanged.connect(self._explain)
        self.accepted.connect(self._rename)
        self._explain()

    def _explain(self) -> None:
        old, new = self._old, self.name.text().strip()
        merges = (new in self._listed or self._view.inventory.uses(new)) and new != old
        self.confirm.setText(tr("Merge") if merges else tr("Rename"))
        self.confirm.setEnabled(new not in ("", old))
        effect = (
            tr("{new} exists, so every {old} will become {new}.", new=new, old=old)
            if merges
            else tr("It changes in every document.")
        )
        self.effect.setText(
            effect
            + (" " + tr("Each token keeps its status, and {key} takes it all back.", key=key_name("Ctrl+Z")))
        )

    def _rename(self) -> None:
        session, old, new = self._session, self._old, self.name.text().strip()
        session.jobs.run(
            tr("Renaming {old}", old=old),
            lambda progress: rename_tag(self._view, old, new, progress),
            lambda _: session.message.emit(tr("Every {old} is now {new}.", old=old, new=new)),
        )
