import { alertBox, choice, el, fill, json, labelled, reporting, request } from './dom.js';

// The draft outlives a look at the jobs.
export const draft = { name: null, text: null };

// Where in the text a message points: to its line, or to the last key of the path that it begins with.
function placeOf(message, text) {
  const line = /^config, line (\d+)/.exec(message);
  if (line) {
    const lines = text.split('\n');
    const start = lines.slice(0, line[1] - 1).reduce((length, earlier) => length + earlier.length + 1, 0);
    return [start, start + (lines[line[1] - 1] ?? '').length];
  }
  let place = null;
  for (const key of /^config[^:]*: ([\w.]+)/.exec(message)?.[1].split('.') ?? []) {
    const found = text.indexOf(`"${key}"`, place?.[1] ?? 0);
    if (found >= 0) place = [found, found + key.length + 2];
  }
  return place;
}

export async function editorView(signal) {
  const examples = await json('api/examples', { signal });
  const example = choice(examples.map(({ name }) => name));
  const name = el('input', { maxlength: 200 });
  const text = el('textarea', { spellcheck: 'false', wrap: 'off', 'aria-describedby': 'verdict' });
  const verdict = el('div', { id: 'verdict', 'aria-live': 'polite' });
  const files = el('p', { class: 'soft' });
  const uploadBox = alertBox();
  const submit = el('button', { class: 'main' }, 'Submit');
  let timer;

  function complain({ message }) {
    const place = placeOf(message, text.value);
    const select = () => { text.focus(); text.setSelectionRange(...place); };
    text.ariaInvalid = 'true';
    fill(verdict, el('p', { class: 'error' }, message, ' ',
      place && el('button', { type: 'button', onclick: select }, `Go to line ${text.value.slice(0, place[0]).split('\n').length}`)));
  }

  async function check() {
    const body = text.value;
    const outcome = await json('api/check', { method: 'POST', body, signal }).catch(problem => problem);
    if (body !== text.value || signal.aborted) return;
    if (outcome instanceof Error) return complain(outcome);
    text.ariaInvalid = 'false';
    fill(verdict, el('p', { class: 'soft' }, 'The config is valid.'), outcome.warnings.map(warning => el('p', { class: 'warning' }, warning)));
  }

  function edited() {
    Object.assign(draft, { name: name.value, text: text.value });
    clearTimeout(timer);
    timer = setTimeout(check, 300);
  }

  function load() {
    name.value = example.value;
    text.value = examples[example.selectedIndex].config.replace(/^ *("\$schema".*|\/\/ hrnet .*)\n/gm, '');
    edited();
  }

  async function send(event) {
    event.preventDefault();
    submit.disabled = true;
    await json(`api/jobs?name=${encodeURIComponent(name.value)}`, { method: 'POST', body: text.value }).then(job => { location.hash = `#/jobs/${job.id}`; }, complain);
    submit.disabled = false;
  }

  const listFiles = async () => fill(files, `A config can name these files: ${(await json('api/files', { signal })).map(file => file.name).join(', ')}`);
  const upload = reporting(uploadBox, async ({ target }) => {
    for (const file of target.files) await request(`api/files/${encodeURIComponent(file.name)}`, { method: 'PUT', body: file });
    await Promise.all([listFiles(), check()]);
  });

  example.value = examples.some(known => known.name === draft.name) ? draft.name : 'small-world';
  example.addEventListener('change', load);
  if (draft.text === null) load();
  else [name.value, text.value] = [draft.name, draft.text];
  edited();
  await listFiles();
  const form = el('form', { onsubmit: send, oninput: edited, onkeydown: event => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && form.requestSubmit() },
    el('div', { class: 'row' }, labelled('Example', example), labelled('Name', name)),
    labelled('Config', text), verdict,
    el('div', { class: 'row middle' }, submit, el('span', { class: 'soft' }, 'or Ctrl+Enter')));
  return [el('h1', {}, 'New experiment'), form,
    el('h2', {}, 'Network files'), labelled('Upload', el('input', { type: 'file', multiple: true, onchange: upload })), uploadBox, files];
}
