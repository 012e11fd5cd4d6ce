// What is drawn beside the curves: the threshold, the events and the gaps.

/** In the order of drawing, so that nothing covers a confirmed event. */
const SIGNS = { retracted: '×', preliminary: '○', update: '◐', confirmed: '●' };

function drawThreshold(plot, alpha) {
  pen(plot, 'text', [8, 4], (ctx, { left, width }) => {
    const y = plot.valToPos(-Math.log10(alpha), 'y', true);
    ctx.moveTo(left, y);
    ctx.lineTo(left + width, y);
    ctx.textAlign = 'left';
    // Detections crowd the line itself, so its label stands in the corner.
    ctx.textBaseline = 'top';
    ctx.fillText(`- - threshold: p = ${figure(alpha)}`, left + 6 * uPlot.pxRatio, plot.bbox.top + 3 * uPlot.pxRatio);
  });
}

/** For each stage, the horizontal pixels of the events in sight. */
function eventsInSight(plot, marks) {
  const { min, max } = plot.scales.x;
  const visible = marks.filter((mark) => mark.position >= min && mark.position <= max);
  return Object.keys(SIGNS).map((stage) =>
    [stage, visible.filter((mark) => mark.stage === stage).map((mark) => plot.valToPos(mark.position, 'x', true))]);
}

/** Pale stripes behind the curves, so that a spike stays visible, and none where they would fill the chart. */
function drawStripes(plot, marks, opacity) {
  for (const [stage, xs] of eventsInSight(plot, marks)) {
    pen(plot, stage, [], (ctx, { top, height }) => {
      const half = (xs.length <= 40 ? 4 : 1.5) * uPlot.pxRatio;
      xs.forEach((x) => ctx.fillRect(x - half, top, 2 * half, 3 * uPlot.pxRatio));
      ctx.globalAlpha = opacity;
      if (xs.length <= 40) xs.forEach((x) => ctx.fillRect(x - half, top, 2 * half, height));
    });
  }
}

function drawSigns(plot, marks) {
  for (const [stage, xs] of eventsInSight(plot, marks)) {
    pen(plot, stage, [], (ctx, { top }) => {
      ctx.textAlign = 'center';
      xs.forEach((x) => ctx.fillText(SIGNS[stage], x, top));
    });
  }
}

/** The p that confirmed each event, which the curve of first looks may never have reached. */
function drawSecondLooks(plot, marks) {
  pen(plot, 'confirmed', [], (ctx) => {
    ctx.textAlign = 'center';
    ctx.textBaseline = 'middle';
    for (const { position, confirmP } of secondLooks(marks, plot.scales.x)) {
      ctx.fillText('◇', plot.valToPos(position, 'x', true), plot.valToPos(-Math.log10(confirmP), 'y', true));
    }
  });
}

const secondLooks = (marks, { min, max }) =>
  marks.filter(({ stage, confirmP, position }) => stage === 'confirmed' && confirmP && position >= min && position <= max);

/** The stretches of the axis in which a stream has no value, from halfway to the rows on either side. */
function findAbsences(values, positions) {
  const edge = (i) => (positions[Math.max(0, i - 1)] + positions[Math.min(i, positions.length - 1)]) / 2;
  const absences = [];
  values.forEach((value, i) => {
    if (value !== null) return;
    if (values[i - 1] !== null) absences.push([edge(i)]);
    absences.at(-1)[1] = edge(i + 1);
  });
  return absences;
}

/** Fills stretches of the axis, less a margin, and writes a word on those that have room for it. */
function drawStretches(plot, stretches, name, word, margin) {
  pen(plot, name, [], (ctx, { left, top, width, height }) => {
    ctx.textAlign = 'center';
    ctx.textBaseline = 'middle';
    for (const stretch of stretches) {
      const [from, to] = stretch.map((position) => plot.valToPos(position, 'x', true));
      const [x0, x1] = [Math.max(left, from + margin), Math.min(left + width, to - margin)];
      if (x1 <= x0) continue;
      ctx.fillStyle = colour(name);
      ctx.fillRect(x0, top, x1 - x0, height);
      ctx.fillStyle = colour('muted');
      if (x1 - x0 > ctx.measureText(word).width + 12) ctx.fillText(word, (x0 + x1) / 2, top + height / 2);
    }
  });
}

/** Stretches of the axis with far fewer scores than usual, as pairs of positions. */
function findGaps(rows, positions) {
  const paces = rows.slice(1).map((row, i) => (positions[i + 1] - positions[i]) / (row.size + rows[i].size));
  const usual = Float64Array.from(paces).sort()[Math.floor(0.9 * paces.length)];
  return paces.flatMap((pace, i) => (pace > 20 * usual ? [[positions[i], positions[i + 1]]] : []));
}

/** Covers the straight line across each gap, which would pass for data. */
const drawGaps = (plot, gaps) => drawStretches(plot, gaps, 'page', 'no scores', 3 * uPlot.pxRatio);

/**
 * The events among the rows. One that should have a detection beside it and has none is from before the network
 * started over.
 */
function placeEvents(events, rows, axis) {
  return events
    .map((event) => ({ ...event, position: axis.place(event.peakTick, event.peakTime) }))
    .filter(({ position, unflagged }) => {
      const after = axis.positions.findIndex((other) => other >= position);
      return after >= 0 && (unflagged ? position >= 0 : rows[after].flagged || rows[after - 1]?.flagged);
    });
}

/** Where only detections are scores, an event that the second look alone found needs a row to stand on the axis. */
function withRowsFor(events, rows, { fromStart, toEnd }) {
  const ticks = new Set(rows.map((row) => row.tick));
  const before = (a, b) => BigInt(a.tick) < BigInt(b.tick);
  const added = events
    .filter((event) => event.unflagged && !ticks.has(event.peakTick))
    .map((event) => ({ tick: event.peakTick, time: event.peakTime, size: 0, p: event.confirmP, ends: [] }))
    .filter((row) => (fromStart || (rows[0] && before(rows[0], row))) && (toEnd || (rows[0] && before(row, rows.at(-1)))));
  return [...rows, ...added].sort((a, b) => (before(a, b) ? -1 : 1));
}
