// Graph searches over the drawn part of the network. Edges below edges.kept are the kept ones.
const drawnNodes = nodes.x.length;
const opposite = (edge, node) => edges.source[edge] + edges.target[edge] - node;

/** For each node, its edges among the first so many. */
function incidence(edgeCount) {
  const lists = Array.from({ length: drawnNodes }, () => []);
  for (let edge = 0; edge < edgeCount; edge++) {
    lists[edges.source[edge]].push(edge);
    lists[edges.target[edge]].push(edge);
  }
  return lists;
}

const keptAt = incidence(edges.kept);
const allAt = incidence(edges.drawn);

/** Which nodes and edges a set of faults takes down. */
function damageOf(faults) {
  const setDown = data.sets.map(colors => colors.some(color => faults.has(`c${color}`)));
  const nodeDown = Uint8Array.from(nodes.set, set => setDown[set]);
  const edgeDown = Uint8Array.from(edges.set, set => setDown[set]);
  for (const fault of faults) {
    if (fault[0] !== 'c') (fault[0] === 'n' ? nodeDown : edgeDown)[Number(fault.slice(1))] = 1;
  }
  for (let edge = 0; edge < edgeDown.length; edge++) edgeDown[edge] |= nodeDown[edges.source[edge]] | nodeDown[edges.target[edge]];
  return { nodeDown, edgeDown };
}

/** Each node's piece over the surviving edges, named after its lowest node. */
function piecesOf(lists, damage) {
  const pieces = new Int32Array(drawnNodes).fill(-1);
  for (let start = 0; start < drawnNodes; start++) {
    if (pieces[start] >= 0) continue;
    pieces[start] = start;
    for (const stack = [start]; stack.length;) {
      const node = stack.pop();
      for (const edge of lists[node]) {
        const next = opposite(edge, node);
        if (pieces[next] < 0 && !damage.edgeDown[edge]) {
          pieces[next] = start;
          stack.push(next);
        }
      }
    }
  }
  return pieces;
}

/** The surviving nodes outside the largest piece of their whole. */
function outside(pieces, wholes, damage) {
  const alive = [...pieces.keys()].filter(node => !damage.nodeDown[node]);
  const sizes = new Int32Array(drawnNodes);
  const largest = new Int32Array(drawnNodes).fill(-1);
  for (const node of alive) sizes[pieces[node]]++;
  for (const node of alive) {
    if (sizes[node] > (sizes[largest[wholes[node]]] ?? 0)) largest[wholes[node]] = node;
  }
  return alive.filter(node => pieces[node] !== largest[wholes[node]]);
}

const noDamage = damageOf(new Set());
const intactPieces = piecesOf(allAt, noDamage);

/** Pieces tell who is cut off only if every route runs both ways and through any node, and every pair needs one. */
const hasPieces = !data.directed && !data.noRelay && !onlyListed;

/** The nodes that are down, cut off even in the full network, and lost only over the kept links. */
function separationOf(damage, row) {
  const down = [...intactPieces.keys()].filter(node => damage.nodeDown[node]);
  const fromRow = key => (row?.[key] ?? []).slice(1).filter(node => node < drawnNodes);
  const listed = { down, unavoidable: fromRow('unavoidable'), lost: fromRow('lost') };
  if (!hasPieces) return listed;
  if (!data.hasAllKept) return { down, unavoidable: [], lost: [] };
  const full = piecesOf(allAt, damage);
  if (!data.hasDropped && row?.lost[0] > 0) {
    // Without the dropped links, only the row can tell whose fault it is.
    return row.unavoidable[0] > 0 ? listed : { down, unavoidable: [], lost: outside(full, intactPieces, damage) };
  }
  return { down, unavoidable: outside(full, intactPieces, damage), lost: outside(piecesOf(keptAt, damage), full, damage) };
}

/** A binary heap of nodes by distance. */
class Heap {
  keys = [];
  items = [];

  push(key, item) {
    const { keys, items } = this;
    let hole = keys.length;
    for (let parent; hole > 0 && keys[(parent = (hole - 1) >> 1)] > key; hole = parent) {
      keys[hole] = keys[parent];
      items[hole] = items[parent];
    }
    keys[hole] = key;
    items[hole] = item;
  }

  pop() {
    const { keys, items } = this;
    const top = items[0];
    const key = keys.pop();
    const item = items.pop();
    let hole = 0;
    for (let child = 1; child < keys.length; child = 2 * hole + 1) {
      if (child + 1 < keys.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[hole] = keys[child];
      items[hole] = items[child];
      hole = child;
    }
    if (keys.length) {
      keys[hole] = key;
      items[hole] = item;
    }
    return top;
  }
}

/** Dijkstra from a node until the set of targets, which it empties, has been reached. Arcs are left at their tails. */
function search(lists, damage, source, targets, tails = edges.source) {
  const distances = new Float64Array(drawnNodes).fill(Infinity);
  const arrivals = new Int32Array(drawnNodes);
  const heap = new Heap();
  heap.push((distances[source] = 0), source);
  while (heap.keys.length && targets.size) {
    const distance = heap.keys[0];
    const node = heap.pop();
    if (distance > distances[node]) continue;
    targets.delete(node);
    if (nodes.noRelay?.[node] && node !== source) continue;
    for (const edge of lists[node]) {
      if (data.directed && tails[edge] !== node) continue;
      const next = opposite(edge, node);
      if (distance + edges.weight[edge] < distances[next] && !damage.edgeDown[edge]) {
        arrivals[next] = edge;
        heap.push((distances[next] = distance + edges.weight[edge]), next);
      }
    }
  }
  return { distances, arrivals };
}

/** The best surviving route as its nodes, edges and distance, or null. */
function routeOf(lists, damage, from, to) {
  const { distances, arrivals } = search(lists, damage, to, new Set([from]), edges.target);
  if (distances[from] === Infinity || damage.nodeDown[from]) return null;
  const route = { nodes: [from], edges: [], distance: distances[from] };
  for (let node = from; node !== to;) {
    route.edges.push(arrivals[node]);
    route.nodes.push((node = opposite(arrivals[node], node)));
  }
  return route;
}

/** Finds the worst stretch, which some surviving dropped edge has. It pauses after each search. */
function* worstStretchOf(damage) {
  let worst = { stretch: 1, distance: 0, exact: true };
  const isBusier = (node, other) => (allAt[node].length - allAt[other].length || node - other) > 0;
  const startsAt = (node, edge) => (data.directed ? edges.source[edge] === node : isBusier(node, opposite(edge, node)));
  for (let node = 0; node < drawnNodes && worst.distance < Infinity; node++) {
    // An edge without direction is measured from its busier end, so most nodes need no search.
    const dropped = allAt[node].filter(edge => edge >= edges.kept && !damage.edgeDown[edge] && startsAt(node, edge));
    if (!dropped.length) continue;
    const { distances } = search(keptAt, damage, node, new Set(dropped.map(edge => opposite(edge, node))));
    for (const edge of dropped) {
      const distance = distances[opposite(edge, node)];
      const stretch = distance / edges.weight[edge];
      if (stretch > worst.stretch * (1 + 1e-12) || distance === Infinity) {
        worst = { stretch, distance, best: edges.weight[edge], pair: [edges.source[edge], edges.target[edge]], exact: true };
      }
    }
    yield;
  }
  return worst;
}
