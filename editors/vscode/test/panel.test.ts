// Tests the tree panel's page in Chromium, with drawings from the real server. This file stands in for src/panel.ts.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { after, afterEach, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import type { Browser, Locator, Page } from 'playwright-core';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import type { PanelEvent, PanelState } from '../src/messages';
import { page as panelPage } from '../src/page';
import type { Drawing } from '../src/protocol';
import { anySentence, sentence } from './sentence';
import { repository } from './workbench';

const extension = path.join(repository, 'editors/vscode');
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'treespine-panel-'));
const server = spawn(path.join(extension, 'bin/treespine'), ['lsp']);
const connection = createMessageConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(server.stdin));
let browser: Browser;
let opened = 0;

before(async () => {
  fs.writeFileSync(path.join(folder, 'any.tg'), anySentence);
  fs.writeFileSync(path.join(folder, 'panel.html'), panelPage((...names) => pathToFileURL(path.join(extension, ...names)).href));
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await connection.sendNotification('initialized', {});
  browser = await chromium.launch({ executablePath: path.join(repository, '.tools/bin/chromium'), args: ['--disable-gpu'] });
});

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
});

after(async () => {
  connection.dispose();
  server.kill();
  await browser.close();
  fs.rmSync(folder, { recursive: true, force: true });
});

/** A panel of 700 by 600 pixels that shows one tree. */
class Panel {
  readonly events: PanelEvent[] = [];
  cursor = 'first';
  private folded: number[] = [];
  private step?: number;

  private constructor(
    readonly page: Page,
    private readonly uri: string,
  ) {}

  static async open(text: string): Promise<Panel> {
    const uri = pathToFileURL(path.join(folder, `${++opened}.ptb`)).href;
    await connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: 'treefixture', version: 1, text } });
    const page = await browser.newPage({ viewport: { width: 700, height: 600 } });
    const panel = new Panel(page, uri);
    await page.exposeFunction('toExtension', (event: PanelEvent) => panel.receive(event));
    await page.addInitScript('window.acquireVsCodeApi = () => ({ postMessage: window.toExtension })');
    await page.goto(pathToFileURL(path.join(folder, 'panel.html')).href);
    await panel.node(0).waitFor();
    await page.locator('#drawing').focus();
    return panel;
  }

  async receive(event: PanelEvent): Promise<void> {
    this.events.push(event);
    if (event.kind === 'fold') this.folded = event.folded;
    else if (event.kind === 'step') this.step = event.number;
    else if (event.kind !== 'ready') return;
    const { folded, step: number } = this;
    const place = { textDocument: { uri: this.uri }, position: { line: 0, character: 1 } };
    const { step, ...drawing } = await connection.sendRequest<Drawing>('treespine/tree', { ...place, folded, step: number });
    const state: PanelState = { ...drawing, cursor: this.cursor, folded, step: step && { ...step, number: number ?? 0 } };
    await this.page.evaluate(`window.postMessage(${JSON.stringify(state)}, '*')`);
  }

  node(number: number): Locator {
    return this.page.locator(`.node[data-node="${number}"]`);
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  text(id: string): Promise<string> {
    return this.page.locator(`#${id}`).innerText();
  }

  /** Returns the elements of a selector that are not wholly in view. */
  async outOfView(selector: string): Promise<Box[]> {
    const frame = await boxOf(this.page.locator('#drawing'));
    const boxes = await this.boxes(selector);
    assert.notEqual(boxes.length, 0);
    return boxes.filter(
      ({ x, y, width, height }) => x < frame.x || y < frame.y || x + width > frame.x + frame.width || y + height > frame.y + frame.height,
    );
  }

  boxes(selector: string): Promise<Box[]> {
    return this.page.evaluate(`[...document.querySelectorAll('${selector}')].map((e) => e.getBoundingClientRect().toJSON())`);
  }
}

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

async function boxOf(locator: Locator): Promise<Box> {
  const box = await locator.boundingBox();
  assert.ok(box);
  return box;
}

function assertNear(got: number, want: number): void {
  assert.ok(Math.abs(got - want) < 2, `got ${got}, want ${want}`);
}

async function assertFitsSixtyWords(panel: Panel): Promise<void> {
  const words = await panel.boxes('.node.word text');
  assert.equal(words.length, 60);
  assert.equal(new Set(words.map(({ y }) => Math.round(y))).size, 1);
  assert.deepEqual(await panel.outOfView('[data-node]'), []);
}

test('fits a sentence of 60 words, also when the panel is resized', async () => {
  const panel = await Panel.open(sentence);
  await assertFitsSixtyWords(panel);
  const scale = await panel.text('scale');
  await panel.page.setViewportSize({ width: 400, height: 600 });
  await panel.page.locator('#scale', { hasNotText: scale }).waitFor();
  await assertFitsSixtyWords(panel);
});

const treebank = path.join(repository, '../shared/data/gum/academic/GUM_academic_epistemic.ptb');
test('fits one from a treebank', { skip: !fs.existsSync(treebank) && 'no public data: ../shared/data/gum is absent' }, async () => {
  const trees = fs.readFileSync(treebank, 'utf8').split('\n\n');
  await assertFitsSixtyWords(await Panel.open(trees.find((tree) => tree.match(/\([^() ]+ [^() ]+\)/g)?.length === 60) ?? ''));
});

test('zooms by keys and buttons', async () => {
  const panel = await Panel.open(sentence);
  await panel.press('1');
  assert.equal(await panel.text('scale'), '100%');
  assert.deepEqual(await panel.outOfView('.selected'), []);
  await panel.press('+');
  assert.equal(await panel.text('scale'), '125%');
  await panel.page.getByLabel('Zoom out').click();
  await panel.press('-');
  assert.equal(await panel.text('scale'), '80%');
  await panel.page.getByText('Fit', { exact: true }).click();
  await assertFitsSixtyWords(panel);
});

test('zooms about the pointer', async () => {
  const panel = await Panel.open(sentence);
  const word = panel.page.locator('.node.word', { hasText: 'fishermen' });
  const before = await boxOf(word);
  const scale = await panel.text('scale');
  await word.hover();
  await panel.page.keyboard.down('Control');
  await panel.page.mouse.wheel(0, -100);
  await panel.page.locator('#scale', { hasNotText: scale }).waitFor();
  const after = await boxOf(word);
  assert.ok(after.width > before.width);
  assertNear(after.x + after.width / 2, before.x + before.width / 2);
});

test('pans by keys, and by a drag that is no click', async () => {
  const panel = await Panel.open(sentence);
  await panel.press('1');
  const start = await boxOf(panel.node(0));
  await panel.press('Shift+ArrowRight');
  assertNear((await boxOf(panel.node(0))).x, start.x - 80);
  await panel.page.mouse.move(start.x - 70, start.y + 10);
  await panel.page.mouse.down();
  await panel.page.mouse.move(start.x + 50, start.y + 10, { steps: 3 });
  await panel.page.mouse.up();
  assertNear((await boxOf(panel.node(0))).x, start.x + 40);
  await panel.node(0).locator('text').click();
  await panel.press('n');
  await panel.page.getByText('Step 1 of').waitFor();
  assert.deepEqual(panel.events.slice(1, -1), [{ kind: 'node', node: '0' }]);
});

test('walks the tree by keys, and keeps the selected node in view', async () => {
  const panel = await Panel.open(sentence);
  await panel.press('1', 'ArrowDown', 'ArrowRight');
  assert.equal(await panel.text('selection'), 'NP: the fishermen who sailed past the northern rocks in December');
  await panel.press('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowRight', 'ArrowRight');
  assert.equal(await panel.text('selection'), 'who');
  assert.deepEqual(await panel.outOfView('.selected'), []);
  await panel.press('ArrowUp');
  assert.equal(await panel.text('selection'), 'WP: who');
  await panel.press('Home', 'ArrowDown', 'Enter', 'e', 'p');
  await panel.page.getByText(/Step (\d+) of \1/).waitFor();
  assert.deepEqual(panel.events.slice(1, -1), [{ kind: 'node', node: '1' }, { kind: 'export' }]);
});

test('gives the selection back to the cursor when that moves', async () => {
  const panel = await Panel.open(sentence);
  await panel.press('ArrowDown');
  panel.cursor = 'second';
  await panel.receive({ kind: 'ready' });
  await panel.page.locator('.selected[data-node="0"]').waitFor();
});

test('fits the selected subtree', async () => {
  const panel = await Panel.open(sentence);
  await panel.press('ArrowDown', 'ArrowRight', 'z');
  assert.ok(parseInt(await panel.text('scale')) > 50);
  const words = await panel.page.locator('.node.word').count();
  assert.ok(words - (await panel.outOfView('.node.word')).length >= 10);
  assert.deepEqual(await panel.outOfView('.selected'), []);
});

test('folds and unfolds by keys and by mouse', async () => {
  const panel = await Panel.open(sentence);
  const triangle = panel.page.locator('.triangle', { hasText: 'Although the old' });
  const scale = parseInt(await panel.text('scale'));
  await panel.press('ArrowDown', 'Space');
  await triangle.waitFor();
  assert.match(await panel.text('selection'), /^SBAR \(folded\): Although/);
  assert.ok(parseInt(await panel.text('scale')) > scale);
  await panel.press('u');
  await triangle.waitFor({ state: 'detached' });

  await panel.press('1');
  await panel.node(1).locator('.fold').click();
  await triangle.click();
  await triangle.waitFor({ state: 'detached' });
  assert.ok(!panel.events.some(({ kind }) => kind === 'node'));
  assert.equal(await panel.text('scale'), '100%');
});

test('keeps labels as text', async () => {
  const panel = await Panel.open('(S (<img/src=x> </style><b>&amp;))');
  await panel.press('ArrowDown');
  assert.equal(await panel.text('selection'), '<img/src=x>: </style><b>&amp;');
  assert.equal(await panel.page.locator('img, b').count(), 0);
});
