// The notes on how the report was made.
function showNotes() {
  const measured = `Each failure is measured over every ${onlyListed ? 'listed pair' : 'pair of nodes'}`;
  const ofDesign = [
    (data.directed || data.noRelay) && ['These rules hold in the full network too.', rulesOfRoutes],
    data.faults > 1 &&
      !data.byPairs &&
      'Unless all combinations fit, those listed are the worst of the ones that stretch a route more than any of ' +
        'their parts does, the worst pair, and pairs that cut off many nodes even in the full network.',
    'The lower bound is proved. It counts the links that nothing can replace, and what each node, each failure and ' +
      'connectivity need. The true optimum may be higher.',
  ];
  fill(byId('drawing-notes'), data.drawingNotes.join(' '));
  fill(
    byId('about-list'),
    items([
      `${measured}. Every route counts alike: capacity and traffic play no part.`,
      ...(data.audit ? [(data.directed || data.noRelay) && rulesOfRoutes] : ofDesign),
      ...data.reading,
      data.geographic && 'Coastlines are from Natural Earth.',
      'The address of this page holds the faults and the route that are chosen, so it can be shared.',
      'This file is complete in itself, and loads nothing from the network.',
    ]),
  );
}
