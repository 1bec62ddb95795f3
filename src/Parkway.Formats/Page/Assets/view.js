// Where things are on the canvas: the projection, and the user's panning and zooming.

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
    this.listenToPointer();
    this.listenToKeys();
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

  scaleFor(bounds, margin) {
    const scale = Math.min(Math.max(1, this.width - 2 * margin) / bounds.width, Math.max(1, this.height - 1.2 * margin) / bounds.height);
    return Number.isFinite(scale) ? scale : 20;
  }

  resize() {
    [this.width, this.height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    this.fitting = this.scaleFor(this.bounds, Math.min(40, this.width / 16));
    this.changed();
  }

  moveTo(center, zoom) {
    [this.center, this.zoom] = [center, Math.min(Math.max(zoom, 0.5), 4000)];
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
  nodeAt(x, y) {
    let [nearest, least] = [null, 14];
    for (let node = 0; node < drawnNodes; node++) {
      const distance = Math.hypot(this.screenX(node) - x, this.screenY(node) - y);
      if (distance < least) [nearest, least] = [node, distance];
    }
    return nearest;
  }

  /** Dragging pans. The wheel zooms once the drawing has the focus or with Ctrl, and otherwise scrolls the page. */
  listenToPointer() {
    const { canvas } = this;
    let last = null;
    canvas.addEventListener('pointerdown', event => {
      [last, this.dragged] = [event, 0];
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', event => {
      if (!last) return;
      this.dragged += Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY);
      this.pan(last.clientX - event.clientX, last.clientY - event.clientY);
      last = event;
    });
    for (const type of ['pointerup', 'pointercancel']) canvas.addEventListener(type, () => (last = null));
    canvas.addEventListener(
      'wheel',
      event => {
        if (!event.ctrlKey && document.activeElement !== canvas) return;
        event.preventDefault();
        this.zoomBy(Math.exp(-Math.sign(event.deltaY) * Math.min(0.3, Math.abs(event.deltaY) / 100)), event.offsetX, event.offsetY);
      },
      { passive: false },
    );
  }

  listenToKeys() {
    const actions = {
      ArrowLeft: () => this.pan(-80, 0),
      ArrowRight: () => this.pan(80, 0),
      ArrowUp: () => this.pan(0, -80),
      ArrowDown: () => this.pan(0, 80),
      '+': () => this.zoomBy(1.6),
      '=': () => this.zoomBy(1.6),
      '-': () => this.zoomBy(1 / 1.6),
      0: () => this.showAll(),
    };
    this.canvas.addEventListener('keydown', event => {
      if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      actions[event.key]();
    });
    for (const [id, key] of [
      ['zoom-in', '+'],
      ['zoom-out', '-'],
      ['zoom-fit', '0'],
    ])
      byId(id).addEventListener('click', actions[key]);
  }
}
