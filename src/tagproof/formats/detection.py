from tagproof.formats.lines import sample_lines
from tagproof.formats.parsed import Source


def detect_format(source: Source) -> str:
    lines = [line for line in sample_lines(source.text) if line.strip()]
    items = [item for line in lines for item in line.split()]
    if any(line.count("\t") == 9 for line in lines):
        return "conllu"
    for name, sign in (("slash", "/"), ("underscore", "_")):
        if sum(sign in item for item in items) > 0.8 * len(items):
            return name
    return (
        "tnt" if sum("\t" in line.strip() or " " not in line for line in lines) * 2 > len(lines) else "text"
    )
