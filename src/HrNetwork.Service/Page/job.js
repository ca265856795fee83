import { isActive, json, repeat, request } from './api.js';
import { alertBox, el, fill, reporting, short, statusOf, warningBox } from './dom.js';
import { draft } from './editor.js';
import { runPanel } from './run.js';
import { sweepPanel } from './sweep.js';

const pauseBetweenFigures = 600;
const unknown = 'cannot be told';

function metricText(job, name) {
  const value = job.metrics[name];
  if (value === null) return el('span', { class: 'soft' }, `undefined: ${job.reasons[name]}`);
  const error = job.errors?.[name];
  return error === undefined ? short(value) : `${short(value)} ± ${Number(error.toPrecision(2))}`;
}

function settledText(settled) {
  if (typeof settled !== 'boolean') return unknown;
  return settled ? 'yes' : 'no';
}

function metricsOf(job) {
  if (!job.metrics) return [];
  const entry = (name, value) => el('div', {}, el('dt', {}, name), el('dd', {}, value));
  const entries = [
    entry('synchrony', job.verdict ?? unknown),
    entry('settled', settledText(job.settled)),
    entry('spikes', job.spikes.toLocaleString('en')),
    entry('bursts', job.bursts.toLocaleString('en')),
    Object.keys(job.metrics).map(name => entry(name, metricText(job, name))),
  ];
  return [el('h2', {}, 'Metrics'), el('dl', {}, entries)];
}

function notesOf(job) {
  const warnings = [...job.warnings, job.missedPeaks, job.drift, job.orderAtStart, job.silence].filter(Boolean);
  return [job.error && el('p', { class: 'error' }, job.error), warnings.map(warningBox)];
}

// The browser reconnects by itself, so the view outlasts a restart of the service.
function follow(path, signal, box, update) {
  const events = new EventSource(`${path}/events`);
  signal.addEventListener('abort', () => events.close());
  events.onerror = () => {
    box.textContent = 'The connection to the server is lost. Trying again.';
  };
  events.onmessage = ({ data }) => {
    const job = JSON.parse(data);
    box.textContent = '';
    update(job);
    if (!isActive(job)) events.close();
  };
}

function editCopy(name, config) {
  draft.name = name;
  draft.text = config;
  location.hash = '#/';
}

async function remove(path) {
  if (!confirm('Delete this job and its results?')) return;
  await request(path, { method: 'DELETE' });
  location.hash = '#/jobs';
}

export async function jobView(id, signal) {
  const path = `api/jobs/${id}`;
  let job = await json(path, { signal });
  const config = JSON.stringify(await json(`${path}/config`, { signal }), null, 2);

  const status = el('span', { role: 'status' });
  const progress = el('progress', { max: 1, 'aria-label': 'Progress' });
  const notes = el('div');
  const metrics = el('div');
  const box = alertBox();
  const panel = job.kind === 'sweep' ? sweepPanel(path, signal) : runPanel(path, signal);
  const cancelButton = el('button', { onclick: reporting(box, cancel) }, 'Cancel');
  const retryButton = el('button', { onclick: reporting(box, retry) }, 'Retry');
  const editButton = el('button', { onclick: () => editCopy(job.name, config) }, 'Edit a copy');
  const deleteButton = el('button', { onclick: reporting(box, () => remove(path)) }, 'Delete');

  function update(next) {
    job = next;
    if (status.textContent !== job.status) {
      fill(status, statusOf(job));
      fill(notes, notesOf(job));
      fill(metrics, metricsOf(job));
    }
    progress.value = job.progress;
    progress.hidden = !isActive(job);
    cancelButton.hidden = !isActive(job);
    retryButton.hidden = isActive(job) || job.status === 'done';
  }

  async function cancel() {
    update(await json(`${path}/cancel`, { method: 'POST' }));
  }

  async function retry() {
    update(await json(`${path}/retry`, { method: 'POST' }));
    watch();
  }

  function watch() {
    if (isActive(job)) follow(path, signal, box, update);
    repeat(signal, pauseBetweenFigures, refreshPanel);
  }

  // A job that ends while its figure is drawn gets one more.
  async function refreshPanel() {
    const wasActive = isActive(job);
    await panel.refresh(job);
    return wasActive;
  }

  update(job);
  watch();
  return [
    el('h1', {}, job.name),
    el('div', { class: 'row middle' }, status, progress, cancelButton, retryButton, editButton, deleteButton),
    box,
    notes,
    panel.content,
    metrics,
    el('details', {}, el('summary', {}, 'Config'), el('pre', {}, config)),
  ];
}
