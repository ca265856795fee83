import { alertBox, el, fill, labelled, reporting, request } from './dom.js';
import { editorView } from './editor.js';
import { jobView } from './job.js';
import { listView } from './list.js';

const main = document.querySelector('main');
let view = new AbortController();

function signInView() {
  const token = el('input', { type: 'password', required: true, autocomplete: 'current-password' });
  const box = alertBox();
  const signIn = reporting(box, async event => {
    event.preventDefault();
    await request('api/session', { method: 'POST', headers: { Authorization: `Bearer ${token.value.trim()}` } })
      .catch(problem => { throw problem.status === 401 ? new Error('That is not this server’s token.') : problem; });
    await show();
  });
  return [el('h1', {}, 'Sign in'), el('form', { class: 'row', onsubmit: signIn }, labelled('Token', token), el('button', { class: 'main' }, 'Sign in')), box];
}

async function show() {
  view.abort();
  const { signal } = view = new AbortController();
  const [, section, id] = location.hash.split('/');
  for (const link of document.querySelectorAll('nav a')) link.ariaCurrent = (link.hash === '#/jobs') === (section === 'jobs') ? 'page' : null;
  const content = await (section !== 'jobs' ? editorView(signal) : id ? jobView(encodeURIComponent(id), signal) : listView(signal)).catch(problem => problem.status === 401
    ? signInView()
    : [el('p', { class: 'error', role: 'alert' }, problem.message), el('button', { onclick: show }, 'Try again')]);
  if (signal.aborted) return;
  fill(main, content).focus();
  document.title = `${main.querySelector('h1')?.textContent ?? 'Error'} · HrNetwork`;
}

addEventListener('hashchange', show);
show();
