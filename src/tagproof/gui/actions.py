"""Every command as data. One table feeds the menus, the toolbar and the shortcut sheet."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from tagproof.gui import deciding, retracing
from tagproof.gui import project_commands as projects
from tagproof.gui.dialogs import about
from tagproof.gui.dialogs.doctor import check_installation
from tagproof.gui.language import tr
from tagproof.gui.panes.catalogue import TOOLS, Tool
from tagproof.gui.project_window import ProjectWindow
from tagproof.gui.team import commands as team
from tagproof.gui.team.naming import ask_name
from tagproof.gui.team.signs import DISPUTES_KEY, SYNC_KEY
from tagproof.gui.team.syncer import Syncer
from tagproof.project.review.cursor import Order

LAYER_EDITOR = "layer_"  # With a number from 1, the id of the command that edits that layer.


class Needs(Enum):
    NOTHING = auto()
    PROJECT = auto()
    SERVER = auto()  # A project that is on a team's server.
    LEAD = auto()  # The same, and this person leads the team.
    NO_LEADER = auto()  # A project whose team, if it has one, nobody else leads.
    TEXT = auto()  # A project with at least one token.
    TEXT_FOCUS = auto()  # The same, and its keys work only while the text has the keyboard.


@dataclass(frozen=True)
class Action:
    id: str
    title: str
    keys: tuple[str, ...]
    needs: Needs
    run: Callable[[ProjectWindow], object]


def _tool(tool: Tool) -> Action:
    return Action(
        tool.id, tool.title, (tool.shortcut,), Needs.PROJECT, lambda w: w.view.tools.present(tool.id)
    )


def _token(name: str, title: str, *keys: str, edits: bool = True) -> Action:
    def run(window: ProjectWindow) -> None:
        from tagproof.gui import token_commands

        if not edits or window.session.seen():
            getattr(token_commands, name)(window.session)

    return Action(name, title, keys, Needs.TEXT, run)


def _key(name: str, title: str, keys: str, run: Callable[[ProjectWindow], object]) -> Action:
    return Action(name, title, tuple(keys.split()), Needs.TEXT_FOCUS, run)


def _order(order: Order, title: str, key: str) -> Action:
    return Action(
        order.value, title, (key,), Needs.PROJECT, lambda w: w.view.threshold.order.set_order(order)
    )


def _layer_editor(number: int) -> Action:
    name, title = f"{LAYER_EDITOR}{number}", tr("Edit layer {number}", number=number)
    return _key(name, title, f"Alt+{number}", lambda w: w.view.token.edit_layer(number - 1))


def _on_server(name: str, title: str, needs: Needs) -> Action:
    def run(window: ProjectWindow) -> None:
        from tagproof.gui.team import server_commands

        getattr(server_commands, name)(window.session)

    return Action(name, title, (), needs, run)


def _team_page(section: str, title: str) -> Action:
    return Action(
        f"team {section}", title, (), Needs.PROJECT, lambda w: w.view.tools.present("team", section)
    )


def _join_team(window: ProjectWindow) -> None:
    from tagproof.gui.team.joining import join_team

    join_team(window)


def _show_manual(window: ProjectWindow) -> None:
    from tagproof.gui.manual import show_manual

    show_manual(window)


def _escape(window: ProjectWindow) -> None:
    if not (window.view.text.hasFocus() and retracing.stop_looking_back(window.session)):
        window.view.escape()


# Keys are letters, digits, arrows and function keys, which every keyboard layout has. None is a separator.
MENUS: dict[str, list[Action | None]] = {
    tr("&File"): [
        Action("new", tr("&New project…"), ("Ctrl+N",), Needs.NOTHING, projects.new_project),
        Action("open", tr("&Open project…"), ("Ctrl+O",), Needs.NOTHING, projects.choose_project),
        Action("sample", tr("Open the &sample project"), (), Needs.NOTHING, projects.open_sample),
        None,
        Action("import", tr("&Import files…"), ("Ctrl+I",), Needs.NOTHING, projects.import_files),
        Action("import_folder", tr("Import a &folder…"), (), Needs.NOTHING, projects.import_folder),
        Action("head_start", tr("&Add training text…"), (), Needs.PROJECT, projects.head_start),
        Action("merge", tr("Mer&ge other copies…"), (), Needs.PROJECT, lambda w: team.merge(w.session)),
        Action("export", tr("&Export…"), ("Ctrl+E",), Needs.TEXT, projects.export),
        Action("document", tr("This &document…"), ("Ctrl+D",), Needs.TEXT, projects.edit_document),
        Action("layers", tr("&Layers…"), (), Needs.PROJECT, projects.edit_layers),
        Action("remove", tr("Re&move this document…"), (), Needs.TEXT, projects.remove_document),
        None,
        Action("settings", tr("Se&ttings…"), ("Ctrl+P",), Needs.PROJECT, projects.edit_settings),
        Action("back_up", tr("&Back up now"), (), Needs.PROJECT, projects.back_up),
        Action(
            "restore",
            tr("&Restore a backup…"),
            (),
            Needs.PROJECT,
            lambda w: projects.restore(w, w.session.workspace.path),
        ),
        None,
        Action("close", tr("&Close project"), ("Ctrl+W",), Needs.PROJECT, lambda w: w.close_project()),
        Action("quit", tr("&Quit"), ("Ctrl+Q",), Needs.NOTHING, lambda w: w.close()),
    ],
    tr("&Edit"): [
        Action("undo", tr("&Undo"), ("Ctrl+Z",), Needs.PROJECT, lambda w: retracing.step(w.session)),
        Action(
            "redo",
            tr("&Redo"),
            ("Ctrl+Shift+Z", "Ctrl+Y"),
            Needs.PROJECT,
            lambda w: retracing.step(w.session, redo=True),
        ),
        None,
        _token("edit_note", tr("Mark with a &note…"), "Ctrl+M"),
        _token("remove_note", tr("Remove the mark")),
        None,
        _token("respell", tr("&Correct spelling…"), "F2"),
        _token("split_token", tr("&Split token…"), "Ctrl+K"),
        _token("merge_tokens", tr("&Merge with the next token"), "Ctrl+J"),
        _token("split_sentence", tr("&Begin a sentence here"), "Ctrl+Shift+K"),
        _token("merge_sentences", tr("Merge &with the next sentence"), "Ctrl+Shift+J"),
    ],
    tr("&Review"): [
        _key(
            "accept", tr("&Accept and go to the next"), "Return Enter", lambda w: deciding.decide(w.session)
        ),
        _key("any_tag", tr("Choose from all &tags"), "Space", lambda w: w.view.token.take("")),
        *map(_layer_editor, range(1, 10)),
        _key(
            "confirm",
            tr("&Confirm the sentence"),
            "Ctrl+Return Ctrl+Enter",
            lambda w: deciding.confirm_sentence(w.session),
        ),
        _key("next", tr("&Next token to check"), "Tab", lambda w: w.session.advance()),
        _key(
            "previous",
            tr("&Previous token to check"),
            "Shift+Tab",
            lambda w: w.session.advance(backwards=True),
        ),
        _key(
            "older",
            tr("&Back through my answers"),
            "Alt+Left",
            lambda w: retracing.step_through_answers(w.session, True),
        ),
        _key(
            "newer",
            tr("F&orward through them"),
            "Alt+Right",
            lambda w: retracing.step_through_answers(w.session, False),
        ),
        Action(
            "similar", tr("&Similar occurrences"), ("F4",), Needs.TEXT, lambda w: w.view.status.show_similar()
        ),
        _key(
            "dismiss", tr("&Dismiss the suspicion"), "Delete Backspace", lambda w: deciding.dismiss(w.session)
        ),
        None,
        Action("more", tr("Flag &more"), ("Ctrl+Up",), Needs.PROJECT, lambda w: w.view.threshold.nudge(1)),
        Action(
            "fewer", tr("Flag &fewer"), ("Ctrl+Down",), Needs.PROJECT, lambda w: w.view.threshold.nudge(-1)
        ),
        _order(Order.UNCERTAIN, tr("&Least certain first"), "Ctrl+U"),
        _order(Order.READING, tr("&Reading order"), "Ctrl+R"),
        _order(Order.EVERY, tr("&Every token"), "Ctrl+Shift+O"),
    ],
    tr("&Go"): [
        _key("left", tr("Token to the left"), "Left", lambda w: w.view.text.move_sideways(False)),
        _key("right", tr("Token to the right"), "Right", lambda w: w.view.text.move_sideways(True)),
        _key("up", tr("Line above"), "Up", lambda w: w.view.text.move_lines(-1)),
        _key("down", tr("Line below"), "Down", lambda w: w.view.text.move_lines(1)),
        _key("page_up", tr("Page up"), "PgUp", lambda w: w.view.text.move_pages(-1)),
        _key("page_down", tr("Page down"), "PgDown", lambda w: w.view.text.move_pages(1)),
        _key("home", tr("Start of the sentence"), "Home", lambda w: w.view.text.move_to_edge(False, False)),
        _key("end", tr("End of the sentence"), "End", lambda w: w.view.text.move_to_edge(True, False)),
        _key(
            "top", tr("Start of the document"), "Ctrl+Home", lambda w: w.view.text.move_to_edge(False, True)
        ),
        _key("bottom", tr("End of the document"), "Ctrl+End", lambda w: w.view.text.move_to_edge(True, True)),
        _key("earlier", tr("Previous document"), "Ctrl+PgUp", lambda w: w.view.text.move_documents(-1)),
        _key("later", tr("Next document"), "Ctrl+PgDown", lambda w: w.view.text.move_documents(1)),
        _token("go_to_sentence", tr("Sentence by number or sent_id…"), "Ctrl+G", edits=False),
        None,
        Action(
            "cycle", tr("Next part of the window"), ("F6",), Needs.PROJECT, lambda w: w.view.cycle_focus()
        ),
        Action("escape", tr("Back to the text"), ("Esc",), Needs.PROJECT, _escape),
    ],
    tr("&Tools"): [*map(_tool, TOOLS)],
    tr("Tea&m"): [
        Action("sync", tr("&Sync now"), (SYNC_KEY,), Needs.SERVER, lambda w: Syncer.of(w.session).sync_now()),
        Action(
            "settle",
            tr("Settle &disputes"),
            (DISPUTES_KEY,),
            Needs.TEXT,
            lambda w: team.settle_disputes(w.session),
        ),
        None,
        _team_page("Members", tr("&Members and status")),
        _team_page("Documents", tr("Who has &which document")),
        _team_page("Blind rounds", tr("&Blind rounds")),
        _team_page("Conflicts", tr("&Conflicts")),
        _team_page("Agreement", tr("A&greement")),
        None,
        Action("join_team", tr("&Join a team…"), (), Needs.NOTHING, _join_team),
        _on_server("create_team", tr("&Put the project on a server…"), Needs.NO_LEADER),
        _on_server("add_member", tr("&Add a member…"), Needs.LEAD),
        _on_server("remove_member", tr("&Remove a member…"), Needs.LEAD),
        None,
        Action("name", tr("Your &name…"), (), Needs.PROJECT, lambda w: ask_name(w.session)),
        _on_server("change_password", tr("Change &your password…"), Needs.SERVER),
        _on_server("change_address", tr("The ser&ver's address…"), Needs.SERVER),
    ],
    tr("&View"): [
        Action(
            "zoom_in", tr("&Larger text"), ("F8", "Ctrl++", "Ctrl+="), Needs.PROJECT, lambda w: w.view.zoom(1)
        ),
        Action("zoom_out", tr("&Smaller text"), ("F7", "Ctrl+-"), Needs.PROJECT, lambda w: w.view.zoom(-1)),
        Action("zoom_reset", tr("&Usual size"), ("Ctrl+0",), Needs.PROJECT, lambda w: w.view.zoom(None)),
    ],
    tr("&Help"): [
        Action("manual", tr("Ma&nual"), ("Shift+F1",), Needs.NOTHING, _show_manual),
        Action("samples", tr("Copy the &sample files…"), (), Needs.NOTHING, projects.copy_sample_files),
        Action(
            "shortcuts",
            tr("&Keyboard shortcuts"),
            ("F1",),
            Needs.NOTHING,
            lambda w: about.show_shortcuts(w, shortcut_sheet()),
        ),
        Action("hints", tr("Show the &hints again"), (), Needs.TEXT, lambda w: w.view.hints.show_hint(0)),
        Action("desktop", tr("Add to the applications &menu"), (), Needs.NOTHING, about.add_to_menu),
        Action(
            "doctor",
            tr("&Check the installation…"),
            (),
            Needs.NOTHING,
            lambda w: check_installation(w, w.jobs),
        ),
        Action("about", tr("&About Tagproof"), (), Needs.NOTHING, about.show_about),
    ],
}
TOOLBAR = {"import": tr("Import"), "export": tr("Export"), "undo": tr("Undo"), "redo": tr("Redo")}
CONTEXT_MENU = (
    "accept",
    "any_tag",
    "confirm",
    None,
    "edit_note",
    "remove_note",
    None,
    "respell",
    "split_token",
    "merge_tokens",
    "split_sentence",
    "merge_sentences",
)
_TYPING = [
    (tr("Choose a candidate"), ("1 – 9",)),
    (tr("Give any tag"), (tr("type it, then Enter"),)),
    (tr("Change a feature"), ("=",)),
    (tr("Change the lemma"), ("/",)),
    (tr("Edit the second layer, and so on"), ("Alt+2",)),
]


def shortcut_sheet() -> dict[str, list[tuple[str, tuple[str, ...]]]]:
    sheet = {
        menu.replace("&", ""): [
            (each.title.replace("&", "").rstrip("…"), each.keys)
            for each in actions
            if each and each.keys and not each.id.startswith(LAYER_EDITOR)
        ]
        for menu, actions in MENUS.items()
    }
    review = tr("&Review").replace("&", "")
    return {review: _TYPING + sheet.pop(review)} | sheet
