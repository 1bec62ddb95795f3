// The table of why each link of a design stays.
const needShare = row => (data.byPairs ? shareOfLimit(row) : row.pair ? row.distance / row.best : 0);

function needCell(row) {
  if (!row.pair) return faint(row.need ? 'No failure needs it, so it can go.' : 'The search was cut short.');
  const ends = endsOf(row.edge);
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
  const [undecided, spare, needed, irreplaceable] = data.needCounts;
  const kinds = [
    ['', 'Undecided'],
    ['', 'Spare'],
    ['good', 'Needed'],
    ['firm', 'Irreplaceable'],
  ];
  const colors = row => colorNames(edges.set[row.edge]);
  const covered = data.faults > 0 ? 'under the faults that the guarantee covers' : 'while nothing fails';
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
      `Every dropped link has a short enough detour ${covered}: choose its ends above to see it.`,
  );
  new Table(byId('need-table'), {
    title: 'links',
    rows: data.needs,
    text: row => [edgeName(row.edge), ...colors(row), namesIn(row)].join(' '),
    choices: {
      'All kept links': () => true,
      ...Object.fromEntries(
        kinds.map(([, title], need) => [title, row => row.need === need]).filter((_, need) => data.needCounts[need]),
      ),
    },
    columns: [
      {
        title: 'Link',
        key: row => edgeName(row.edge),
        cell: row => [pairName(endsOf(row.edge)), ' ', faint(joined(colors(row).map(named), ', '))],
      },
      { title: 'Length', right: true, key: row => edges.weight[row.edge], cell: row => amount(edges.weight[row.edge]) },
      ...(data.costs ? [{ title: 'Cost', right: true, key: row => row.cost, cell: row => price(row.cost) }] : []),
      { title: 'Verdict', key: row => row.need, cell: row => badge(...kinds[row.need]) },
      {
        title: 'When this fails',
        key: row => row.faults.map(faultName).join(' '),
        cell: row => row.pair && downName(row.faults),
      },
      { title: 'Without the link', key: needShare, cell: needCell },
      showColumn(row => show({ ...row, marked: [row] }), row => edgeName(row.edge)),
    ],
  });
}
