"""Commands that messages show."""

import shlex

import pytest

from tagproof.wording import for_a_shell


@pytest.mark.parametrize("word", ["a.tagproof", "Mes outils/récit 1.tagproof", 'a "b" $c', "it's", "a b\\"])
def test_a_shell_reads_a_quoted_word_whole(word):
    assert shlex.split(for_a_shell(word)) == [word]


def test_a_windows_path_gets_the_quotes_that_windows_has():
    assert for_a_shell(r"C:\My work\a.tagproof") == r'"C:\My work\a.tagproof"'
