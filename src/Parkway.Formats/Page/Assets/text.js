// How a report's nodes, links and faults are named, and what its rows mean.
const { nodes, edges, exposure } = data;

/** A name for each node: its label if it has one, with its id where labels repeat. */
const nodeNames = (() => {
  const labels = nodes.id.map((id, node) => nodes.label[node] || id);
  const uses = new Map();
  labels.forEach(label => uses.set(label, (uses.get(label) ?? 0) + 1));
  return labels.map((label, node) => (uses.get(label) > 1 ? `${label} (${nodes.id[node]})` : label));
})();

const colorNames = set => data.sets[set].map(color => data.colors[color]);
const joint = data.directed ? ' → ' : ' – ';
const edgeName = edge => nodeNames[edges.source[edge]] + joint + nodeNames[edges.target[edge]];
const isLink = entry => entry.edge !== undefined;
const endsOf = edge => [edges.source[edge], edges.target[edge]];
const pairName = pair =>
  joined(
    pair.map(node => named(nodeNames[node])),
    joint,
  );

/** A fault is a letter for its kind, which is c, n or e, and the number of a color, node or edge. */
function faultName(fault) {
  const number = Number(fault.slice(1));
  if (fault[0] === 'c') return data.colors[number];
  if (fault[0] === 'n') return (data.fail.includes('colors') ? 'node ' : '') + nodeNames[number];
  const colors = colorNames(edges.set[number]);
  return edgeName(number) + (edges.ordinal[number] ? ` #${edges.ordinal[number]}` : '') + (colors.length ? ` (${colors.join(', ')})` : '');
}

const faultsName = faults =>
  joined(
    faults.map(fault => named(faultName(fault))),
    ' + ',
  );
const downName = faults => (faults.length ? faultsName(faults) : el('em', null, 'Nothing'));
const faultsKey = faults => [...faults].sort().join();

/** The first few of a group of nodes, which is a count followed by node numbers. */
function someNodes([total, ...members], most) {
  const shown = members.slice(0, most);
  return [
    joined(
      shown.map(node => named(nodeNames[node])),
      ', ',
    ),
    total > shown.length && ` and ${whole(total - shown.length)} more`,
  ];
}

// JSON has no infinity.
const allowed = data.stretch ?? Infinity;
for (const row of data.failures) row.stretch ??= Infinity;
for (const row of [...data.failures, ...data.needs]) {
  row.distance ??= row.pair ? Infinity : 0;
  row.allowed ??= Infinity;
}

// With slack or chosen pairs, a row's route is its tightest, and is held to a length in place of a stretch.
const onlyListed = data.allPairs === false;
const shareOfLimit = row => ([0, Infinity].includes(row.distance) ? row.distance : row.distance / row.allowed);
const severity = row => (data.byPairs ? shareOfLimit(row) : row.stretch);
const ofAllowed = row => `of ${length(row.allowed)} allowed`;

/** Whether a row's route is longer than the guarantee allows, or gone. */
const isBeyond = row => row.distance === Infinity || severity(row) > (data.byPairs ? 1 : allowed) * (1 + 1e-9);

const higherFirst = (a, b) => (b > a) - (b < a);
const worstFirst = (a, b) => higherFirst(severity(a), severity(b)) || higherFirst(a.stretch, b.stretch);
const namesIn = row => [...row.faults.map(faultName), ...(row.pair ?? []).map(node => nodeNames[node])].join(' ');

/** Whether the guarantee speaks of some faults: they are few enough, and each is of a kind that it names. */
const isOfKindCovered = fault => data.fail.some(kind => kind[0] === fault[0]);
const isCovered = faults => faults.length <= data.faults && faults.every(isOfKindCovered);

// A detour has a pair, a distance and a shorter baseline. A row's slowest route is one, against its healthy length.
const slowdownOf = detour => (detour ? detour.distance / detour.baseline : 1);
const detourLengths = detour => `${amount(detour.distance)} against ${length(detour.baseline)}`;
const cutOffIn = row => row.unavoidable[0] + row.lost[0];

/** A share of all routes, which is an estimate if only some nodes' routes were counted. */
const routeShare = (part, isExact = exposure.sampledShare === 1) =>
  (!isExact && part > 0 ? '≈ ' : '') + share(part, 1);
const gauge = (figure, part) => el('span', { class: 'measure' }, el('span', { class: 'figure' }, figure), bar(part));
const shareGauge = (part, full, isExact) => gauge(routeShare(part, isExact), part / (full || 1));

/** A row's stretch. One that breaks the limit is never rounded down to it. */
const stretchFigure = row =>
  times(!data.byPairs && isBeyond(row) ? Math.max(row.stretch, allowed + 0.001) : row.stretch);
