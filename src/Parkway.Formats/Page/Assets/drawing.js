// Paints the network. Every state has a shape or a dash of its own, so none is told by hue alone.
const hues = 'ink card kept failed best halo added removed node dropped sea land coast'.split(' ');
const palette = {};
const lookUpHues = () => hues.forEach(name => (palette[name] = hue(name)));
lookUpHues();

const byImportance = [...nodes.x.keys()].sort((a, b) => nodes.after[b] - nodes.after[a] || nodes.before[b] - nodes.before[a]);

/** The outline of the land in degrees, with y downward; null if the drawing is no map. */
const land = JSON.parse(byId('land').textContent)?.rings.reduce((path, steps) => {
  for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) path[i ? 'lineTo' : 'moveTo']((x += steps[i]) / 20, -(y += steps[i + 1]) / 20);
  path.closePath();
  return path;
}, new Path2D());

class Drawing {
  constructor(canvas, state) {
    Object.assign(this, { canvas, state, pen: canvas.getContext('2d') });
    this.view = new View(canvas, () => this.refresh());
    addEventListener('themechange', () => {
      lookUpHues();
      this.paint();
    });
  }

  /** Paints before the next frame, however often it is asked to. */
  refresh() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      this.paint();
    });
  }

  paint() {
    const { canvas, pen, view, state } = this;
    [canvas.width, canvas.height] = [Math.round(view.width * devicePixelRatio), Math.round(view.height * devicePixelRatio)];
    pen.scale(devicePixelRatio, devicePixelRatio);
    this.xs = nodes.x.map((_, node) => view.screenX(node));
    this.ys = nodes.x.map((_, node) => view.screenY(node));

    // From 0 for a few dozen links in sight to 1 for thousands, which need thinner ink. A phone crowds sooner.
    const inSight = (Math.max(edges.kept, drawnNodes) / view.zoom ** 1.3) * Math.max(1, 900 / (view.width || 900));
    this.crowding = Math.min(1, Math.max(0, Math.log10(inSight / 80) / 1.8));
    this.paintLand();
    this.paintHalos();
    this.paintLinks();
    this.paintChanges();
    this.paintNodes();
    const routed = this.paintRoutes();
    this.paintMarks();
    const marked = state.marked.length === 1 ? state.marked[0] : [];
    const ends = [state.from, state.to, ...marked].filter(node => node != null);
    new Labels(this, ends).paint([...new Set([...ends, ...routed])]);
  }

  paintLand() {
    const { pen, view } = this;

    // Close up, the outline is too coarse to be true.
    if (!land || view.scale > 160) return;
    pen.fillStyle = palette.sea;
    pen.fillRect(0, 0, view.width, view.height);
    for (const turn of [-1, 0, 1]) {
      pen.save();
      pen.translate((turn * view.period - view.center.x) * view.scale + view.width / 2, view.height / 2 - view.center.y * view.scale);
      pen.scale(view.scale * view.narrowing, view.scale);
      Object.assign(pen, { fillStyle: palette.land, strokeStyle: palette.coast, lineWidth: 0.9 / view.scale, lineJoin: 'round' });
      pen.fill(land, 'evenodd');
      pen.stroke(land);
      pen.restore();
    }
  }

  /** A halo lies behind each link and node that is marked. */
  paintHalos() {
    const { pen, state } = this;
    const size = state.marked.length > 20 ? 7 - 3 * this.crowding : 11;
    pen.save();
    Object.assign(pen, { lineCap: 'round', globalAlpha: 0.55 });
    this.strokeBetween(state.marked.filter(ends => ends.length === 2), palette.halo, size, 0.55);
    const single = state.marked.filter(ends => ends.length === 1).flat();
    this.mark(single, palette.halo, null, 1, (x, y) => pen.arc(x, y, 1.3 * size, 0, 7));
    pen.restore();
  }

  /** A link to add is thick, and one to remove has dashes and dots. Both fade behind a failure or a route. */
  paintChanges() {
    if (!this.state.showChanges) return;
    const { edgeDown } = this.state.damage;
    const drawn = list => list.map(change => change.ends).filter(ends => ends?.every(node => node < drawnNodes));
    const width = 3.2 - 1.4 * this.crowding;
    const opacity = this.state.faults.size || this.state.routes ? 0.4 : 1;
    this.strokeBetween(drawn(linksToRemove), palette.removed, 0.7 * width, opacity, [9, 3, 2, 3]);
    this.strokeBetween(drawn(linksToAdd.filter(change => !edgeDown[change.edge])), palette.added, width, opacity);
  }

  paintLinks() {
    const { state, crowding } = this;
    const [up, down, dropped] = [[], [], []];
    for (let edge = 0; edge < (state.showDropped ? edges.drawn : edges.kept); edge++) {
      if (edge < edges.kept) (state.damage.edgeDown[edge] ? down : up).push(edge);
      else if (!state.damage.edgeDown[edge]) dropped.push(edge);
    }
    const behind = state.routes?.best || state.routes?.kept ? 0.6 : 1;
    this.stroke(dropped, palette.dropped, 0.6, Math.max(0.03, Math.min(0.25, 3 / Math.sqrt(dropped.length))));
    this.stroke(up, palette.kept, Math.max(0.7, 1.7 - 1.5 * crowding), (0.85 - 0.5 * crowding) * behind);
    this.stroke(down, palette.failed, down.length > 400 ? 0.9 : 1.7 - 0.4 * crowding, 0.9, [5, 4]);
  }

  /** Returns the nodes on the routes. */
  paintRoutes() {
    const { kept, best } = this.state.routes ?? {};
    const differs = best && best.distance < (kept?.distance ?? Infinity);
    this.pen.lineCap = 'round';
    const taken = kept?.edges ?? [];
    for (const [list, color, dash] of [
      [differs ? best.edges.filter(edge => !taken.includes(edge)) : [], palette.best, [0, 7]],
      [taken, palette.ink, []],
    ]) {
      this.stroke(list, palette.card, 7, 0.85, dash);
      this.stroke(list, color, 3.6, 1, dash);
    }
    const routed = [...(kept?.nodes ?? []), ...(differs ? best.nodes : [])];
    this.mark(routed, palette.card, palette.ink, 2, (x, y) => this.pen.arc(x, y, 3.6, 0, 7));
    this.mark(
      [this.state.from, this.state.to].filter(node => node != null),
      palette.ink,
      palette.card,
      2,
      (x, y) => this.pen.arc(x, y, 7, 0, 7),
    );
    return routed;
  }

  paintNodes() {
    const size = 4.2 - 3.1 * this.crowding;
    const alive = byImportance.filter(node => !this.state.damage.nodeDown[node]).reverse();
    const radius = node => size * (0.85 + 0.07 * Math.sqrt(Math.min(nodes.after[node], 150)));
    const relays = alive.filter(node => !nodes.noRelay?.[node]);
    const disc = (x, y, node) => this.pen.arc(x, y, radius(node), 0, 7);
    this.mark(relays, palette.node, size > 2 && palette.card, 1, disc);
    const others = alive.filter(node => nodes.noRelay?.[node]);
    this.mark(others, palette.card, palette.kept, 1.6, (x, y, node) => this.diamond(x, y, radius(node) + 2));
  }

  diamond(x, y, radius) {
    const { pen } = this;
    pen.moveTo(x, y - radius);
    pen.lineTo(x + radius, y);
    pen.lineTo(x, y + radius);
    pen.lineTo(x - radius, y);
    pen.closePath();
  }

  paintMarks() {
    const { pen } = this;
    const { down, unavoidable, lost } = this.state.separation;
    const size = down.length + unavoidable.length + lost.length > 40 ? 5.5 - 2.5 * this.crowding : 5.5;
    const trace = (x, y, ...points) => points.forEach(([dx, dy], i) => pen[i ? 'lineTo' : 'moveTo'](x + dx * size, y + dy * size));
    const cross = (x, y) => [1, -1].forEach(side => trace(x, y, [-0.8, -0.8 * side], [0.8, 0.8 * side]));
    this.mark(down, null, palette.card, size, cross);
    this.mark(down, null, palette.failed, size / 2, cross);
    const square = (x, y) => pen.rect(x - 0.8 * size, y - 0.8 * size, 1.6 * size, 1.6 * size);
    const triangle = (x, y) => trace(x, y, [0, -1.4], [1.3, 1], [-1.3, 1], [0, -1.4]);
    this.mark(unavoidable, palette.card, palette.ink, 1.5, square);
    this.mark(lost, palette.failed, palette.card, 1, triangle);
  }

  isVisible(x1, y1, x2, y2) {
    return Math.max(x1, x2) >= 0 && Math.max(y1, y2) >= 0 && Math.min(x1, x2) <= this.view.width && Math.min(y1, y2) <= this.view.height;
  }

  stroke(list, ...style) {
    this.strokeBetween(list.map(endsOf), ...style);
  }

  /** On a map, a line that is shorter the other way round the world leaves at one side and returns at the other. */
  strokeBetween(pairs, strokeStyle, lineWidth, globalAlpha, dash = []) {
    const { pen, xs, ys } = this;
    const turn = this.view.period * this.view.scale;
    pen.save();
    Object.assign(pen, { strokeStyle, lineWidth, globalAlpha }).setLineDash(dash);
    for (const [u, v] of pairs) {
      const shift = turn && Math.round((xs[u] - xs[v]) / turn) * turn;
      this.line(xs[u], ys[u], xs[v] + shift, ys[v]);
      if (shift) this.line(xs[u] - shift, ys[u], xs[v], ys[v]);
    }
    pen.restore();
  }

  line(x1, y1, x2, y2) {
    if (!this.isVisible(x1, y1, x2, y2)) return;
    this.pen.beginPath();
    this.pen.moveTo(x1, y1);
    this.pen.lineTo(x2, y2);
    this.pen.stroke();
    if (data.directed) this.arrowhead(x1, y1, x2, y2);
  }

  /** It sits past the middle, so the two arcs between a pair each show their own. A short line has no room for one. */
  arrowhead(x1, y1, x2, y2) {
    const { pen } = this;
    const size = 3 + 1.5 * pen.lineWidth;
    if (Math.hypot(x2 - x1, y2 - y1) < 3 * size) return;
    pen.save();
    pen.translate(x1 + 0.7 * (x2 - x1), y1 + 0.7 * (y2 - y1));
    pen.rotate(Math.atan2(y2 - y1, x2 - x1));
    pen.fillStyle = pen.strokeStyle;
    pen.beginPath();
    pen.moveTo(size, 0);
    pen.lineTo(-size, 0.6 * size);
    pen.lineTo(-size, -0.6 * size);
    pen.fill();
    pen.restore();
  }

  /** Draws a shape at each node, with a fill, an outline or both. */
  mark(list, fillStyle, strokeStyle, lineWidth, shape) {
    const { pen, xs, ys } = this;
    Object.assign(pen, { lineWidth }, fillStyle && { fillStyle }, strokeStyle && { strokeStyle });
    for (const node of list) {
      pen.beginPath();
      shape(xs[node], ys[node], node);
      if (fillStyle) pen.fill();
      if (strokeStyle) pen.stroke();
    }
  }
}
