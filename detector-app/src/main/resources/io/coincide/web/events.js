// The table of alerts: one row for each event, at its latest stage.

const MEANINGS = {
  preliminary: 'still open',
  update: 'awaits its second look',
  confirmed: 'passed its second look',
  retracted: 'failed its second look',
};

/** Networks up to this size get a sign for each stream. */
const MOST_SIGNS = 12;
const VOTES = { '+': '■', '-': '□', '?': '·' };

/** Which streams agreed, from the votes as EventRow.java writes them. */
function agreement({ votes, agreed }) {
  if (!votes) return ['–'];
  const count = (vote) => votes.split(vote).length - 1;
  const more = count('+') - agreed.length;
  const names = count('+') === votes.length ? '' : agreed.join(', ') + (more > 0 ? ` and ${more} more` : '');
  const signs = votes.length > MOST_SIGNS ? '' : `${[...votes].map((vote) => VOTES[vote]).join('')} `;
  return [
    element('span', { className: 'votes', title: 'In the order of the strips: ■ agreed, □ did not, · absent' }, signs),
    `${count('+')} of ${votes.length}${count('?') ? `, ${count('?')} absent` : ''} `,
    element('span', { className: 'key note', title: spell(names) }, names),
  ];
}

/** The two cells on how well an event matched, and what. */
function likeness(match) {
  if (!match) return [['–'], ['–']];
  return [[match.itself ? 'itself: no evidence' : match.correlation.toFixed(2)],
    [element('span', { className: 'key note', title: spell(match.template) }, match.template)]];
}

function showEvents(events, withKey, onChoose) {
  const withRate = events.some((event) => event.falseAlarmRate);
  const withVotes = events.some((event) => event.votes);
  const withStatistic = events.some((event) => event.statistic !== null);
  const withMatch = events.some((event) => event.match);
  const heads = ['Stage', ...(withKey ? ['Key'] : []), 'Peak', ...(withMatch ? ['Correlation', 'Template'] : []),
    ...(withVotes ? ['Streams that agreed'] : []), 'p',
    'p at second look', ...(withStatistic ? ['Statistic'] : []), ...(withRate ? ['Nominal false-alarm rate'] : [])];
  fill(byId('event-heads'), heads, (head) => element('th', { scope: 'col' }, head));
  // A row is made again when the columns change.
  fill(byId('events'), events.map((event) => ({ ...event, heads })), (event) => {
    const ticks = `Ticks ${event.firstTick} to ${event.lastTick}, peak at ${event.peakTick}. Id ${spell(event.id)}`;
    const floor = { className: 'note', title: 'No p can be smaller in a window of this length.' };
    const cells = [
      [Object.assign(badge(event.stage), { title: MEANINGS[event.stage] }),
        withVotes ? '' : element('span', { className: 'note' }, ` ${MEANINGS[event.stage]}`)],
      ...(withKey ? [[element('span', { className: 'key', title: spell(event.key) }, event.key)]] : []),
      [element('button', { className: 'link', title: ticks, onclick: () => onChoose(event) },
        event.peakTime ?? `tick ${event.peakTick}`)],
      ...(withMatch ? likeness(event.match) : []),
      ...(withVotes ? [agreement(event)] : []),
      [figure(event.p), event.saturated ? element('span', floor, ' smallest possible') : ''],
      [event.confirmP === null ? '–' : figure(event.confirmP)],
      ...(withStatistic ? [[event.statistic === null ? '–' : figure(event.statistic, 4)]] : []),
      ...(withRate ? [[event.falseAlarmRate ? `1 in ${duration(1 / event.falseAlarmRate)}` : '–']] : []),
    ];
    return element('tr', {}, ...cells.map((cell) => element('td', {}, ...cell)));
  });
  byId('event-table').hidden = events.length === 0;
}
