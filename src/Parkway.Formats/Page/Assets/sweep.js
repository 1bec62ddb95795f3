// The page of a sweep: the price against the stretch, with a line for each number of faults, and the table.
const points = data.points.map(point => ({ ...point, stretch: point.stretch === 'inf' ? Infinity : point.stretch }));
const hasCosts = data.cost !== undefined;
const priceOf = point => (hasCosts ? point.cost : point.kept);
const priceText = value => (hasCosts ? inCostUnit(price(value)) : count(value, 'link'));
const stretchText = stretch => (stretch === Infinity ? '∞' : `${amount(stretch)}×`);
const rising = values => [...new Set(values)].sort((a, b) => a - b);

function faultsText({ faults, fail }) {
  if (faults === 0) return 'Nothing fails';
  if (faults === 1) return `Any one ${faultNoun(fail, 'one')} fails`;
  return `Up to ${whole(faults)} ${faultNoun(fail, 'many')} fail`;
}

function seriesOf(faults) {
  const own = points.filter(point => point.faults === faults).sort((a, b) => a.stretch - b.stretch);
  const describe = point => `${faultsText(point)}, at ${stretchText(point.stretch)}: ${priceText(priceOf(point))}`;
  return {
    title: faultsText(own[0]),
    points: own.map(point => ({ x: point.stretch, y: priceOf(point), text: describe(point) })),
  };
}

/** A stretch near 1 can take a hundred times the links of the others, which would then all lie on the axis. */
function priceAxis(lowest, highest) {
  const logarithmic = lowest > 0 && highest > 15 * lowest;
  return {
    title: hasCosts ? `Cost${data.costUnit ? ` in ${data.costUnit}` : ''}` : 'Links',
    ticks: logarithmic ? logarithmicTicks(lowest, highest) : evenTicks(highest, hasCosts ? 0 : 1),
    format: amount,
    logarithmic,
  };
}

function showChart() {
  const prices = rising(points.map(priceOf));
  const stretches = rising(points.map(point => point.stretch));
  const [lowest, highest] = [prices[0], prices.at(-1)];
  const title = `${hasCosts ? 'Cost' : 'Links'} against stretch`;
  const subject = points.length > 1 ? 'These guarantees' : 'This guarantee';
  const verb = (hasCosts ? 'cost' : 'take') + (points.length > 1 ? '' : 's');
  const range = (lowest < highest ? `from ${priceText(lowest)} to ` : '') + priceText(highest);
  const all = priceText(hasCosts ? data.cost : data.edges);
  fill(byId('headline'), `${subject} ${verb} ${range}, against ${all} for the full network.`);
  fill(byId('chart-title'), title);
  fill(
    byId('chart-note'),
    `Each point is a design built with ${data.algorithm}, so a ${hasCosts ? 'cheaper' : 'smaller'} one may exist.`,
    hasCosts && ' Building does not look at prices; optimizing does.',
    stretches.includes(Infinity) && ' At a stretch of ∞, routes only have to exist.',
  );
  const logarithmic = stretches.findLast(Number.isFinite) > 6 * stretches[0];
  new LineChart(byId('chart'), {
    label: `${title}. The table below has the same figures.`,
    x: { title: 'Stretch allowed', ticks: stretches, format: stretchText, logarithmic },
    y: priceAxis(lowest, highest),
    series: rising(points.map(point => point.faults)).map(seriesOf),
  });
}

function showTable() {
  const part = (title, key, total, format) => ({
    title,
    right: true,
    cell: point => [format(point[key]), el('small', null, `${share(point[key], total)} of the full network`)],
  });
  const columns = [
    { title: 'Stretch', cell: point => stretchText(point.stretch) },
    { title: 'Faults', cell: faultsText },
    part('Links', 'kept', data.edges, whole),
    points.some(point => point.existing) && { title: 'Added', right: true, cell: point => whole(point.added) },
    hasCosts && part('Cost', 'cost', data.cost, priceText),
    part('Weight', 'weight', data.weight, length),
    points.some(point => point.notes.length) && { title: 'Note', cell: point => point.notes.join('; ') || null },
  ];
  fill(byId('point-table'), plainTable('Every point', columns.filter(Boolean), points, { class: 'wide' }));
}

fill(byId('subject'), named(data.input), `: ${count(data.nodeCount, 'node')}, ${count(data.edges, 'link')}`);
fill(byId('meaning'), data.guarantee);
if (points.length) showChart();
else fill(byId('chart-title'), 'The sweep has no points');
showTable();
