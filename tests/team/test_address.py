import pytest

from tagproof.errors import ServerError
from tagproof.storage.server.address import parse_address


@pytest.mark.parametrize(
    ("given", "stored", "password"),
    [
        ("postgresql://awa@db.example:5433/corpora", None, None),
        ("postgresql://awa@[::1]:5433/corpora?sslmode=verify-full", None, None),
        ("postgresql://awa@/corpora?host=/run/my%20sockets&port=5433", None, None),
        ("postgresql://awa%40uni.example@db.example/w%C3%B6rter", None, None),
        ("postgresql:///?service=corpora", None, None),
        (
            "postgresql://Sé Joob:a secret@db.example/c",
            "postgresql://S%C3%A9%20Joob@db.example/c",
            "a secret",
        ),
        ("postgres://awa:s%40cret@db.example/corpora", "postgresql://awa@db.example/corpora", "s@cret"),
        (
            "postgresql+psycopg://db.example/c?user=awa&password=secret",
            "postgresql://awa@db.example/c",
            "secret",
        ),
        (
            "postgresql://awa@a.example:1,b.example:2/c",
            "postgresql://awa@/c?host=a.example,b.example&port=1,2",
            None,
        ),
    ],
)
def test_an_address_is_stored_with_its_options_and_without_its_password(given, stored, password):
    address = parse_address(given)
    assert (address.url, address.password) == (stored or given, password)
    assert parse_address(address.url) == address
    assert "cret" not in repr(address)


@pytest.mark.parametrize(
    "url",
    [
        "awa:secret@db.example/corpora",
        "mysql://awa:secret@db.example/corpora",
        "postgresql://awa:my@secret@db.example/corpora",
        "postgresql://awa:my/secret@db.example/corpora",
        "postgresql://awa:secret%zz@db.example/corpora",
        "postgresql://awa:secret/corpora",
        "postgresql://awa:secret@db.example/corpora?nonsense=1",
        "postgresql://awa@db.example/corpora?sslpassword=secret",
        "postgresql://awa:secret@db.example/corpora?sslkeylogfile=keys",
    ],
)
def test_a_bad_address_is_refused_without_being_repeated(url):
    with pytest.raises(ServerError, match="address") as refusal:
        parse_address(url)
    assert "secret" not in str(refusal.value)


def test_an_invitation_keeps_the_options_but_not_the_leaders_own_files():
    own = parse_address("postgresql://lead:secret@db.example/c?sslmode=require&sslkey=/home/lead/key")
    assert own.of_user("awa").url == "postgresql://awa@db.example/c?sslmode=require"


@pytest.mark.parametrize(
    ("place", "local"),
    [
        ("localhost:5544/db", True),
        ("127.0.0.1/db", True),
        ("[::1]/db", True),
        ("/db?host=/run/postgresql", True),
        ("/db", True),
        ("/db?service=corpora", False),
        ("127.example.edu/db", False),
    ],
)
def test_an_address_knows_whether_it_serves_only_this_computer(place, local):
    assert parse_address(f"postgresql://awa@{place}").is_loopback == local
