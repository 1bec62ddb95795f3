// Names the nodes of one frame of the drawing. A label covers no other, and only those of a route may cover a node.
class Labels {
  /** The side of a square of the grid in which nodes are counted, in pixels. */
  static cell = 4;

  /** The chosen nodes are named whatever their labels cover. */
  constructor(drawing, chosen) {
    const { pen, view, state, xs, ys, crowding } = drawing;
    Object.assign(this, { pen, view, state, xs, ys, crowding, chosen });
    this.inSight = node => drawing.isVisible(xs[node], ys[node], xs[node], ys[node]);
    this.family = getComputedStyle(document.body).fontFamily;
    this.columns = Math.floor(view.width / Labels.cell) + 1;
    this.nodesInCell = new Uint16Array(this.columns * (Math.floor(view.height / Labels.cell) + 1));
    for (const node of byImportance.filter(this.inSight)) {
      this.nodesInCell[Math.floor(ys[node] / Labels.cell) * this.columns + Math.floor(xs[node] / Labels.cell)]++;
    }

    // On a wide screen, the zoom buttons lie over this corner.
    this.taken = view.buttonHeight ? [[0, view.height - view.buttonHeight, 134, view.height]] : [];
  }

  /** Names as many nodes as fit: those on the route, then those in trouble, then the busiest. */
  paint(routed) {
    const { pen, view, xs, ys, taken } = this;
    const { lost, unavoidable, down } = this.state.separation;
    const troubled = [lost, unavoidable, down].flatMap(group => group.slice(0, 8));
    const candidates = [...new Set([...routed, ...troubled, ...byImportance])].filter(this.inSight).slice(0, 400);
    const most = 2 * routed.length + ((view.width * view.height) / 6000) * (1 - 0.8 * Math.sqrt(this.crowding));
    taken.push(...routed.map(node => [xs[node] - 3, ys[node] - 3, xs[node] + 3, ys[node] + 3]));
    Object.assign(pen, { textBaseline: 'middle', lineJoin: 'round', lineWidth: 3 });
    Object.assign(pen, { strokeStyle: palette.card, fillStyle: palette.ink });
    for (const node of candidates) {
      if (taken.length <= most) this.label(node, routed.includes(node));
    }
  }

  label(node, isRouted) {
    const { pen } = this;
    const longest = this.crowding > 0.5 || this.view.width < 500 ? 18 : 26;
    const letters = [...nodeNames[node]];
    const text = letters.length > longest ? `${letters.slice(0, longest - 2).join('').trim()}…` : nodeNames[node];
    const isSmall = drawnNodes > 60 || this.view.width < 500;
    pen.font = `${isRouted ? '700 13px' : isSmall ? '11px' : '12.5px'} ${this.family}`;
    const [x, y, width, gap] = [this.xs[node], this.ys[node], pen.measureText(text).width, isRouted ? 10 : 8];

    // In a crowd, labels keep their distance, or they would hide the links.
    const apart = isRouted ? 0 : 26 * Math.sqrt(this.crowding);
    const boxes = this.clearestSides(node)
      .map(([dx, dy]) => [x + dx * (gap + width / 2) - width / 2, y + dy * (gap + 6)])
      .map(([left, middle]) => [left, middle - 7, left + width, middle + 7])
      .filter(box => this.isFree(box, apart));
    const [box] = boxes.sort((a, b) => this.nodesUnder(a) - this.nodesUnder(b));
    const mayCover = this.chosen.includes(node) ? Infinity : isRouted ? 3 : 0;
    if (!box || this.nodesUnder(box) > mayCover) return;
    this.taken.push(box);
    pen.strokeText(text, box[0], box[1] + 7);
    pen.fillText(text, box[0], box[1] + 7);
  }

  isFree([left, top, right, bottom], apart) {
    const isNear = box =>
      left < box[2] + 3 + apart && right > box[0] - 3 - apart && top < box[3] + apart && bottom > box[1] - apart;
    return left > 0 && top > 0 && right < this.view.width && bottom < this.view.height && !this.taken.some(isNear);
  }

  nodesUnder(box) {
    const [left, top, right, bottom] = box.map(side => Math.floor(side / Labels.cell));
    let total = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) total += this.nodesInCell[row * this.columns + column];
    }
    return total;
  }

  /** Right, left, above and below, starting with the side in which a node's links and routes run least. */
  clearestSides(node) {
    const routed = Object.values(this.state.routes ?? {})
      .flatMap(route => route?.edges ?? [])
      .filter(edge => [edges.source[edge], edges.target[edge]].includes(node));
    const angles = [...keptAt[node].slice(0, 12), ...routed, ...routed]
      .map(edge => opposite(edge, node))
      .map(other => Math.atan2(this.ys[other] - this.ys[node], this.xs[other] - this.xs[node]));
    const clutter = ([dx, dy]) =>
      angles.filter(angle => dx * Math.cos(angle) + dy * Math.sin(angle) > (dx ? 0.88 : 0.3)).length;
    return [
      [1, 0],
      [-1, 0],
      [0, -1],
      [0, 1],
    ].sort((a, b) => clutter(a) - clutter(b));
  }
}
