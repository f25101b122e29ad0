"""The person's name, under which colleagues see their work. It is asked for once."""

from collections.abc import Callable

from tagproof.gui import preferences
from tagproof.gui.banners import Banner
from tagproof.gui.dialogs.prompts import ask_text
from tagproof.gui.language import tr
from tagproof.gui.session import Session
from tagproof.project.core.changes import Change
from tagproof.project.core.settings import MEMBER

_PROMPT = tr("The name that your colleagues know you by. Each person in a team needs a different one.")


def _is_named(session: Session) -> bool:
    workspace = session.workspace
    return bool(preferences.text("annotator")) or MEMBER in workspace.settings or workspace.read_only


def _can_be_a_name(text: str) -> bool:
    return bool(text.strip()) and text.isprintable()


def set_name(session: Session, name: str) -> None:
    """For this project, and for those opened later."""
    preferences.keep("annotator", name)
    session.workspace.call_me(name)
    session.workspace.notify(Change.SETTINGS)


def ask_name(session: Session, then: Callable[[], object] | None = None) -> None:
    def take(name: str) -> None:
        set_name(session, name.strip())
        if then:
            then()

    current = session.workspace.annotator
    if MEMBER in session.workspace.settings:
        session.message.emit(
            tr("In this team you are {current}, which is your name on its server.", current=current)
        )
    else:
        ask_text(session.window, tr("Your name"), _PROMPT, current, take, _can_be_a_name, selected=True)


def with_name(session: Session, then: Callable[[], object]) -> None:
    """Asks for the name first, if it has never been given."""
    then() if _is_named(session) else ask_name(session, then)


class NameBanner(Banner):
    """Someone who only gets a copy and sends it back uses no command that would ask."""

    can_wait = True

    def __init__(self, session: Session) -> None:
        name = session.workspace.annotator
        super().__init__(
            tr("Your work is signed “{name}”. Is that the name your colleagues know you by?", name=name)
        )
        self._session = session
        self.keep = self.add_button(tr("Yes"), lambda: set_name(session, name))
        self.change = self.add_button(tr("Give my name…"), lambda: ask_name(session))
        session.changed.connect(self._follow)
        self._follow(Change.SETTINGS)

    def _follow(self, change: Change) -> None:
        if change & Change.SETTINGS:
            named = _is_named(self._session)
            if named and self.isAncestorOf(self.window().focusWidget()):
                self._session.text_wanted.emit()
            self.set_wanted(not named)
