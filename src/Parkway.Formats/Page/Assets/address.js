// Keeps the faults and the route in the fragment of the page's address, so that a scenario can be shared.
// Everything goes by its name in the input, since the page's numbers differ from one report to the next.
const faultParameters = { c: 'down', n: 'down-node', e: 'down-edge' };

/** A link as "a,b", or "a,b#2" among parallel ones. An id that holds one of those signs is quoted, as in CSV. */
function linkAddress(edge, ends = endsOf(edge)) {
  const quoted = id => (/[",#]/.test(id) ? `"${id.replaceAll('"', '""')}"` : id);
  return ends.map(node => quoted(nodes.id[node])).join() + (edges.ordinal[edge] ? `#${edges.ordinal[edge]}` : '');
}

function faultAddress(fault) {
  const number = Number(fault.slice(1));
  return fault[0] === 'e' ? linkAddress(number) : (fault[0] === 'c' ? data.colors : nodes.id)[number];
}

/** The number of the color, node or link that has a name, or -1. */
function numberOf(kind, name) {
  if (kind !== 'e') return (kind === 'c' ? data.colors : nodes.id).indexOf(name);
  const isReversed = edge => !data.directed && linkAddress(edge, endsOf(edge).reverse()) === name;
  return edges.source.findIndex((_, edge) => linkAddress(edge) === name || isReversed(edge));
}

function writeAddress({ faults, from, to }) {
  const parameters = new URLSearchParams([...faults].map(fault => [faultParameters[fault[0]], faultAddress(fault)]));
  if (from != null) parameters.append('from', nodes.id[from]);
  if (to != null) parameters.append('to', nodes.id[to]);
  const address = new URL(location.href);
  address.hash = parameters.toString();
  try {
    history.replaceState(null, '', address);
  } catch {
    // A page in a sandboxed frame may not change its address, and works all the same.
  }
}

/** The scenario in the address, with the names in it that this report lacks; null if it holds none. */
function readAddress() {
  if (!location.hash.includes('=')) return null;
  const scenario = { faults: [], from: null, to: null, unknown: [] };
  for (const [key, name] of new URLSearchParams(location.hash.slice(1))) {
    const kind = Object.keys(faultParameters).find(kind => faultParameters[kind] === key);
    const isEnd = data.hasAllKept && ['from', 'to'].includes(key);
    const number = kind || isEnd ? numberOf(kind ?? 'n', name) : -1;
    if (number < 0) scenario.unknown.push(name || key);
    else if (kind) scenario.faults.push(kind + number);
    else scenario[key] = number;
  }
  return scenario;
}

function showUnknown(names) {
  byId('unknown-names').hidden = !names.length;
  fill(byId('unknown-names'), 'Ignored in the address, as not in this report: ', joined(names.map(named), ', '), '.');
}

// Following a link to a section would put its name in place of the scenario.
document.addEventListener('click', event => {
  const link = event.target.closest('a[href^="#"]');
  if (!link) return;
  event.preventDefault();
  goTo(link.hash.slice(1));
});

function goTo(id) {
  byId(id).tabIndex = -1;
  byId(id).focus({ preventScroll: true });
  byId(id).scrollIntoView();
}
