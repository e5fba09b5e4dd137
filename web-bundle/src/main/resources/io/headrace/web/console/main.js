// Signing in, and showing the page that the address names. A page is {element, refresh}.

import {get, token} from './api.js';
import {bundlesPage} from './bundles.js';
import {comparePage} from './compare.js';
import {badge, button, card, fill, h, problemBox} from './dom.js';
import {jobPage} from './job.js';
import {jobsPage} from './jobs.js';
import {providersPage} from './providers.js';
import {rolesPage} from './roles.js';
import {submitPage} from './submit.js';
import {workersPage} from './workers.js';

const PAGES = {jobs: jobsPage, job: jobPage, compare: comparePage, submit: submitPage, roles: rolesPage, providers: providersPage, bundles: bundlesPage, workers: workersPage};
const MENU = {jobs: 'Jobs', submit: 'New job', roles: 'Roles', providers: 'Providers', bundles: 'Bundles', workers: 'Workers'};
const REFRESH_MILLIS = 1000;

const main = document.querySelector('main');
let access;
let page;

function signIn(message) {
  access = page = undefined;
  token.forget();
  fill(document.querySelector('nav'));
  fill(document.getElementById('session'));
  const input = h('input', {id: 'token', type: 'password', required: true, autocomplete: 'off', pattern: '\\s*[!-~]+\\s*'});
  const onsubmit = event => {
    event.preventDefault();
    token.set(input.value.trim());
    enter('The server does not know that token.');
  };
  fill(main, h('form.sign-in', {onsubmit}, card('Sign in',
    h('p.quiet', 'Paste the content of ', h('code', 'token'), ' in the server’s home. To change roles and bundles, use ', h('code', 'operator-token'), '.'),
    h('label', 'Token', input), message && h('p.problem', {role: 'alert'}, message), h('button.primary', 'Sign in'))));
  input.focus();
}

async function enter(refusal) {
  try {
    access = await get('access');
  } catch (error) {
    signIn(error.problem ? refusal : 'The server does not answer.');
    return;
  }
  fill(document.getElementById('session'), badge('who', access.operator ? 'operator' : 'user'), button('.plain', 'Sign out', () => signIn()));
  navigate();
}

function navigate() {
  if (!access) return;
  const [, asked, ...rest] = location.hash.split('/');
  const name = Object.hasOwn(PAGES, asked) ? asked : 'jobs';
  const section = name in MENU ? name : 'jobs';
  fill(document.querySelector('nav'), Object.entries(MENU).map(([key, text]) => h('a', {href: '#/' + key, ariaCurrent: key === section ? 'page' : null}, text)));
  document.title = MENU[section] + ' · Headrace';
  page = PAGES[name](access, ...rest.map(encodeURIComponent));
  fill(main, page.element);
  refresh();
}

async function refresh() {
  const current = page;
  if (!current || current.busy) return;
  current.busy = true;
  try {
    await current.refresh();
  } catch (error) {
    if (current !== page) return;
    if (error.problem?.status === 401) {
      signIn('The token is no longer valid.');
    } else if (error.problem) {
      page = undefined;
      fill(main, problemBox(error.problem));
    } else if (document.getElementById('offline').hidden) {
      throw error;
    }
  } finally {
    current.busy = false;
  }
}

addEventListener('hashchange', navigate);
addEventListener('refresh', refresh);
setInterval(() => document.hidden || refresh(), REFRESH_MILLIS);
if (token.get()) enter('The token is no longer valid.');
else signIn();
