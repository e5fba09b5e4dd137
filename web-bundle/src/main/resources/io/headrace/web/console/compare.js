// Two jobs side by side: their figures, and what made them.

import {get, resultPath} from './api.js';
import {amount, card, duration, figure, fill, h, heading, table} from './dom.js';
import {madeBy} from './job.js';

const union = (first, second) => [...new Set([...first, ...second])];

const marked = (text, differs) => h(differs ? 'mark' : 'span', text ?? '–');

function difference(first, second) {
  if (!first || !second) return ['', ''];
  const change = second.value - first.value;
  if (Math.abs(change) <= 1e-9 * Math.max(1, Math.abs(first.value))) return [h('span.quiet', 'same'), ''];
  const signed = value => (value > 0 ? '+' : '') + amount(value);
  return [marked(signed(change), true), first.value !== 0 && signed(Number((100 * change / Math.abs(first.value)).toPrecision(3))) + ' %'];
}

/** Steps pair up by id. Those that are left pair up in order, as when two providers fill the same place. */
function pairs(first, second) {
  const spare = second.filter(step => !first.some(other => other.id === step.id));
  const matched = first.map(step => [step, second.find(other => other.id === step.id) ?? spare.shift()]);
  return [...matched, ...spare.map(step => [undefined, step])];
}

function stepCard(steps, names) {
  const text = (label, of) => {
    const [first, second] = steps.map(step => step && of(step));
    return [label, first ?? '–', marked(second, first !== second), '', ''];
  };
  const figures = union(...steps.map(step => step?.figures.map(each => each.key) ?? [])).map(key => {
    const both = steps.map(step => step?.figures.find(each => each.key === key));
    return [(both[0] ?? both[1]).label, ...both.map(each => (each ? figure(each) : '–')), ...difference(...both)];
  });
  return card(union(...steps.map(step => (step ? [step.id] : []))).join(' and '),
    table(['', ...names.map(name => '>' + name), '>Difference', '>Relative'],
      [text('Provider', madeBy), text('Status', step => step.status), ...figures, ['Took', ...steps.map(step => (step ? duration(step.seconds) : '–')), '', '']]));
}

function sourceCard(summaries, names) {
  const [first, second] = summaries.map(summary => new Map([
    ...Object.entries(summary.inputs ?? {}).map(([file, hash]) => [file, hash.slice(0, 12)]),
    ...Object.entries(summary.seeds ?? {}).flatMap(([step, seeds]) => Object.entries(seeds).map(([key, seed]) => [`${key} of ${step}`, String(seed)]))]));
  return card('Input hashes and seeds', table(['', ...names.map(name => '>' + name)],
    union(first.keys(), second.keys()).map(key => [key, h('code', first.get(key) ?? '–'), h('code', marked(second.get(key), first.get(key) !== second.get(key)))]), 'Neither job has a summary.'));
}

export function comparePage(access, ...ids) {
  const element = h('div.comparison');
  return {
    element,
    async refresh() {
      if (element.hasChildNodes()) return;
      const jobs = (await Promise.all([0, 1].map(index => get('jobs/' + ids[index])))).sort((first, second) => first.number - second.number);
      const summaries = await Promise.all(jobs.map(job => get(resultPath(job.id, 'summary.json')).catch(() => ({}))));
      const names = jobs.map(job => 'Job ' + job.number);
      const links = jobs.map((job, index) => h('a', {href: '#/job/' + job.id}, `${names[index]}: ${job.title}`));
      fill(element, heading('Comparison', [links[0], ' against ', links[1]]),
        pairs(jobs[0].steps, jobs[1].steps).map(steps => stepCard(steps, names)), sourceCard(summaries, names));
    },
  };
}
