import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { after, before, suite, test } from 'node:test';
import { repository, Workbench } from './workbench';
import type { Options } from './workbench';

type Step = (name: string, body: () => Promise<void>) => void;

/** A session's steps share one workbench and build on each other, so the first failure ends it. */
function session(title: string, options: Options, steps: (code: Workbench, step: Step) => void): void {
  suite(title, () => {
    const code = new Workbench(options);
    let failed: string | undefined;
    before(() => code.start());
    after(() => code.stop());
    steps(code, (name, body) => {
      test(name, async () => {
        assert.ok(!failed, `not run, because "${failed ?? ''}" failed`);
        await body().catch(async (error: unknown) => {
          failed = name;
          await code.page.screenshot({ path: path.join(repository, 'dist', `failure in ${title}.png`) });
          throw error;
        });
      });
    });
  });
}

const markup = '<img src=x onerror=alert(1)>';
const files = {
  'mirror.tg': 'S -> A(#)\nA(x) -> a(A(b(x))) | x\n',
  'mirror.tree': 'a(a(b(b(#))))\na(b(nil))\n',
  'closed.tree': 'a(b(#))\n',
  'penn.ptb': '@reject (S (NP it) (VP works))\n',
  'markup.tree': `@reject "${markup}"\n`,
};

session('a trusted workspace', { files }, (code, step) => {
  const testRow = (label: RegExp) => code.page.getByRole('treeitem', { name: label }).first();
  const colourOf = (text: string) => code.editor.locator('.view-line span span', { hasText: text }).first().getAttribute('class');

  step('highlights a grammar and shows its class', async () => {
    await code.open('mirror.tg');
    await code.status('Tree Grammar').waitFor();
    await code.status('mirror.tg: linear monadic').waitFor();
    await code.editor.locator('.view-line span span:not(.mtk1)').getByText('S', { exact: true }).waitFor();
  });

  step('takes a Penn file for a fixture', async () => {
    await code.open('penn.ptb');
    await code.status('Tree Fixture').waitFor();
    await code.editor.locator('.view-line span span').getByText('NP', { exact: true }).waitFor();
    assert.notEqual(await colourOf('NP'), await colourOf('works'));
  });

  step('shows a rejection', async () => {
    await code.open('mirror.tree');
    await code.editor.locator('.squiggly-error').waitFor({ state: 'attached' });
    await code.problems(1);
    await code.status('mirror.tg: linear monadic').waitFor();
  });

  step('shows the spine on hover', async () => {
    await code.goTo(1, 3);
    await code.command('Show or Focus Hover');
    const hover = code.page.locator('.monaco-hover', { hasText: 'a › [a] › b › b › #' });
    assert.match(await hover.innerText(), /A\(x\) -> a\(A\(b\(x\)\)\)/);
    await code.page.keyboard.press('Escape');
  });

  step('draws the tree and steps through its derivation', async () => {
    await code.command('Treespine: Show Tree');
    await code.panel.locator('[data-node="4"]').waitFor();
    await code.panel.getByLabel('Next step').click();
    await code.panel.getByText('Step 1 of 4').waitFor();
    await code.panel.getByLabel('Next step').click();
    await code.panel.getByText('a(A(b(#)))', { exact: true }).waitFor();
    assert.equal(await code.panel.locator('#rule').innerText(), 'A(x) -> a(A(b(x)))');
    const policy = await code.panel.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
    assert.match(policy ?? '', /^default-src 'none'(?!.*unsafe)/);
  });

  step('jumps from a node to its source', async () => {
    await code.panel.locator('[data-node="3"]').click();
    await code.status('Ln 1, Col 8 (1 selected)').waitFor();
  });

  step('applies a fix, which the panel follows', async () => {
    await code.goTo(2, 5);
    await code.panel.locator('#message.reject', { hasText: 'nil' }).waitFor();
    const fix = code.page.locator('.action-widget').getByText('Replace with #');
    await code.until(fix, () => code.page.keyboard.press('Control+.'));
    await code.page.keyboard.press('Enter');
    await code.problems(0);
    await code.editor.getByText('a(b(#))', { exact: true }).waitFor();
    await code.panel.locator('#message.accept').waitFor();
  });

  step('keeps a label as text in the panel', async () => {
    await code.open('markup.tree');
    await code.goTo(1, 12);
    await code.panel.locator('[data-node="0"]', { hasText: '<img' }).waitFor();
    assert.equal(await code.panel.locator('img').count(), 0);
  });

  step('lists passing fixtures in the Testing view', async () => {
    await code.command('Testing: Focus on Test Explorer View');
    await testRow(/closed\.tree/).waitFor();
    await code.command('Test: Run All Tests');
    await testRow(/closed\.tree \(Passed\)/).waitFor();
  });

  step('fails a closed fixture when its grammar is saved', async () => {
    await code.open('mirror.tg');
    await code.goTo(2, 10);
    await code.page.keyboard.type('2');
    await code.problems(2);
    await code.page.keyboard.press('Control+S');
    await code.problems(3);
    await code.command('Testing: Focus on Test Explorer View');
    await testRow(/closed\.tree \(Failed\)/).waitFor();
  });

  step('comments a line and inserts a snippet', async () => {
    await code.open('penn.ptb');
    await code.goTo(1, 1);
    await code.page.keyboard.press('Control+/');
    await code.editor.getByText('// @reject').waitFor();
    await code.goTo(2, 1);
    await code.command('Snippets: Insert Snippet');
    await code.pick('@grammar');
    await code.editor.getByText('@grammar penn.tg').waitFor();
    await code.command('File: Revert File');
  });

  step('converts a grammar and generates examples', async () => {
    await code.open('mirror.tg');
    await code.command('Treespine: Convert');
    await code.pick('chomsky');
    await code.status('Untitled-1: linear monadic').waitFor();
    await code.command('Treespine: Generate Examples');
    await code.page.getByText('How many trees?').waitFor();
    await code.page.keyboard.press('Enter');
    await code.editor.getByText('a2(a2(b(b(#))))', { exact: true }).waitFor();
  });
});

const project = {
  'treespine.toml': '[[fixtures]]\nfiles = "ast*.json"\ngrammar = "names.tg"\n',
  'names.tg': 'Expr -> Name{id: <string>}\n',
  'ast[1].json': '{"type": "Nmae",      "id": "a"}\n',
  'astClosed.json': '{"type": "Name", "id": 1}\n',
  'package.json': '{"name": "other", oops\n',
  'other.json': '{"type": "Other"}\n',
  'sub/treespine.toml': 'max-wrok = 1\n',
};

// Without JSON's own validation, every problem is ours.
session('a project of JSON files', { files: project, settings: { 'json.validate.enable': false } }, (code, step) => {
  const problem = (text: string) => code.page.locator('.markers-panel .monaco-list-row', { hasText: text }).first();

  step('shows closed failing fixtures and a broken configuration, with no file open', async () => {
    await code.problems(3);
    await code.command('Problems: Focus on Problems View');
    await problem('astClosed.json').waitFor();
    await problem('unknown key "max-wrok"').waitFor();
  });

  step('explains a code without a network', async () => {
    await problem('max-wrok').getByText('config', { exact: true }).click();
    await code.editor.getByText('config: Mistake in treespine.toml').waitFor();
    await code.command('View: Close All Editors');
  });

  step('leaves an unbound file alone, though it is malformed', async () => {
    await code.open('package.json');
    await code.open('ast[1].json');
    await code.status('names.tg: regular').waitFor();
    await code.problems(3);
    assert.equal(await problem('package.json').count(), 0);
  });

  step('fixes a bound JSON file', async () => {
    await code.goTo(1, 12);
    const fix = code.page.locator('.action-widget').getByText('Relabel as Name');
    await code.until(fix, () => code.page.keyboard.press('Control+.'));
    await code.page.locator('.action-widget').getByText('Explain the code rejected').waitFor();
    await code.page.keyboard.press('Enter');
    await code.problems(2);
  });

  step('hovers and completes there', async () => {
    await code.goTo(1, 12);
    await code.command('Show or Focus Hover');
    await code.page.locator('.monaco-hover', { hasText: 'Expr -> Name{id: <string>}' }).waitFor();
    await code.page.keyboard.press('Escape');
    await code.command('Trigger Suggest');
    await code.page.locator('.suggest-widget .monaco-list-row', { hasText: 'Name' }).first().waitFor();
    await code.page.keyboard.press('Escape');
  });

  step("keeps JSON's language, and its formatter as the only one", async () => {
    await code.page.locator('[id="status.editor.mode"]', { hasText: 'JSON' }).waitFor();
    await code.command('Format Document');
    await code.editor.locator('.view-line', { hasText: /^\s+"id":\s"a"$/ }).waitFor();
    await code.page.keyboard.press('Control+S');
  });

  step('follows the configuration, and completes its keys', async () => {
    await code.open('other.json');
    code.write('treespine.toml', '[[fixtures]]\nfiles = "other.json"\ngrammar = "names.tg"\n');
    await code.status('names.tg: regular').waitFor();
    await code.editor.locator('.squiggly-error').waitFor({ state: 'attached' });
    await problem('astClosed.json').waitFor({ state: 'detached' });

    await code.open('treespine.toml');
    await code.goTo(4, 1);
    const key = code.page.locator('.suggest-widget .monaco-list-row', { hasText: 'notation' });
    await code.until(key, () => code.page.keyboard.press('Control+Space'));
    await code.page.keyboard.press('Escape');

    code.write('treespine.toml', '');
    await code.problems(1);
  });

  step('has a walkthrough, whose example opens', async () => {
    await code.command('View: Close All Editors');
    await code.command('Welcome: Open Walkthrough');
    await code.pick('Get Started with Treespine');
    await code.page.getByRole('button', { name: 'Open an Example' }).first().click();
    await code.status('lists.tg: regular').waitFor();
    await code.problems(2);
  });
});

session('a folder of JSON files with no grammar', { files: { 'a.json': '{"type": "Name", "id": "a"}\n' } }, (code, step) => {
  step('is set up by a command, and then checked', async () => {
    await code.command('Treespine: Set Up Folder');
    await code.editor.getByText('[[fixtures]]').waitFor();
    code.write('a.json', '{"type": "Other"}\n');
    await code.problems(1);
  });
});

const choosesServer = { ...files, '.vscode/settings.json': '{"treespine.server.path": "./own-server"}' };
const onSave = { 'treespine.validate': 'onSave' };

session('an untrusted workspace', { files: choosesServer, settings: onSave, untrusted: true }, (code, step) => {
  step('is checked, but not by a server of its choosing', async () => {
    code.write('own-server', `#!/bin/sh\ntouch "${code.path('ran')}"\n`, 0o755);
    await code.status('Restricted Mode').waitFor();
    await code.open('mirror.tree');
    await code.problems(1);
    assert.ok(!fs.existsSync(code.path('ran')));
  });

  step('is checked on save only, when that is the setting', async () => {
    await code.goTo(3, 1);
    await code.page.keyboard.type('odd()');
    await code.command('Treespine: Show Tree');
    await code.panel.locator('#message.reject').waitFor();
    await code.problems(1);
    await code.page.keyboard.press('Control+S');
    await code.problems(2);
  });
});

session('a workspace with its own server', { files: choosesServer }, (code, step) => {
  step('says what to do while that is missing', async () => {
    await code.open('mirror.tree');
    await code.notification('Correct the setting treespine.server.path').waitFor();
    await code.status('Treespine is not running').waitFor();
  });

  step('runs it, and can restart it', async () => {
    const server = path.join(repository, 'editors/vscode/bin/treespine');
    code.write('own-server', `#!/bin/sh\nexec "${server}" "$@"\n`, 0o755);
    await code.command('Treespine: Restart Server');
    await code.problems(1);

    code.write('own-server', `#!/bin/sh\nexec "${server}" "$@" --max-nesting=1\n`);
    await code.command('Treespine: Restart Server');
    await code.status('mirror.tg: has errors').waitFor();
  });

  step('goes back to the built-in server when the setting is cleared', async () => {
    code.write('.vscode/settings.json', '{}');
    await code.status('mirror.tg: linear monadic').waitFor();
  });
});
