"""The heaviest connected subgraph by pcst_fast. Prints its weight and the seconds of the call alone, a line a file.

Usage: pcst_peer.py FOLDER_WITH_THE_MODULE FILE...  Each file has rows of two vertex numbers and a weight.
"""
import sys
import time

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

sys.path.insert(0, sys.argv[1])
from pcst_fast import pcst_fast

for path in sys.argv[2:]:
    rows = np.loadtxt(path, delimiter=",")
    ends, weights = rows[:, :2].astype(np.int64), rows[:, 2]

    # Edges that cost nothing join their ends into one node, whose prize is their weight.
    free, size = weights >= 0, ends.max() + 1
    count, node = connected_components(coo_matrix((np.ones(free.sum()), ends[free].T), (size, size)), directed=False)
    prizes = np.bincount(node[ends[free, 0]], weights[free], count)
    links, costs = node[ends[~free]].astype(np.int64), -weights[~free]
    apart = links[:, 0] != links[:, 1]
    links, costs = links[apart], costs[apart]

    times = []
    for _ in range(5):
        started = time.perf_counter()
        nodes, edges = pcst_fast(links, prizes, costs, -1, 1, "strong", 0)
        times.append(time.perf_counter() - started)
    print(prizes[nodes].sum() - costs[edges].sum(), sorted(times)[2])
