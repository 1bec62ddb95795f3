// The parts of the page that never change: the opening figures, the tables and the notes.
const [undecided, spare, needed, irreplaceable] = data.needCounts;
const items = lines => lines.filter(Boolean).map(line => el('li', null, line));
const isWord = column => /\p{L}/u.test(column ?? '') && !/^(colou?rs?|weight)$/i.test(column);
const higherFirst = (a, b) => (b > a) - (b < a);
const worstFirst = (a, b) => higherFirst(severity(a), severity(b)) || higherFirst(a.stretch, b.stretch);

function showOpening() {
  const verdicts = {
    valid: ['good', '✓ Guarantee proved'],
    invalid: ['bad', '✕ Guarantee broken'],
    undecided: ['', '? Guarantee not proved'],
  };
  const columns = joined(
    data.colorColumns.filter(isWord).map(column => el('em', null, named(column))),
    ' or ',
  );
  fill(
    byId('subject'),
    named(data.subgraph),
    ', from ',
    named(data.input),
    `: ${count(data.nodeCount, 'node')}`,
    data.colorCount > 0 && `, ${count(data.colorCount, data.noun.one, data.noun.many.replace(' or ', ' and '))}`,
  );
  fill(byId('verdict'), badge(...verdicts[data.verdict]));
  fill(
    byId('meaning'),
    data.verdict === 'invalid' && `The test was that ${data.guarantee} `,
    data.fail.includes('colors') && [
      `Each ${data.noun.one} takes all of its links and nodes down together.`,
      columns.length > 0 && data.noun.one === 'shared risk' && [' Here it is one ', columns, '.'],
    ],
  );
}

/** The figure of the worst row, and what it is held to. */
function worstFigure(row) {
  if (row.distance === Infinity) return ['No route', ''];
  if (data.byPairs) return row.pair ? [amount(row.distance), ofAllowed(row)] : ['None', 'with a limit on its length'];
  return [times(row.stretch), allowed === Infinity ? 'with no limit set' : `of ${amount(allowed)}× allowed`];
}

function showTiles() {
  const { before, after } = data;
  const worst = data.failures.filter(row => row.faults.length <= data.faults).sort(worstFirst)[0];
  const tile = (title, figure, beside, below) =>
    el('div', null, el('dt', null, title), el('dd', null, el('b', null, figure), ' ', faint(beside), el('small', null, below)));
  const total = (key, column, kept, all) =>
    tile(
      [`Total ${key}`, isWord(column) && column !== key && [' (', named(column), ')']],
      kept,
      `of ${all}`,
      `${share(after[key], before[key])} of the full network`,
    );
  const { costs } = data;
  const bound = costs
    ? `No valid choice costs less than ${inCostUnit(costs.lowerBound)}`
    : `No valid choice has fewer than ${count(data.lowerBound, 'link')}`;
  const against = `${costs ? 'Cost' : 'Size'} against the optimum`;
  fill(
    byId('tiles'),
    tile('Links kept', whole(after.edges), `of ${whole(before.edges)}`, `${share(after.edges, before.edges)} of the full network`),
    costs
      ? total('cost', costs.column, inCostUnit(price(after.cost)), price(before.cost))
      : total('weight', data.weightColumn, length(after.weight), amount(before.weight)),
    tile(
      (data.byPairs ? 'Tightest route' : 'Worst stretch') + (data.exhaustive ? '' : ' found'),
      ...worstFigure(worst),
      ['With ', worst.faults.length ? faultsName(worst.faults) : 'nothing', ' down'],
    ),
    data.aboveOptimum === null
      ? tile('Lower bound', costs?.lowerBound ?? whole(data.lowerBound), costs ? (data.costUnit ?? '') : 'links', bound)
      : data.aboveOptimum === '0%'
        ? tile(against, 'Optimal', '', bound)
        : tile(against, `At most ${data.aboveOptimum}`, 'above', bound),
  );
}

/** A button that shows a row's failure and pair in the drawing. */
const showColumn = show => ({
  title: 'Show in the drawing',
  right: true,
  action: true,
  cell: row =>
    (row.faults.length > 0 || row.pair) &&
    el(
      'button',
      { type: 'button', class: 'quiet', click: () => show(row) },
      'Show',
      el('span', { class: 'unseen' }, ' ', row.edge === undefined ? faultsName(row.faults) : edgeName(row.edge)),
    ),
});

const namesIn = row => [...row.faults.map(faultName), ...(row.pair ?? []).map(node => nodeNames[node])].join(' ');

const stretchText = row => (row.exact ? '' : '≥ ') + times(row.stretch);

/** The figure that the guarantee limits: the stretch, or the length of the tightest route. */
function limitCell(row) {
  const mark = isBeyond(row) && (row.faults.length <= data.faults ? badge('bad', '✕ breaks the guarantee') : badge('', 'not guaranteed'));
  if (row.distance === Infinity) return el('span', { class: 'measure' }, el('b', null, 'No route'), mark);
  if (!data.byPairs) {
    const gauge = mark || (allowed < Infinity && bar(row.stretch / allowed));
    return el('span', { class: 'measure' }, stretchText(row), gauge);
  }
  const gauge = mark || bar(shareOfLimit(row));
  return row.pair && [el('span', { class: 'measure' }, amount(row.distance), gauge), el('small', null, ofAllowed(row))];
}

function showFailures(show) {
  const group = (title, key) => ({
    title,
    key: row => row[key][0],
    cell: row => (row[key][0] ? [whole(row[key][0]), el('small', null, someNodes(row[key], 2))] : faint('0')),
  });
  const route = row =>
    row.distance === Infinity ? `${length(row.best)} in the full network` : `${amount(row.distance)} against ${length(row.best)}`;
  const hasCombinations = data.failures.some(row => row.faults.length > 1);
  fill(byId('coverage'), items(data.coverage));
  new Table(byId('failure-table'), {
    title: 'failures',
    rows: [data.failures[0], ...data.failures.slice(1).sort(worstFirst)],
    text: row => (row.faults.length ? '' : 'nothing ') + namesIn(row),
    choices: {
      'All failures': () => true,
      ...(hasCombinations && { 'Single failures': row => row.faults.length === 1, Combinations: row => row.faults.length > 1 }),
      [data.byPairs ? 'Beyond the limit' : 'Beyond the stretch']: isBeyond,
      'With nodes cut off or lost': row => row.unavoidable[0] + row.lost[0] > 0,
    },
    columns: [
      {
        title: 'What fails',
        key: row => row.faults.map(faultName).join(' '),
        cell: row => (row.faults.length ? faultsName(row.faults) : el('em', null, 'Nothing')),
      },
      { title: data.byPairs ? 'Tightest route' : 'Worst stretch', key: severity, cell: limitCell },
      {
        title: 'Between',
        key: row => nodeNames[row.pair?.[0]] ?? '',
        cell: row => row.pair && [pairName(row.pair), el('small', null, route(row))],
      },
      ...(data.byPairs ? [{ title: 'Worst stretch', key: row => row.stretch, cell: stretchText }] : []),
      ...(data.failures.some(row => row.down[0]) ? [group('Nodes down', 'down')] : []),
      group('Cut off in any case', 'unavoidable'),
      group('Lost by dropping links', 'lost'),
      showColumn(show),
    ],
  });
}

const needShare = row => (data.byPairs ? shareOfLimit(row) : row.pair ? row.distance / row.best : 0);

function needCell(row) {
  if (!row.pair) return faint(row.need ? 'No failure needs it, so it can go.' : 'The search was cut short.');
  const ends = [edges.source[row.edge], edges.target[row.edge]];
  const own = ordered(...row.pair).join() === ordered(...ends).join();
  const pair = own
    ? 'Its ends'
    : joined(
        row.pair.map(node => named(nodeNames[node])),
        ' and ',
      );
  const subject = data.directed ? ['The route ', pairName(row.pair)] : pair;
  if (row.distance === Infinity) return [subject, data.directed ? ' is gone.' : ' are cut apart.'];
  const apart = data.directed ? ` is ${length(row.distance)} long, ` : ` are ${length(row.distance)} apart, `;
  if (data.byPairs) return [subject, apart, `where ${amount(row.allowed)} is allowed.`];
  const [itself, another] = data.directed ? ['the link', 'the dropped link'] : ['its length', 'their dropped link'];
  return [
    subject,
    apart,
    row.best ? `${times(row.distance / row.best)} ${own ? itself : another}.` : 'where 0 is possible.',
  ];
}

function showNeeds(show) {
  const kinds = [
    ['', 'Undecided'],
    ['', 'Spare'],
    ['good', 'Needed'],
    ['firm', 'Irreplaceable'],
  ];
  const colors = row => colorNames(edges.set[row.edge]);
  fill(
    byId('needs-summary'),
    `Of the ${count(data.after.edges, 'kept link')}, some failure needs ${whole(needed + irreplaceable)}`,
    irreplaceable > 0 && [
      `, and ${whole(irreplaceable)} of those ${irreplaceable === 1 ? 'is' : 'are'} `,
      el('em', null, 'irreplaceable'),
      ': every valid choice of links has them',
    ],
    '. ',
    spare > 0 && [
      `${whole(spare)} ${spare === 1 ? 'is' : 'are'} `,
      el('em', null, 'spare'),
      '. Any one spare link can go, though two may stand in for each other; building with @@prune@@ removes them. ',
    ],
    undecided > 0 && `For ${whole(undecided)} the search was cut short. `,
    data.verdict === 'valid' &&
      data.hasDropped &&
      !onlyListed &&
      'Every dropped link has a short enough detour whatever fails: choose its ends above to see it.',
  );
  new Table(byId('need-table'), {
    title: 'links',
    rows: data.needs,
    text: row => [edgeName(row.edge), ...colors(row), namesIn(row)].join(' '),
    choices: {
      'All kept links': () => true,
      ...Object.fromEntries(kinds.map(([, title], need) => [title, row => row.need === need]).filter((_, need) => data.needCounts[need])),
    },
    columns: [
      {
        title: 'Link',
        key: row => edgeName(row.edge),
        cell: row => [pairName([edges.source[row.edge], edges.target[row.edge]]), ' ', faint(joined(colors(row).map(named), ', '))],
      },
      { title: 'Length', right: true, key: row => edges.weight[row.edge], cell: row => amount(edges.weight[row.edge]) },
      ...(data.costs ? [{ title: 'Cost', right: true, key: row => row.cost, cell: row => price(row.cost) }] : []),
      { title: 'Verdict', key: row => row.need, cell: row => badge(...kinds[row.need]) },
      {
        title: 'When this fails',
        key: row => row.faults.map(faultName).join(' '),
        cell: row => row.pair && (row.faults.length ? faultsName(row.faults) : el('em', null, 'Nothing')),
      },
      { title: 'Without the link', key: needShare, cell: needCell },
      showColumn(show),
    ],
  });
}

function showSizes() {
  const figures = [
    ['Links', 'edges'],
    ['Total weight', 'weight'],
    ...(data.costs ? [['Total cost', 'cost']] : []),
    ['Fewest links at a node', 'minDegree'],
    ['Mean links at a node', 'meanDegree'],
    ['Most links at a node', 'maxDegree'],
  ];
  const comparison = (title, name, before, after) => [
    { title, cell: name },
    { title: 'Full network', right: true, cell: row => amount(before(row)) },
    { title: 'Kept', right: true, cell: row => amount(after(row)) },
    {
      title: 'Share',
      right: true,
      cell: row => el('span', { class: 'measure' }, share(after(row), before(row)), bar(before(row) ? after(row) / before(row) : 1)),
    },
  ];
  fill(
    byId('size-table'),
    plainTable(
      'Size',
      comparison(
        'Figure',
        ([title]) => title,
        ([, key]) => data.before[key],
        ([, key]) => data.after[key],
      ),
      figures,
    ),
  );
  fill(
    byId('busiest-table'),
    plainTable(
      'Links at the busiest nodes',
      comparison(
        'Node',
        node => named(nodeNames[node]),
        node => nodes.before[node],
        node => nodes.after[node],
      ),
      data.busiest,
    ),
  );
}

function showNotes() {
  fill(byId('drawing-notes'), data.drawingNotes.join(' '));
  fill(
    byId('about-list'),
    items([
      `Each failure is measured over every ${onlyListed ? 'listed pair' : 'pair of nodes'}, against the full network ` +
        'after the same failure. Capacity and traffic play no part.',
      (data.directed || data.noRelay) && ['These rules hold in the full network too.', rulesOfRoutes],
      data.faults > 1 &&
        !data.byPairs &&
        'Unless all combinations fit, those listed are the worst of the ones that stretch a route more than any of their parts does, ' +
          'the worst pair, and pairs that cut off many nodes even in the full network.',
      'The lower bound is proved. It counts the links that nothing can replace, and what each node, each failure and connectivity need. The true optimum may be higher.',
      ...data.reading,
      data.geographic && 'Coastlines are from Natural Earth.',
      'This file is complete in itself, and loads nothing from the network.',
    ]),
  );
}
