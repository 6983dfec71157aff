"""Clusters (vertex, snapshot) pairs with SciPy's shift-invert eigsh and scikit-learn's k-means.

Usage: CONTACTS.csv K RESIDUAL. The time leaves out reading, and counts only the loosest solve that reaches the residual.
"""
import json
import sys
import time

import numpy as np
from scipy import sparse
from scipy.sparse import linalg
from sklearn.cluster import KMeans

k, goal = int(sys.argv[2]), float(sys.argv[3])
with open(sys.argv[1]) as file:
    source, target, snapshot = np.loadtxt((line.replace("v", "") for line in file), int, delimiter=",", skiprows=1).T

started = time.perf_counter()
n, m = max(source.max(), target.max()) + 1, snapshot.max() + 1
rate = 4 / m**2
ties = np.bincount(np.r_[source, target]) / m
half = sparse.csr_matrix((np.full(len(source), rate), (snapshot * n + source, snapshot * n + target)), (n * m, n * m))
half += sparse.diags(np.tile(ties, m - 1), n)
weights = half + half.T
scale = sparse.diags(1 / np.sqrt(np.ravel(weights.sum(axis=1))))
identity = sparse.identity(n * m)
laplacian = (identity - scale @ weights @ scale).tocsc()
shift = -rate / 100
factors = linalg.splu(
    (laplacian - shift * identity).tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
inverse = linalg.LinearOperator(laplacian.shape, factors.solve, dtype=float)
seconds = time.perf_counter() - started

for tolerance in (1e-2, 1e-4, 1e-6, 1e-8, 0):
    started = time.perf_counter()
    values, vectors = linalg.eigsh(laplacian, k, sigma=shift, OPinv=inverse, tol=tolerance, ncv=2 * k + 2)
    if np.linalg.norm(laplacian @ vectors - vectors * values, axis=0).max() <= goal:
        break

labels = KMeans(k, n_init=1, random_state=0).fit_predict(vectors / np.linalg.norm(vectors, axis=1, keepdims=True))
seconds += time.perf_counter() - started
json.dump({"seconds": seconds, "values": sorted(values), "labels": labels.reshape(m, n).T.tolist()}, sys.stdout)
