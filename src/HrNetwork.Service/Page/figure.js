import { el, isActive, request } from './dom.js';

// An image that the server draws. Only the answer to the latest request is shown.
export function figure(description, signal) {
  const image = el('img', { alt: description, draggable: 'false', hidden: true });
  const note = el('p', { class: 'soft', role: 'status' }, 'Drawing…');
  let latest = 0;
  const self = {
    frame: el('div', { class: 'figure' }, image, note),
    axes: null,
    async draw(address, job) {
      const own = ++latest;
      try {
        const response = await request(address, { signal });
        const blob = await response.blob();
        if (own !== latest) return;
        URL.revokeObjectURL(image.src);
        Object.assign(image, { src: URL.createObjectURL(blob), hidden: false });
        self.axes = JSON.parse(response.headers.get('Figure-Axes'));
        note.textContent = '';
      } catch (problem) {
        if (own !== latest) return;
        image.hidden = true;
        note.textContent = problem.status === 409 && isActive(job) ? 'Waiting for the job to start.' : problem.message;
      }
    },
  };
  return self;
}
