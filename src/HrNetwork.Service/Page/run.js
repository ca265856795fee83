import { choice, el, labelled } from './dom.js';
import { figure } from './figure.js';

const kinds = ['raster', 'order', 'traces', 'spacetime', 'snapshot', 'intervals', 'locking', 'profile', 'network', 'phase', 'attractor'];
const alongTime = kinds.slice(0, 4);

export function runPanel(path, signal) {
  const picture = figure('The run’s figure', signal);
  const number = step => el('input', { type: 'number', min: 0, step });
  const fields = { kind: choice(kinds), sort: choice(['index', 'degree', 'community', 'phase']), from: number('any'), to: number('any'), first: number(1), last: number(1) };
  const band = el('div', { class: 'band', hidden: true });
  const svg = el('a', { download: 'figure.svg' }, 'Figure (SVG)');
  const downloads = el('div', { class: 'row' }, el('a', { href: `${path}/recording`, download: true }, 'Recording'),
    ['spikes', 'bursts', 'series'].map(part => el('a', { href: `${path}/export/${part}`, download: true }, `${part[0].toUpperCase()}${part.slice(1)} (CSV)`)), svg);
  let job;
  let start = null;

  function draw() {
    const query = new URLSearchParams(Object.entries(fields).map(([name, field]) => [name, field.value]).filter(([, value]) => value !== ''));
    svg.href = `${path}/figure?${query}&format=svg`;
    picture.frame.classList.toggle('zooms', alongTime.includes(fields.kind.value));
    return picture.draw(`${path}/figure?${query}&width=1800&height=1000`, job);
  }

  // Takes the new window as shares of the present one.
  function zoom(left, right) {
    if (!picture.axes || !alongTime.includes(fields.kind.value)) return;
    const [from, to] = picture.axes.times;
    [fields.from.value, fields.to.value] = [left, right].map(share => Number(Math.max(0, from + share * (to - from)).toPrecision(7)));
    draw();
  }

  function reset() {
    fields.from.value = fields.to.value = fields.first.value = fields.last.value = '';
    draw();
  }

  const across = event => (event.clientX - picture.frame.getBoundingClientRect().left) / picture.frame.clientWidth;
  const span = event => [Math.min(start, across(event)), Math.max(start, across(event))];
  picture.frame.append(band);
  picture.frame.onpointerdown = event => {
    start = picture.axes && alongTime.includes(fields.kind.value) ? across(event) : null;
    picture.frame.setPointerCapture(event.pointerId);
  };
  picture.frame.onpointermove = event => {
    band.hidden = start === null;
    if (start !== null) Object.assign(band.style, { left: `${100 * span(event)[0]}%`, right: `${100 - 100 * span(event)[1]}%` });
  };
  picture.frame.onpointerup = event => {
    const [left, right] = start === null ? [0, 0] : span(event).map(place => Math.min(1, Math.max(0, (place - picture.axes.left) / picture.axes.width)));
    if (right - left > 0.005) zoom(left, right);
    [start, band.hidden] = [null, true];
  };

  const button = (text, action) => el('button', { type: 'button', onclick: action }, text);
  return {
    content: [
      el('div', { class: 'row', onchange: draw },
        labelled('Figure', fields.kind), labelled('Sort by', fields.sort), labelled('From time', fields.from), labelled('To time', fields.to), labelled('First neuron', fields.first), labelled('Last neuron', fields.last),
        button('Zoom in', () => zoom(0.25, 0.75)), button('Zoom out', () => zoom(-0.5, 1.5)), button('Reset', reset)),
      picture.frame, el('p', { class: 'soft' }, 'Drag across the figure to zoom in time.'), downloads],
    refresh(next) {
      job = next;
      downloads.hidden = job.status === 'queued';
      return draw();
    },
  };
}
