// Elements are only ever built from nodes and strings, so that users' text stays text.
export function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) node.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) node.setAttribute(name, value === true ? '' : value);
  }
  return fill(node, ...children);
}

export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(child => child !== false && child !== null && child !== undefined));
  return node;
}

export const labelled = (text, control) => el('label', {}, text, control);
export const choice = (values, attributes = {}) => el('select', attributes, values.map(value => el('option', { value }, value)));
export const alertBox = () => el('p', { class: 'error', role: 'alert' });
export const statusOf = job => el('span', { class: `status ${job.status}` }, job.status);
export const isActive = job => job.status === 'queued' || job.status === 'running';
export const short = number => String(Number(number.toPrecision(4)));

// Resolves to the response, or throws the problem's own message with its status.
export async function request(path, options = {}) {
  const response = await fetch(path, options).catch(problem => {
    throw problem.name === 'AbortError' ? problem : new Error('The server does not answer. It may be restarting.');
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw Object.assign(new Error(problem.detail ?? problem.title ?? `The server answered ${response.status}.`), { status: response.status });
}

export const json = async (path, options) => (await request(path, options)).json();

// Wraps an action so that its failure shows in a box.
export const reporting = (box, action) => async event => {
  try {
    await action(event);
    box.textContent = '';
  } catch (problem) {
    if (problem.name !== 'AbortError') box.textContent = problem.message;
  }
};

// Calls at once, and then again after each pause for as long as it returns true and the view is open.
export async function repeat(signal, pause, action) {
  while (!signal.aborted && await action()) await new Promise(resolve => setTimeout(resolve, pause));
}
