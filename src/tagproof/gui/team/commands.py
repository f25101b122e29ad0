"""A team's commands that need no server: merging copies, and settling disputes."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from tagproof.gui.dialogs import choosers, prompts
from tagproof.gui.language import tr
from tagproof.gui.session import Session
from tagproof.gui.team.naming import with_name
from tagproof.progress import Progress
from tagproof.project.review.cursor import Queue
from tagproof.project.team.adjudication import dispute_queue
from tagproof.project.team.disputes import disputed_count

if TYPE_CHECKING:
    from tagproof.project.sharing.arrival import Arrival


def merge(session: Session) -> None:
    def choose() -> None:
        title = tr("Merge other copies into this one")
        if paths := choosers.choose_files(
            session.window, title, choosers.PROJECT_FILES, choosers.Place.PROJECTS
        ):
            _merge(session, paths)

    with_name(session, choose)


def _merge(session: Session, paths: Sequence[Path]) -> None:
    def work(progress: Progress) -> "Arrival":
        from tagproof.project.team import merging

        with session.arriving():
            return merging.merge(session.workspace, paths, progress)

    def tell(arrival: "Arrival") -> None:
        disputed = disputed_count(session.workspace)
        remark = tr(
            "Disputed tokens: {disputed:,}. Team › Settle disputes goes through them.", disputed=disputed
        )
        prompts.inform(session.window, arrival.describe(), [*[remark] * bool(disputed), *arrival.refused])

    session.jobs.run(tr("Merging"), work, tell)


def settle_disputes(session: Session, first_key: int = 0) -> None:
    def begin(queue: Queue) -> None:
        if queue.items:
            session.message.emit("")
            session.start_queue(queue)
        else:
            session.message.emit(tr("No token is disputed."))

    session.jobs.run(tr("Finding the disputes"), lambda _: dispute_queue(session.workspace, first_key), begin)
