// Makes the pictures in docs/images from the real extension.

import * as path from 'node:path';
import { anySentence, sentence } from './sentence';
import { repository, Workbench } from './workbench';

const files = {
  'locks.tg': `// Every lock is freed, in reverse order.
@require linear monadic

Task    -> Held(end)
Held(x) -> lock(a, Held(free(a, x)))
         | lock(b, Held(free(b, x)))
         | work(Job, x)
Job     -> read(log) | write(log)
`,
  'locks.tree': `lock(a, work(read(log), free(b, end)))
work(read(log), end)
lock(a, lock(b, work(write(log), free(b, free(a, end)))))
`,
};

const settings = {
  'breadcrumbs.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.hover.above': false,
  'editor.lightbulb.enabled': 'off',
  'editor.scrollBeyondLastLine': false,
  'editor.fontSize': 13,
  'window.commandCenter': false,
  'workbench.activityBar.location': 'hidden',
  'workbench.layoutControl.enabled': false,
};

async function moveDivider(code: Workbench, direction: string, x: number, y: number): Promise<void> {
  await code.page.locator(`.part.editor .monaco-sash.${direction}:not(.disabled)`).first().hover();
  await code.page.mouse.down();
  await code.page.mouse.move(x, y, { steps: 4 });
  await code.page.mouse.up();
}

async function arrange(code: Workbench): Promise<void> {
  await code.open('locks.tree');
  await code.problems(1);
  await code.command('Treespine: Show Tree');
  await code.panel.locator('#message.reject').waitFor();
  await code.command('View: New Editor Group Above');
  await code.open('locks.tg');
  await code.page.locator('.tab', { hasText: 'locks.tree' }).click();
  await code.command('View: Close Primary Side Bar');
  await moveDivider(code, 'horizontal', 300, 255);
  await moveDivider(code, 'vertical', 840, 200);
  await code.page.getByText('2 passing, 1 failing').first().waitFor();
}

async function showRepair(code: Workbench): Promise<void> {
  await code.goTo(1, 6);
  await code.until(code.page.locator('.action-widget'), () => code.page.keyboard.press('Control+.'));
}

async function showDerivation(code: Workbench): Promise<void> {
  await code.goTo(3, 9);
  await code.panel.locator('#message.accept').waitFor();
  for (const step of [1, 2, 3, 4]) {
    await code.panel.getByLabel('Next step').click();
    await code.panel.getByText(`Step ${step} of`).waitFor();
  }
  await code.page.locator('.tab', { hasText: 'locks.tree' }).click();
  await code.until(code.page.locator('.monaco-hover', { hasText: 'spine' }), () => code.command('Show or Focus Hover'));
}

async function shoot(code: Workbench, theme: string): Promise<void> {
  await code.panel.locator(`body.vscode-${theme}`).waitFor();
  await code.page.mouse.move(700, 650); // where nothing lights up
  await code.page.screenshot({ path: path.join(repository, `docs/images/vscode-${theme}.png`), animations: 'disabled' });
}

/** Shows a long sentence in a wide panel, with two phrases folded. */
async function shootSentence(code: Workbench): Promise<void> {
  code.write('sentence.tg', anySentence);
  code.write('sentence.ptb', sentence);
  await code.page.keyboard.press('Escape');
  await code.open('sentence.ptb');
  await code.command('View: Close Primary Side Bar');
  await code.panel.locator('.word', { hasText: 'lighthouse' }).first().waitFor();
  await moveDivider(code, 'vertical', 220, 200);
  await code.panel.locator('#drawing').focus();
  await press(code, 'Home', 'ArrowDown', 'Space');
  await code.panel.locator('.triangle').first().waitFor();
  await press(code, 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowDown', 'ArrowRight', 'ArrowRight', 'Space');
  await code.panel.locator('.gap.triangle', { hasText: 'told' }).waitFor();
  await press(code, 'Home', 'ArrowDown', 'ArrowRight');
  await code.page.mouse.move(700, 650);
  await code.page.locator('iframe.webview').screenshot({ path: path.join(repository, 'docs/images/panel.png') });
}

async function press(code: Workbench, ...keys: string[]): Promise<void> {
  for (const key of keys) await code.page.keyboard.press(key);
}

async function main(): Promise<void> {
  const code = new Workbench({ files, settings, viewport: { width: 1400, height: 660 }, scale: 1.5 });
  try {
    await code.start();
    await arrange(code);
    await showRepair(code);
    await shoot(code, 'light');
    await code.page.keyboard.press('Escape');
    await code.command('Preferences: Toggle between Light/Dark Themes');
    await showDerivation(code);
    await shoot(code, 'dark');
    await shootSentence(code);
  } catch (error) {
    await code.page.screenshot({ path: path.join(repository, 'dist/failure.png') });
    throw error;
  } finally {
    await code.stop();
  }
}

void main();
