"""A tree over the vertices that finds the least delta, and draws uniformly among its moves.

A node packs the least delta below it with the number of moves that have it, so that comparing
nodes compares deltas. Its eight children share a cache line, and are combined as one vector.
"""

import numpy as np

from gcbench.native.arrays import Ints
from gcbench.native.jit import inline, routine
from gcbench.native.priority_queue import ROOT, Tree, first_child, parent
from gcbench.native.vectors import least, less, load, splat, total, where
from gcbench.native.words import lowest_bit, popcount, without_lowest

TIE_BITS = 32
TIES = (1 << TIE_BITS) - 1
NO_DELTA = 1 << 30
EMPTY = NO_DELTA << TIE_BITS


@inline
def empty(tree: Tree) -> None:
    for node in range(len(tree.nodes)):
        tree.nodes[node] = EMPTY


@inline
def best_of(tree: Tree) -> tuple[int, int]:
    """The least delta, and its number of moves."""
    return tree.nodes[ROOT] >> TIE_BITS, tree.nodes[ROOT] & TIES


@inline
def put(tree: Tree, v: int, delta: int, ties: int) -> None:
    node, value = tree.leaves + v, (delta << TIE_BITS) + ties
    while tree.nodes[node] != value:
        tree.nodes[node] = value
        if node == ROOT:
            return
        children = load(tree.nodes, node & -8)
        lowest = least(children) & ~TIES
        tied = less(children, splat(np.int64, lowest + TIES))
        value = lowest + total(where(tied, children & splat(np.int64, TIES), splat(np.int64, 0)))
        node = parent(node)


@routine
def locate(tree: Tree, rank: int) -> tuple[int, int]:
    """The vertex that has the best move of this rank, and the move's rank among its own."""
    node, delta = ROOT, tree.nodes[ROOT] >> TIE_BITS
    while node < tree.leaves:
        node = first_child(node)
        while True:
            ties = (tree.nodes[node] & TIES) * (tree.nodes[node] >> TIE_BITS == delta)
            if rank < ties:
                break
            node, rank = node + 1, rank - ties
    return node - tree.leaves, rank


@routine
def list_leaves(tree: Tree, found: Ints) -> int:
    """The vertices that have a best move, ascending, level by level. Returns their number."""
    limit, count = splat(np.int64, tree.nodes[ROOT] | TIES), 1  # above every node with that delta
    start, end, found[0] = 0, 1, ROOT
    while found[start] < tree.leaves:
        for i in range(start, end):
            first = first_child(found[i])
            tied = less(load(tree.nodes, first), limit)
            for _ in range(popcount(tied)):
                found[count], count, tied = (
                    first + lowest_bit(tied),
                    count + 1,
                    without_lowest(tied),
                )
        start, end = end, count
    for i in range(end - start):
        found[i] = found[start + i] - tree.leaves
    return end - start
