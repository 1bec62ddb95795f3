// The row of main figures: the price with its bound and gap, the size, and the worst route.
function tile(title, figure, beside, below) {
  const value = el('dd', null, el('b', null, figure), ' ', faint(beside), el('small', null, below));
  return el('div', null, el('dt', null, title), value);
}

/** A total of the links. A design's is also given as a part of the full network's. */
function totalTile(title, key, column, figure, format) {
  const heading = [title, isWord(column) && column !== key && [' (', named(column), ')']];
  const [part, all] = [data.after[key], data.before[key]];
  if (data.audit) return tile(heading, figure(part));
  return tile(heading, figure(part), `of ${format(all)}`, `${share(part, all)} of the full network`);
}

function gapTile() {
  const title = `${data.costs ? 'Cost' : 'Size'} against the optimum`;
  if (data.aboveOptimum === '0%') return tile(title, 'Optimal', '', 'It meets the lower bound');
  return data.aboveOptimum && tile(title, `At most ${data.aboveOptimum}`, '', 'more than the best design');
}

function boundTile() {
  const figure = data.costs ? inCostUnit(data.costs.lowerBound) : count(data.lowerBound, 'link');
  return tile('Lower bound', figure, '', `No valid choice ${data.costs ? 'costs less' : 'has fewer'}`);
}

/** The figure of the worst row, and what it is held to. */
function worstFigure(row) {
  if (row.distance === Infinity) return ['No route', ''];
  if (data.byPairs) return row.pair ? [amount(row.distance), ofAllowed(row)] : ['None', 'with a limit on its length'];
  return [stretchFigure(row), allowed === Infinity ? 'with no limit set' : `of ${amount(allowed)}× allowed`];
}

function worstTile() {
  const title = (data.byPairs ? 'Tightest route' : 'Worst stretch') + (data.exhaustive ? '' : ' found');
  const { faults } = tightestRow;
  return tile(title, ...worstFigure(tightestRow), ['With ', faults.length ? faultsName(faults) : 'nothing', ' down']);
}

function hopsTile() {
  return tile('Hops on a route', (exposure.sampledShare < 1 ? '≈ ' : '') + cents(exposure.meanHops), 'on average');
}

function changesTile() {
  const figure = `+${whole(changes.addedCount)} −${whole(removalCount)}`;
  return tile('Changes', figure, 'links', el('a', { href: '#changes' }, 'To add, and to remove'));
}

function showTiles() {
  const { costs } = data;
  const links = totalTile(data.audit ? 'Links' : 'Links kept', 'edges', null, whole, whole);
  const weight = totalTile('Total weight', 'weight', data.weightColumn, length, amount);
  const cost = costs && totalTile('Total cost', 'cost', costs.column, total => inCostUnit(price(total)), price);
  const tiles = data.audit
    ? [cost, links, weight, hopsTile()]
    : [cost ?? links, gapTile(), boundTile(), cost ? links : weight, worstTile()];
  fill(byId('tiles'), tiles, changes && changesTile());
}
