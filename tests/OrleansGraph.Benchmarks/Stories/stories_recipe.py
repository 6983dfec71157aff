"""From JSON Lines to each day's keyword clusters with scikit-learn, SciPy and igraph: the baseline of a benchmark.

Usage: stories_recipe.py DOCUMENTS STOP_WORDS. Prints the clusters as "DAY STEM STEM ...", and the seconds that the work
took, without starting Python or importing.
"""

import collections
import functools
import gzip
import html
import json
import re
import sys
import time

import igraph
import numpy as np
from nltk.stem.porter import PorterStemmer
from sklearn.feature_extraction.text import CountVectorizer

MIN_COUNT, CHI_SQUARE, CORRELATION, RAISE, FEWEST, MOST = 3, 3.84, 0.2, 0.05, 3, 40
TAG = re.compile(r"<[A-Za-z/!][^<>]*>")
LINK = re.compile(r"(?:https?://|www\.)\S*|[\w.+-]*@[\w.-]+")
# Unicode's word boundaries, as far as English needs them.
TOKEN = re.compile(r"\w+(?:(?:(?<=[a-z])[.':](?=[a-z])|(?<=\d)[.,;'](?=\d))\w+)*")
STEMMER = PorterStemmer(PorterStemmer.MARTIN_EXTENSIONS)


def keyword_reader(stop_words):
    """A function from a text to its set of stems. It analyses each distinct run of characters once."""

    @functools.cache
    def stem(word):
        return STEMMER.stem(word)

    @functools.cache
    def stems(run):
        words = (word.removesuffix("'s") for word in TOKEN.findall(LINK.sub(" ", html.unescape(run))))
        return [stem(word) for word in words if len(word) > 1 and word not in stop_words and word.islower()]

    return lambda text: frozenset().union(*map(stems, TAG.sub(" ", text).lower().split()))


def keyword_graph(documents):
    vectorizer = CountVectorizer(analyzer=iter, min_df=MIN_COUNT, dtype=np.int32)
    presence = vectorizer.fit_transform(documents)
    n, counts = len(documents), np.asarray(presence.sum(axis=0), dtype=float).ravel()
    order = np.argsort(counts, kind="stable")
    presence, counts = presence[:, order], counts[order]
    pairs = (presence.T @ presence).tocoo()
    keep = (pairs.data >= MIN_COUNT) & (pairs.row < pairs.col)
    u, v, together = pairs.row[keep], pairs.col[keep], pairs.data[keep]
    spread = (n - counts) * counts
    with np.errstate(invalid="ignore", divide="ignore"):
        rho = (n * together - counts[u] * counts[v]) / np.sqrt(spread[u] * spread[v])
    keep = (rho > CORRELATION) & (n * rho * rho > CHI_SQUARE)
    graph = igraph.Graph(len(counts), list(zip(u[keep].tolist(), v[keep].tolist())))
    graph.vs["stem"] = vectorizer.get_feature_names_out()[order].tolist()
    graph.es["rho"] = rho[keep].tolist()
    return graph


def clusters(graph, raises=0):
    blocks = [(graph, block) for block in graph.biconnected_components() if len(block) > 2]
    forest = graph.subgraph_edges(graph.bridges())
    for whole, part in blocks + [(forest, tree) for tree in forest.connected_components()]:
        if len(part) > MOST:
            large = whole.induced_subgraph(sorted(part))
            stronger = large.es.select(rho_gt=CORRELATION + RAISE * (raises + 1))
            rest = large.subgraph_edges(stronger) if stronger else whole.induced_subgraph(sorted(part)[-MOST:])
            yield from clusters(rest, raises + 1)
        elif len(part) >= FEWEST:
            yield sorted(whole.vs[part]["stem"])


def main(path, stop_words):
    started = time.perf_counter()
    keywords = keyword_reader(set(stop_words.split()))
    days = collections.defaultdict(list)
    with (gzip.open if path.endswith(".gz") else open)(path, "rt", encoding="utf-8") as lines:
        for row in map(json.loads, lines):
            days[row["time"][:10]].append(keywords(row["text"]))
    found = []
    for day, sets in days.items():
        documents = list(set(filter(None, sets))) + [empty for empty in sets if not empty]
        try:
            graph = keyword_graph(documents)
        except ValueError:  # No keyword is in enough documents.
            continue
        found += [" ".join([day, *cluster]) for cluster in clusters(graph)]
    json.dump({"seconds": time.perf_counter() - started, "clusters": found}, sys.stdout)


main(*sys.argv[1:])
