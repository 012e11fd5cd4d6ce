// Elements and wording. Every text reaches the document through spell() and as a text node, never as markup.

const byId = (id) => document.getElementById(id);

/** Spells out the characters that are invisible or reorder a line, as the terminal output does. */
const spell = (text) =>
  String(text).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (c) => '\\u' + c.codePointAt(0).toString(16).padStart(4, '0'));

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.map((child) => (child instanceof Node ? child : spell(child))));
  return node;
}

/** Sets a text, and hides the element while there is none. An unchanged text is left alone, and stays selected. */
function say(id, text) {
  const node = byId(id);
  const spelled = spell(text ?? '');
  if (node.textContent !== spelled) node.textContent = spelled;
  node.hidden = spelled === '';
}

/** Makes one child for each item, and keeps those of unchanged items, so that a refresh takes no focus or click. */
function fill(parent, items, make) {
  const old = new Map([...parent.children].map((node) => [node.signature, node]));
  const nodes = items.map((item) => {
    const signature = JSON.stringify(item);
    const node = old.get(signature) ?? Object.assign(make(item), { signature });
    old.delete(signature);
    return node;
  });
  old.forEach((node) => node.remove());
  nodes.forEach((node, i) => parent.children[i] === node || parent.insertBefore(node, parent.children[i] ?? null));
}

const badge = (word) => element('span', { className: `badge ${word}` }, word);
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
const whole = (number) => number.toLocaleString('en-US');
const counted = (number, noun) => `${whole(number)} ${noun}${number === 1 ? '' : 's'}`;

/** JSON carries NaN and the infinities as text. */
function figure(value, digits = 3) {
  const rounded = Number(Number(value).toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 10 ** Math.max(5, digits)) ? rounded.toExponential() : String(rounded);
}

function duration(seconds) {
  if (seconds > 3.2e16) return 'over a billion years';
  const units = [[31557600, 'years'], [86400, 'days'], [3600, 'h'], [60, 'min']];
  const [size, unit] = units.find(([size]) => seconds >= 2 * size) ?? [1, 's'];
  return `${figure(seconds / size, seconds / size < 100 ? 2 : 3)} ${unit}`;
}
