// The report's data, and how its names and numbers become elements. Names enter the page only as text nodes.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const { nodes, edges } = data;

/** An element with attributes and children. A string among the children is text, and null or false is nothing. */
function el(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(attributes ?? {})) {
    if (typeof value === 'function') element.addEventListener(key, value);
    else element.setAttribute(key, value);
  }
  return fill(element, ...children);
}

function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child != null && child !== false));
  return element;
}

/** A user's name, isolated so that right-to-left text cannot reorder its sentence. */
const named = text => el('bdi', null, text);
const joined = (parts, separator) => parts.map((part, place) => (place ? [separator, part] : part));
const badge = (kind, text) => el('span', { class: `badge ${kind}` }, text);
const faint = text => el('span', { class: 'faint' }, text);
const bar = share =>
  el('span', { class: 'bar', 'aria-hidden': true }, el('i', { style: `width:${Math.round(100 * Math.min(1, share))}%` }));

const numberFormat = options => new Intl.NumberFormat('en', options).format;
const whole = numberFormat({ maximumFractionDigits: 0 });
const decimal = numberFormat({ maximumSignificantDigits: 4 });
const scientific = numberFormat({ notation: 'scientific', maximumSignificantDigits: 4 });
const thousandths = numberFormat({ minimumFractionDigits: 3, maximumFractionDigits: 3 });
const cents = numberFormat({ maximumFractionDigits: 2 });
const percent = numberFormat({ style: 'percent', maximumSignificantDigits: 2 });
const amount = value => (value >= 1e15 || (value > 0 && value < 1e-6) ? scientific : value >= 1000 ? whole : decimal)(value);
const length = value => amount(value) + (data.unit ? ` ${data.unit}` : '');
const price = value => (value >= 1 && value < 1e5 ? cents : amount)(value);
const inCostUnit = figure => figure + (data.costs.unit ? ` ${data.costs.unit}` : '');
const times = stretch => `${stretch === Infinity ? '∞' : stretch >= 1000 ? amount(stretch) : thousandths(stretch)}×`;
const count = (number, noun) => `${whole(number)} ${noun}${number === 1 ? '' : 's'}`;
const share = (part, total) => (part === total ? '100%' : part > 0.99 * total ? 'over 99%' : percent(part / total));
const collator = new Intl.Collator('en', { numeric: true });

/** Text as a filter sees it: without case or accents. */
const folded = text => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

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
