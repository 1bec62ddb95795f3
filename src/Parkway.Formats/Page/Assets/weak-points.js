// The section on single links and nodes: those that split the network, and those that most routes pass through.
// Each entry has an edge or a node, and a share of all routes.
const entryText = entry => (isLink(entry) ? edgeName(entry.edge) : nodeNames[entry.node]);
const entryName = entry => (isLink(entry) ? pairName(endsOf(entry.edge)) : named(nodeNames[entry.node]));

/** What the drawing shows of a bridge or a cut node: it is marked, and it is down. */
const lossOf = entry => ({ faults: [isLink(entry) ? `e${entry.edge}` : `n${entry.node}`], marked: [entry] });

function loadOf(entry) {
  const caption = [entryName(entry), ` ${isLink(entry) ? 'carries' : 'relays'} ${routeShare(entry.share)} of routes.`];
  return { faults: [], marked: [entry], caption };
}

function showSplits(show) {
  const { bridges, cutNodes, bridgeCount, cutNodeCount } = exposure;
  const rows = [...bridges, ...cutNodes].sort((a, b) => b.share - a.share);
  const total = bridgeCount + cutNodeCount;
  const counts = `${count(bridgeCount, 'bridge')} and ${count(cutNodeCount, 'cut node')}`;
  const none = exposure.exactSplits ? 'There is none.' : 'None was found before the search was cut short.';
  const all = { faults: [], marked: rows, caption: 'The bridges and cut nodes are marked.' };
  fill(
    byId('splits-summary'),
    total ? ['This network has ', !exposure.exactSplits && 'at least ', el('b', null, counts), '. '] : none,
    total > rows.length && `The worst ${whole(rows.length)} are listed. `,
    total > 0 && quietButton(() => show(all), 'Mark them in the drawing'),
  );
  if (!total) return;
  const routesCut = row => shareGauge(row.share, rows[0].share, exposure.exactSplits);
  const avoidable = row => badge('caution', row.splitsInput ? 'Avoidable in part' : 'Avoidable with other links');
  const remedy = row => (row.avoidable ? avoidable(row) : faint('In any design'));
  new Table(byId('split-table'), {
    title: 'bridges and cut nodes',
    rows,
    text: entryText,
    choices: {
      'Links and nodes': () => true,
      Bridges: isLink,
      'Cut nodes': row => !isLink(row),
      ...(!data.audit && { Avoidable: row => row.avoidable }),
    },
    columns: [
      { title: 'If this is lost', key: entryText, cell: entryName },
      { title: 'Kind', key: row => Number(isLink(row)), cell: row => (isLink(row) ? 'Bridge' : 'Cut node') },
      { title: 'Routes cut', key: row => row.share, cell: routesCut },
      ...(data.audit ? [] : [{ title: 'Other designs', key: row => Number(row.avoidable), cell: remedy }]),
      showColumn(row => show(lossOf(row)), entryText),
    ],
  });
}

function showLoads(show) {
  const table = (caption, title, rows) =>
    rows.length > 0 &&
    plainTable(
      caption,
      [
        { title, cell: row => quietButton(() => show(loadOf(row)), entryName(row)) },
        { title: 'Share of routes', right: true, cell: row => shareGauge(row.share, rows[0].share) },
      ],
      rows,
    );
  const [about, most] = exposure.sampledShare < 1 ? ['about ', 'at least '] : ['', ''];
  fill(byId('relay-table'), table('Busiest relays', 'Node', exposure.relays));
  fill(byId('load-table'), table('Busiest links', 'Link', exposure.links));
  fill(
    byId('hops'),
    `While nothing fails, a route has ${about}`,
    el('b', null, `${cents(exposure.meanHops)} ${exposure.meanHops === 1 ? 'hop' : 'hops'}`),
    ` on average, and the one with the most has ${most}`,
    el('b', null, whole(exposure.maxHops)),
    '. A node relays the routes that pass through it, and not those that start or end there.',
  );
}

function showWeakPoints(show) {
  const sample = `the routes of ${share(exposure.sampledShare, 1)} of the nodes`;
  byId('sample-note').hidden = exposure.sampledShare >= 1;
  fill(byId('sample-note'), `Sampled: figures marked ≈ and hop counts are estimates from ${sample}.`);
  showSplits(show);
  showLoads(show);
}
