// A new job, from the user's files or from an example.

import {get, send} from './api.js';
import {button, card, faultList, fill, h, heading, problemBox, region, table} from './dom.js';
import {madeBy} from './job.js';

/** A chosen folder's own name is left out, so that its files keep the paths that the study has for them. */
const nameOf = file => file.webkitRelativePath.replace(/^[^/]*\//, '') || file.name;

export function submitPage() {
  let files = [];
  const study = h('input', {id: 'study', placeholder: 'study.yaml, or the only one'});
  study.setAttribute('list', 'candidates');
  const candidates = h('datalist', {id: 'candidates'});
  const chosen = h('p.quiet', 'No files are chosen.');
  const answer = h('div');

  const take = event => {
    files = [...event.target.files].filter(file => !nameOf(file).split('/').some(part => part.startsWith('.')));
    chosen.textContent = files.length > 12 ? `${files.length} files` : files.map(nameOf).join(', ') || 'No files are chosen.';
    fill(candidates, files.map(nameOf).filter(name => /\.(ya?ml|json)$/i.test(name)).map(value => h('option', {value})));
    fill(answer);
  };
  const post = async (route, then) => {
    const form = new FormData();
    files.forEach(file => form.append('file', file, nameOf(file)));
    const query = new URLSearchParams(study.value.split(',').filter(name => name.trim()).map(name => ['study', name.trim()]));
    try {
      then(await send('POST', `${route}?${query}`, files.length ? form : undefined));
    } catch (error) {
      if (!error.problem) throw error;
      fill(answer, problemBox(error.problem));
    }
  };
  const open = job => (location.hash = '#/job/' + job.id);
  const valid = outline => fill(answer, h('div.valid', h('strong', `“${outline.title}” is valid.`),
    h('ul', outline.steps.map(step => h('li', `${step.id}: ${madeBy(step)}`))), faultList(outline.warnings)));

  const examples = region(list => table(['Study', 'What it shows', '>'], list.map(example => [
    h('code', example.name), example.description,
    button('', 'Run', async () => open(await send('POST', 'jobs?' + new URLSearchParams({example: example.name}))), {ariaLabel: 'Run ' + example.name})]), 'The installation has no examples.'));
  let listed;
  return {
    element: [
      heading('New job', 'A study can read only the files that come with it.'),
      card('Your own study',
        h('div.fields',
          h('label', 'Files, or a zip archive', h('input', {id: 'files', type: 'file', multiple: true, onchange: take})),
          h('label', 'Or a whole folder', h('input', {type: 'file', webkitdirectory: true, onchange: take})),
          h('label', 'The study’s file (several: with commas)', study, candidates)),
        chosen, answer,
        h('div.actions', button('.primary', 'Submit', () => post('jobs', open), {id: 'submit'}), button('', 'Check only', () => post('validate', valid), {id: 'check'}))),
      card('Examples', examples),
    ],
    async refresh() {
      examples.show((listed ??= await get('examples')));
    },
  };
}
