// The report: draws once what Report.java put into the file.

const report = JSON.parse(byId('data').textContent);
const charts = createCharts(() => {});

document.title = `${spell(report.title)} · Coincide`;
say('name', report.title);
// Where the end of the data was marked, the last status says only that: the window is empty.
const ended = report.status.scored > 0 && report.status.filled === 0;
showStatus({ ...report.status, absent: [] }, ended ? null : report.status.state);
say('message', ended ? '' : `At the end of the recordings: ${report.status.message}`);

charts.show(report.chart, report.events, report.alpha);
const filter = report.settings.find(([name]) => name === 'filter')?.[1];
showCaption(report.chart, report.events, filter);
const none = report.status.scored ? 'Only detections were recorded, and there are none.' : 'No tick was scored.';
say('no-scores', charts.isEmpty() ? none : '');
byId('zoom-out').onclick = charts.zoomOut;

// Retracted events can outnumber the rest many times over, and would push them out of sight.
const PLACE = { confirmed: 0, update: 1, preliminary: 1, retracted: 2 };
showEvents([...report.events].sort((a, b) => PLACE[a.stage] - PLACE[b.stage]), false, (event) => {
  charts.zoomToEvent(event);
  byId('charts').scrollIntoView({ block: 'nearest' });
});
say('more-events', report.events.length === 0 ? 'None.' : report.eventsLeftOut
  ? `Only ${whole(report.events.length)} events are listed and marked: confirmed ones first, then by smallest p.` : '');

showMatches(report.galleries);
showDistribution(report.distribution, report.status.tested, report.alpha);
fill(byId('summary'), report.summary.flatMap((text) => text.split('\n')), (line) => element('div', {}, line));
fill(byId('settings'), report.settings, ([name, value]) =>
  element('div', {}, element('dt', {}, name), element('dd', {}, value)));
