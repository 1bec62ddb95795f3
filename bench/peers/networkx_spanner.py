"""Prints the edges that networkx.spanner keeps, and the seconds in that call.

Usage: networkx_spanner.py EDGES.csv STRETCH, for rows "source,target,weight,...".
"""

import sys
import time

import networkx

graph = networkx.Graph()
with open(sys.argv[1], encoding="utf-8") as rows:
    next(rows)
    for row in rows:
        source, target, weight = row.split(",")[:3]
        graph.add_edge(int(source), int(target), weight=float(weight))

started = time.perf_counter()
spanner = networkx.spanner(graph, float(sys.argv[2]), weight="weight", seed=1)
print(spanner.number_of_edges(), time.perf_counter() - started)
