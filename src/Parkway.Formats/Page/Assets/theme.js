// The theme follows the reader's system, until the button in the masthead chooses the other one.
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const isDark = () => (document.documentElement.dataset.theme ?? (systemIsDark.matches ? 'dark' : 'light')) === 'dark';

/** Tells whatever paints by itself, as a canvas does, to look its hues up again. */
function announceTheme() {
  fill(byId('theme'), isDark() ? 'Light theme' : 'Dark theme');
  dispatchEvent(new Event('themechange'));
}

/** The present value of a hue of theme.css. Only a property that uses it tells which of its two values holds. */
function hue(name) {
  const probe = document.body.appendChild(el('i', { style: `color:var(--${name})` }));
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

byId('theme').addEventListener('click', () => {
  document.documentElement.dataset.theme = isDark() ? 'light' : 'dark';
  announceTheme();
});

// Paper is always light.
for (const query of [systemIsDark, matchMedia('print')]) query.addEventListener('change', announceTheme);
announceTheme();
