"""What the session says about where the review stands."""

from tagproof.gui.language import tr
from tagproof.gui.widgets import isolated
from tagproof.project.review.cursor import Order, Review
from tagproof.project.team.disputes import disputed_count


def nothing_left(review: Review) -> str:
    if disputed := disputed_count(review.workspace):
        return tr(
            "Only disputes are left to review: {disputed:,}. Team › Settle disputes goes through them.",
            disputed=disputed,
        )
    chosen, every = review.reading_order.chosen, review.order == Order.EVERY
    if chosen is None:
        return (
            tr("Every token is checked or accepted.")
            if every
            else tr("No token is flagged at this threshold.")
        )
    name = isolated(chosen.name)
    text = (
        tr("Every token of {name} is checked or accepted.", name=name)
        if every
        else tr("No token of {name} is flagged at this threshold.", name=name)
    )
    return text + " " + tr("Review keeps to the document chosen for the figures.")


def pressed_too_early(word: str, has_changed: bool) -> str:
    word = isolated(word)
    if has_changed:
        return tr(
            "A key was pressed before “{word}” was on screen as it is now, and stored nothing.", word=word
        )
    return tr("A key was pressed before “{word}” was on screen, and stored nothing.", word=word)
