// The top of the page: the verdict, and beside it what the guarantee does not cover.
const isWord = column => /\p{L}/u.test(column ?? '') && !/^(colou?rs?|weight)$/i.test(column);

/** The row that comes nearest to breaking the guarantee, or breaks it most. */
const tightestRow = data.failures.filter(row => isCovered(row.faults)).sort(worstFirst)[0];

const verdicts = {
  valid: ['good', '✓ Guarantee proved'],
  invalid: ['bad', '✕ Guarantee broken'],
  undecided: ['', '? Guarantee not proved'],
};

function showOpening(show) {
  const columns = data.colorColumns.filter(isWord).map(column => el('em', null, named(column)));
  const colors = count(data.colorCount, data.noun.one, data.noun.many.replace(' or ', ' and '));
  fill(
    byId('subject'),
    !data.audit && [named(data.subgraph), ', from '],
    named(data.input),
    `: ${count(data.nodeCount, 'node')}`,
    data.colorCount > 0 && `, ${colors}`,
  );
  fill(byId('verdict'), data.audit ? badge('', 'Audit') : badge(...verdicts[data.verdict]));
  fill(
    byId('meaning'),
    data.audit && 'The network under each failure is compared with its own healthy state. ',
    data.verdict === 'invalid' && [
      quietButton(() => show(tightestRow), 'Show the breach'),
      `. The test was that ${data.guarantee} `,
    ],
    data.fail.includes('colors') && [
      `Each ${data.noun.one} takes all of its links and nodes down together.`,
      columns.length > 0 && data.noun.one === 'shared risk' && [' Here it is one ', joined(columns, ' or '), '.'],
    ],
  );
}

/** For each topic of a caveat, its main figure and the scenario that shows it; nothing if there is none to show. */
function caveatFigures() {
  const { slowest, detours, bridges, cutNodes, links } = exposure;
  const atLeast = isExact => (isExact ? '' : '≥ ');
  const cutting = data.failures.reduce((worst, row) => (row.unavoidable[0] > worst.unavoidable[0] ? row : worst));
  const cutOff = cutting.unavoidable[0] > 0 && [
    exposure.cutOffNodes > 0 && `${atLeast(exposure.exactCutOffs)}${count(exposure.cutOffNodes, 'node')} at risk`,
    { faults: cutting.faults },
  ];
  const splits = (points, total, noun) =>
    total > 0 && [atLeast(exposure.exactSplits) + count(total, noun), lossOf(points[0])];
  return {
    'Cut off': cutOff,
    'Cut off in any design': cutOff,
    Slowdown: slowest && [atLeast(exposure.exactSlowdown) + times(slowdownOf(slowest)), slowest],
    'Single links': splits(bridges, exposure.bridgeCount, 'bridge'),
    'Single nodes': splits(cutNodes, exposure.cutNodeCount, 'cut node'),
    'Added length': detours[0] && [`+${length(detours[0].distance - detours[0].baseline)}`, detours[0]],
    Load: links[0] && [`${routeShare(links[0].share)} on one link`, loadOf(links[0])],
  };
}

/** A sentence in which no line breaks within an option of the command line. */
const withOptions = sentence =>
  sentence.split(/(--(?:fail|budget|keep) [\w,]{1,20})/).map((part, at) => (at % 2 ? el('code', null, part) : part));

function showCaveats(show) {
  const figures = caveatFigures();
  const card = ({ topic, text, alarming }) => {
    const [figure, scenario] = figures[topic] || [];
    const subject = el('span', { class: 'unseen' }, ` ${topic}`);
    const button = scenario && quietButton(() => show(scenario), 'Show', subject);
    const heading = el('h3', null, alarming && '⚠\ufe0e ', topic, ' ', figure && el('b', null, figure));
    return el('li', alarming ? { class: 'alarming' } : null, heading, el('p', null, withOptions(text), ' ', button));
  };
  const ofDesign = data.verdict === 'invalid' ? 'would not cover even if it held' : 'does not cover';
  fill(byId('caveats-title'), data.audit ? 'Where this network is exposed' : `What the guarantee ${ofDesign}`);

  // Hops are no danger, and have their place among the weak points.
  const caveats = exposure.caveats.filter(caveat => caveat.topic !== 'Hops');
  const gravity = caveat => Number(caveat.alarming) + Number(Boolean(figures[caveat.topic]));
  fill(byId('caveat-list'), caveats.sort((a, b) => gravity(b) - gravity(a)).map(card));
  fill(
    byId('caveat-notes'),
    exposure.remedy && el('b', null, withOptions(exposure.remedy), ' '),
    !exposure.exact && [badge('caution', 'Sampled'), ' The search was cut short, so worse cases may exist. '],
    exposure.assumption,
  );
}
