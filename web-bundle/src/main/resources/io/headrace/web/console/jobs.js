// The list of jobs, under a glance at the platform.

import {get, request} from './api.js';
import {badge, button, card, duration, figure, h, heading, headlineOf, moment, region, table} from './dom.js';

const PAGE = 50;

export const runTime = job => (job.started && job.ended ? duration((new Date(job.ended) - new Date(job.started)) / 1000) : '');

const headline = job => job.steps.map(headlineOf).findLast(Boolean);

const tile = (count, text, href, alarm) => h('a.tile' + (alarm && count ? '.alarm' : ''), {href}, h('strong', String(count)), text);

export function jobsPage() {
  let skip = 0;
  const picked = new Set();
  const compare = button('', 'Compare two', () => (location.hash = '#/compare/' + [...picked].join('/')), {id: 'compare', disabled: true, title: 'Tick two jobs that have results'});
  const pick = (job, on) => {
    picked[on ? 'add' : 'delete'](job.id);
    compare.disabled = picked.size !== 2;
  };
  const row = job => [
    job.ended && job.steps.length > 0 && h('input', {type: 'checkbox', ariaLabel: 'Compare job ' + job.number, checked: picked.has(job.id), onchange: event => pick(job, event.target.checked)}),
    job.number,
    h('a', {href: '#/job/' + job.id}, job.title),
    badge(job.state),
    h('span.quiet', job.steps.map(step => step.provider).join(' → ')),
    headline(job) && [h('span.quiet', headline(job).label + ' '), figure(headline(job))],
    moment(job.submitted),
    runTime(job),
  ];
  const list = region((jobs, total, first) => [
    table(['', '>No.', 'Study', 'State', 'Pipeline', '>Result', 'Submitted', '>Took'], jobs.map(row), ['No jobs yet. ', h('a', {href: '#/submit'}, 'Run an example'), ' to see one.']),
    total > PAGE && h('div.actions.pager', h('span.quiet', `${first + 1}–${first + jobs.length} of ${total}`),
      button('', 'Newer', () => (skip = Math.max(0, skip - PAGE)), {disabled: first === 0}),
      button('', 'Older', () => (skip += PAGE), {disabled: first + PAGE >= total})),
  ]);
  const tiles = region((running, queued, rejected, unmet) => h('div.tiles',
    tile(running, 'running', '#/jobs'), tile(queued, 'waiting', '#/jobs'),
    tile(rejected, rejected === 1 ? 'rejected jar' : 'rejected jars', '#/bundles', true), tile(unmet, unmet === 1 ? 'role not met' : 'roles not met', '#/roles', true)));
  const total = response => Number(response.headers.get('X-Total-Count'));
  return {
    element: [heading('Jobs', '', compare, h('a.button.primary', {href: '#/submit'}, 'New job')), tiles, card('', list)],
    async refresh() {
      const first = skip;
      const [jobs, running, queued, bundles, roles] = await Promise.all([
        request(`jobs?skip=${first}&limit=${PAGE}`), request('jobs?limit=0&state=running&state=cancelling'), request('jobs?limit=0&state=queued'), get('bundles'), get('roles')]);
      tiles.show(total(running), total(queued), bundles.filter(jar => jar.state === 'rejected').length, roles.filter(role => role.problem).length);
      list.show(await jobs.json(), total(jobs), first);
    },
  };
}
