"""The tables of a project file. A change here needs a migration and a new fixture."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Float,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    SmallInteger,
    Table,
    Text,
)

APPLICATION_ID = int.from_bytes(b"TgPf")
REVISIONS = ("0001", "0002")  # Oldest first. Listed so that opening a current file need not load Alembic.

_Key = BigInteger().with_variant(Integer, "sqlite")  # See `corpus.keys`.
metadata = MetaData()

documents = Table(
    "documents",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("name", Text, nullable=False),  # Unique among those not removed.
    Column("training_only", Boolean, nullable=False),
    Column("removed", Boolean, nullable=False),
    Column("digest", Text, nullable=False),
    Column("options", Text, nullable=False),  # How `source` was read, as JSON.
    Column("kind", Text, nullable=False),  # A `corpus.Kind`.
    Column("lineage", Integer, nullable=False),  # The id of the document's first version.
    Column("replaces", Integer),  # The id of the version before.
    Column("moves", Text),  # Where that version's tokens went; see `project.core.versions`.
    Column("batch", Integer, nullable=False),  # Equal for documents whose tags came in one import.
    Column("uid", Text, nullable=False),  # The same in every copy of the project, unlike the id.
    Column("entry", Integer, nullable=False),  # The id of the log entry that made it.
    Column("given_name", Text, nullable=False),  # Its name then.
    Column("place", Integer, nullable=False),  # Sorts documents alike in every copy.
)

sources = Table(
    "sources",
    metadata,
    Column("document_id", ForeignKey("documents.id"), primary_key=True),
    Column("content", LargeBinary, nullable=False),  # The imported file, compressed with zlib.
)


def _sentence_table(name: str) -> Table:
    """A row for each sentence, not each token, lets a million tokens load in about a second."""
    return Table(
        name,
        metadata,
        Column("first_key", _Key, primary_key=True, autoincrement=False),
        Column("document_id", ForeignKey("documents.id"), nullable=False),
        Column("words", Text, nullable=False),  # JSON lists with an entry a token.
        Column("tags", Text, nullable=False),  # Null for a token that has only a prediction.
        Column("statuses", Text, nullable=False),  # A digit a token.
        Column("token_keys", Text),  # Null while the tokens are those of the file.
        Column("supports", Text),  # How sure the model was of each accepted tag; null without any.
        Column("drafts", Text),  # What another program made of each token; null without any.
        Column("layers", Text),  # Those four for each layer but the first, by name; see `project.core.rows`.
    )


sentences = _sentence_table("sentences")
# Once a project is shared: each version of a document as it was made, which the log is replayed on.
bases = _sentence_table("bases")

edits = Table(
    "edits",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("time", Float, nullable=False),  # Seconds since 1970.
    Column("annotator", Text, nullable=False),
    Column("kind", Text, nullable=False),
    Column("summary", Text, nullable=False),
    Column("token_key", _Key),  # Where to show it.
    Column("state", SmallInteger, nullable=False),
    Column("undone_time", Float),
    Column("undone_by", Text),
    Column("detail", Text),  # Before and after, as JSON, of all but single tokens' tags.
    Column("layer", Text, nullable=False, server_default=""),  # The one it is about, as in `changes`.
    Column("uid", Text, nullable=False, server_default=""),  # The same in every copy of the project.
    # An entry that came from another copy keeps the id that it had where it was made, and its own id is no
    # less. So (clock or id, uid) orders entries alike in every copy, each after all that its maker had seen.
    Column("clock", _Key),
    Column("turn", Integer, nullable=False, server_default="0"),  # How often it was undone or redone.
    Column("cancels", Text, nullable=False, server_default=""),  # The uid of the entry that it reverts.
    # These two list entries by `records.short`, with spaces between: the renames in force when it was made,
    # and the work that a removal, an update, a split or a merge was made in sight of.
    Column("renames", Text, nullable=False, server_default=""),
    Column("saw", Text, nullable=False, server_default=""),
    Column("blind", Text, nullable=False, server_default=""),  # The blind round that it belongs to.
    Column("owed", SmallInteger, nullable=False, server_default="2"),  # A `records.Owed`.
    Index("edits_by_state", "state", "id"),
    Index("edits_by_uid", "uid", unique=True),
    Index("edits_by_kind", "kind"),
    Index("edits_by_turn", "turn"),
    Index("edits_by_owed", "owed"),
)

# With its entry's annotator, a row is one person's judgement on one layer of one token.
changes = Table(
    "changes",
    metadata,
    Column("edit_id", ForeignKey("edits.id"), primary_key=True),
    Column("token_key", _Key, primary_key=True, autoincrement=False),
    # Empty for the first. Some versions of SQLite report damage unless the key's columns come first.
    Column("layer", Text, primary_key=True),
    Column("word", Text, nullable=False),
    Column("tag_before", Text),
    Column("status_before", SmallInteger, nullable=False),
    Column("tag_after", Text),
    Column("status_after", SmallInteger, nullable=False),
    Column("shown", Text),  # The tag on display before, which may have been a prediction.
    Column("support", Float, nullable=False),  # The model's probability for it.
    Column("prompt", SmallInteger, nullable=False),
    Column("replaces", Text, nullable=False),  # The entries whose judgement gives way to it, listed as above.
    Index("changes_by_token", "token_key"),
    sqlite_with_rowid=False,
)

# Parcels from the team's server, of which some entry cannot be taken in yet.
waiting = Table(
    "waiting",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("content", LargeBinary, nullable=False),
    Column("sender", Text, nullable=False),
    Column("from_leader", Boolean, nullable=False),
)

marks = Table(
    "marks",
    metadata,
    Column("kind", Text, primary_key=True),
    Column("token_key", _Key, primary_key=True, autoincrement=False),
    Column("value", Text, nullable=False),
)

settings = Table(
    "settings",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", Text, nullable=False),  # JSON.
)

dictionaries = Table(
    "dictionaries",
    metadata,
    Column("name", Text, primary_key=True),
    Column("size", Integer, nullable=False),
    # Lines of JSON lists of (word, tag, lemmas…), under zlib.
    Column("entries", LargeBinary, nullable=False),
)

# Derived from the other tables. Any row may be missing, stale or unreadable.
caches = Table(
    "caches",
    metadata,
    Column("name", Text, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)
