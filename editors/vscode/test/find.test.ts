import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Workbench } from './workbench';

const files = {
  'treespine.toml': '',
  'closed.ptb': '(S (X y) (NP (N far)))\n',
  'open.ptb': '(NP (N near))\n(NP it)\n',
};

test('a search lists its places, and opens them', async (t) => {
  const code = new Workbench({ files });
  t.after(() => code.stop());
  await code.start();
  const input = code.page.locator('.quick-input-box input');
  const row = (text: string) => code.page.getByRole('treeitem').filter({ hasText: text });
  const summary = (text: string) => code.page.locator('.pane-body .message', { hasText: text });
  await code.open('open.ptb');
  await code.status('Tree Fixture').waitFor();

  // A mistake brings the box back, with a hint.
  await code.command('Treespine: Find Trees by Pattern');
  await code.page.locator('.quick-input-title', { hasText: 'Find trees by pattern' }).waitFor();
  await input.fill('NP < N');
  await input.press('Enter');
  await code.page.locator('.quick-input-message', { hasText: 'write NP(_*, N(_*), _*)' }).waitFor();
  await input.fill('NP(_)');
  await code.until(summary('3 matches of NP(_)'), () => input.press('Enter'));

  await row('NP(N(far))').click();
  await code.editor.and(code.page.locator('[data-uri$="/closed.ptb"]')).waitFor();

  // The node under the cursor becomes a pattern.
  await code.open('open.ptb');
  await code.goTo(1, 3);
  const action = code.page.locator('.action-widget .monaco-list-row', { hasText: 'Find NP(N(_*)) in the workspace' });
  await code.until(action, () => code.command('Refactor...'));
  await action.hover({ force: true });
  await code.page.keyboard.press('Enter');
  await summary('2 matches of NP(N(_*))').waitFor();
  // VS Code refreshes a view's rows apart from its message.
  await row('NP(it)').waitFor({ state: 'detached' });
  await row('NP(N(near))').waitFor();
  assert.equal(await row('NP(it)').count(), 0);
});
