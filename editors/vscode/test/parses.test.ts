import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';
import { repository, Workbench } from './workbench';

const files = {
  'english.tg': fs.readFileSync(path.join(repository, 'examples/english.tg'), 'utf8'),
  'english.tree': '@sentence she saw the man with the telescope\n@reject @sentence f(x " y // why\n@sentence the dgo walked\n',
};

test('a sentence is coloured, drawn, inserted and listed as a test', async (t) => {
  // Without the server's colours, those of the syntax show.
  const code = new Workbench({ files, settings: { 'editor.semanticHighlighting.enabled': false } });
  t.after(() => code.stop());
  await code.start();
  const piece = (text: string) => code.editor.locator('.view-line span span', { hasText: text }).first();
  const colourOf = (text: string) => piece(text).getAttribute('class');
  await code.open('english.tree');
  await code.problems(1);
  await code.editor.locator('.view-line span span:not(.mtk1)', { hasText: '@sentence' }).first().waitFor();
  assert.equal(await colourOf('@sentence'), await colourOf('@reject'));
  assert.equal(await colourOf('y'), await colourOf('telescope'));
  assert.notEqual(await colourOf('why'), await colourOf('telescope'));

  await code.goTo(1, 24);
  await code.command('Treespine: Show Tree');
  await code.panel.getByText('This is the cheapest parse, at a cost of 9').waitFor();
  await code.panel.locator('.node.highlighted', { hasText: 'man' }).waitFor();

  await code.open('english.tree');
  await code.goTo(1, 24);
  const action = code.page.locator('.action-widget .monaco-list-row', { hasText: 'Insert the cheapest parse' });
  await code.until(action, () => code.command('Refactor...'));
  await action.hover({ force: true });
  await code.page.keyboard.press('Enter');
  await code.editor.getByText('S(NP(she), VP(VP(').waitFor();

  await code.command('Testing: Focus on Test Explorer View');
  await code.command('Test: Run All Tests');
  await code.page.getByRole('treeitem', { name: /english\.tree \(Failed\)/ }).waitFor();
});
