// The list of pairs and networks, which the server has searched and sorted.

const UNKNOWN = 'Nothing has arrived for this key since the detector started, or it has been forgotten or retired.';

function showNetworks(view, onChoose) {
  const states = ['overdue', 'suspect', 'waiting', 'warming', 'unknown', 'ok'].filter((state) => view.states[state]);
  const counts = states.map((state) => [state, `${whole(view.states[state])} ${state}`]);
  if (view.lacking) counts.unshift(['absent', `${whole(view.lacking)} with absent streams`]);
  fill(byId('states'), counts, ([tone, text]) => element('span', { className: `badge ${tone}` }, text));

  const note = (status) => [[status.confirmed, 'confirmed'], [status.pending, 'awaiting a verdict']]
    .filter(([count]) => count > 0).map(([count, what]) => `${whole(count)} ${what}`).join(' · ');
  const items = view.pairs.map(({ key, state, status }) => ({
    key,
    state,
    absent: status?.absent.length ? `${status.absent.length} of ${status.streams} absent` : '',
    note: status ? note(status) : '',
    chosen: key === view.pair?.key,
  }));
  fill(byId('pairs'), items, ({ key, state, absent, note, chosen }) =>
    element('button', { title: spell(key), ariaCurrent: String(chosen), onclick: () => onChoose(key) },
      element('span', { className: 'key' }, key),
      badge(state),
      element('span', { className: 'note' }, absent && element('span', { className: 'badge absent' }, absent), ` ${note}`)));

  const more = view.matchingPairs - view.pairs.length;
  say('more-pairs', [
    more > 0 ? `${whole(more)} more: search to find them.` : '',
    view.matchingPairs === 0 && states.length > 0 ? 'No key matches.' : '',
    view.overflowed ? 'There are more keys than this page holds; those silent longest are left out.' : '',
  ].join(' ').trim());
}

function showNetwork(pair, key, idle) {
  say('name', pair?.key ?? key ?? 'Nothing yet');
  showStatus(pair?.status, pair?.state);
  if (!pair) say('message', key === null ? idle ?? 'Nothing has arrived since the detector started.' : UNKNOWN);
  else if (!pair.status) say('message', 'No status has arrived for this key yet, so its threshold is not known.');
  if (pair?.state === 'overdue') {
    say('warning', `This status is ${duration(pair.statusAge)} old. The instance that scores this key may be down.`);
  }
  const age = pair?.scoreAge ?? null;
  say('age', age === null ? '' : `Last score ${age < 2 ? 'just now' : `${duration(age)} ago`}`);
}
