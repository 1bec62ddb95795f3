// The panel in which two nodes are chosen, and their routes are listed.
const rulesOfRoutes = [
  data.directed && ' Links are one-way.',
  data.noRelay > 0 && ' No route passes through a node that does not relay.',
];

class RoutePanel {
  constructor(state, changed) {
    Object.assign(this, { state, changed, inputs: { from: byId('from'), to: byId('to') } });
    this.texts = nodes.x.map((_, node) => folded(nodeNames[node]));
    byId('route-panel').hidden = !data.hasAllKept;
    byId('clear-route').addEventListener('click', () => this.choose(null, null));
    for (const [end, input] of Object.entries(this.inputs)) {
      input.addEventListener('focus', () => this.offer(input.value));
      input.addEventListener('input', () => {
        this.offer(input.value);
        state[end] = this.find(input.value);
        changed();
      });
    }
  }

  choose(from, to) {
    Object.assign(this.state, { from, to });
    for (const [end, input] of Object.entries(this.inputs)) input.value = nodeNames[this.state[end]] ?? '';
    this.changed();
  }

  /** A click in the drawing chooses the start, and the next one the end. */
  pick(node) {
    const { from, to } = this.state;
    if (from == null || to != null) this.choose(node, null);
    else this.choose(from, node);
  }

  /** The node with this name or id, or the only one whose name holds the text. */
  find(text) {
    const exact = [nodeNames.indexOf(text), nodes.id.indexOf(text), this.texts.indexOf(folded(text.trim()))].find(node => node >= 0);
    const matches = text.trim() ? this.matches(text) : [];
    return exact ?? (matches.length === 1 ? matches[0] : null);
  }

  matches(text) {
    const word = folded(text.trim());
    return byImportance.filter(node => this.texts[node].includes(word));
  }

  offer(text) {
    fill(
      byId('node-names'),
      this.matches(text)
        .slice(0, 50)
        .map(node => el('option', { value: nodeNames[node] })),
    );
  }

  render() {
    fill(byId('route'), this.state.routes ? this.routes() : el('p', { class: 'hint' }, this.prompt()));
  }

  prompt() {
    const text = Object.entries(this.inputs).find(([end, input]) => input.value.trim() && this.state[end] == null)?.[1].value;
    if (text === undefined) return 'Type two names, or click two nodes in the drawing.';
    const matches = this.matches(text);
    return matches.length ? ['Which one? ', someNodes([matches.length, ...matches], 3), '.'] : ['No node is called ', named(text), '.'];
  }

  routes() {
    const {
      routes: { kept, best },
      damage,
      from,
      to,
    } = this.state;
    const down = [from, to].find(node => damage.nodeDown[node]);
    if (down !== undefined) return el('p', null, el('b', null, 'No route: '), named(nodeNames[down]), ' is itself down.');
    if (data.audit) return this.againstHealthy(kept, best);
    const where = data.hasDropped ? ', even in the full network.' : ' over the kept links.';
    if (!kept && !best) return el('p', null, el('b', null, 'No route'), where, rulesOfRoutes);
    const isBest = kept && best && kept.distance <= best.distance * (1 + 1e-12);
    return [
      kept
        ? this.hops(
            'Kept links',
            kept,
            'kept',
            best && (isBest ? ', the best possible' : `, ${times(kept.distance / best.distance)} the best`),
          )
        : el('p', null, el('b', null, 'No route over the kept links.'), rulesOfRoutes),
      data.byPairs && from !== to && el('p', { id: 'route-verdict' }, this.verdict()),
      this.slowdown(kept),
      best && !isBest && this.hops('Full network', best, 'best'),
    ];
  }

  /** An audit has no other network to compare with, so it shows the route that there was before the failure. */
  againstHealthy(now, healthy) {
    if (!healthy) return el('p', null, el('b', null, 'No route'), ', even with nothing down.', rulesOfRoutes);
    const before = this.hops('With nothing down', healthy, 'best');
    if (!now) return [el('p', null, el('b', null, 'No route is left.'), rulesOfRoutes), before];
    if (now.distance <= healthy.distance * (1 + 1e-12)) {
      return this.hops('Route', now, 'kept', this.state.faults.size > 0 && ', as with nothing down');
    }
    return [this.hops('Route', now, 'kept', `, ${times(now.distance / healthy.distance)} its healthy length`), before];
  }

  slowdown(kept) {
    const { healthy } = this.state;
    if (!kept || kept.distance <= healthy.distance * (1 + 1e-12)) return null;
    const factor = el('b', null, times(kept.distance / healthy.distance));
    return el('p', null, 'Slowdown: ', factor, `, from ${length(healthy.distance)} with nothing down`);
  }

  /** Holds the route to what its pair is allowed. Without the full network's best, that length is unknown. */
  verdict() {
    const { routes, from, to } = this.state;
    const limit = allowedFor(from, to, routes.best?.distance ?? 0);
    if (limit === null) return 'This pair is not listed, so the guarantee asks nothing of it.';
    if (!routes.best) return 'What this pair is allowed is not in this report.';
    if (limit === Infinity) return 'This pair needs a route, which may have any length.';
    if (!routes.kept) return `This pair needs a route of at most ${length(limit)}.`;
    const side = routes.kept.distance <= limit * (1 + 1e-9) ? 'within' : 'beyond';
    return ['That is ', el('b', null, side), ` the ${length(limit)} allowed for this pair.`];
  }

  /** A route's nodes, each with its own colors, and with the colors and length of the link that leads to it. */
  hops(title, route, kind, comparison) {
    const colors = (set, before) => data.sets[set].length > 0 && [before, joined(colorNames(set).map(named), ', ')];
    const hop = (node, edge) =>
      el(
        'li',
        null,
        el(
          'span',
          null,
          named(nodeNames[node]),
          el('small', null, colors(nodes.set[node], ' '), edge !== undefined && colors(edges.set[edge], ' · via ')),
        ),
        edge !== undefined && el('small', null, `+${amount(edges.weight[edge])}`),
      );
    return [
      el('p', null, `${title}: `, el('b', null, length(route.distance)), comparison),
      el(
        'ol',
        { class: kind },
        route.nodes.map((node, place) => hop(node, route.edges[place - 1])),
      ),
    ];
  }
}
