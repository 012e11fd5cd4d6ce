// The distribution of p beside the uniform one: as a histogram, and cumulated on logarithmic axes for the tail.

function distributionPlot(id, axes, ranges, guides, series, data) {
  plotIn(byId(id), {
    padding: [12, 20, 0, 0],
    cursor: { show: false },
    scales: { x: { time: false, range: () => ranges[0] }, y: { range: () => ranges[1] } },
    axes: axes.map(([label, marks], i) => markedAxis(marks, { label, size: i ? 56 : 28 })),
    series: [{}, ...series],
    hooks: { draw: [guides] },
  }, data);
}

function drawGuide(plot, name, [x0, y0], [x1, y1], label) {
  pen(plot, name, [8, 4], (ctx) => {
    const at = (x, y) => [plot.valToPos(x, 'x', true), plot.valToPos(y, 'y', true)];
    const [x, y] = at(x1, y1);
    ctx.moveTo(...at(x0, y0));
    ctx.lineTo(x, y);
    ctx.textAlign = 'right';
    ctx.textBaseline = 'top';
    ctx.fillText(label, x - 6 * uPlot.pxRatio, y + 2 * uPlot.pxRatio);
  });
}

function showHistogram({ total, bins }) {
  const heights = bins.map((count) => (count / total) * bins.length);
  const round = (plot, min, max) => roundMarks(min, max, 6);
  const bars = { paths: uPlot.paths.bars({ size: [0.9] }), fill: colour('bars'), width: 0, points: { show: false } };
  distributionPlot('histogram', [['p', round], ['Ticks, as a multiple of uniform', round]],
    [[0, 1], [0, 1.15 * Math.max(...heights)]], (plot) => drawGuide(plot, 'text', [0, 1], [1, 1], ''),
    [bars], [bins.map((count, i) => (i + 0.5) / bins.length), heights]);
}

function showTail(tail, tested, alpha) {
  const ps = tail.map(({ p }) => Math.log10(p));
  const shares = tail.map(({ count }) => Math.log10(count / tested));
  const threshold = Math.log10(alpha);
  const lowP = Math.floor(Math.min(ps[0], shares[0], threshold) - 0.5);
  // A vote's p can lie hundreds of decades below any share of the ticks.
  const low = Math.max(lowP, Math.floor(Math.min(shares[0], threshold) - 1.5));
  const decades = (plot, min) => {
    const step = roundStep(Math.max(1, -min / 8));
    return Array.from({ length: Math.floor(-min / step) + 1 }, (_, i) => [-i * step, figure(10 ** (-i * step))]);
  };
  const guides = (plot) => {
    drawGuide(plot, 'text', [low, low], [0, 0], '');
    drawGuide(plot, 'detection', [threshold, low], [threshold, 0], 'threshold');
  };
  distributionPlot('tail', [['p', decades], ['Share of ticks at or below p', decades]], [[lowP, 0], [low, 0]], guides,
    [{ stroke: colour('x'), width: 2, points: { show: true, size: 4, fill: colour('x') } }], [ps, shares]);
}

/** Fewer values than tested ticks mean that only detections were seen, which say nothing above the threshold. */
function showDistribution(distribution, tested, alpha) {
  const partial = distribution.total < tested;
  const tail = distribution.tail.filter(({ p }) => !partial || p <= alpha);
  byId('histogram').hidden = partial;
  byId('distribution').hidden = tail.length === 0;
  if (tail.length === 0) {
    say('distribution-note', tested ? 'Only detections were recorded.' : 'The window never filled, so no tick had a first look.');
    return;
  }
  if (!partial) showHistogram(distribution);
  showTail(tail, Math.max(tested, distribution.total), alpha);
  say('distribution-note', (partial
    ? `Only the detections among ${counted(tested, 'tested tick')} were recorded. `
    : `All ${counted(distribution.total, 'tick')} that were scored on a full window. `)
    + 'The dashed line is the uniform distribution, which independent, quickly mixing streams follow. Real events lift '
    + 'the smallest p above it; so do slow drifts, at every p. Ties, as in counts, keep the curve below it, and so does a '
    + 'vote among more streams than its quorum.');
}
