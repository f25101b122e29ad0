"""Reading and appending parcels.

A stream is one author's parcels in one round, numbered without gaps. A reader keeps its place in each stream,
so a transaction that commits late cannot be passed over, as it could with one counter for all. The place has
the parcel's random stamp, which shows whether the server still has the history that the reader saw.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, text
from sqlalchemy.exc import DBAPIError

from tagproof.storage.server.failures import Overtaken, code_of


class Stream(NamedTuple):
    author: str
    round: str  # Empty for work that is not blind.


class Place(NamedTuple):
    number: int
    stamp: str


class Label(NamedTuple):
    """A parcel without its content."""

    stream: Stream
    place: Place
    size: int


Places = Mapping[Stream, Place]

# Each step is a look-up in the primary key, so the cost follows the news and not the history. The streams are
# named here because the leader, who owns the table, is not held to its policies.
_NEWS = text("""
    WITH RECURSIVE own (round) AS (
        SELECT CAST('' AS text)
        UNION ALL
        SELECT (SELECT round FROM parcels WHERE author = :user AND round > own.round ORDER BY round LIMIT 1)
        FROM own WHERE own.round IS NOT NULL
    ), streams (author, round) AS (
        SELECT name, round FROM members, unnest(CAST(:open AS text[])) AS round
        UNION SELECT :user, round FROM own WHERE round IS NOT NULL
    )
    SELECT author, round, found.*
    FROM streams
    LEFT JOIN unnest(CAST(:authors AS text[]), CAST(:rounds AS text[]), CAST(:numbers AS bigint[]))
        AS seen (author, round, number) USING (author, round),
    LATERAL (
        SELECT number, CAST(stamp AS text), octet_length(content) FROM parcels
        WHERE author = streams.author AND round = streams.round AND number >= coalesce(seen.number, 1)
        OFFSET 0
    ) AS found
""")
_CONTENTS = text("""
    SELECT found.*
    FROM unnest(CAST(:authors AS text[]), CAST(:rounds AS text[]), CAST(:numbers AS bigint[]))
        AS wanted (author, round, number),
    LATERAL (
        SELECT CAST(stamp AS text), content FROM parcels
        WHERE author = wanted.author AND round = wanted.round AND number = wanted.number
        OFFSET 0
    ) AS found
""")
_STAMP = text("""
    SELECT CAST(stamp AS text) FROM parcels WHERE author = :author AND round = :round AND number = :number
""")
_APPEND = text("""
    INSERT INTO parcels (author, round, number, content) VALUES (:author, :round, :number, :content)
    RETURNING CAST(stamp AS text)
""")


def news(connection: Connection, user: str, revealed: Iterable[str], places: Places) -> list[Label] | None:
    """The parcels after `places` that `user` may read, in order. None if the server has lost any place."""
    open_rounds = {"", *revealed}
    parameters = {"user": user, "open": list(open_rounds)} | _arrays(list(places.items()))
    labels = sorted(
        Label(Stream(author, round_id), Place(number, stamp), size)
        for author, round_id, number, stamp, size in connection.execute(_NEWS, parameters)
    )
    confirmed = {label.stream for label in labels if places.get(label.stream) == label.place}
    # A round that is blind again hides its places, which are checked when it is next revealed.
    if any(each not in confirmed for each in places if each.author == user or each.round in open_rounds):
        return None
    return [label for label in labels if places.get(label.stream) != label.place]


def fetch(connection: Connection, labels: Sequence[Label]) -> list[bytes]:
    rows = connection.execute(_CONTENTS, _arrays([(label.stream, label.place) for label in labels]))
    contents = {stamp: bytes(content) for stamp, content in rows}
    if any(label.place.stamp not in contents for label in labels):
        raise Overtaken
    return [contents[label.place.stamp] for label in labels]


def append(
    connection: Connection, places: Places, parcels: Iterable[tuple[Stream, bytes]]
) -> dict[Stream, Place]:
    """Returns the streams' new ends. Raises `Overtaken` unless they ended at `places`."""
    ends: dict[Stream, Place] = {}
    for stream, content in parcels:
        last = ends.get(stream) or places.get(stream)
        key = stream._asdict()
        if (
            last
            and stream not in ends
            and connection.scalar(_STAMP, key | {"number": last.number}) != last.stamp
        ):
            raise Overtaken
        number = last.number + 1 if last else 1
        try:
            stamp = connection.scalar(_APPEND, key | {"number": number, "content": content})
        except DBAPIError as error:
            # The same person, on another computer or in a sync that was killed.
            if code_of(error) == "23505":
                raise Overtaken from None
            raise
        ends[stream] = Place(number, stamp)
    return ends


def _arrays(positions: Sequence[tuple[Stream, Place]]) -> dict[str, list[str] | list[int]]:
    return {
        "authors": [stream.author for stream, _ in positions],
        "rounds": [stream.round for stream, _ in positions],
        "numbers": [place.number for _, place in positions],
    }
