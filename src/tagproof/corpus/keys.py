"""A token's key: a number that stays with it through every edit, and sorts in reading order.

From the top, its bits are the document's id, the token's number in the imported file, and room for
the pieces that the token may be split into.
"""

PIECE_BITS = 16
ORIGIN_BITS = 27
DOCUMENT_SHIFT = ORIGIN_BITS + PIECE_BITS
TOKEN_STEP = 1 << PIECE_BITS


def document_range(document_id: int) -> tuple[int, int]:
    return document_id << DOCUMENT_SHIFT, (document_id + 1) << DOCUMENT_SHIFT
