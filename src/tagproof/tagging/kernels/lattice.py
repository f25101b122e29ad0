"""One lattice for every preset: forward-backward marginals, and the Viterbi path beside them.

A node is a pair of candidates for neighbouring tokens, or one candidate in a first-order model.
Each position is scaled to a largest value of 1, so a sentence of any length cannot underflow.
"""

import numpy as np

from tagproof.tagging.kernels.candidates import insert_ranked
from tagproof.tagging.kernels.contexts import TRIGRAM, mix3
from tagproof.tagging.kernels.edges import weigh_pairs
from tagproof.tagging.kernels.jit import Array, Record, inlined, kernel, leaf
from tagproof.tagging.kernels.prefetch import prefetch
from tagproof.tagging.kernels.table import expect_row, find_row
from tagproof.tagging.kernels.transitions import MEMO, second_order

NODE = np.dtype(
    [
        ("forward", "f8"),
        ("path", "f8"),
        ("context", "i8"),
        ("earlier", "i4"),
        ("own", "i4"),
        ("source", "i4"),
        ("leading", "i4"),
    ]
)
_VITERBI_BEAM = 1e-3  # Brants, section 2.5.
_MOST_NODES = 128  # Bounds time and memory in runs of unknown words.
_USUAL_NODES = 8  # A token. A sentence that needs more is begun again with twice the room.
_TIE = 1 + 1e-9
_TINY = 1e-30


@inlined
def _advance(
    heads: Array, cells: Array, settings: Record, memo: Array, previous: Array, current: Array,
    transitions: Array, emissions: Array, nodes: Array, first: int, last: int, edges: Array, grid: Array,
) -> None:  # fmt: skip
    """Weighs the edges out of nodes `first` to `last`, and sums what reaches each cell of `grid`."""
    width = len(current)
    for before in range(len(previous) if settings.order == 2 else 1):
        for own in range(width):
            grid[before, own].forward = grid[before, own].path = 0.0
    for index in range(first, last):
        node = nodes[index]
        middle, row = previous[node.own], find_row(heads, node.context) if settings.order == 2 else 0
        for own in range(width):
            weight = transitions[node.own, own]
            if settings.order == 2 and node.forward * current[own].support >= settings.detail:
                weight = second_order(
                    heads, cells, settings, memo, node.context, row, middle, current[own].state, weight
                )
            weight *= emissions[node.own, own]
            edges[(index - first) * width + own] = weight
            target = grid[node.own if settings.order == 2 else 0, own]
            target.forward += node.forward * weight
            if node.path * weight > target.path * _TIE:
                target.path, target.source = node.path * weight, index


@inlined
def _prune(
    settings: Record, grid: Array, height: int, width: int, nodes: Array, used: int, tops: Array
) -> int:
    """Turns the cells of `grid` within the beam into nodes.

    Every candidate keeps its best cell, the leading node, and its pruned cells merge into that.
    """
    top = top_path = 0.0
    for own in range(width):
        tops[own] = 0.0
        for before in range(height):
            tops[own] = max(tops[own], grid[before, own].forward)
            top_path = max(top_path, grid[before, own].path)
        top = max(top, tops[own])
    floor = top * settings.beam
    while height * width > _MOST_NODES and floor < top:
        inside = 0
        for before in range(height):
            for own in range(width):
                inside += grid[before, own].forward >= floor
        if inside <= _MOST_NODES:
            break
        floor *= 4
    scale, path_scale = 1 / top, 1 / top_path if top_path > 0 else 0.0
    for own in range(width):
        leader, pruned = -1, 0.0
        for before in range(height):
            cell = grid[before, own]
            path = cell.path * path_scale
            leading = leader < 0 and cell.forward >= tops[own] / _TIE
            if leading or cell.forward >= floor or path >= _VITERBI_BEAM:
                node = nodes[used]
                node.forward = max(cell.forward * scale, _TINY)
                node.path = path if path >= _VITERBI_BEAM else 0.0
                node.earlier, node.own, node.source, node.leading = before, own, cell.source, leading
                leader = used if leading else leader
                used += 1
            else:
                pruned += cell.forward
        nodes[leader].forward += pruned * scale
    return used


@inlined
def _retreat(
    settings: Record, nodes: Array, first: int, middle: int, last: int, edges: Array, height: int, width: int,
    backward: Array, sums: Array,
) -> None:  # fmt: skip
    """Moves the backward values from nodes `middle`..`last` to `first`..`middle`, and sums the marginals.

    The Viterbi path has been read by now, so a node's `path` holds its backward value.
    """
    # A pruned pair shares the future of the node that it merged into. With none, a token's second
    # candidate could lose all its paths, and pruning would pass for certainty.
    for index in range(middle, last):
        node = nodes[index]
        if node.leading:
            for before in range(height):
                backward[before, node.own] = node.path
    for index in range(middle, last):
        backward[nodes[index].earlier, nodes[index].own] = nodes[index].path
    top = 0.0
    for index in range(first, middle):
        node, value = nodes[index], 0.0
        for own in range(width):
            value += (
                edges[(index - first) * width + own] * backward[node.own if settings.order == 2 else 0, own]
            )
        node.path = value
        top = max(top, value)
    scale = 1 / top
    for index in range(first, middle):
        node = nodes[index]
        node.path = max(node.path * scale, _TINY)
        sums[node.own] += node.forward * node.path


@inlined
def _rank(current: Array, sums: Array, ranks: Array, tags: Array, probabilities: Array) -> None:
    total = 0.0
    for own in range(len(current)):
        total += sums[own]
    for own in range(len(current)):
        probability = np.float32(max(sums[own] / total, _TINY))
        insert_ranked(tags, probabilities, own, ranks, current[own].tag, probability)  # type: ignore[arg-type]
        sums[own] = 0.0


@inlined
def _look_ahead(heads: Array, cells: Array, pool: Array, spans: Array, token: int) -> None:
    """Fetches candidates, then the likeliest one's rows, then their cells, each a token before it is read."""
    if token + 3 >= len(spans):
        return
    for at in range(spans[token + 3, 0], spans[token + 3, 1] + 1):
        prefetch(pool, at)
    later, following = pool[np.uint64(spans[token + 2, 0])], pool[np.uint64(spans[token + 1, 0])]
    prefetch(heads, later.before_row)
    prefetch(heads, later.after_row)
    prefetch(cells, heads[np.uint64(following.before_row)].start)
    prefetch(cells, heads[np.uint64(following.after_row)].start)


@leaf
def _forward(
    heads: Array, cells: Array, settings: Record, memo: Array, forms: Array, types: Array, pool: Array,
    spans: Array, start: int, length: int, nodes: Array, edges: Array, node_starts: Array, edge_starts: Array,
    transitions: Array, emissions: Array, grid: Array, row: Array,
) -> bool:  # fmt: skip
    """Builds a sentence's lattice, unless `nodes` or `edges` is too short for it.

    Step 0 is the opening boundary, step i + 1 token i, and the last step the closing boundary.
    """
    opening = nodes[0]
    opening.forward, opening.path, opening.earlier, opening.own = 1.0, 1.0 if settings.viterbi else 0.0, 0, 0
    node_starts[0], node_starts[1], edge_starts[0] = 0, 1, 0
    earlier = previous = boundary = pool[:1]
    for step in range(length + 1):
        token = start + min(step, length - 1)
        current = pool[spans[token, 0] : spans[token, 1]] if step < length else boundary
        first, last = node_starts[step], node_starts[step + 1]
        height = len(previous) if settings.order == 2 else 1
        edge_starts[step + 1] = edge_starts[step] + (last - first) * len(current)
        if edge_starts[step + 1] > len(edges) or last + height * len(current) > len(nodes):
            return False
        _look_ahead(heads, cells, pool, spans, token)
        for index in range(first, last if settings.order == 2 else first):
            node = nodes[index]
            node.context = mix3(TRIGRAM, earlier[node.earlier].context, previous[node.own].context)
            expect_row(heads, node.context)
        weigh_pairs(
            heads, cells, settings, memo, forms[types[token]], previous, current, transitions, emissions
        )
        _advance(
            heads, cells, settings, memo, previous, current, transitions, emissions, nodes, first, last,
            edges[edge_starts[step] :], grid,
        )  # fmt: skip
        node_starts[step + 2] = _prune(settings, grid, height, len(current), nodes, last, row)
        earlier, previous = previous, current
    return True


@leaf
def _backward(
    settings: Record, ranks: Array, pool: Array, spans: Array, start: int, length: int, nodes: Array,
    edges: Array, node_starts: Array, edge_starts: Array, backward: Array, sums: Array, chosen: Array,
    offsets: Array, tags: Array, probabilities: Array,
) -> None:  # fmt: skip
    """Reads a sentence's tags and probabilities from its lattice."""
    best = node_starts[length + 1]
    for index in range(best, node_starts[length + 2]):
        if nodes[index].path > nodes[best].path * _TIE:
            best = index
    if settings.viterbi:
        for token in range(start + length - 1, start - 1, -1):
            best = nodes[best].source
            chosen[token] = pool[spans[token, 0] + nodes[best].own].tag

    for index in range(node_starts[length + 1], node_starts[length + 2]):
        nodes[index].path = 1.0
    width = 1
    for step in range(length, 0, -1):
        token = start + step - 1
        current = pool[spans[token, 0] : spans[token, 1]]
        _retreat(
            settings, nodes, node_starts[step], node_starts[step + 1], node_starts[step + 2],
            edges[edge_starts[step] :], len(current), width, backward, sums,
        )  # fmt: skip
        low, high = offsets[token], offsets[token + 1]
        _rank(current, sums, ranks, tags[low:high], probabilities[low:high])
        if not settings.viterbi:
            chosen[token] = tags[low]
        width = len(current)


@kernel
def decode(
    heads: Array, cells: Array, settings: Record, ranks: Array, forms: Array, types: Array, starts: Array,
    pool: Array, spans: Array,
) -> tuple[Array, Array, Array, Array]:  # fmt: skip
    """Each token's chosen tag, and its run (by offsets) of tags and probabilities in falling order."""
    offsets = np.zeros(len(types) + 1, np.int64)
    for token in range(len(types)):
        offsets[token + 1] = offsets[token] + spans[token, 1] - spans[token, 0]
    chosen = np.empty(len(types), np.int32)
    tags, probabilities = np.empty(offsets[-1], np.int32), np.empty(offsets[-1], np.float32)

    most = settings.max_candidates
    transitions, emissions, backward = np.empty((most, most)), np.empty((most, most)), np.empty((most, most))
    grid, row, sums = np.empty((most, most), NODE), np.empty(most), np.zeros(most)
    memo = np.zeros(1 << (10 if len(types) < 200 else 13 if len(types) < 4000 else 16), MEMO)
    longest = 0
    for sentence in range(len(starts) - 1):
        longest = max(longest, starts[sentence + 1] - starts[sentence])
    node_starts, edge_starts = np.empty(longest + 3, np.int64), np.empty(longest + 2, np.int64)
    room = _USUAL_NODES * (longest + 2)
    nodes, edges = np.empty(room, NODE), np.empty(most * room, np.float32)

    for sentence in range(len(starts) - 1):
        start, length = starts[sentence], starts[sentence + 1] - starts[sentence]
        if length == 0:
            continue
        while not _forward(
            heads, cells, settings, memo, forms, types, pool, spans, start, length, nodes, edges, node_starts,
            edge_starts, transitions, emissions, grid, row,
        ):  # fmt: skip
            room *= 2
            nodes, edges = np.empty(room, NODE), np.empty(most * room, np.float32)
        _backward(
            settings, ranks, pool, spans, start, length, nodes, edges, node_starts, edge_starts, backward,
            sums, chosen, offsets, tags, probabilities,
        )  # fmt: skip
    return chosen, offsets, tags, probabilities
