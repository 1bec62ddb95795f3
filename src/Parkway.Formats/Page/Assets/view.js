// Where things are on the canvas: the projection, and the part of it that is in sight.

/** The longitude at which a map starts: in the widest gap between nodes, or at -180 unless that is far worse. */
function westernEdge(longitudes) {
  const sorted = Float64Array.from(longitudes, x => (((x % 360) + 540) % 360) - 180).sort();
  let [west, widest] = [-180, 60 + 360 + sorted[0] - sorted.at(-1)];
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] - sorted[i - 1] > widest) [west, widest] = [(sorted[i] + sorted[i - 1]) / 2, sorted[i] - sorted[i - 1]];
  }
  return west;
}

function boundsOf(xs, ys) {
  const range = values =>
    values.length ? values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]) : [0, 0];
  const [[left, right], [top, bottom]] = [range(xs), range(ys)];
  return { x: left / 2 + right / 2, y: top / 2 + bottom / 2, width: right - left, height: bottom - top };
}

class View {
  /** Plane coordinates, with y downward. On a map they are degrees, narrowed to be true at the middle latitude. */
  constructor(canvas, changed) {
    const west = data.geographic ? westernEdge(nodes.x) : 0;
    this.narrowing = data.geographic ? Math.min(0.8, Math.max(0.3, Math.cos((boundsOf([], nodes.y).y * Math.PI) / 180))) : 1;
    this.period = data.geographic ? 360 * this.narrowing : 0;
    this.x = nodes.x.map(x => (data.geographic ? west + ((((x - west) % 360) + 360) % 360) : x) * this.narrowing);
    this.y = nodes.y.map(y => -y);
    this.bounds = boundsOf(this.x, this.y);
    Object.assign(this, { canvas, changed, center: { x: this.bounds.x, y: this.bounds.y }, zoom: 1 });
    new ResizeObserver(() => this.resize()).observe(canvas);
    this.resize();
  }

  /** Pixels per unit of the plane. */
  get scale() {
    return this.zoom * this.fitting;
  }

  screenX(node) {
    return (this.x[node] - this.center.x) * this.scale + this.width / 2;
  }

  screenY(node) {
    return (this.y[node] - this.center.y) * this.scale + this.height / 2;
  }

  /** How far up the zoom buttons reach into the canvas. On a narrow screen they lie beneath it. */
  get buttonHeight() {
    return this.width < 500 ? 0 : 50;
  }

  /** The scale at which some bounds fit, with no node under the buttons. */
  scaleFor(bounds, margin) {
    const across = Math.max(1, this.width - 2 * margin) / bounds.width;
    const down = Math.max(1, this.height - Math.max(1.2 * margin, 2 * this.buttonHeight)) / bounds.height;
    const scale = Math.min(across, down);
    return Number.isFinite(scale) ? scale : 20;
  }

  resize() {
    [this.width, this.height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    this.fitting = this.scaleFor(this.bounds, Math.min(40, this.width / 16));
    this.changed();
  }

  moveTo(center, zoom) {
    [this.center, this.zoom] = [center, Math.min(Math.max(zoom, 0.5), 4000)];
    this.canvas.classList.toggle('zoomed', this.zoom > 1);
    this.changed();
  }

  showAll() {
    this.moveTo(this.bounds, 1);
  }

  /** Zooms in on some nodes if they are hard to make out in the whole. */
  show(members) {
    const bounds = boundsOf(
      members.map(node => this.x[node]),
      members.map(node => this.y[node]),
    );
    const zoom = this.scaleFor(bounds, this.height / 3) / this.fitting;
    if (zoom < 2 || members.length < 2) this.showAll();
    else this.moveTo(bounds, Math.min(zoom, Math.sqrt(drawnNodes)));
  }

  pan(dx, dy) {
    this.moveTo({ x: this.center.x + dx / this.scale, y: this.center.y + dy / this.scale }, this.zoom);
  }

  /** Zooms about a point of the canvas, by default its middle. */
  zoomBy(factor, x = this.width / 2, y = this.height / 2) {
    const [dx, dy] = [x - this.width / 2, y - this.height / 2];
    this.pan(dx, dy);
    this.moveTo(this.center, this.zoom * factor);
    this.pan(-dx, -dy);
  }

  /** The node nearest to a point of the canvas, if it is within reach. */
  nodeAt(x, y, reach) {
    let [nearest, least] = [null, reach];
    for (let node = 0; node < drawnNodes; node++) {
      const distance = Math.hypot(this.screenX(node) - x, this.screenY(node) - y);
      if (distance < least) [nearest, least] = [node, distance];
    }
    return nearest;
  }
}
