import { request } from './api.js';
import { alertBox, el, fill, labelled, reporting } from './dom.js';
import { editorView } from './editor.js';
import { watchHealth } from './health.js';
import { jobView } from './job.js';
import { listView } from './list.js';

const main = document.querySelector('main');

// Ends the requests and the polling of a view when the next one opens.
let openView = new AbortController();

async function signIn(token) {
  try {
    await request('api/session', { method: 'POST', headers: { Authorization: `Bearer ${token}` } });
  } catch (problem) {
    throw problem.status === 401 ? new Error('That is not this server’s token.') : problem;
  }
}

function signInView() {
  const token = el('input', { type: 'password', required: true, autocomplete: 'current-password' });
  const box = alertBox();
  const onsubmit = reporting(box, async event => {
    event.preventDefault();
    await signIn(token.value.trim());
    await show();
  });
  const button = el('button', { class: 'main' }, 'Sign in');
  const form = el('form', { class: 'row', onsubmit }, labelled('Token', token), button);
  return [el('h1', {}, 'Sign in'), form, box];
}

function problemView(problem) {
  if (problem.status === 401) return signInView();
  return [el('p', { class: 'error', role: 'alert' }, problem.message), el('button', { onclick: show }, 'Try again')];
}

function viewOf(section, id, signal) {
  if (section !== 'jobs') return editorView(signal);
  return id ? jobView(encodeURIComponent(id), signal) : listView(signal);
}

function markCurrentLink(section) {
  const current = section === 'jobs' ? '#/jobs' : '#/';
  for (const link of document.querySelectorAll('nav a')) link.ariaCurrent = link.hash === current ? 'page' : null;
}

// The address is #/ for the editor, #/jobs for the list, and #/jobs/ID for a job.
async function show() {
  openView.abort();
  openView = new AbortController();
  const { signal } = openView;
  const [, section, id] = location.hash.split('/');
  markCurrentLink(section);

  const content = await viewOf(section, id, signal).catch(problemView);
  if (signal.aborted) return;
  fill(main, content).focus();
  document.title = `${main.querySelector('h1')?.textContent ?? 'Error'} · HrNetwork`;
}

watchHealth(document.getElementById('paused'));
addEventListener('hashchange', show);
show();
