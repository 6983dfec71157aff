"""The reader's baseline: read an edge list and number its vertices.

Arguments: the file, and the type of its names. Prints seconds, rows and vertices.
"""
import sys
import time

import pandas

started = time.perf_counter()
frame = pandas.read_csv(sys.argv[1], dtype={"source": sys.argv[2], "target": sys.argv[2]})
codes, names = pandas.factorize(pandas.concat([frame["source"], frame["target"]], ignore_index=True))
print(time.perf_counter() - started, len(frame), len(names))
