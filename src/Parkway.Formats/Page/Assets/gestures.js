// How the mouse, fingers and keys pan and zoom a view.
class Gestures {
  /** The last event of each pointer that is down. */
  pointers = new Map();

  /** How far pointers have moved since the first went down, which tells a drag from a click. */
  dragged = 0;

  constructor(view) {
    this.view = view;
    this.listenToPointers(view.canvas);
    view.canvas.addEventListener('wheel', event => this.turnWheel(event), { passive: false });
    this.listenToKeys(view);
  }

  listenToPointers(canvas) {
    canvas.addEventListener('pointerdown', event => {
      if (!this.pointers.size) this.dragged = 0;
      this.pointers.set(event.pointerId, event);
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', event => this.drag(event));
    for (const type of ['pointerup', 'pointercancel']) {
      canvas.addEventListener(type, event => this.pointers.delete(event.pointerId));
    }

    // One finger scrolls the page past a map that is not zoomed in, but two always belong to the map.
    const holdPage = event => event.touches.length > 1 && event.cancelable && event.preventDefault();
    canvas.addEventListener('touchmove', holdPage, { passive: false });
  }

  /** One pointer pans. With two, the point under each stays under it. */
  drag(event) {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    const other = [...this.pointers.values()].find(pointer => pointer !== last);
    this.pointers.set(event.pointerId, event);
    this.dragged += apart(event, last);
    if (other) {
      const corner = this.view.canvas.getBoundingClientRect();
      const factor = Math.max(1, apart(event, other)) / Math.max(1, apart(last, other));
      this.view.zoomBy(factor, other.clientX - corner.left, other.clientY - corner.top);
    } else {
      this.view.pan(last.clientX - event.clientX, last.clientY - event.clientY);
    }
  }

  /** The wheel zooms once the drawing has the focus or with Ctrl, and otherwise scrolls the page. */
  turnWheel(event) {
    if (!event.ctrlKey && document.activeElement !== this.view.canvas) return;
    event.preventDefault();
    const step = Math.sign(event.deltaY) * Math.min(0.3, Math.abs(event.deltaY) / 100);
    this.view.zoomBy(Math.exp(-step), event.offsetX, event.offsetY);
  }

  listenToKeys(view) {
    const actions = {
      ArrowLeft: () => view.pan(-80, 0),
      ArrowRight: () => view.pan(80, 0),
      ArrowUp: () => view.pan(0, -80),
      ArrowDown: () => view.pan(0, 80),
      '+': () => view.zoomBy(1.6),
      '=': () => view.zoomBy(1.6),
      '-': () => view.zoomBy(1 / 1.6),
      0: () => view.showAll(),
    };
    view.canvas.addEventListener('keydown', event => {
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
