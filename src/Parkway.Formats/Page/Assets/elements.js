// A page's data, and how names and numbers become elements. Names enter the page only as text nodes.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);

/** An element with attributes and children. A string among the children is text, and null or false is nothing. */
const el = (tag, attributes, ...children) => furnish(document.createElement(tag), attributes, children);

function furnish(element, attributes, children) {
  for (const [key, value] of Object.entries(attributes ?? {})) {
    if (typeof value === 'function') element.addEventListener(key, value);
    else element.setAttribute(key, value);
  }
  return fill(element, ...children);
}

function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child != null && child !== false));
  return element;
}

/** A user's name, isolated so that right-to-left text cannot reorder its sentence. */
const named = text => el('bdi', null, text);
const joined = (parts, separator) => parts.map((part, place) => (place ? [separator, part] : part));
const badge = (kind, text) => el('span', { class: `badge ${kind}` }, text);
const items = lines => lines.filter(Boolean).map(line => el('li', null, line));
const quietButton = (click, ...label) => el('button', { type: 'button', class: 'quiet', click }, label);
const faint = text => el('span', { class: 'faint' }, text);
const bar = share =>
  el('span', { class: 'bar', 'aria-hidden': true },
    el('i', { style: `width:${Math.round(100 * Math.min(1, share))}%` }));

const numberFormat = options => new Intl.NumberFormat('en', options).format;
const whole = numberFormat({ maximumFractionDigits: 0 });
const decimal = numberFormat({ maximumSignificantDigits: 4 });
const scientific = numberFormat({ notation: 'scientific', maximumSignificantDigits: 4 });
const thousandths = numberFormat({ minimumFractionDigits: 3, maximumFractionDigits: 3 });
const cents = numberFormat({ maximumFractionDigits: 2 });
const percent = numberFormat({ style: 'percent', maximumSignificantDigits: 2 });
const amount = value =>
  (value >= 1e15 || (value > 0 && value < 1e-6) ? scientific : value >= 1000 ? whole : decimal)(value);
const length = value => amount(value) + (data.unit ? ` ${data.unit}` : '');
const price = value => (value >= 1 && value < 1e5 ? cents : amount)(value);
const inCostUnit = figure => figure + (data.costUnit ? ` ${data.costUnit}` : '');
const times = stretch => `${stretch === Infinity ? '∞' : stretch >= 1000 ? amount(stretch) : thousandths(stretch)}×`;
const count = (number, one, many = `${one}s`) => `${whole(number)} ${number === 1 ? one : many}`;
const share = (part, total) => (part === total ? '100%' : part > 0.99 * total ? 'over 99%' : percent(part / total));
const collator = new Intl.Collator('en', { numeric: true });

/** Text as a filter sees it: without case or accents. */
const folded = text => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** What one of some kinds of fault is called, or several: "country or link". The form is 'one' or 'many'. */
function faultNoun(kinds, form) {
  const nouns = { colors: data.noun, edges: { one: 'link', many: 'links' }, nodes: { one: 'node', many: 'nodes' } };
  return kinds.map(kind => nouns[kind][form]).join(' or ');
}
