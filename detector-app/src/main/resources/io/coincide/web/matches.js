// A template's matches, lined up under it, one stream at a time. Gallery.java writes the traces.

function traceLine(base64, className) {
  const points = Int8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  const line = document.createElementNS('http://www.w3.org/2000/svg', 'polyline');
  line.setAttribute('class', className);
  line.setAttribute('points', Array.from(points, (y, i) => `${(1000 * i) / (points.length - 1)},${-y}`).join(' '));
  return line;
}

function waveRow(label, ...lines) {
  const plot = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  plot.setAttribute('viewBox', '0 -130 1000 260');
  plot.setAttribute('preserveAspectRatio', 'none');
  plot.append(...lines);
  return element('div', { className: 'wave' }, element('span', { className: 'note' }, label), plot);
}

function showMatches(galleries) {
  byId('matches').hidden = galleries.length === 0;
  const choices = ['template', 'stream'].map((field) => {
    const names = [...new Set(galleries.map((gallery) => gallery[field]))];
    fill(byId(`match-${field}`), names, (name) => element('option', { value: name }, name));
    return Object.assign(byId(`match-${field}`), { onchange: () => draw() });
  });
  const draw = () => {
    const shown = galleries.find(({ template, stream }) => template === choices[0].value && stream === choices[1].value);
    if (!shown) {
      byId('waves').replaceChildren(element('p', { className: 'note' }, 'This template leaves out this stream.'));
      return;
    }
    byId('waves').replaceChildren(
      waveRow('The template', traceLine(shown.trace, 'template')),
      ...shown.rows.map((row) => waveRow(`${row.time} · ${row.correlation.toFixed(2)}`,
        traceLine(shown.trace, 'shadow'), traceLine(row.trace, 'match'))));
  };
  draw();
}
