// The links to add to a previous design, and to remove from it. A link that the input no longer has is only named,
// and has ends if both are still there.
const { changes } = data;
const changesOf = (list = [], action) =>
  list.map(change => ({ ...change, action, ends: isLink(change) ? endsOf(change.edge) : change.ends }));
const linksToAdd = changesOf(changes?.added, 'add');
const linksToRemove = [...changesOf(changes?.removed, 'remove'), ...changesOf(changes?.gone, 'remove')];
const removalCount = changes && changes.removedCount + changes.goneCount;

function changesSummary() {
  const { addedCount, addedCost, removedCount, removedCost, goneCount } = changes;
  const unlisted = addedCount + removalCount - linksToAdd.length - linksToRemove.length;
  if (addedCount + removalCount === 0) return 'The previous design stays as it is.';
  const costing = (links, cost) => data.costs && links > 0 && `, costing ${inCostUnit(price(cost))}`;
  return [
    ['Against the previous design, ', el('b', null, `add ${count(addedCount, 'link')}`)],
    [costing(addedCount, addedCost), ', and ', el('b', null, `remove ${whole(removalCount)}`)],
    [costing(removedCount, removedCost), '. '],
    goneCount > 0 && `The input no longer has ${whole(goneCount)} of those${data.costs ? ', nor their costs' : ''}. `,
    addedCount > 0 && removalCount > 0 && 'Adding first never takes a route away too early. ',
    unlisted > 0 && `${whole(unlisted)} of these are left out of the drawing and the list.`,
  ];
}

function showChanges(show) {
  if (!changes) return;
  const rows = [...linksToAdd, ...linksToRemove];
  const names = row => row.ends?.map(node => nodeNames[node]) ?? row.names;
  const text = row => names(row).join(joint);
  const colors = row => (isLink(row) ? colorNames(edges.set[row.edge]) : ['no longer in the input']);
  const name = row => [joined(names(row).map(named), joint), ' ', faint(joined(colors(row).map(named), ', '))];
  const action = row => (row.action === 'add' ? badge('added', '+ Add') : badge('removed', '− Remove'));
  const figure = (title, of, format) => ({
    title,
    right: true,
    key: row => (isLink(row) ? of(row) : -1),
    cell: row => isLink(row) && format(of(row)),
  });
  const marking = row => ({ faults: [], marked: [row], caption: [named(text(row)), ` is to ${row.action}.`] });
  fill(byId('added-key'), `To add (${whole(changes.addedCount)})`);
  fill(byId('removed-key'), `To remove (${whole(removalCount)})`);
  fill(byId('changes-summary'), changesSummary());
  if (!rows.length) return;
  new Table(byId('change-table'), {
    title: 'changes',
    rows,
    text: row => [text(row), ...colors(row)].join(' '),
    choices: {
      'All changes': () => true,
      'To add': row => row.action === 'add',
      'To remove': row => row.action === 'remove',
    },
    columns: [
      { title: 'Link', key: text, cell: name },
      { title: 'Change', key: row => row.action, cell: action },
      figure('Length', row => edges.weight[row.edge], amount),
      ...(data.costs ? [figure('Cost', row => row.cost, price)] : []),
      showColumn(row => show(marking(row)), row => row.ends && text(row)),
    ],
  });
}
