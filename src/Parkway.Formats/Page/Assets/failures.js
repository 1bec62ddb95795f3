// The list in which faults are ticked, and the lines that say what they do.
const rowsByFaults = new Map(data.failures.map(row => [faultsKey(row.faults), row]));

/** Everything that can be ticked, with how many kept links it takes down; the most first. */
function faultChoices() {
  const links = new Int32Array(data.colors.length);
  for (let edge = 0; edge < edges.kept; edge++) {
    for (const color of new Set(
      [edges.set[edge], nodes.set[edges.source[edge]], nodes.set[edges.target[edge]]].flatMap(set => data.sets[set]),
    ))
      links[color]++;
  }
  const kinds = { colors: ['c', links], nodes: ['n', nodes.after], edges: ['e', new Int32Array(edges.kept).fill(1)] };
  return data.fail.flatMap(kind =>
    Array.from(kinds[kind][1], (size, number) => ({ fault: kinds[kind][0] + number, size }))
      .map(choice => ({ ...choice, name: faultName(choice.fault) }))
      .sort((a, b) => b.size - a.size || collator.compare(a.name, b.name)),
  );
}

class FaultList {
  static most = 600;

  constructor(state, changed) {
    Object.assign(this, { state, changed, choices: faultChoices(), list: byId('fault-list'), filter: byId('fault-filter') });
    fill(byId('fault-title'), `Fail ${faultNoun(data.fail, 'many')}`);
    this.filter.addEventListener('input', () => this.render());
    this.list.addEventListener('keydown', event => this.step(event));
    this.list.addEventListener('focusin', event => this.stopAt(event.target));
    byId('restore').addEventListener('click', () => {
      state.faults.clear();
      this.render();
      changed();
    });
    this.render();
  }

  /** Lists what is ticked, even if it is of a kind that the list does not offer, and then what matches the filter. */
  render() {
    const word = folded(this.filter.value.trim());
    const choiceOf = fault => this.choices.find(choice => choice.fault === fault) ?? { fault, name: faultName(fault) };
    const ticked = [...this.state.faults].map(choiceOf);
    const others = this.choices.filter(
      choice => !this.state.faults.has(choice.fault) && (!word || (choice.text ??= folded(choice.name)).includes(word)),
    );
    const more = others.length - FaultList.most;
    fill(
      this.list,
      [...ticked, ...others.slice(0, FaultList.most)].map(choice => this.item(choice)),
      more > 0 && el('p', { class: 'hint' }, `And ${whole(more)} more. Type a name to find them.`),
      !others.length && !ticked.length && el('p', { class: 'hint' }, word ? 'Nothing has that name.' : 'Nothing can fail.'),
    );
    this.list.scrollTop = 0;
    this.stopAt(this.list.querySelector('input'));
  }

  item({ fault, name, size }) {
    const change = event => {
      this.state.faults[event.target.checked ? 'add' : 'delete'](fault);
      this.changed();
    };
    const box = el('input', { type: 'checkbox', tabindex: -1, change });
    box.checked = this.state.faults.has(fault);
    const hasSize = size !== undefined && fault[0] !== 'e' && data.hasAllKept;
    return el('label', null, box, named(name), hasSize && el('small', null, count(size, 'link')));
  }

  /** The list is one stop for the Tab key, so that hundreds of colors are not in the way. */
  stopAt(box) {
    if (!box || box === this.list) return;
    if (this.stop) this.stop.tabIndex = -1;
    (this.stop = box).tabIndex = 0;
  }

  step(event) {
    const boxes = [...this.list.querySelectorAll('input')];
    const place = boxes.indexOf(event.target);
    const next = boxes[{ ArrowDown: place + 1, ArrowUp: place - 1, Home: 0, End: boxes.length - 1 }[event.key]];
    if (!next) return;
    event.preventDefault();
    next.focus();
  }
}

class Status {
  constructor(state, showPair) {
    Object.assign(this, { state, showPair });
  }

  /** Takes the worst stretch from the table if the failure has a row, and otherwise works it out between frames. */
  update() {
    clearTimeout(this.timer);
    const row = rowsByFaults.get(faultsKey(this.state.faults));
    this.render(row, row);
    this.list(row);
    if (!row && data.hasDropped) this.measure((data.byPairs ? tightestOf : worstStretchOf)(this.state.damage));
  }

  measure(steps) {
    this.timer = setTimeout(() => {
      let step;
      for (const until = performance.now() + 12; !(step = steps.next()).done && performance.now() < until;);
      if (step.done) this.render(undefined, step.value);
      else this.measure(steps);
    });
  }

  render(row, worst) {
    const faults = [...this.state.faults];
    const failed = this.state.damage.edgeDown.subarray(0, edges.kept).reduce((sum, down) => sum + down, 0);
    const what = faults.length > 3 ? count(faults.length, 'fault') : faults.length ? faultsName(faults) : 'nothing';
    fill(
      byId('status'),
      el(
        'p',
        null,
        el('b', null, 'With ', what, ' down'),
        ', ',
        this.stretch(worst),
        ' ',
        faults.length > data.faults && badge('', `more than the ${count(data.faults, 'fault')} guaranteed`),
      ),
      el(
        'p',
        { class: 'facts' },
        faults.length > 0 && data.hasAllKept && el('span', null, el('b', null, count(failed, 'link')), ' failed'),
        this.groups(row)
          .reverse()
          .map(group => this.fact(group)),
        !row && !hasPieces && el('span', null, 'Cut-off nodes are counted only for the failures in the table.'),
        !faults.length &&
          el('span', null, `Tick something in the list to fail it${data.hasAllKept ? ', or choose two nodes to see their route' : ''}.`),
      ),
    );
  }

  stretch(worst) {
    if (!worst) return data.hasDropped ? 'the worst stretch is being worked out…' : 'the worst stretch is not in this report.';
    const stretch = ['the worst stretch is ', !worst.exact && 'at least ', el('b', null, times(worst.stretch))];
    if (!worst.pair && data.byPairs) return [stretch, '.'];
    if (!worst.pair) return worst.exact ? 'every route is as short as in the full network.' : 'no stretched route was found.';
    const pair = data.hasAllKept
      ? el('button', { type: 'button', class: 'quiet', click: () => this.showPair(worst.pair) }, pairName(worst.pair))
      : pairName(worst.pair);
    if (worst.distance === Infinity) return ['the kept links no longer join ', pair];
    if (!data.byPairs) return [stretch, ', for ', pair];
    const figure = [el('b', null, amount(worst.distance)), ` ${ofAllowed(worst)}`];
    return [`the tightest route ${worst.exact ? '' : 'found '}is `, pair, ', at ', figure, '; ', stretch];
  }

  /** Without the dropped links, only a row or the proof can tell why a node is cut off. */
  groups(row) {
    const { separation, faults } = this.state;
    if (!row && !hasPieces) return [];
    const isSure = row || data.hasDropped || (data.verdict === 'valid' && faults.size <= data.faults);
    const fromRow = row && !(data.hasDropped && hasPieces);
    const members = key => (fromRow ? row[key] : [separation[key].length, ...separation[key]]);
    const kinds = isSure
      ? { lost: 'lost by dropping links', unavoidable: 'cut off in any case', down: 'down' }
      : { unavoidable: 'cut off', down: 'down' };
    return row || data.hasAllKept ? Object.entries(kinds).map(([key, words]) => ({ key, words, members: members(key) })) : [];
  }

  fact({ key, words, members }) {
    if (!members[0]) return key === 'lost' && this.state.faults.size > 0 && el('span', null, el('b', null, 'No node'), ` ${words}`);
    return el('span', null, el('b', null, count(members[0], 'node')), ` ${words}`, members[0] <= 3 && [': ', someNodes(members, 3)]);
  }

  list(row) {
    const groups = this.groups(row).filter(group => group.members[0] > 0);
    byId('affected').hidden = !groups.some(group => group.members[0] > 3);
    fill(
      byId('affected').querySelector('dl'),
      groups.map(({ words, members }) => [
        el('dt', null, `${count(members[0], 'node')} ${words}`),
        el('dd', null, someNodes(members, 300)),
      ]),
    );
  }
}
