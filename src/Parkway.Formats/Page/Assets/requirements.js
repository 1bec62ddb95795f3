// Which pairs need a route, how long it may be, and the searches over all of those pairs.
const ownLimits = new Map();
for (const { pair, limit } of data.listed ?? []) {
  const [from, to] = ordered(...pair);
  if (!ownLimits.has(from)) ownLimits.set(from, new Map());
  const limits = ownLimits.get(from);
  limits.set(to, [...(limits.get(to) ?? []), limit ?? Infinity]);
}

/** A pair in the order in which it is looked up. Without direction, the lower node comes first. */
function ordered(from, to) {
  return data.directed || from < to ? [from, to] : [to, from];
}

/** The longest route allowed for a pair whose best is given, or null if it needs none. */
function allowedFor(from, to, best) {
  const usual = allowed === Infinity ? Infinity : allowed * best + (data.slack ?? 0);
  const [first, second] = ordered(from, to);
  const limits = ownLimits.get(first)?.get(second);
  if (!limits) return onlyListed ? null : usual;

  // A negative limit marks a listed pair without one of its own.
  return Math.min(...limits.map(limit => (limit < 0 ? usual : Math.max(limit, best))));
}

/** The nodes to which a node needs a route. Each pair belongs to just one of its ends. */
function partnersOf(from) {
  const partners = onlyListed ? [...(ownLimits.get(from)?.keys() ?? [])] : [...nodes.x.keys()];
  return partners.filter(to => (data.directed ? to !== from : to > from));
}

/** Finds the pair that takes the largest share of its limit, and the worst stretch. It pauses after each node. */
function* tightestOf(damage) {
  let tightest = { distance: 0 };
  let stretch = 1;
  for (let from = 0; from < drawnNodes && tightest.distance < Infinity; from++) {
    const partners = damage.nodeDown[from] ? [] : partnersOf(from).filter(to => !damage.nodeDown[to]);
    if (!partners.length) continue;
    const kept = search(keptAt, damage, from, new Set(partners)).distances;
    const full = search(allAt, damage, from, new Set(partners)).distances;
    for (const to of partners.filter(to => full[to] < Infinity)) {
      const route = { pair: [from, to], distance: kept[to], best: full[to], allowed: allowedFor(from, to, full[to]) };
      if (shareOfLimit(route) > shareOfLimit(tightest)) tightest = route;
      if (kept[to] > full[to]) stretch = Math.max(stretch, kept[to] / full[to]);
    }
    yield;
  }
  return { ...tightest, stretch, exact: true };
}

/**
 * Finds the route that is longer than with nothing down by the largest factor. It pauses after each node.
 * Where pieces tell all, a healthy route breaks into parts that survive and parts between ends of failed links.
 * The whole slows by no more than its worst part, so only those ends are tried.
 */
function* slowestOf(damage) {
  const matters = node => !damage.nodeDown[node] && (!hasPieces || keptAt[node].some(edge => damage.edgeDown[edge]));
  const ends = new Set([...nodes.x.keys()].filter(matters));
  let slowest;
  for (const from of ends) {
    const partners = partnersOf(from).filter(to => ends.has(to));
    const now = search(keptAt, damage, from, new Set(partners)).distances;
    const healthy = search(keptAt, noDamage, from, new Set(partners)).distances;
    for (const to of partners.filter(to => now[to] < Infinity)) {
      const detour = { pair: [from, to], distance: now[to], baseline: healthy[to] };
      if (slowdownOf(detour) > slowdownOf(slowest) * (1 + 1e-9)) slowest = detour;
    }
    yield;
  }
  return { slowest };
}
