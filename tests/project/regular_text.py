"""A text so regular that every tag follows from its word, and a slip in it stands out."""

import random

_WORDS = {
    "DET": ["the", "a", "every"],
    "ADJ": ["old", "grey", "quiet", "&amp;"],
    "NOUN": ["heron", "boat", "river", "<s>", "net"],
    "VERB": ["sees", "follows", "passes"],
}
SLIPS = {"<s>": ("VERB", "NOUN"), "&amp;": ("DET", "ADJ"), "sees": ("NOUN", "VERB")}
"""Each word's wrong tag and its right one."""


def regular_text(sentences, slips=False):
    """Lines of word/TAG, six tokens each. With `slips`, the first use of each of `SLIPS` is wrong."""
    chance, lines = random.Random(1), []
    for _ in range(sentences):
        tags = ("DET", "ADJ", "NOUN", "VERB", "DET", "NOUN")
        lines.append(" ".join(f"{chance.choice(_WORDS[tag])}/{tag}" for tag in tags))
    text = "\n".join(lines) + "\n"
    for word, (wrong, right) in SLIPS.items() if slips else ():
        text = text.replace(f"{word}/{right}", f"{word}/{wrong}", 1)
    return text
