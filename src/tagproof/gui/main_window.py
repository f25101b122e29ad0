"""The program's window, with its menus, toolbar and keys."""

import sys
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import (
    QAction,
    QActionGroup,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
)
from PySide6.QtWidgets import QMenu, QToolBar

from tagproof.gui import keyboard, preferences, project_commands
from tagproof.gui.actions import CONTEXT_MENU, LAYER_EDITOR, MENUS, TOOLBAR, Action, Needs
from tagproof.gui.dialogs.prompts import inform
from tagproof.gui.keyboard import key_name, latin_shortcut, local_keys
from tagproof.gui.language import PREFERENCE, languages, tr
from tagproof.gui.project_window import ProjectWindow
from tagproof.gui.theme import THEMES, apply_theme
from tagproof.gui.widgets import literal_caption
from tagproof.project.core.changes import Change
from tagproof.project.team.server_notes import membership_of

_Role = QAction.MenuRole
# macOS moves these to the application's menu. Left to itself, Qt would guess from each title.
_ROLES = {"settings": _Role.PreferencesRole, "about": _Role.AboutRole, "quit": _Role.QuitRole}


class MainWindow(ProjectWindow):
    def __init__(self) -> None:
        super().__init__()
        self._apply_theme()
        self.commands: dict[str, QAction] = {}
        self._text_keys: list[QAction] = []
        self._triggers: dict[str, QAction] = {}  # By id, the action that bears each command's keys.
        # macOS would have Tab pass over buttons and boxes, which have no mnemonics there either.
        QGuiApplication.styleHints().setTabFocusBehavior(Qt.TabFocusBehavior.TabFocusAllControls)
        self._build_menus()
        self._toolbar = QToolBar(tr("Toolbar"), movable=False)
        self._toolbar.toggleViewAction().setVisible(False)
        for name, title in TOOLBAR.items():
            self.commands[name].setIconText(title)
            self._toolbar.addAction(self.commands[name])
        self._toolbar.addSeparator()
        self.addToolBar(self._toolbar)
        self.welcome.command_wanted.connect(self.trigger)
        self.welcome.project_wanted.connect(self.open_project)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply_theme)
        self.project_opened.connect(self._attach_project)
        self.project_closed.connect(self._detach_project)
        self.setAcceptDrops(True)
        self._toolbar.hide()
        self._enable_commands()

    def trigger(self, action_id: str) -> None:
        self.commands[action_id].trigger()

    def open_project(self, path: Path) -> None:
        project_commands.open_project(self, path)

    def _attach_project(self) -> None:
        review, session = self.view, self.session
        self._threshold_slot = self._toolbar.addWidget(review.threshold)
        self._toolbar.show()
        review.command_wanted.connect(self.trigger)
        review.text.addActions(self._text_keys)
        review.text.menu_wanted.connect(self._context_menu.popup)
        review.text.chooser.changed.connect(lambda: self._list_rows() if self.rows_menu.isVisible() else None)
        session.changed.connect(self._enable_commands)
        self._enable_commands()

    def _detach_project(self) -> None:
        self._toolbar.removeAction(self._threshold_slot)
        self._threshold_slot.deleteLater()
        self._toolbar.hide()
        self._enable_commands()

    def _build_menus(self) -> None:
        menus = {title: self.menuBar().addMenu(title) for title in MENUS}
        for title, actions in MENUS.items():
            for action in actions:
                if action is None:
                    menus[title].addSeparator()
                else:
                    menus[title].addAction(self._command(action))
        self._recent = QMenu(tr("Open re&cent"), self)
        self._recent.aboutToShow.connect(self._list_recent)
        menus[tr("&File")].insertMenu(self.commands["sample"], self._recent)
        self.rows_menu = menus[tr("&View")].addMenu(tr("&Rows"))
        self.rows_menu.aboutToShow.connect(self._list_rows)
        self.language_menu = menus[tr("&View")].addMenu(tr("Lan&guage"))
        spoken = {"": tr("As the system"), **languages()}
        _offer(self.language_menu, spoken, preferences.text(PREFERENCE), self._choose_language)
        menus[tr("&View")].addSeparator()
        themes = _offer(menus[tr("&View")], THEMES, preferences.text("theme", "system"), self._choose_theme)
        self.commands |= themes
        self._context_menu = QMenu(self)
        for item in CONTEXT_MENU:
            self._context_menu.addAction(self.commands[item]) if item else self._context_menu.addSeparator()

    def _command(self, action: Action) -> QAction:
        self.commands[action.id] = command = trigger = QAction(action.title, self)
        command.setMenuRole(_ROLES.get(action.id, _Role.NoRole))
        command.setVisible(action.id != "desktop" or sys.platform.startswith("linux"))
        command.triggered.connect(lambda: self._run(action))
        if keyboard.ON_MAC and (action.needs == Needs.TEXT_FOCUS or "Esc" in action.keys):
            # The native menu bar takes an item's key from whichever widget has the keyboard, whatever the
            # shortcut's context. So the item only names the key, and an action outside the menus bears it.
            command.setText(f"{action.title} ({key_name(action.keys[0])})")
            trigger = QAction(self)
            trigger.triggered.connect(command.trigger)
        self._triggers[action.id] = trigger
        trigger.setShortcuts([QKeySequence(key) for key in local_keys(*action.keys)])
        # A key that is held down must not accept a run of tokens unseen.
        trigger.setAutoRepeat(action.id not in ("accept", "confirm", "dismiss"))
        if action.needs == Needs.TEXT_FOCUS:
            trigger.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self._text_keys.append(trigger)
        elif trigger is not command:
            self.addAction(trigger)
        return command

    def _run(self, action: Action) -> None:
        if not self.jobs.turns_away():
            with self.session.steady() if action.needs == Needs.TEXT_FOCUS else nullcontext():
                action.run(self)

    def _enable_commands(self, change: Change = Change.TEXT) -> None:
        if change & (Change.TEXT | Change.SETTINGS):
            has_text = bool(self.review and len(self.session.workspace.tokens))
            met = {Needs.NOTHING: True, Needs.PROJECT: self.review is not None}
            writable = self.review is not None and not self.session.workspace.read_only
            team = membership_of(self.session.workspace) if writable else None
            met |= {Needs.SERVER: team is not None, Needs.LEAD: team is not None and team.leads}
            met[Needs.NO_LEADER] = writable and (team is None or team.leads)
            for action in _actions():
                for each in (self.commands[action.id], self._triggers[action.id]):
                    each.setEnabled(met.get(action.needs, has_text))
            self.rows_menu.setEnabled(has_text)
            layers = self.session.workspace.layers if self.review else ()
            for number in range(1, 10):
                command = self.commands[f"{LAYER_EDITOR}{number}"]
                command.setVisible(len(layers) >= max(2, number))
                if command.isVisible():
                    command.setText(tr("Edit {layer}", layer=literal_caption(layers[number - 1].name)))

    def _list_rows(self) -> None:
        self.view.text.chooser.fill(self.rows_menu)

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in preferences.recent_projects():
            self._recent.addAction(literal_caption(str(path)), partial(self.open_project, path))
        if self._recent.isEmpty():
            self._recent.addAction(tr("None yet")).setEnabled(False)

    def _choose_language(self, code: str) -> None:
        if code != preferences.text(PREFERENCE):
            preferences.keep(PREFERENCE, code)
            inform(self, tr("The language changes when you next start Tagproof."))

    def _choose_theme(self, name: str) -> None:
        preferences.keep("theme", name)
        self._apply_theme()

    def _apply_theme(self) -> None:
        apply_theme(preferences.text("theme", "system"))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Gets only the keys that no shortcut and no widget took."""
        keys = latin_shortcut(event)
        if keys and (wanted := [each for each in self.commands.values() if keys in each.shortcuts()]):
            wanted[0].trigger()
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()) and not self.jobs.busy:
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        project_commands.take_dropped(
            self, [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        )


def _offer(
    menu: QMenu, titles: Mapping[str, str], current: str, choose: Callable[[str], object]
) -> dict[str, QAction]:
    """Items of which one is ticked."""
    group = QActionGroup(menu)
    items = {name: QAction(title, group, checkable=True) for name, title in titles.items()}
    for name, item in items.items():
        item.setChecked(name == current)
        item.triggered.connect(lambda _=False, name=name: choose(name))
        menu.addAction(item)
    return items


def _actions() -> list[Action]:
    return [action for actions in MENUS.values() for action in actions if action]
