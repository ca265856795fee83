import { alertBox, el, fill, json, repeat, reporting, statusOf } from './dom.js';

const pageSize = 20;

export async function listView(signal) {
  const content = el('div');
  const box = alertBox();
  const count = el('span', { class: 'soft' });
  let offset = 0;
  let shown;

  const turn = by => reporting(box, () => { offset += by; return refresh(); });
  const newer = el('button', { onclick: turn(-pageSize) }, 'Newer');
  const older = el('button', { onclick: turn(pageSize) }, 'Older');
  const pager = el('div', { class: 'row middle' }, newer, older, count);
  const row = job => el('tr', {},
    el('td', {}, el('a', { href: `#/jobs/${job.id}`, id: `job-${job.id}` }, job.name)), el('td', {}, job.kind),
    el('td', {}, statusOf(job), job.status === 'running' && ` ${Math.floor(100 * job.progress)}%`),
    el('td', {}, job.verdict ?? (job.runs && `${job.runs.done + job.runs.diverged} runs`)), el('td', {}, new Date(job.created).toLocaleString()));

  async function refresh() {
    const page = await json(`api/jobs?offset=${offset}&limit=${pageSize}`, { signal });
    if (shown === (shown = JSON.stringify(page))) return;
    const focused = document.activeElement.id;
    fill(content, page.total === 0
      ? el('p', {}, 'No jobs yet. ', el('a', { href: '#/' }, 'Start one from an example.'))
      : el('table', { class: 'list' },
        el('thead', {}, el('tr', {}, ['Name', 'Kind', 'Status', 'Result', 'Submitted'].map(title => el('th', { scope: 'col' }, title)))), el('tbody', {}, page.jobs.map(row))));
    document.getElementById(focused)?.focus();
    [newer.disabled, older.disabled, pager.hidden] = [offset === 0, offset + pageSize >= page.total, offset === 0 && page.total <= pageSize];
    count.textContent = `${offset + 1} to ${offset + page.jobs.length} of ${page.total}`;
  }

  await refresh();
  repeat(signal, 1500, () => reporting(box, refresh)().then(() => true));
  return [el('h1', {}, 'Jobs'), box, content, pager];
}
