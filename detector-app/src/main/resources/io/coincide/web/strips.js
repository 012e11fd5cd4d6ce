// One strip for each stream. The more streams, the thinner the strips; thin ones have no scale.

const STRIP = { all: 490, tallest: 118, thinnest: 14, withScale: 48 };

/** So many strips are always drawn. The rest are drawn when they are scrolled near. */
const ALWAYS_DRAWN = 64;

/** `scene` is what createCharts() shows, and `panel` makes a plot on its time axis. */
function createStrips(names, scene, panel) {
  const share = Math.floor(STRIP.all / names.length);
  const thin = share < STRIP.withScale;
  const height = Math.max(STRIP.thinnest, Math.min(STRIP.tallest, share));
  const strips = names.map((name, stream) => createStrip(name, stream, thin, scene, panel));
  strips.forEach(({ box }) => { box.style.height = `${height}px`; });
  byId('strips').replaceChildren(...strips.map(({ box }) => box));

  const near = new Set(strips.slice(0, ALWAYS_DRAWN));
  const observer = new IntersectionObserver((entries) => entries.forEach(({ target, isIntersecting }) => {
    const strip = strips.find(({ box }) => box === target);
    near[isIntersecting ? 'add' : 'delete'](strip);
    if (isIntersecting) strip.draw();
  }), { root: byId('stack'), rootMargin: '200px' });
  strips.slice(ALWAYS_DRAWN).forEach(({ box }) => observer.observe(box));

  return {
    names,
    draw(absent) {
      strips.forEach(({ box }, stream) => box.classList.toggle('absent', absent.includes(stream)));
      near.forEach((strip) => strip.draw());
    },
    remove() {
      observer.disconnect();
      strips.forEach((strip) => strip.remove());
    },
  };
}

function createStrip(name, stream, thin, scene, panel) {
  const box = element('div', { className: thin ? 'strip thin' : 'strip' },
    element('span', { className: 'name key', title: spell(name) }, name));
  box.onmouseenter = () => { scene.pointed = stream; };
  box.onmouseleave = () => { scene.pointed = null; };
  let plot = null;
  let unit = 1;
  let absences = [];
  let empty = true;

  /** A pair's events have no votes: both of its streams take part. */
  const agreed = () => scene.marks.filter(({ votes }) => !votes || votes[stream] === '+');

  function makePlot() {
    const tone = stream % 2 ? 'y' : 'x';
    const size = thin ? 3 : 6;
    const most = box.clientHeight < 100 ? 3 : 5;
    return panel(box, {
      padding: thin ? [1, 0] : [18, 5],
      series: [curve(tone, scene, size), curve(tone, scene, size)],
      bands: [{ series: [2, 1], fill: colour(tone) }],
      range: paddedRange,
      scale: (min, max) => (thin || empty ? [] : roundMarks(min, max, most, unit)),
      behind(each) {
        drawStretches(each, absences, 'absent', 'absent', 0);
        drawStripes(each, agreed(), thin ? 0.35 : 0.2);
      },
    });
  }

  return {
    box,
    draw() {
      const { rows, axis, sparse } = scene;
      const ends = [0, 1].map((end) => rows.map((row) => row.ends[2 * stream + end] ?? null));
      // uPlot takes a range under 1e-16 for none, and a strain is about 1e-21.
      const largest = ends.flat().reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      unit = largest > 1e-300 ? 10 ** Math.floor(Math.log10(largest)) : 1;
      empty = ends[0].every((value) => value === null);
      absences = sparse ? [] : findAbsences(ends[0], axis.positions);
      plot ??= makePlot();
      plot.setData([axis.positions, ...ends.map((values) => values.map((value) => value && value / unit))]);
    },
    remove: () => plot?.destroy(),
  };
}
