"""How a team stands, as far as this copy knows. It never uses the network."""

from dataclasses import dataclass
from datetime import datetime

from tagproof.corpus import Status
from tagproof.project.core.workspace import Workspace
from tagproof.project.sharing.parcels import unsent_count
from tagproof.project.team.assignments import documents_by_person
from tagproof.project.team.disputes import decisions_by_person, disputed_count
from tagproof.project.team.server_notes import LAST_SYNC, ROSTER, Membership, required_membership


@dataclass(frozen=True)
class MemberStatus:
    name: str
    role: str  # "leader", "member", "removed", or "other" for anybody else who has work or documents.
    decisions: int
    assigned: int  # Documents.


@dataclass(frozen=True)
class TeamStatus:
    membership: Membership
    members: list[MemberStatus]  # The leader first.
    tokens: int
    done: int  # Tokens that are checked or accepted in every layer.
    disputed: int  # Tokens.
    unsent: int  # Entries of the log.
    last_sync: datetime | None


def team_status(workspace: Workspace) -> TeamStatus:
    """Its cost grows with the corpus."""
    membership, decisions = required_membership(workspace), decisions_by_person(workspace)
    assigned = documents_by_person(workspace)
    roles = dict.fromkeys([*decisions, *assigned], "other")
    roles |= {each.name: "member" if each.active else "removed" for each in workspace.settings[ROSTER]}
    roles[membership.leader] = "leader"
    people = [
        MemberStatus(name, roles[name], decisions.get(name, 0), assigned[name])
        for name in sorted(roles, key=lambda name: (name != membership.leader, name))
    ]
    last = workspace.settings[LAST_SYNC]
    when = datetime.fromisoformat(last) if last else None
    statuses = workspace.tokens.least_status()
    done = int((statuses >= Status.ACCEPTED).sum())
    return TeamStatus(
        membership, people, len(statuses), done, disputed_count(workspace), unsent_count(workspace), when
    )
