// The table of failures. Its columns hold what differs from one failure to the next.
const healthyRow = data.failures[0];
const breaksGuarantee = row => !data.audit && isBeyond(row) && isCovered(row.faults);
const stretchText = row => (row.exact ? '' : '≥ ') + stretchFigure(row);

/** Whether a row's figure is its own, and not merely what the links have while nothing fails. */
const isOwn = (row, figure) => row === healthyRow || figure(row) > figure(healthyRow) * (1 + 1e-9);

/** Breaches of the guarantee come first, then what cuts off the most nodes, and then what slows a route most. */
const gravestFirst = (a, b) =>
  breaksGuarantee(b) - breaksGuarantee(a) ||
  (breaksGuarantee(a) ? worstFirst(a, b) : 0) ||
  cutOffIn(b) - cutOffIn(a) ||
  (hasPieces ? 0 : b.severed - a.severed) ||
  higherFirst(slowdownOf(a.slowest), slowdownOf(b.slowest));

/** The scenario of what is gravest in a row, by the same order. */
function gravestOf(row) {
  if (breaksGuarantee(row)) return row;
  return { faults: row.faults, pair: cutOffIn(row) > 0 ? [] : row.slowest?.pair };
}

/** The figure that the guarantee limits, which is the stretch or the length of the tightest route, with its pair. */
function limitCell(row, show) {
  const breach = breaksGuarantee(row) ? badge('bad', '✕ breaks the guarantee') : badge('', 'not guaranteed');
  const mark = isBeyond(row) && breach;
  if (!mark && !isOwn(row, severity)) return null;
  if (!row.pair) return !data.byPairs && stretchText(row);
  const isGone = row.distance === Infinity;
  const figure = data.byPairs ? `${amount(row.distance)} ${ofAllowed(row)}` : stretchText(row);
  const lengths = `${isGone ? 'none' : amount(row.distance)} against ${length(row.best)} in the full network`;
  return [
    el('span', { class: 'measure' }, isGone ? el('b', null, 'No route') : figure, mark),
    el('small', null, quietButton(() => show(row), pairName(row.pair))),
    mark && el('small', null, lengths),
  ];
}

function guaranteeColumns(show) {
  const title = data.byPairs ? 'Tightest route' : 'Worst stretch';
  const stretch = row => row.stretch;
  return [
    { title, key: severity, cell: row => limitCell(row, show) },
    data.byPairs && { title: 'Worst stretch', key: stretch, cell: row => isOwn(row, stretch) && stretchText(row) },
  ];
}

/** A column for a group of nodes, unless it is empty in every row. */
function groupColumn(title, key) {
  const cell = row => row[key][0] > 0 && [whole(row[key][0]), el('small', null, someNodes(row[key], 2))];
  return data.failures.some(row => row[key][0]) && { title, key: row => row[key][0], cell };
}

/** A column for a share of all routes. */
function shareColumn(title, key) {
  const none = exposure.exactShares ? 'None' : 'None in the sample';
  const widest = data.failures.reduce((most, row) => Math.max(most, row[key]), 0);
  const figure = part => (part ? shareGauge(part, widest, exposure.exactShares) : faint(none));
  return { title, key: row => row[key], cell: row => row.faults.length > 0 && figure(row[key]) };
}

function slowdownColumns() {
  const atLeast = exposure.exactRows ? '' : '≥ ';
  const slowdowns = data.failures.map(row => slowdownOf(row.slowest)).filter(Number.isFinite);
  const highest = slowdowns.reduce((a, b) => Math.max(a, b), 1);
  const slowdownGauge = slowdown => gauge(atLeast + times(slowdown), (slowdown - 1) / (highest - 1 || 1));
  return [
    {
      title: 'Worst slowdown',
      key: row => slowdownOf(row.slowest),
      cell: ({ slowest }) =>
        slowest && [
          slowdownGauge(slowdownOf(slowest)),
          el('small', null, pairName(slowest.pair), `, ${detourLengths(slowest)}`),
        ],
    },
    shareColumn('Routes lengthened', 'lengthened'),
  ];
}

function showFailures(show) {
  const failures = data.failures.slice(1).sort(gravestFirst);
  const isBroken = data.verdict === 'invalid';
  const ofGuarantee = data.audit ? [] : guaranteeColumns(show);
  const name = { title: 'What fails', key: row => row.faults.map(faultName).join(' ') };
  fill(byId('coverage'), items(data.coverage));
  new Table(byId('failure-table'), {
    title: 'failures',
    rows: data.audit ? failures : [healthyRow, ...failures],
    text: row => (row.faults.length ? `${namesIn(row)} ${namesIn({ ...row.slowest, faults: [] })}` : 'nothing'),
    choices: {
      'All failures': () => true,
      ...(failures.some(row => row.faults.length > 1) && {
        'Single failures': row => row.faults.length === 1,
        Combinations: row => row.faults.length > 1,
      }),
      ...(!data.audit && { [data.byPairs ? 'Beyond the limit' : 'Beyond the stretch']: isBeyond }),
      'With nodes cut off': row => cutOffIn(row) > 0,
      'With longer routes': row => row.slowest,
    },
    columns: [
      { ...name, cell: row => downName(row.faults) },
      ...(isBroken ? ofGuarantee : []),
      groupColumn('Lost by dropping links', 'lost'),
      groupColumn(data.audit ? 'Nodes cut off' : 'Cut off in any case', 'unavoidable'),
      !hasPieces && failures.some(row => row.severed) && shareColumn('Routes lost', 'severed'),
      ...slowdownColumns(),
      data.fail.includes('colors') && groupColumn('Nodes down', 'down'),
      ...(isBroken ? [] : ofGuarantee),
      showColumn(row => show(gravestOf(row)), row => row.faults.length > 0 && faultsName(row.faults)),
    ].filter(Boolean),
  });
}
