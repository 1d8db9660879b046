"""The batch job that a data scientist would write. Prints the counts of a CSV edge list."""

import json
import sys

import numpy as np
import pandas as pd
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

edges = pd.read_csv(sys.argv[1], header=None)
codes, ids = pd.factorize(edges.to_numpy().ravel())
graph = coo_matrix((np.ones(len(edges), dtype=bool), (codes[0::2], codes[1::2])), shape=(len(ids), len(ids)))
count, labels = connected_components(graph, directed=False)
print(json.dumps({"vertices": len(ids), "edges": len(edges), "components": count, "largest": int(np.bincount(labels).max())}))
