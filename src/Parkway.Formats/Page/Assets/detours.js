// The section on the length that routes gain: its distribution, and the routes that gain the most.
const baselineName = data.audit ? 'its own length with nothing down' : "the full network's best under the same failure";

function showDistribution() {
  const { bands } = exposure;
  const bandName = place => (place ? `${amount(bands[place - 1].upTo)}–${amount(bands[place].upTo)}` : 'None');
  const gain = place =>
    place ? `over ${amount(bands[place - 1].upTo)} and up to ${length(bands[place].upTo)}` : 'no length';
  const seriesOf = (key, title) => ({
    title,
    points: bands.map((band, place) => ({
      x: place,
      y: band[key],
      text: `${title}: ${routeShare(band[key], exposure.exactShares)} of routes gain ${gain(place)}`,
    })),
  });
  const series = [
    !data.audit && seriesOf('healthy', 'With nothing down'),
    (data.audit || data.faults > 0) && seriesOf('worst', "Under each route's worst failure"),
  ].filter(Boolean);
  const points = series.flatMap(({ points }) => points);
  new ColumnChart(byId('gain-chart'), {
    label: points.map(point => point.text).join('. '),
    x: {
      title: `Added length${data.unit ? ` in ${data.unit}` : ''}`,
      ticks: [...bands.keys()],
      format: bandName,
      namesAll: true,
    },
    y: {
      title: 'Share of routes',
      ticks: evenTicks(Math.max(...points.map(point => point.y))),
      format: part => share(part, 1),
    },
    series,
  });
}

function showDetours(show) {
  const hasGains = exposure.detours.length > 0;
  fill(
    byId('gain-summary'),
    hasGains ? `How much longer each route is than ${baselineName}.` : `No route is longer than ${baselineName}.`,
    hasGains && data.failures.some(row => row.severed) && ' A failure that cuts a route does not count for it here.',
    !hasGains && exposure.slowest && ' A failure still makes routes longer than they were: see the slowdowns above.',
    !exposure.exactGains && ' The search was cut short, so these figures are from a sample, and worse ones may exist.',
  );
  byId('gain-figures').hidden = !hasGains;
  if (!hasGains) return;
  showDistribution();
  const columns = [
    { title: 'Route', cell: row => quietButton(() => show(row), pairName(row.pair)) },
    { title: 'When this fails', cell: row => downName(row.faults) },
    {
      title: 'Gains',
      right: true,
      cell: row => [`+${length(row.distance - row.baseline)}`, el('small', null, detourLengths(row))],
    },
  ];
  fill(byId('gain-table'), plainTable('Routes that gain the most', columns, exposure.detours));
}
