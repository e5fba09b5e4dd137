// One job: its steps, its progress, its files and its report.

import {download, get, request, resultPath, send} from './api.js';
import {badge, button, card, duration, faultList, figure, fill, h, heading, headlineOf, moment, problemBox, region, size, table} from './dom.js';
import {runTime} from './jobs.js';
import {WORKER_HEADINGS, workerRow} from './workers.js';

export const madeBy = step => `${step.provider} ${step.version}${step.solver ? ' with ' + step.solver : ''}`;

export const stepTable = steps => table(['Step', 'Provider', 'Status', '>Result', '>Took'], steps.map(step => [
  step.id, madeBy(step), step.status && badge(step.status),
  headlineOf(step) && [h('span.quiet', headlineOf(step).label + ' '), figure(headlineOf(step))], step.status && duration(step.seconds)]), 'No step has a result.');

function head(job) {
  const remove = async () => {
    if (!confirm(`Delete job ${job.number} with its results?`)) return;
    await send('DELETE', 'jobs/' + job.id);
    location.hash = '#/jobs';
  };
  const lead = [`Job ${job.number}`, job.order.studies.join(', '), 'submitted ' + moment(job.submitted), runTime(job) && 'took ' + runTime(job)];
  const shares = job.steps.flatMap(step => step.workers.map(worker => [step.id, ...workerRow(worker)]));
  return [
    heading([job.title, ' ', badge(job.state)], lead.filter(Boolean).join(' · '),
      job.ended ? button('.danger', 'Delete', remove) : button('.danger', 'Cancel', () => send('POST', `jobs/${job.id}/cancel`), {disabled: job.state === 'cancelling'})),
    job.error && problemBox(job.error),
    job.warnings.length > 0 && h('div.warning', faultList(job.warnings)),
    job.steps.length > 0 && card('Steps', stepTable(job.steps)),
    shares.length > 0 && card('Workers', table(['Step', ...WORKER_HEADINGS], shares)),
  ];
}

/** A page of results, in a frame where it can reach neither the token nor the network. */
export function viewer(title, page) {
  const frame = h('iframe.report', {title, sandbox: 'allow-scripts', src: 'viewer.html'});
  frame.addEventListener('load', () => frame.contentWindow.postMessage(page, '*'), {once: true});
  return frame;
}

async function results(id) {
  const files = await get(`jobs/${id}/results`);
  if (!files.length) return [];
  const parts = [card('Files', h('div.files',
    button('.primary', 'All, as a zip', () => download(`jobs/${id}/results.zip`, 'results.zip')),
    files.map(file => button('', [file.name, ' ', h('span.quiet', size(file.bytes))], () => download(resultPath(id, file.name), file.name.replaceAll('/', '-'))))))];
  if (files.some(file => file.name === 'report.html')) {
    const report = await (await request(resultPath(id, 'report.html'))).text();
    parts.unshift(card('Report', viewer('Report', report)));
  }
  return parts;
}

export function jobPage(access, id) {
  const top = region(head);
  const log = h('pre.log', {tabIndex: 0, ariaLabel: 'Progress'});
  const outcome = h('div');
  let next = 0;
  let ended = false;
  return {
    element: [top, outcome, card('Progress', log)],
    async refresh() {
      if (ended) return;
      const job = await get('jobs/' + id);
      const progress = await get(`jobs/${id}/progress?after=${next}`);
      top.show(job);
      const following = log.scrollTop + log.clientHeight >= log.scrollHeight - 4;
      if (progress.lines.length) log.append(progress.lines.join('\n') + '\n');
      if (following) log.scrollTop = log.scrollHeight;
      next = progress.next;
      if (job.ended) {
        fill(outcome, await results(id));
        ended = true;
      }
    },
  };
}
