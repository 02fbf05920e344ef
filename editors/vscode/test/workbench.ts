// Runs the packaged extension in code-server, under Chromium, on loopback only.

import { execFileSync, spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import type { Browser, FrameLocator, Locator, Page } from 'playwright-core';

export const repository = path.resolve(__dirname, '../../../..');
const tool = (name: string) => path.join(repository, '.tools/bin', name);
const patienceMs = 120_000;

const quietSettings = {
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'workbench.editor.enablePreview': false,
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.settings.enableNaturalLanguageSearch': false,
  'workbench.startupEditor': 'none',
};

export interface Options {
  files: Record<string, string>;
  settings?: Record<string, unknown>;
  untrusted?: boolean;
  viewport?: { width: number; height: number };
  scale?: number;
}

export class Workbench {
  page!: Page;
  private readonly home = fs.mkdtempSync(path.join(os.tmpdir(), 'treespine-vscode-'));
  private server?: ChildProcess;
  private browser?: Browser;

  constructor(private readonly options: Options) {}

  async start(): Promise<void> {
    for (const [name, text] of Object.entries(this.options.files)) this.write(name, text);
    this.write('../data/User/settings.json', JSON.stringify({ ...quietSettings, ...this.options.settings }));
    const url = await this.serve();
    this.browser = await chromium.launch({
      executablePath: tool('chromium'),
      args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    const { viewport = { width: 1400, height: 800 }, scale } = this.options;
    this.page = await this.browser.newPage({ viewport, deviceScaleFactor: scale, locale: 'en-US' });
    this.page.setDefaultTimeout(patienceMs);
    await this.page.goto(`${url}?folder=${encodeURIComponent(this.path(''))}`);
    await this.page.locator('.explorer-item').first().waitFor();
  }

  private serve(): Promise<string> {
    const { home } = this;
    const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
    const common = ['--user-data-dir', `${home}/data`, '--extensions-dir', `${home}/extensions`];
    execFileSync(tool('code-server'), [...common, '--install-extension', path.join(repository, 'dist/treespine.vsix')], { env });

    const args = [...common, '--bind-addr', '127.0.0.1:0', '--auth', 'none'];
    args.push('--disable-proxy', '--disable-telemetry', '--disable-update-check');
    if (!this.options.untrusted) args.push('--disable-workspace-trust');
    const server = (this.server = spawn(tool('code-server'), args, { env, detached: true }));
    process.once('SIGINT', () => void this.stop().finally(() => process.exit(130)));
    return new Promise((resolve, reject) => {
      let log = '';
      server.stderr.on('data', (data: Buffer) => (log += data.toString()));
      server.stdout.on('data', (data: Buffer) => {
        const url = /listening on (http:\S+)/.exec((log += data.toString()))?.[1];
        if (url) resolve(url);
      });
      server.on('exit', () => reject(new Error(`code-server exited:\n${log}`)));
    });
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server?.pid && !this.server.killed && this.server.exitCode === null) process.kill(-this.server.pid, 'SIGKILL');
    this.server = undefined;
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  path(name: string): string {
    return path.join(this.home, 'trees', name);
  }

  write(name: string, text: string, mode?: number): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), text, { mode });
  }

  async command(title: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-box input').fill(`>${title}`);
    await this.pick(title);
  }

  async pick(label: string): Promise<void> {
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
  }

  async open(name: string): Promise<void> {
    await this.command('File: Focus on Files Explorer');
    await this.page.locator('.explorer-item').getByText(name, { exact: true }).dblclick();
    await this.editor.and(this.page.locator(`[data-uri$="/${encodeURIComponent(name)}"].focused`)).waitFor();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.page.keyboard.press('Control+G');
    await this.page.locator('.quick-input-box input').fill(`:${line}:${column}`);
    await this.pick(`line ${line}`);
    await this.status(`Ln ${line}, Col ${column}`).waitFor();
  }

  /** The text editor of the active group. */
  get editor(): Locator {
    return this.page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
  }

  get panel(): FrameLocator {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  status(text: string): Locator {
    return this.page.locator('.statusbar-item', { hasText: text }).first();
  }

  problems(errors: number): Promise<void> {
    const label = errors === 0 ? 'No Problems' : `Errors: ${errors}`;
    return this.page.locator(`[id="status.problems"][aria-label^="${label}"]`).waitFor();
  }

  notification(text: string): Locator {
    return this.page.locator('.notification-list-item', { hasText: text });
  }

  /** Repeats an action that has no effect until the workbench is ready for it. */
  async until(outcome: Locator, action: () => Promise<unknown>): Promise<void> {
    for (const deadline = Date.now() + patienceMs; Date.now() < deadline; ) {
      await action();
      for (let i = 0; i < 30; i++) {
        if (await outcome.first().isVisible()) return;
        await sleep(100);
      }
    }
    throw new Error(`timed out waiting for ${outcome.toString()}`);
  }
}
