"""Going back over one's work: the recent answers, and undo and redo."""

from tagproof.gui.keyboard import key_name
from tagproof.gui.language import tr
from tagproof.gui.session import Session
from tagproof.gui.terms import summary_text
from tagproof.project.query import history
from tagproof.project.query.history import next_step
from tagproof.project.review.cursor import Review
from tagproof.storage.records import Edit, EditKind


def step_through_answers(session: Session, backwards: bool) -> None:
    if session.review.step_through_answers(backwards):
        _show_look_back(session)
    else:
        session.message.emit(_no_further_answer(session.review, backwards))


def look_back_at(session: Session, key: int) -> None:
    session.review.look_back_at(key)
    session.text_wanted.emit()
    _show_look_back(session)


def stop_looking_back(session: Session) -> bool:
    if stopped := session.review.stop_looking_back():
        _show_look_back(session)
    return stopped


def _show_look_back(session: Session) -> None:
    session.message.emit(_place_among_answers(session.review))
    session.refocus()


def step(session: Session, redo: bool = False) -> None:
    """Undo or redo."""
    number = next_step(session.workspace, redo)

    def show(edit: Edit | None) -> None:
        if edit:
            session.review.follow_documents()
            imported = redo and edit.kind == EditKind.IMPORT
            if edit.token_key is not None and (imported or not edit.kind.is_of_documents):
                session.review.return_to(edit.token_key)
            session.refocus()
            session.queue_changed.emit()
            summary = summary_text(edit.summary)
            session.message.emit(
                tr("Redone: {summary}", summary=summary) if redo else tr("Undone: {summary}", summary=summary)
            )

    if number is None:
        session.message.emit(tr("There is nothing to redo.") if redo else tr("There is nothing to undo."))
    elif history.entries(session.workspace, 1, number + 1)[0].kind.is_quick:
        session.attempt(lambda: show(session.workspace.step(redo)))
    else:
        session.jobs.run(
            tr("Redoing") if redo else tr("Undoing"),
            lambda progress: session.workspace.step(redo, progress),
            show,
        )


def _no_further_answer(review: Review, backwards: bool) -> str:
    if review.look_back:
        return tr("This is the oldest of your recent answers. Esc returns to where you were.")
    if backwards:
        return tr("You have no recent answers to step back to.")
    return tr("There is no later answer. {key} steps back to earlier ones.", key=key_name("Alt+Left"))


def _place_among_answers(review: Review) -> str:
    """Empty unless the user is looking back."""
    if not (walk := review.look_back):
        return ""
    place = tr(
        "Your answer {position} of the last {count}, counting back.",
        position=walk.position + 1,
        count=len(walk.keys),
    )
    return place + " " + tr("Change it or press Esc, to return to where you were.")
