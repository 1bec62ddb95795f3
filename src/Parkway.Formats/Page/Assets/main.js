// Holds what the reader has chosen, and brings the drawing and the panels up to date with it.
const state = { faults: new Set(), from: null, to: null, showDropped: false, showChanges: true, marked: [] };
const drawing = new Drawing(byId('canvas'), state);
const gestures = new Gestures(drawing.view);
const routePanel = new RoutePanel(state, routeChanged);
const faultList = new FaultList(state, faultsChanged);
const statusLines = new Status(state, showPair);

/** Marks last only until the faults change again. Each is the two ends of a link, or one node. */
function faultsChanged({ marked = [], caption } = {}) {
  Object.assign(state, { marked, caption });
  state.damage = damageOf(state.faults);
  state.separation = separationOf(state.damage, rowsByFaults.get(faultsKey(state.faults)));
  statusLines.update();
  routeChanged();
}

function routeChanged() {
  const { damage, from, to } = state;
  state.routes = null;
  if (from != null && to != null) {
    state.healthy = routeOf(keptAt, noDamage, from, to);
    const best = data.audit ? state.healthy : data.hasDropped ? routeOf(allAt, damage, from, to) : null;
    state.routes = { kept: routeOf(keptAt, damage, from, to), best };
  }
  routePanel.render();
  drawing.refresh();
  writeAddress(state);
}

function showPair(pair) {
  routePanel.choose(...pair);
  drawing.view.show([...pair, ...(state.routes.kept?.nodes ?? [])]);
}

/** Fails some faults, and shows a pair's route or marks some entries, each of which has an edge or a node. */
function showScenario({ faults, pair = [], marked = [], caption }) {
  const isDrawn = node => node < drawnNodes;
  const ends = entry => entry.ends ?? (isLink(entry) ? endsOf(entry.edge) : [entry.node]);
  state.faults = new Set(faults);
  faultList.render();
  faultsChanged({ marked: marked.map(ends).filter(members => members.every(isDrawn)), caption });
  const [from, to] = data.hasAllKept ? pair : [];
  if (from != null && to != null) return showPair(pair);
  routePanel.choose(from, to);

  // A failure is shown with what it cuts off, and anything that is marked with its neighbors.
  const { down, unavoidable, lost } = state.separation;
  const members = [...state.marked.flat(), ...down, ...unavoidable, ...lost];
  drawing.view.show(members.flatMap(node => [node, ...keptAt[node].map(edge => opposite(edge, node))]));
}

/** Shows what a row of a table names, and brings the drawing into sight. */
function showRow(row) {
  showScenario(row);
  goTo('explorer');
}

/** Shows the scenario that the address holds, if it holds one. */
function followAddress() {
  const scenario = readAddress();
  if (!scenario) return;
  showUnknown(scenario.unknown);
  showRow({ faults: scenario.faults, pair: [scenario.from, scenario.to] });
}

/** The node under a pointer. A finger is less exact than a mouse. */
const nodeUnder = event => drawing.view.nodeAt(event.offsetX, event.offsetY, event.pointerType === 'touch' ? 24 : 14);

function showTooltip(event) {
  const [tooltip, node] = [byId('tooltip'), event.buttons ? null : nodeUnder(event)];
  tooltip.hidden = node === null;
  event.target.style.cursor = node === null ? '' : 'pointer';
  if (node === null) return;
  const links = count(nodes.before[node], 'link');
  fill(
    tooltip,
    el('b', null, named(nodeNames[node])),
    ' ',
    joined(colorNames(nodes.set[node]).map(named), ', '),
    el('br'),
    data.audit ? links : `${whole(nodes.after[node])} of ${links} kept`,
    nodes.noRelay?.[node] === 1 && '; does not relay',
  );
  tooltip.style.left = `${Math.max(0, Math.min(event.offsetX + 12, drawing.view.width - 280))}px`;
  tooltip.style.top = `${event.offsetY < 70 ? event.offsetY + 16 : event.offsetY - tooltip.offsetHeight - 10}px`;
}

drawing.canvas.addEventListener('pointermove', showTooltip);
drawing.canvas.addEventListener('pointerleave', () => (byId('tooltip').hidden = true));
drawing.canvas.addEventListener('click', event => {
  const node = nodeUnder(event);
  if (node !== null && gestures.dragged < 5 && data.hasAllKept) routePanel.pick(node);
});
byId('arc-key').hidden = !data.directed;
byId('no-relay-key').hidden = !data.noRelay;
byId('limit-note').hidden = !data.byPairs;
byId('status').style.setProperty('--lines', data.audit ? 2 : data.byPairs ? 4 : 3);
byId('dropped-choice').hidden = !data.hasDropped;
for (const [id, key] of Object.entries({ 'show-dropped': 'showDropped', 'show-changes': 'showChanges' })) {
  byId(id).addEventListener('change', event => {
    state[key] = event.target.checked;
    drawing.refresh();
  });
}

// The template has the parts of every kind of report.
const absent = [data.audit ? '.of-design' : '.of-audit', ...(changes ? [] : ['.of-changes'])];
document.querySelectorAll(absent.join()).forEach(part => part.remove());
showOpening(showRow);
showTiles();
showCaveats(showRow);
showChanges(showRow);
showFailures(showRow);
showDetours(showRow);
showWeakPoints(showRow);
if (!data.audit) {
  showNeeds(showRow);
  showSizes();
}
showNotes();
if (readAddress()) followAddress();
else faultsChanged();
addEventListener('hashchange', followAddress);
