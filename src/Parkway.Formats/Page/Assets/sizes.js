// The tables that compare the size of a design with that of the full network.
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
      cell: row => gauge(share(after(row), before(row)), before(row) ? after(row) / before(row) : 1),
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
