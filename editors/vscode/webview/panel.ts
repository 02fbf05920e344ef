// The tree panel's page. It shows what the extension sends, and reports what the user asks for.

import type { PanelEvent, PanelState } from '../src/messages';
import { canFold, isFolded, Nodes } from './nodes';
import type { Node } from './nodes';
import { Viewport } from './viewport';

const zoomStep = 1.25;
const panStep = 80;

const extension = acquireVsCodeApi();
const send = (event: PanelEvent) => extension.postMessage(event);

function element<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

const button = (id: string) => element(id, HTMLButtonElement);
const message = element('message', HTMLElement);
const keys = element('keys', HTMLElement);
const drawing = element('drawing', HTMLElement);
const selection = element('selection', HTMLElement);
const derivation = element('derivation', HTMLElement);
const slider = element('slider', HTMLInputElement);
const count = element('count', HTMLElement);
const form = element('form', HTMLElement);

const viewport = new Viewport(drawing, (scale, fitting) => {
  button('scale').textContent = `${Math.max(Math.round(scale * 100), 1)}%`;
  button('fit').setAttribute('aria-pressed', String(fitting));
});

let nodes = new Nodes();
let folded: number[] = [];
/** The node that the keys act on. It follows the editor's cursor until a key moves it. */
let selected: Node | undefined;
/** The editor's cursor and the derivation's step, as they were last drawn. */
let place = '';

function render({ svg, verdict, steps, step, ...state }: PanelState): void {
  message.textContent = state.message;
  message.className = verdict ?? '';
  folded = state.folded ?? [];
  button('unfold').disabled = folded.length === 0;
  button('export').disabled = !svg;

  // The slider's last stop, after the last step, is the finished tree.
  derivation.hidden = steps === 0;
  slider.max = String(steps + 1);
  slider.valueAsNumber = step?.number ?? steps + 1;
  count.textContent = step ? `Step ${step.number} of ${steps}` : `${steps} ${steps === 1 ? 'step' : 'steps'}`;
  button('rule').textContent = step?.rule ?? '';
  form.textContent = step?.form ?? '';

  // While a tree is half typed, its last drawing stays, faded.
  drawing.classList.toggle('stale', !svg);
  if (!svg) return;
  const placeBefore = place;
  place = JSON.stringify([state.cursor, step?.number]);
  show(svg);
  select(selected && place === placeBefore ? nodes.nearest(selected.number) : (nodes.highlighted ?? nodes.nearest(0)));
}

function show(text: string): void {
  // The drawing's own colours are dropped: panel.css gives it the theme's.
  const svg = new DOMParser().parseFromString(text.replace(/<style>[^<]*<\/style>/, ''), 'image/svg+xml').documentElement;
  if (!(svg instanceof SVGSVGElement)) return;
  nodes = new Nodes(svg);
  nodes.addFoldButtons();
  viewport.show(svg);
}

function select(node: Node | undefined): void {
  if (!node) return;
  selected?.element.classList.remove('selected');
  selected = node;
  node.element.classList.add('selected');
  selection.textContent = nodes.describe(node);
  viewport.reveal(node.element);
}

function setFolded(numbers: number[]): void {
  if (drawing.classList.contains('stale')) return;
  folded = numbers;
  send({ kind: 'fold', folded });
}

function toggleFold(node: Node | undefined): void {
  if (!node || !canFold(node)) return;
  select(node);
  setFolded(folded.includes(node.number) ? folded.filter((number) => number !== node.number) : [...folded, node.number]);
}

function goDown(): void {
  if (selected && isFolded(selected)) toggleFold(selected);
  else select(selected?.children[0]);
}

function goToSource(): void {
  if (selected) send({ kind: 'node', node: String(selected.number) });
}

function goToStep(stop: number): void {
  if (derivation.hidden) return;
  const stops = Number(slider.max);
  slider.valueAsNumber = ((stop + stops - 1) % stops) + 1;
  send({ kind: 'step', number: slider.valueAsNumber < stops ? slider.valueAsNumber : undefined });
}

function toggleKeys(): void {
  keys.toggleAttribute('hidden');
  button('help').setAttribute('aria-expanded', String(!keys.hidden));
}

/** What each button does, by its id. */
const actions = {
  larger: () => viewport.zoomBy(zoomStep, selected?.element),
  smaller: () => viewport.zoomBy(1 / zoomStep, selected?.element),
  scale: () => viewport.zoomTo(1, selected?.element),
  fit: () => viewport.fit(),
  unfold: () => setFolded([]),
  export: () => send({ kind: 'export' }),
  help: toggleKeys,
  back: () => goToStep(slider.valueAsNumber - 1),
  forward: () => goToStep(slider.valueAsNumber + 1),
  rule: () => send({ kind: 'rule' }),
};

type Keys = Record<string, (() => void) | undefined>;

/** These keys work anywhere in the panel. */
const panelKeys: Keys = {
  '+': actions.larger,
  '=': actions.larger,
  '-': actions.smaller,
  '0': actions.fit,
  '1': actions.scale,
  '?': actions.help,
  z: () => selected && viewport.zoomOnto(nodes.elementsOf(selected)),
  u: actions.unfold,
  e: actions.export,
  p: actions.back,
  n: actions.forward,
};

/** These have other meanings on a button or the slider. */
const drawingKeys: Keys = {
  ArrowUp: () => select(selected?.parent),
  ArrowDown: goDown,
  ArrowLeft: () => select(selected && nodes.beside(selected, -1)),
  ArrowRight: () => select(selected && nodes.beside(selected, 1)),
  Home: () => select(nodes.nearest(0)),
  Enter: goToSource,
  ' ': () => toggleFold(selected),
};

const shiftedDrawingKeys: Keys = {
  ArrowUp: () => viewport.panBy(0, -panStep),
  ArrowDown: () => viewport.panBy(0, panStep),
  ArrowLeft: () => viewport.panBy(-panStep, 0),
  ArrowRight: () => viewport.panBy(panStep, 0),
};

function pressed(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return; // those are the editor's
  let action = panelKeys[event.key.toLowerCase()];
  if (event.target === drawing || event.target === document.body) {
    action ??= (event.shiftKey ? shiftedDrawingKeys : drawingKeys)[event.key];
  }
  if (!action) return;
  event.preventDefault();
  action();
}

function clicked({ target }: MouseEvent): void {
  if (!(target instanceof Element)) return;
  const box = target.closest<SVGGElement>('[data-node]');
  if (!box) return;
  // A triangle has the number of the first node that it hides, so the nearest is the folded one.
  const node = nodes.nearest(Number(box.dataset.node));
  if (target.closest('.fold, .triangle')) {
    toggleFold(node);
    return;
  }
  select(node);
  goToSource();
}

for (const [id, action] of Object.entries(actions)) button(id).addEventListener('click', action);
slider.addEventListener('input', () => goToStep(slider.valueAsNumber));
drawing.addEventListener('click', clicked);
window.addEventListener('keydown', pressed);
window.addEventListener('focus', () => {
  if (document.activeElement === document.body) drawing.focus();
});
window.addEventListener('message', (event: MessageEvent<PanelState>) => render(event.data));
send({ kind: 'ready' });
