"""A leader's project on the test server, and members who have joined it."""

from contextlib import ExitStack, closing, contextmanager

from project.examples import add_file, new_workspace

from tagproof.project.core.settings import IDENTITY
from tagproof.project.core.workspace import Workspace
from tagproof.project.team.disputes import decisions_by_person
from tagproof.project.team.membership import add_member, create_team, join_team
from tagproof.project.team.sync import sync
from tagproof.storage.server.teams import schema_of


class Crew:
    def __init__(self, server, folder, resources):
        self.server, self.folder, self._resources = server, folder, resources
        self.lead = resources.enter_context(closing(new_workspace(folder / "wolof.tagproof")))
        add_file(self.lead, "market.txt")
        add_file(self.lead, "boats.tt")
        create_team(self.lead, server.url("lead"))
        self.schema = schema_of(self.lead.settings[IDENTITY])

    def enrol(self, name):
        add_member(self.lead, name)
        return self.join(name)

    def join(self, name, file=None):
        path = self.folder / f"{file or name}.tagproof"
        join_team(self.server.url(name), path)
        return self.open(path)

    def open(self, path):
        return self._resources.enter_context(closing(Workspace(path)))

    def parcel_count(self, author):
        return self.server.sql(
            "admin", f"SELECT count(*) FROM {self.schema}.parcels WHERE author = %s", author
        )[0][0]


@contextmanager
def crew_on(server, folder):
    with ExitStack() as resources:
        yield Crew(server, folder, resources)


def work_in(workspace):
    texts = {row.name: workspace.tokens.document(row.id) for row in workspace.documents()}
    values = {name: (text.tagged_words(), text.status.tolist()) for name, text in texts.items()}
    return values, decisions_by_person(workspace)


def converge(*workspaces):
    """Syncs everybody twice, and returns each person's number of decisions, on which all must agree."""
    for workspace in workspaces * 2:
        sync(workspace)
    first, *others = map(work_in, workspaces)
    assert all(other == first for other in others)
    return first[1]
