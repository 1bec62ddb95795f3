// Tables. A column has a title and a cell(row). It may have a key(row) to sort by, be aligned to the right, or hold
// an action, whose title is then only read aloud.
const alignment = column => (column.right ? { class: column.action ? 'right action' : 'right' } : {});

/** A cell carries its column's title, which a narrow screen shows above it. */
function tableRow([first, ...others], row) {
  return el(
    'tr',
    null,
    el('th', { scope: 'row' }, first.cell(row)),
    others.map(column => el('td', { ...alignment(column), 'data-title': column.title }, column.cell(row))),
  );
}

/** A column of buttons that show a row in the drawing. nameOf(row) says what for, or is false if there is nothing. */
const showColumn = (show, nameOf) => ({
  title: 'Show in the drawing',
  right: true,
  action: true,
  cell: row => nameOf(row) && quietButton(() => show(row), 'Show', el('span', { class: 'unseen' }, ' ', nameOf(row))),
});

const headingOf = column => (column.action ? el('span', { class: 'unseen' }, column.title) : column.title);

function plainTable(caption, columns, rows, attributes) {
  return el(
    'table',
    attributes,
    el('caption', null, caption),
    el(
      'thead',
      null,
      el(
        'tr',
        null,
        columns.map(column => el('th', { scope: 'col', ...alignment(column) }, headingOf(column))),
      ),
    ),
    el(
      'tbody',
      null,
      rows.map(row => tableRow(columns, row)),
    ),
  );
}

/** A table that sorts, filters by text and by a choice, and holds one page of rows at a time. */
class Table {
  static pageSizes = [5, 15, 50, 250];

  /** text(row) is what the filter searches, and choices maps a title to a test of a row. */
  constructor(host, { title, columns, rows, text, choices }) {
    Object.assign(this, { columns, text, choices, sorted: [...rows], texts: new Map(), page: 0 });
    const refilter = () => this.turnTo(0);
    const option = (label, value = label) => el('option', { value }, label);
    this.filter = el('input', { type: 'search', placeholder: 'Filter by name', 'aria-label': `Filter ${title} by name`, input: refilter });
    this.choice = el(
      'select',
      { class: 'choice', 'aria-label': `Which ${title} to show`, change: refilter },
      Object.keys(choices).map(label => option(label)),
    );
    this.size = el(
      'select',
      { 'aria-label': 'Rows per page', change: refilter },
      Table.pageSizes.map(size => option(`${size} rows`, size)),
    );

    // On a phone, a row takes several lines.
    this.size.value = matchMedia('(max-width: 700px)').matches ? 5 : rows.length <= 30 ? 50 : 15;
    this.position = el('span', { class: 'hint', role: 'status' });
    this.turners = [-1, 1].map(step =>
      el('button', { type: 'button', click: () => this.turnTo(this.page + step) }, step < 0 ? 'Previous' : 'Next'),
    );
    this.headings = columns.map(column =>
      el(
        'th',
        { scope: 'col', ...alignment(column) },
        column.key
          ? el('button', { type: 'button', click: () => this.sortBy(column) }, column.title)
          : headingOf(column),
      ),
    );
    this.body = el('tbody');
    const head = el('thead', null, el('tr', null, this.headings));
    fill(
      host,
      el('div', { class: 'toolbar' }, this.filter, this.choice, this.position, this.size, this.turners),
      el('div', { class: 'scroll' }, el('table', { class: 'wide', 'aria-label': title }, head, this.body)),
    );
    this.turnTo(0);
  }

  /** Numbers start with the largest and names with the first. Choosing the column again turns that round. */
  sortBy(column) {
    const heading = this.headings[this.columns.indexOf(column)];
    const keys = new Map(this.sorted.map(row => [row, column.key(row)]));
    const isText = typeof keys.get(this.sorted[0]) === 'string';
    const ascending = heading.hasAttribute('aria-sort') ? heading.getAttribute('aria-sort') === 'descending' : isText;
    const compare = isText ? collator.compare : (a, b) => (a > b) - (a < b);
    this.sorted.sort((a, b) => (ascending ? 1 : -1) * compare(keys.get(a), keys.get(b)));
    this.headings.forEach(other => other.removeAttribute('aria-sort'));
    heading.setAttribute('aria-sort', ascending ? 'ascending' : 'descending');
    this.turnTo(0);
  }

  matching() {
    const words = folded(this.filter.value).split(/\s+/).filter(Boolean);
    const textOf = row => this.texts.get(row) ?? this.texts.set(row, folded(this.text(row))).get(row);
    return this.sorted.filter(row => this.choices[this.choice.value](row) && words.every(word => textOf(row).includes(word)));
  }

  turnTo(page) {
    const [rows, size] = [this.matching(), Number(this.size.value)];
    const last = Math.max(0, Math.ceil(rows.length / size) - 1);
    this.page = Math.min(Math.max(page, 0), last);
    const first = this.page * size;
    const shown = rows.slice(first, first + size);
    fill(
      this.body,
      shown.map(row => tableRow(this.columns, row)),
    );
    fill(this.position, rows.length ? `${whole(first + 1)} to ${whole(first + shown.length)} of ${whole(rows.length)}` : 'No row matches');
    this.turners.forEach((button, side) => button.setAttribute('aria-disabled', this.page === (side ? last : 0)));
  }
}
