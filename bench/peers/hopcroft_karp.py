"""Usage: hopcroft_karp.py FILE RUNS. Prints the matching's size and the fastest run in milliseconds.

FILE holds 32-bit integers: the two posts of each applicant.
"""

import sys
import time

import numpy
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_bipartite_matching

posts = numpy.fromfile(sys.argv[1], dtype=numpy.int32)
starts = numpy.arange(0, len(posts) + 1, 2, dtype=numpy.int32)
graph = csr_matrix((numpy.ones(len(posts), dtype=numpy.int8), posts, starts))

times = []
for _ in range(int(sys.argv[2])):
    started = time.perf_counter()
    matching = maximum_bipartite_matching(graph, perm_type="column")
    times.append(1000 * (time.perf_counter() - started))
print((matching >= 0).sum(), min(times))
