"""The reader's baseline: read an edge list and number its vertices. Prints seconds, rows and vertices."""
import sys
import time

import pandas

started = time.perf_counter()
frame = pandas.read_csv(sys.argv[1])
codes, names = pandas.factorize(pandas.concat([frame["source"], frame["target"]], ignore_index=True))
print(time.perf_counter() - started, len(frame), len(names))
