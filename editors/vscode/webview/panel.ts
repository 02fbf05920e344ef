// The tree panel's page. It shows what the extension sends, and reports clicks.

import type { PanelEvent, PanelState } from '../src/messages';

const extension = acquireVsCodeApi();
const send = (event: PanelEvent) => extension.postMessage(event);

function element<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

const message = element('message', HTMLElement);
const drawing = element('drawing', HTMLElement);
const derivation = element('derivation', HTMLElement);
const slider = element('slider', HTMLInputElement);
const count = element('count', HTMLElement);
const rule = element('rule', HTMLButtonElement);
const form = element('form', HTMLElement);

function render({ svg, verdict, steps, step, ...state }: PanelState): void {
  message.textContent = state.message;
  message.className = verdict ?? '';
  // While a tree is half typed, its last drawing stays, faded.
  drawing.classList.toggle('stale', !svg);
  if (svg) drawing.replaceChildren(parse(svg));
  drawing.querySelector('.highlighted')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });

  // The slider's last stop, after the last step, is the finished tree.
  derivation.hidden = steps === 0;
  slider.max = String(steps + 1);
  slider.valueAsNumber = step?.number ?? steps + 1;
  count.textContent = step ? `Step ${step.number} of ${steps}` : `${steps} ${steps === 1 ? 'step' : 'steps'}`;
  rule.textContent = step?.rule ?? '';
  form.textContent = step?.form ?? '';
}

/** Drops the drawing's own colours: panel.css gives it the theme's. */
function parse(svg: string): Element {
  return new DOMParser().parseFromString(svg.replace(/<style>[^<]*<\/style>/, ''), 'image/svg+xml').documentElement;
}

function goTo(stop: number): void {
  const stops = Number(slider.max);
  slider.valueAsNumber = ((stop + stops - 1) % stops) + 1;
  send({ kind: 'step', number: slider.valueAsNumber < stops ? slider.valueAsNumber : undefined });
}

element('back', HTMLButtonElement).addEventListener('click', () => goTo(slider.valueAsNumber - 1));
element('forward', HTMLButtonElement).addEventListener('click', () => goTo(slider.valueAsNumber + 1));
slider.addEventListener('input', () => goTo(slider.valueAsNumber));
rule.addEventListener('click', () => send({ kind: 'rule' }));
drawing.addEventListener('click', ({ target }) => {
  const node = target instanceof Element && target.closest('[data-node]')?.getAttribute('data-node');
  if (node) send({ kind: 'node', node });
});
window.addEventListener('message', (event: MessageEvent<PanelState>) => render(event.data));
send({ kind: 'ready' });
