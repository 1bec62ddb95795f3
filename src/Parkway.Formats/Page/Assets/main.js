// Holds what the reader has chosen, and brings the drawing and the panels up to date with it.
const state = { faults: new Set(), from: null, to: null, showDropped: false };
const drawing = new Drawing(byId('canvas'), state);
const gestures = new Gestures(drawing.view);
const routePanel = new RoutePanel(state, routeChanged);
const faultList = new FaultList(state, faultsChanged);
const statusLines = new Status(state, showPair);

function faultsChanged() {
  state.damage = damageOf(state.faults);
  state.separation = separationOf(state.damage, rowsByFaults.get(faultsKey(state.faults)));
  statusLines.update();
  routeChanged();
}

function routeChanged() {
  const { damage, from, to } = state;
  state.routes =
    from == null || to == null
      ? null
      : { kept: routeOf(keptAt, damage, from, to), best: data.hasDropped ? routeOf(allAt, damage, from, to) : null };
  routePanel.render();
  drawing.refresh();
  writeAddress(state);
}

function showPair(pair) {
  routePanel.choose(...pair);
  drawing.view.show([...pair, ...(state.routes.kept?.nodes ?? [])]);
}

/** Fails what a table's row names, and shows its pair. */
function showRow(row) {
  state.faults = new Set(row.faults);
  faultList.render();
  faultsChanged();
  if (row.pair && data.hasAllKept) showPair(row.pair);
  else routePanel.choose(null, null);
  goTo('explorer');
}

/** Shows the scenario that the address holds. */
function followAddress() {
  const { faults = [], from, to, unknown = [] } = readAddress() ?? {};
  state.faults = new Set(faults);
  faultList.render();
  faultsChanged();
  if (from != null && to != null) showPair([from, to]);
  else routePanel.choose(from, to);
  showUnknown(unknown);
}

/** The node under a pointer. A finger is less exact than a mouse. */
const nodeUnder = event => drawing.view.nodeAt(event.offsetX, event.offsetY, event.pointerType === 'touch' ? 24 : 14);

function showTooltip(event) {
  const [tooltip, node] = [byId('tooltip'), event.buttons ? null : nodeUnder(event)];
  tooltip.hidden = node === null;
  event.target.style.cursor = node === null ? '' : 'pointer';
  if (node === null) return;
  fill(
    tooltip,
    el('b', null, named(nodeNames[node])),
    ' ',
    joined(colorNames(nodes.set[node]).map(named), ', '),
    el('br'),
    `${whole(nodes.after[node])} of ${count(nodes.before[node], 'link')} kept`,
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
byId('status').classList.toggle('tall', data.byPairs === true);
byId('dropped-choice').hidden = !data.hasDropped;
byId('show-dropped').addEventListener('change', event => {
  state.showDropped = event.target.checked;
  drawing.refresh();
});

showOpening();
showTiles();
showFailures(showRow);
showNeeds(showRow);
showSizes();
showNotes();
followAddress();
addEventListener('hashchange', () => readAddress() && followAddress());
