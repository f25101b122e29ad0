"""Markdown tables."""


def table(header, rows):
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def percent(share, digits=2):
    return "–" if share is None else f"{100 * share:.{digits}f}"
