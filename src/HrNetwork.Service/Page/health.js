import { json, repeat } from './api.js';

const pauseBetweenLooks = 2000;

// Shows on every view that the queue is paused. A server that does not answer is the views' own to report.
export function watchHealth(box) {
  repeat(new AbortController().signal, pauseBetweenLooks, async () => {
    const health = await json('health').catch(() => null);
    const text = health?.paused ? `The queue is paused. ${health.paused} No job is lost, and it goes on by itself.` : '';
    if (box.textContent !== text) box.textContent = text;
    return true;
  });
}
