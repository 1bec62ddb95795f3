// The lines above the drawing that say what the ticked faults do.
const rowsByFaults = new Map(data.failures.map(row => [faultsKey(row.faults), row]));

class Status {
  constructor(state, showPair) {
    Object.assign(this, { state, showPair });
  }

  /** Takes the figures from the table if the failure has a row, and otherwise works them out between frames. */
  update() {
    clearTimeout(this.timer);
    const row = rowsByFaults.get(faultsKey(this.state.faults));
    this.render(row, row, row);
    this.list(row);
    if (!row && data.hasAllKept) this.runInSlices(this.measure(this.state.damage));
  }

  *measure(damage) {
    const hasStretch = data.hasDropped && !data.audit;
    const worst = hasStretch ? yield* (data.byPairs ? tightestOf : worstStretchOf)(damage) : undefined;
    this.render(undefined, worst, undefined);
    this.render(undefined, worst, yield* slowestOf(damage));
  }

  runInSlices(steps) {
    this.timer = setTimeout(() => {
      const until = performance.now() + 12;
      while (performance.now() < until) {
        if (steps.next().done) return;
      }
      this.runInSlices(steps);
    });
  }

  /** The worst stretch and the slowing are undefined while they are unknown. */
  render(row, worst, slowing) {
    const faults = [...this.state.faults];
    const what = faults.length > 3 ? count(faults.length, 'fault') : faults.length ? faultsName(faults) : 'nothing';
    const slowdown = this.slowdown(row, slowing);
    const ofAudit = faults.length ? slowdown : 'every route has its healthy length.';
    const ofDesign = () => [this.stretch(worst), ' ', this.uncovered(faults)];
    fill(
      byId('status'),
      el('p', null, el('b', null, 'With ', what, ' down'), ', ', data.audit ? ofAudit : ofDesign()),
      !data.audit && faults.length > 0 && el('p', null, 'Against the same links with nothing down, ', slowdown),
      el('p', { class: 'facts' }, faults.length ? this.facts(row) : this.hint()),
    );
  }

  uncovered(faults) {
    if (!faults.every(isOfKindCovered)) return badge('caution', 'not covered by the guarantee');
    return faults.length > data.faults && badge('', `more than the ${count(data.faults, 'fault')} guaranteed`);
  }

  facts(row) {
    const failed = this.state.damage.edgeDown.subarray(0, edges.kept).reduce((sum, down) => sum + down, 0);
    const groups = this.groups(row).reverse();
    const ofRoutes = (part, fate) =>
      part > 0 && el('span', null, el('b', null, routeShare(part, exposure.exactShares)), ` of routes ${fate}`);
    return [
      data.hasAllKept && el('span', null, el('b', null, count(failed, 'link')), ' failed'),
      groups.map(group => this.fact(group)),
      ofRoutes(row?.severed, 'are lost'),
      ofRoutes(row?.lengthened, 'are longer'),
      !row && !hasPieces && el('span', null, 'Cut-off nodes are counted only for the failures in the table.'),
    ];
  }

  hint() {
    const { caption } = this.state;
    const route = data.hasAllKept ? ', or choose two nodes to see their route' : '';
    return [
      this.groups(healthyRow).map(group => group.members[0] > 0 && this.fact(group)),
      caption ? el('b', null, caption) : el('span', null, `Tick something in the list to fail it${route}.`),
    ];
  }

  pairButton(pair) {
    return data.hasAllKept ? quietButton(() => this.showPair(pair), pairName(pair)) : pairName(pair);
  }

  slowdown(row, slowing) {
    if (!slowing) return `the worst slowdown ${data.hasAllKept ? 'is being worked out…' : 'is not in this report.'}`;
    const { slowest } = slowing;
    const isExact = !row || exposure.exactRows;
    if (!slowest) return isExact ? 'no route that is left is longer.' : 'no longer route was found.';
    const figure = [!isExact && 'at least ', el('b', null, times(slowdownOf(slowest)))];
    return ['the worst slowdown is ', figure, ', for ', this.pairButton(slowest.pair)];
  }

  stretch(worst) {
    if (!worst) return `the worst stretch ${data.hasDropped ? 'is being worked out…' : 'is not in this report.'}`;
    const stretch = ['the worst stretch is ', !worst.exact && 'at least ', el('b', null, stretchFigure(worst))];
    if (!worst.pair && data.byPairs) return [stretch, '.'];
    if (!worst.pair && !worst.exact) return 'no stretched route was found.';
    if (!worst.pair) return 'every route is as short as in the full network.';
    const pair = this.pairButton(worst.pair);
    if (worst.distance === Infinity) return ['the kept links no longer join ', pair];
    if (!data.byPairs) return [stretch, ', for ', pair];
    const figure = [el('b', null, amount(worst.distance)), ` ${ofAllowed(worst)}`];
    return [`the tightest route ${worst.exact ? '' : 'found '}is `, pair, ', at ', figure, '; ', stretch];
  }

  /** Without the dropped links, only a row or the proof can tell why a node is cut off. */
  groups(row) {
    const { separation, faults } = this.state;
    if (!row && !hasPieces) return [];
    const isSure = row || data.hasDropped || (data.verdict === 'valid' && isCovered([...faults]));
    const fromRow = row && !(data.hasDropped && hasPieces);
    const members = key => (fromRow ? row[key] : [separation[key].length, ...separation[key]]);
    const kinds = isSure && !data.audit
      ? { lost: 'lost by dropping links', unavoidable: 'cut off in any case', down: 'down' }
      : { unavoidable: 'cut off', down: 'down' };
    if (!row && !data.hasAllKept) return [];
    return Object.entries(kinds).map(([key, words]) => ({ key, words, members: members(key) }));
  }

  fact({ key, words, members }) {
    const [total] = members;
    if (total === 0 && (key !== 'lost' || this.state.faults.size === 0)) return false;
    const names = total > 0 && total <= 3 && [': ', someNodes(members, 3)];
    return el('span', null, el('b', null, total ? count(total, 'node') : 'No node'), ` ${words}`, names);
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
