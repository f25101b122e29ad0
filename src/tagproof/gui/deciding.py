"""The keys that decide: each stores what was on screen when it was pressed, or nothing."""

from collections.abc import Mapping

from tagproof.corpus import Status
from tagproof.errors import EditRefused
from tagproof.gui.keyboard import key_name
from tagproof.gui.language import tr
from tagproof.gui.session import Session
from tagproof.gui.sight import Frame
from tagproof.gui.widgets import isolated
from tagproof.project.core.cells import DISPUTED_MARK
from tagproof.project.edits import marks
from tagproof.project.edits.decisions import Shown
from tagproof.project.review.cursor import Order
from tagproof.project.review.focus import Focus, present_name


def decide(session: Session) -> None:
    """Checks the cursor's token as it was shown when the key was pressed."""
    if not (frame := session.seen()):
        return
    focus, index = frame.focus, session.review.index
    values = {at: value for at in focus.asked if (value := focus.layers[at].shown)}
    lacking = [at for at in focus.asked if at not in values]
    if any(session.workspace.on(at).tokens.shown_at(index) for at in lacking):
        session.refocus()
        session.message.emit(
            tr("The first suggestion has only just come. Look at it, and press Enter again.")
        )
    elif lacking and not any(focus.layers[at].is_open for at in values):
        layer = session.workspace.layers[lacking[0]].name
        session.message.emit(
            tr("This token has no suggestion yet. Type its {layer}.", layer=layer)
            if focus.states
            else tr("This token has no suggestion yet. Type its tag.")
        )
        if focus.states:
            session.editor_wanted.emit(lacking[0])
    else:
        decide_on(session, focus, values, accepting=True)


def decide_on(session: Session, focus: Focus, values: Mapping[int, str], accepting: bool = False) -> None:
    """Checks layers of the token that the user saw as `focus`.

    The cursor stays while any of the token is open, and after mending a token that was not flagged.
    """
    review, states = session.review, focus.layers
    shown = {at: Shown(states[at].shown, states[at].support) for at in values}

    def store() -> None:
        with session.workspace.lock:  # Colleagues' work may have come in while the key waited for it.
            if not session.still_stands(focus) or session.is_overtaken():
                raise EditRefused(
                    tr(
                        "“{word}” has changed meanwhile, so nothing was stored.",
                        word=isolated(focus.word),
                    )
                )
            review.decide_values(values, shown)

    if not session.attempt(store):
        return
    session.message.emit("")
    session.decided.emit(values, values.get(0, focus.shown))
    every = review.order == Order.EVERY or (review.was_dealt and review.index in review.reading_order.blind)
    dealt = review.item or review.look_back or every
    flagged = min(state.quotient for state in states) < session.workspace.threshold
    # An earlier decision on this token may have taken its flag away.
    resumed = review.was_dealt and any(state.is_open for state in focus.states)
    if review.is_answered() and (accepting or dealt or flagged or resumed):
        session.advance()
    else:
        session.refocus()
    if changed := [at for at in sorted(values) if values[at] != states[at].shown]:
        session.corrected.emit(focus.key, values[changed[0]], changed[0])


def confirm_sentence(session: Session) -> None:
    """Accepts the sentence's values as they were painted. Any that never were are brought into sight.

    Layers that have no row in the text stay open.
    """
    if frame := session.seen():
        with session.workspace.lock:  # Colleagues' work must not come between the look and the edit.
            shown = _painted_values(session, frame)
            confirmed = shown is not None and session.attempt(lambda: session.review.confirm_sentence(shown))
        if confirmed and shown is not None:
            layers = enumerate(session.workspace.layers)
            hidden = ", ".join(layer.name for at, layer in layers if at not in shown)
            session.message.emit("")
            session.advance()
            if hidden:
                session.message.emit(
                    tr("Not confirmed, because not shown in the text: {hidden}.", hidden=hidden)
                )


def _painted_values(session: Session, frame: Frame) -> dict[int, dict[int, Shown]] | None:
    """The sentence's open values, by layer and key. None if one has yet to be seen."""
    shown: dict[int, dict[int, Shown]] = {}
    for layer, painted in frame.open_tokens.items():
        workspace = session.workspace.on(layer)
        tokens, shown[layer] = workspace.tokens, {}
        for index in range(*tokens.sentence_range(tokens.sentence_of(session.review.index))):
            key, status = int(tokens.key[index]), tokens.status[index]
            if status >= Status.ACCEPTED or tokens.contradicted[index] == DISPUTED_MARK:
                continue
            seen = painted.get(key)
            if seen is None or (status == Status.IMPORTED and seen.tag != tokens.shown_at(index)):
                _bring_into_sight(session, index)
                return None
            shown[layer][key] = Shown(seen.tag and present_name(workspace, seen.tag), seen.support)
    return shown


def _bring_into_sight(session: Session, index: int) -> None:
    session.sight_wanted.emit(index)
    session.message.emit(
        tr(
            "“{word}” was out of sight, so nothing was confirmed. Read on, and press {key} again.",
            word=isolated(session.workspace.tokens.word_at(index)),
            key=key_name("Ctrl+Return"),
        )
    )
    session.sight.paint_now()


def dismiss(session: Session) -> None:
    """Passes over an audit's suspicion for good."""
    queue = session.review.queue
    if not (queue and queue.kind == "audit" and session.review.item):
        session.message.emit(tr("Only a suspicion in the audit's queue can be dismissed."))
    elif session.seen() and session.attempt(
        lambda: marks.dismiss(session.workspace.on(queue.layer or 0), session.review.index)
    ):
        session.review.settle()
        session.advance()
