"""What a team's server costs: a sync of 100 decisions at two sizes, joining, and a key press during a sync.

TAGPROOF_DATA=FOLDER python benchmarks/team.py [--scale 0.02] [--members 3]

It starts a PostgreSQL of its own on loopback. The window needs a screen, real or virtual.
"""

import argparse
import json
import os
import secrets
import socket
import subprocess
import sys
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import numpy as np
from measuring import run_tagproof, timed
from responsiveness import write_texts

from tagproof.corpus import Status
from tagproof.progress import silent
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions
from tagproof.project.model.upkeep import loaded_learner, prepare_tagger
from tagproof.project.team.membership import add_member, create_team, join_team
from tagproof.project.team.sync import Exchange, sync
from tagproof.project.team.visit import visiting
from tagproof.storage.server import local
from tagproof.storage.server.programs import hand_over

DECISIONS = 100_000
BETWEEN_SYNCS = 100
REPEATS = 5
TAGS = ("nn", "vb", "jj")


@contextmanager
def own_server():
    """Yields the leader's address. Everybody has the same password, which stays out of the keyring."""
    os.environ["PGPASSWORD"] = secrets.token_hex()
    os.environ["PYTHON_KEYRING_BACKEND"] = "keyring.backends.null.Keyring"
    with socket.create_server((local.LOOPBACK, 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as name:
        hand_over(Path(name))
        local.set_up(folder := Path(name) / "server", "lead", os.environ["PGPASSWORD"])
        try:
            yield local.start(folder, port)
        finally:
            local.stop(folder)


class Team:
    """A project of Brown, half of it checked, on which each member has decided random tokens of the rest."""

    def __init__(self, address, folder, scale, members):
        folder.mkdir()
        self.address, self.folder, self._random = address, folder, np.random.default_rng(0)
        self.tokens = write_texts(folder / "texts", round(1 / scale), max(1, round(500 * scale)))
        self.import_seconds, _ = run_tagproof("import", self.path("lead"), folder / "texts", "--checked")
        self.names = [f"{folder.name}{number}" for number in range(members)]
        self.decisions = round(DECISIONS * scale / members) * members
        with self.opened("lead") as lead:
            create_team(lead, address.url)
            for name in self.names:
                add_member(lead, name, member_password=os.environ["PGPASSWORD"])
                join_team(address.of_user(name).url, self.path(name))
        for name in self.names:
            self._work_as(name, self.decisions // members)

    def path(self, name):
        return self.folder / f"{name}.tagproof"

    def opened(self, name):
        return closing(Workspace(self.path(name)))

    def decide(self, workspace, count):
        undecided = np.flatnonzero(workspace.tokens.status == Status.PREDICTED)
        for index in self._random.choice(undecided, count, replace=False).tolist():
            decisions.set_tag(workspace, index, TAGS[index % len(TAGS)])

    def _work_as(self, name, count):
        """Only sends, since twenty members who each received everything would take twenty times as long."""
        with self.opened(name) as member, visiting(member, None, silent) as visit:
            for done in range(0, count, BETWEEN_SYNCS):
                self.decide(member, min(BETWEEN_SYNCS, count - done))
                Exchange(member, visit).push(silent)

    def join_seconds(self):
        return run_tagproof("team", "join", self.address.of_user(self.names[0]).url, self.path("joined"))[0]

    def sync_seconds(self):
        """The medians of sending 100 decisions and of receiving them, with the receiver's model loaded."""
        with self.opened("joined") as sender, self.opened("lead") as receiver:
            sync(receiver)
            loaded_learner(receiver)
            times = []
            for _ in range(REPEATS):
                self.decide(sender, BETWEEN_SYNCS)
                (sending, _), (receiving, synced) = timed(lambda: sync(sender)), timed(lambda: sync(receiver))
                assert synced.received == BETWEEN_SYNCS
                times.append((sending, receiving))
        return np.median(times, axis=0)

    def key_seconds(self):
        """Each press's, alone and during a sync, for a member who has yet to receive the others' work."""
        driver = Path(__file__).with_name("team_driver.py")
        times = json.loads(subprocess.check_output([sys.executable, driver, self.path(self.names[-1])]))
        return times["alone"], times["syncing"]


def row(measure, seconds, baseline, other):
    times = [f"{each:.2f} s" if each >= 1 else f"{1000 * each:.1f} ms" for each in (seconds, other)]
    print(f"| {measure} | {times[0]} | {baseline}: {times[1]} | {seconds / other:.2f} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--scale", type=float, default=1, help="the share of Brown and of 100,000 decisions")
    parser.add_argument("--members", type=int, default=20)
    asked = parser.parse_args()
    prepare_tagger()
    with own_server() as address, tempfile.TemporaryDirectory() as name:
        os.environ["TAGPROOF_CONFIG"] = os.environ["TAGPROOF_BACKUPS"] = name
        large = Team(address, Path(name) / "large", asked.scale, asked.members)
        small = Team(address, Path(name) / "small", asked.scale / 10, asked.members)
        print(f"{asked.members} members, {large.decisions:,} decisions, {large.tokens:,} tokens\n")
        print("| Measure | Time | Compared with | Ratio |\n|---|--:|--:|--:|")
        row("Joining", large.join_seconds(), "importing", large.import_seconds)
        small.join_seconds()
        for verb, own, tenth in zip(
            ("Sending", "Receiving"), large.sync_seconds(), small.sync_seconds(), strict=True
        ):
            row(f"{verb} {BETWEEN_SYNCS} decisions", own, "a tenth of the size", tenth)
        alone, syncing = large.key_seconds()
        for label, rank in (("median", 50), ("95th percentile", 95)):
            measure = f"Key press during a sync, {label} of {len(syncing)}"
            row(measure, np.percentile(syncing, rank), "alone", np.percentile(alone, rank))


if __name__ == "__main__":
    main()
