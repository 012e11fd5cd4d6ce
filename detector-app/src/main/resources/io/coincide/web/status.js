// A network's state, its message, its absent streams and its counters.

function showStatus(status, state = status?.state) {
  fill(byId('state'), state ? [state] : [], badge);
  say('message', status?.message);
  say('warning', status?.tailWarning && !status.message.includes(status.tailWarning) ? status.tailWarning : '');
  fill(byId('absent'), status?.absent.length ? absentStreams(status) : [],
    (text) => element('span', { className: 'badge absent key', title: spell(text) }, text));
  say('counters', status && counters(status).join(' · '));
}

function absentStreams({ absent, troubled }) {
  const named = troubled.filter((stream) => stream.absent).map(({ name }) => `${name} is absent`);
  return absent.length > named.length ? [...named, `and ${absent.length - named.length} more`] : named;
}

function counters(status) {
  const pending = status.pending > 0 ? `, ${whole(status.pending)} awaiting a verdict` : '';
  const unused = ({ name, unused: causes }) =>
    Object.entries(causes).filter(([, n]) => n > 0).map(([cause, n]) => `${whole(n)} ${cause} in ${name}`);
  const shown = status.troubled.flatMap(unused);
  return [
    ...(status.streams > 2 ? [`${status.streams} streams, of which ${status.quorum} must agree`] : []),
    `${counted(status.scored, 'tick')} scored`,
    `${counted(status.events, 'event')} (${whole(status.confirmed)} confirmed, ${whole(status.retracted)} retracted${pending})`,
    `window ${whole(status.window)}`,
    ...(status.streams > 2 && shown.length > 3 ? [...shown.slice(0, 3), '…'] : shown),
  ];
}
