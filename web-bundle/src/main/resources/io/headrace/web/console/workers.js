// The cluster's workers, and what each has done.

import {get} from './api.js';
import {badge, card, duration, h, heading, region, size, table} from './dom.js';

export const WORKER_HEADINGS = ['Worker', 'State', '>Threads', '>Tasks', '>Replayed', '>Busy', '>Sent to it', '>Received'];

export const workerRow = worker => [
  h('code', worker.name), [badge(worker.state), h('div.quiet', worker.reason)], worker.threads, worker.tasks.toLocaleString('en'),
  worker.replayed.toLocaleString('en'), duration(worker.busySeconds), size(worker.bytesSent), size(worker.bytesReceived)];

export function workersPage() {
  const list = region(({cluster, workers}) => card('', table(WORKER_HEADINGS, workers.map(workerRow),
    cluster ? 'No worker has joined. Start one with “headrace worker --cluster FILE”.' : 'This server runs its jobs on its own threads. Start it with --cluster FILE to spread them.')));
  return {
    element: [heading('Workers', 'What each has done since the server started. A job’s page has its own share.'), list],
    async refresh() {
      list.show(await get('workers'));
    },
  };
}
