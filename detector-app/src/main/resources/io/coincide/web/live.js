// The live page: asks for a whole view each second, and says when what it shows is not the present.

const PERIOD = 1000;
const PATIENCE = 5000;

let key = null;
let around = null; // The event that the chart shows in place of the latest scores.
let paused = false; // Only the chart pauses; status and alerts go on.
let answeredAt = Date.now();
let latestRequest = 0;
let timer;

const charts = createCharts(() => hold(around, true));

function query() {
  const values = new URLSearchParams({ search: byId('search').value, span: byId('span').value });
  if (key !== null) values.set('key', key);
  if (around) values.set('around', around.peakTick);
  for (const filter of ['own', 'confirmed']) if (byId(filter).checked) values.set(filter, '');
  return values;
}

async function refresh() {
  clearTimeout(timer);
  const request = ++latestRequest;
  const view = await fetch(`view?${query()}`, { signal: AbortSignal.timeout(PATIENCE) })
    .then((answer) => (answer.ok ? answer.json() : null))
    .catch(() => null);
  if (request !== latestRequest) return;
  timer = setTimeout(refresh, PERIOD);
  if (view) answeredAt = Date.now();
  showFreshness(view);
  if (view) show(view);
}

/** The word in the header, and the sentence under it where something is wrong. */
function freshness(view) {
  if (!view) {
    const age = duration(Math.round((Date.now() - answeredAt) / 1000));
    return ['stale', `No answer from the detector for ${age}. What you see is stale, and new alerts do not show. `
      + 'The page keeps trying.'];
  }
  if (view.stale) {
    return ['stale', `No score, alert or status has arrived for ${duration(view.age)}. What you see is stale. `
      + 'Check the broker and the log of the detector.'];
  }
  return view.ready ? ['live', ''] : ['delayed', 'The detector is not ready: it may be starting, restoring its state '
    + 'or waiting for the broker. Scores and alerts may be late.'];
}

function showFreshness(view) {
  const [word, sentence] = freshness(view);
  fill(byId('freshness'), [word], badge);
  say('banner', sentence);
  document.body.dataset.freshness = word;
  document.title = word === 'live' ? 'Coincide' : `${word.toUpperCase()} · Coincide`;
}

function show(view) {
  key ??= view.pair?.key ?? null;
  showNetworks(view, (chosen) => choose(chosen, null));
  showNetwork(view.pair, key, view.idle);

  const chart = (paused && charts.chart) || view.chart;
  charts.show(chart, view.marks, view.pair?.status?.alpha ?? null, view.pair?.status?.absent);
  showCaption(chart, view.marks, view.filter);
  const none = around ? 'The scores around this event are not kept.'
    : view.pair?.status?.scored ? 'No score has arrived yet. For lists of hits and under --emit detections, only detections do.'
    : 'No score has arrived yet.';
  say('no-scores', charts.isEmpty() ? none : '');

  showEvents(view.events, true, (event) => choose(event.key, event));
  const more = view.matchingEvents - view.events.length;
  say('more-events', view.events.length === 0 ? 'None so far.' : more > 0 ? `${whole(more)} older ones are not listed.` : '');
}

function hold(event, pause) {
  around = event;
  paused = pause;
  const held = around || paused;
  const where = around ? ` at the event of ${around.peakTime ?? `tick ${around.peakTick}`}` : '';
  say('held', held ? `Chart paused${where}` : '');
  say('pause', held ? 'Back to live' : 'Pause');
}

function choose(chosen, event) {
  key = chosen;
  history.replaceState(null, '', key === null ? '#' : `#${new URLSearchParams({ pair: key })}`);
  hold(event, false);
  if (event) byId('name').scrollIntoView({ block: 'nearest' });
  refresh();
}

byId('pause').onclick = () => (around || paused ? choose(key, null) : hold(null, true));
byId('span').onchange = () => choose(key, null);
for (const id of ['search', 'own', 'confirmed']) byId(id).oninput = refresh;
window.onhashchange = () => choose(new URLSearchParams(location.hash.slice(1)).get('pair'), null);
window.onhashchange();
