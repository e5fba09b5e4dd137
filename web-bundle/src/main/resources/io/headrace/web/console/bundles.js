// The jars: rejected, deployed and shipped.

import {get, send} from './api.js';
import {attempt, badge, button, card, h, heading, moment, region, table, toast} from './dom.js';

const SHOWN_CHANGES = 40;

export const changeList = changes =>
  table(['Time', 'Change'], changes.slice(-SHOWN_CHANGES).reverse().map(change => [h('time.quiet', moment(change.time)), change.text]), 'Nothing has been changed.');

const pathOf = file => 'bundles/' + encodeURIComponent(file);

function lists(jars, operator) {
  const withdraw = jar => operator && button('.danger', 'Remove', async () => {
    if (confirm(`Remove ${jar.file}, with the versions that are kept of it?`)) await send('DELETE', pathOf(jar.file));
  }, {ariaLabel: 'Remove ' + jar.file});
  const row = jar => [
    [h('code', jar.file), h('div.quiet', jar.name)], [jar.version, h('div.quiet', h('code', {title: jar.sha256}, jar.sha256.slice(0, 12)))],
    [badge(jar.state), h('div.quiet', jar.reason)], jar.providers.join(', '), jar.jobs,
    !jar.shipped && jar.state !== 'draining' && withdraw(jar)];
  const headings = ['File', 'Version', 'State', 'Providers', '>Jobs', '>'];
  const rejected = jars.filter(jar => jar.state === 'rejected');
  const shipped = jars.filter(jar => jar.shipped);
  return [
    rejected.length > 0 && h('div.rejections', card('Rejected', table(['File', 'Why', '>'], rejected.map(jar => [h('code', jar.file), jar.reason, withdraw(jar)])))),
    card('Deployed', table(headings, jars.filter(jar => !jar.shipped && jar.state !== 'rejected').map(row), 'Nothing is deployed.')),
    h('details.card', h('summary', h('strong', 'Shipped '), h('span.quiet', `${shipped.length} jars`)), table(headings, shipped.map(row))),
  ];
}

export function bundlesPage({operator}) {
  const list = region(jars => lists(jars, operator));
  const changes = region(changeList);
  const input = h('input', {id: 'jar', type: 'file', accept: '.jar', hidden: true});
  input.onchange = () => attempt(async () => {
    const [file] = input.files;
    input.value = '';
    const jar = await send('PUT', pathOf(file.name), file);
    toast(`${jar.name} ${jar.version} is ${jar.state === 'live' ? 'live.' : 'deployed. ' + jar.reason}`);
  });
  return {
    element: [
      heading('Bundles', 'A jar put in the server’s deploy folder is tried at once. One that fails displaces nothing.', input,
        button('.primary', 'Deploy a jar', () => input.click(), {disabled: !operator, title: operator ? '' : 'This needs the operator’s token'})),
      list, card('Changes', changes)],
    async refresh() {
      const [jars, log] = await Promise.all([get('bundles'), get('changes')]);
      list.show(jars);
      changes.show(log);
    },
  };
}
