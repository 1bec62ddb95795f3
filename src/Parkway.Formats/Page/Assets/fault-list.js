// The list in which faults are ticked.

/** Everything that can be ticked, with how many kept links it takes down; the most first. */
function faultChoices() {
  const links = new Int32Array(data.colors.length);
  for (let edge = 0; edge < edges.kept; edge++) {
    for (const color of new Set(
      [edges.set[edge], nodes.set[edges.source[edge]], nodes.set[edges.target[edge]]].flatMap(set => data.sets[set]),
    ))
      links[color]++;
  }
  const kinds = { colors: ['c', links], nodes: ['n', nodes.after], edges: ['e', new Int32Array(edges.kept).fill(1)] };
  return data.fail.flatMap(kind =>
    Array.from(kinds[kind][1], (size, number) => ({ fault: kinds[kind][0] + number, size }))
      .map(choice => ({ ...choice, name: faultName(choice.fault) }))
      .sort((a, b) => b.size - a.size || collator.compare(a.name, b.name)),
  );
}

class FaultList {
  static most = 600;

  constructor(state, changed) {
    Object.assign(this, { state, changed, choices: faultChoices() });
    Object.assign(this, { list: byId('fault-list'), filter: byId('fault-filter') });
    fill(byId('fault-title'), `Fail ${faultNoun(data.fail, 'many')}`);
    this.filter.addEventListener('input', () => this.render());
    this.list.addEventListener('keydown', event => this.step(event));
    this.list.addEventListener('focusin', event => this.stopAt(event.target));
    byId('restore').addEventListener('click', () => {
      state.faults.clear();
      this.render();
      changed();
    });
    this.render();
  }

  /** Lists what is ticked, even if it is of a kind that the list does not offer, and then what matches the filter. */
  render() {
    const word = folded(this.filter.value.trim());
    const choiceOf = fault => this.choices.find(choice => choice.fault === fault) ?? { fault, name: faultName(fault) };
    const ticked = [...this.state.faults].map(choiceOf);
    const others = this.choices.filter(
      choice => !this.state.faults.has(choice.fault) && (!word || (choice.text ??= folded(choice.name)).includes(word)),
    );
    const more = others.length - FaultList.most;
    fill(
      this.list,
      [...ticked, ...others.slice(0, FaultList.most)].map(choice => this.item(choice)),
      more > 0 && el('p', { class: 'hint' }, `And ${whole(more)} more. Type a name to find them.`),
      !others.length && !ticked.length &&
        el('p', { class: 'hint' }, word ? 'Nothing has that name.' : 'Nothing can fail.'),
    );
    this.list.scrollTop = 0;
    this.stopAt(this.list.querySelector('input'));
  }

  item({ fault, name, size }) {
    const change = event => {
      this.state.faults[event.target.checked ? 'add' : 'delete'](fault);
      this.changed();
    };
    const box = el('input', { type: 'checkbox', tabindex: -1, change });
    box.checked = this.state.faults.has(fault);
    const hasSize = size !== undefined && fault[0] !== 'e' && data.hasAllKept;
    return el('label', null, box, named(name), hasSize && el('small', null, count(size, 'link')));
  }

  /** The list is one stop for the Tab key, so that hundreds of colors are not in the way. */
  stopAt(box) {
    if (!box || box === this.list) return;
    if (this.stop) this.stop.tabIndex = -1;
    (this.stop = box).tabIndex = 0;
  }

  step(event) {
    const boxes = [...this.list.querySelectorAll('input')];
    const place = boxes.indexOf(event.target);
    const next = boxes[{ ArrowDown: place + 1, ArrowUp: place - 1, Home: 0, End: boxes.length - 1 }[event.key]];
    if (!next) return;
    event.preventDefault();
    next.focus();
  }
}
