// Charts of lines and of columns, in SVG. They are laid out anew at each width, so their text keeps its size.
const svgNamespace = document.querySelector('svg').namespaceURI;
const svg = (tag, attributes, ...children) =>
  furnish(document.createElementNS(svgNamespace, tag), attributes, children);

const seriesHues = ['kept', 'failed', 'added', 'best', 'caution', 'soft'];
const seriesMarkers = [
  'M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0',
  'M-4.5-4.5h9v9h-9z',
  'M0-6l6 11h-12z',
  'M0-6l6 6l-6 6l-6-6z',
  'M0 6l6-11h-12z',
];

/** Round values from 0 to at least the highest one. */
function evenTicks(highest, leastStep = 0) {
  const rough = Math.max((highest || 1) / 5, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough);
  return Array.from({ length: Math.max(1, Math.ceil(highest / step)) + 1 }, (_, place) => place * step);
}

/** Round values around some positive ones, for a logarithmic axis. */
function logarithmicTicks(lowest, highest) {
  const factors = highest / lowest > 1000 ? [1] : [1, 2, 5];
  const ticks = [];
  for (let power = Math.floor(Math.log10(lowest)); power <= Math.ceil(Math.log10(highest)); power++) {
    ticks.push(...factors.map(factor => factor * 10 ** power));
  }
  return ticks.filter((_, place) => !(ticks[place + 1] <= lowest) && !(ticks[place - 1] >= highest));
}

/** Maps an axis onto the pixels between two ends. Infinity has a place of its own, apart from the rest. */
function scaleOf({ ticks, logarithmic }, start, end) {
  const warp = logarithmic ? Math.log : value => value;
  const finite = ticks.filter(Number.isFinite).map(warp);
  const span = (end - start) * (finite.length < ticks.length ? 0.82 : 1);
  const [low, high] = [finite[0], finite.at(-1)];
  return value => {
    if (ticks.length === 1) return (start + end) / 2;
    if (value === Infinity) return end;
    return start + span * (high > low ? (warp(value) - low) / (high - low) : 0.3);
  };
}

/** The axes and the legend. A kind of chart adds margin(width), draw(points, place) and sample(place). */
class Chart {
  /**
   * An axis has a title, rising ticks that span its values, a format(value), and may be logarithmic.
   * With namesAll, the horizontal one labels every tick, however narrow it is.
   * A series has a title and points in the order of x. A point has x, y and a text that describes it.
   */
  constructor(host, { label, x, y, series }) {
    Object.assign(this, { x, y, series, plot: svg('svg', { class: 'plot', role: 'img', 'aria-label': label }) });
    const key = ({ title }, place) => el('li', null, svg('svg', { 'aria-hidden': true }, this.sample(place)), title);
    fill(host, el('ul', { class: 'keys' }, series.map(key)), this.plot);
    new ResizeObserver(() => this.render()).observe(host);
    this.render();
  }

  render() {
    const { x, y } = this;
    const { width, height } = this.plot.getBoundingClientRect();
    const left = 12 + 7 * Math.max(...y.ticks.map(tick => y.format(tick).length));
    this.toX = scaleOf(x, left + this.margin(width - left), width - this.margin(width - left));

    // Where every tick needs its label and they do not fit side by side, they slant.
    const slants = x.namesAll && this.spacedTicks().length < x.ticks.length;
    const bottom = height - 44 - (slants ? 5 * Math.max(...x.ticks.map(tick => x.format(tick).length)) : 0);
    const slant = slants ? 'translate(4 -6) rotate(-50)' : '';
    const position = tick => `translate(${this.toX(tick)} ${bottom + 19}) ${slant}`;
    this.toY = scaleOf(y, bottom, 32);
    const text = (anchor, x, y, words) => svg('text', { x, y, 'text-anchor': anchor }, words);
    const title = ({ title, logarithmic }) =>
      svg('tspan', { class: 'title' }, title, logarithmic && ' (log scale)');
    fill(
      this.plot,
      text('start', 0, 14, title(y)),
      text('middle', (left + width) / 2, height - 4, title(x)),
      y.ticks.map((tick, step) => [
        svg('path', { class: step ? 'grid' : 'axis', d: `M${left} ${this.toY(tick)}H${width}` }),
        text('end', left - 8, this.toY(tick) + 4, y.format(tick)),
      ]),
      (slants ? x.ticks : this.spacedTicks()).map(tick => [
        svg('path', { class: 'axis', d: `M${this.toX(tick)} ${bottom}v5` }),
        svg('text', { transform: position(tick), 'text-anchor': slants ? 'end' : 'middle' }, x.format(tick)),
      ]),
      this.series.map(({ points }, place) => this.draw(points, place)),
    );
  }

  /** The horizontal ticks whose labels have room. */
  spacedTicks() {
    const spaced = [];
    const reach = tick => 4 + 3.6 * this.x.format(tick).length;
    for (const tick of this.x.ticks) {
      const last = spaced.at(-1);
      if (last === undefined || this.toX(tick) - this.toX(last) >= reach(tick) + reach(last)) spaced.push(tick);
    }
    return spaced;
  }

  styled(place, ...children) {
    return svg('g', { style: `color:var(--${seriesHues[place % seriesHues.length]})` }, children);
  }
}

class LineChart extends Chart {
  margin() {
    return 18;
  }

  sample(place) {
    return this.styled(place, svg('path', { class: 'line', d: 'M0 7h30' }), this.marker(place, 15, 7));
  }

  /** The step to a point at infinity is dotted, since no values lie along it. */
  draw(points, place) {
    const path = part => part.map((point, step) => `${step ? 'L' : 'M'}${this.toX(point.x)} ${this.toY(point.y)}`);
    const finite = points.filter(point => point.x < Infinity);
    const leap = points.slice(Math.max(0, finite.length - 1));
    return this.styled(
      place,
      svg('path', { class: 'line', d: path(finite).join('') }),
      svg('path', { class: 'line leap', d: path(leap).join('') }),
      points.map(point => this.marker(place, this.toX(point.x), this.toY(point.y), svg('title', null, point.text))),
    );
  }

  marker(place, x, y, title) {
    const d = seriesMarkers[place % seriesMarkers.length];
    return svg('path', { class: 'marker', d, transform: `translate(${x} ${y})` }, title);
  }
}

/** Each tick of x is a group with a column for each series. The last series is solid, and any other is hollow. */
class ColumnChart extends Chart {
  margin(width) {
    this.groupWidth = width / this.x.ticks.length;
    return this.groupWidth / 2;
  }

  sample(place) {
    return this.styled(place, this.column(place, { x: 8, y: 1, width: 14, height: 12 }));
  }

  draw(points, place) {
    const width = Math.min(60, (0.84 * this.groupWidth) / this.series.length);
    const shapes = points.filter(point => point.y > 0).map(point => {
      const x = this.toX(point.x) + (place - this.series.length / 2) * width;
      const height = Math.max(1, this.toY(0) - this.toY(point.y));
      const y = this.toY(0) - height;
      const figure = point.y < 0.01 ? '<1%' : this.y.format(point.y);
      return [
        this.column(place, { x: x + 1, y, width: Math.max(1, width - 2), height }, svg('title', null, point.text)),
        width >= 24 && svg('text', { class: 'figure', x: x + width / 2, y: y - 4 }, figure),
      ];
    });
    return this.styled(place, shapes);
  }

  column(place, box, title) {
    return svg('rect', { class: place < this.series.length - 1 ? 'column hollow' : 'column', ...box }, title);
  }
}
