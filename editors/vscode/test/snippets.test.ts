import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';
import { repository } from './workbench';

const extension = path.join(repository, 'editors/vscode');
const file = fs.readFileSync(path.join(extension, 'languages/treegrammar.snippets.json'), 'utf8');
const snippets = JSON.parse(file) as Record<string, { body: string[] }>;

/** Returns the text that a snippet leaves if no placeholder is changed. */
function expand(body: string): string {
  const defaults = new Map([...body.matchAll(/\$\{(\d):([^{}]*)\}/g)].map(([, stop, text]) => [stop, text]));
  const once = (text: string) => text.replace(/\$\{(\d):[^{}]*\}|\$(\d)/g, (_, a?: string, b?: string) => defaults.get(a ?? b) ?? '');
  return once(once(body));
}

for (const [name, { body }] of Object.entries(snippets)) {
  test(`the snippet "${name}" is a grammar with nothing wrong`, () => {
    const input = expand(body.join('\n'));
    const result = spawnSync(path.join(extension, 'bin/treespine'), ['check', '--strict', '-'], { input, encoding: 'utf8' });
    assert.equal(result.status, 0, result.stdout + result.stderr);
  });
}
