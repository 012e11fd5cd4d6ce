// The streams' strips and -log10 p, one above the other on one time axis.

const MARGINS = { left: 84, right: 16 };

/** Reads a row as Bucket.java writes it. The ends are each stream's lowest and highest value, or null. */
const readRow = ([tick, time, size, p, ready, flagged, ...ends]) => ({ tick, time, size, p, ready, flagged, ends });

/** With the values of both streams of a pair, or of the stream that is pointed at. */
function describeRow(row, names, pointed) {
  const when = row.time ?? `tick ${row.tick}`;
  if (row.size === 0) return `${when} · p ${figure(row.p)} at the second look`;
  const range = (min, max) => (min === max ? figure(min, 5) : `${figure(min, 4)} to ${figure(max, 4)}`);
  const values = names.flatMap((name, i) => (names.length > 2 && i !== pointed ? []
    : `${name} ${row.ends[2 * i] === null ? 'absent' : range(row.ends[2 * i], row.ends[2 * i + 1])}`));
  const p = row.size > 1 ? `smallest p of ${whole(row.size)} scores` : 'p';
  const note = row.flagged ? ', a detection' : row.ready ? '' : ', window not yet full';
  return [when, ...values, `${p} ${figure(row.p)}${note}`].join(' · ');
}

function describeRows(rows, detectionsOnly) {
  if (rows.length === 0) return '';
  const scores = rows.reduce((sum, row) => sum + row.size, 0);
  const widest = rows.reduce((most, row) => Math.max(most, row.size), 1);
  return (detectionsOnly ? `${counted(scores, 'detection')}; no other tick arrived` : counted(scores, 'score'))
    + (widest > 1 ? `. A point spans up to ${whole(widest)} and keeps their extremes` : '') + '.';
}

/** The filter is null where it is not known. */
function showCaption({ streams }, events, filter) {
  const voted = streams.length > 2 || events.some((event) => event.votes);
  say('caption', [
    filter ? `The streams are shown after the filter ${filter}.`
      : filter === null && streams.length ? 'The streams are shown after any filters and transforms.' : '',
    voted ? 'An event is marked on the streams that agreed.' : '',
  ].join(' ').trim());
}

/** A line through the values, and a dot for each that has no neighbour to be joined to. */
function curve(name, scene, size) {
  const line = uPlot.paths.linear();
  const lone = (plot, series) => plot.data[series].flatMap((value, i, all) =>
    (value !== null && (scene.sparse || (all[i - 1] ?? all[i + 1] ?? null) === null) ? i : []));
  const points = { show: false, filter: lone, size, fill: colour(name) };
  return { stroke: colour(name), width: 1, paths: (...all) => (scene.sparse ? null : line(...all)), points };
}

/** onZoom is called when the user has dragged over a part of the axis. */
function createCharts(onZoom) {
  const scene = { rows: [], axis: timeAxis([]), marks: [], gaps: [], sparse: false, pointed: null };
  let alpha = null;
  let absent = [];
  let zoom = null;

  function span() {
    const last = scene.axis.positions.at(-1) ?? 0;
    return zoom ?? (last > 0 ? [-0.005 * last, 1.005 * last] : [-1e9, 1e9]);
  }

  function selected(plot) {
    const { left, width } = plot.select;
    if (width < 4 || !plot.cursor.event) return;
    const [from, to] = [left, left + width].map((pixel) => plot.posToVal(pixel, 'x'));
    uPlot.sync('time').plots.forEach((each) => each.setSelect({ width: 0, height: 0 }, false));
    if (scene.axis.positions.filter((position) => position >= from && position <= to).length < 2) return;
    zoomTo([from, to]);
    onZoom();
  }

  /** Without a label that the right edge would cut: half a number reads as another number. */
  function timeMarks(plot, min, max) {
    const pixels = plot.width - MARGINS.left - MARGINS.right;
    const fits = ([position, label]) =>
      ((max - position) / (max - min)) * pixels + MARGINS.right >= 4 * Math.max(...label.split('\n').map((l) => l.length));
    return scene.rows.length ? scene.axis.marks(min, max, pixels).filter(fits) : [];
  }

  /** A plot on the shared time axis, which only the one with a label spells out. */
  function panel(box, { padding, series, bands, range, scale, label, behind, above = () => {}, onCursor = () => {} }) {
    const plot = plotIn(box, {
      padding: [padding[0], MARGINS.right, padding[1], 0],
      scales: { x: { time: false, range: span }, y: { range } },
      axes: [
        markedAxis(timeMarks, label ? { size: 40 } : { size: 0, ticks: { show: false }, values: (_, all) => all.map(() => '') }),
        markedAxis((_, min, max) => scale(min, max), label ? { size: MARGINS.left - LABEL_SIZE, label } : { size: MARGINS.left }),
      ],
      series: [{}, ...series],
      bands,
      cursor: { y: false, points: { show: false }, drag: { setScale: false }, sync: { key: 'time' } },
      hooks: {
        drawAxes: [behind],
        draw: [(each) => drawGaps(each, scene.gaps), above],
        setSelect: [selected],
        setCursor: [onCursor],
      },
    }, [[], ...series.map(() => [])]);
    plot.over.addEventListener('dblclick', () => zoomTo(null));
    return plot;
  }

  function heights(plot, min, max) {
    const [from, to] = span();
    const confirmed = secondLooks(scene.marks, { min: from, max: to }).map(({ confirmP }) => -Math.log10(confirmP));
    return [0, 1.18 * Math.max(max ?? 1, -Math.log10(alpha ?? 0.1), 1, ...confirmed)];
  }

  let strips = createStrips([], scene, panel);
  const dots = { paths: () => null, points: { show: true, size: 6, fill: colour('detection') } };
  const significance = panel(byId('chart-p'), {
    label: '−log₁₀ p',
    padding: [18, 0],
    series: [curve('warm', scene, 6), curve('p', scene, 6), { ...curve('detection', scene, 6), ...dots }],
    bands: [],
    range: heights,
    scale: (min, max) => (scene.rows.length ? roundMarks(min, max, 7) : []),
    behind: (plot) => drawStripes(plot, scene.marks, 0.2),
    above(plot) {
      drawSigns(plot, scene.marks);
      drawSecondLooks(plot, scene.marks);
      if (alpha) drawThreshold(plot, alpha);
    },
    onCursor: ({ cursor: { idx } }) => say('readout', scene.rows[idx] && describeRow(scene.rows[idx], strips.names, scene.pointed)),
  });

  function draw() {
    const { rows, axis } = scene;
    strips.draw(absent);
    const where = (test) => rows.map((row) => (row.size > 0 && test(row) ? -Math.log10(row.p) : null));
    significance.setData([axis.positions, where((r) => !r.ready), where((r) => r.ready), where((r) => r.flagged)]);
    const [from, to] = span();
    say('axis-title', rows.length ? axis.title : '');
    say('extent', describeRows(rows.filter((row, i) => axis.positions[i] >= from && axis.positions[i] <= to), scene.sparse));
  }

  function zoomTo(range) {
    zoom = range;
    draw();
  }

  function load(chart, events) {
    const scores = chart.rows.map(readRow);
    scene.sparse = chart.detectionsOnly || scores.length === 0;
    scene.rows = scene.sparse ? withRowsFor(events, scores, chart) : scores;
    scene.axis = timeAxis(scene.rows);
    scene.gaps = scene.sparse ? [] : findGaps(scene.rows, scene.axis.positions);
    zoom = null;
    if (JSON.stringify(chart.streams) !== JSON.stringify(strips.names)) {
      strips.remove();
      strips = createStrips(chart.streams, scene, panel);
    }
  }

  return {
    /** The zoom holds for as long as the chart is the same object. */
    show(chart, events, threshold, absentNow = []) {
      if (chart !== this.chart) load(chart, events);
      this.chart = chart;
      scene.marks = placeEvents(events, scene.rows, scene.axis);
      alpha = threshold;
      absent = absentNow;
      draw();
    },

    isEmpty: () => scene.rows.length === 0,

    zoomOut: () => zoomTo(null),

    zoomToEvent(event) {
      const { rows, axis } = scene;
      const position = axis.place(event.peakTick, event.peakTime);
      const at = axis.positions.findIndex((other) => other >= position);
      const reach = Math.min(200, Math.ceil(rows.length / 8));
      const [from, to] = [Math.max(0, at - reach), Math.min(rows.length - 1, at + reach)].map((i) => axis.positions[i]);
      zoomTo(at >= 0 && from < to ? [from, to] : null);
    },
  };
}
