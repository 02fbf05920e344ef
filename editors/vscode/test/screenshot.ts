// Makes docs/images/vscode-dark.png and vscode-light.png from the real extension.

import * as path from 'node:path';
import { repository, Workbench } from './workbench';

const files = {
  'locks.tg': `// Every lock has its unlock, in reverse order.
@require linear monadic

Task    -> Held(done)
Held(x) -> lock(a, Held(unlock(a, x)))
         | lock(b, Held(unlock(b, x)))
         | work(Job, x)
Job     -> read(File) | write(File)
File    -> log | index
`,
  'locks.tree': `lock(a, work(read(log), unlock(b, done)))
@reject lock(a, work(read(log), done))
lock(a, lock(b, work(write(index), unlock(b, unlock(a, done)))))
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

async function arrange(code: Workbench): Promise<void> {
  await code.open('locks.tree');
  await code.problems(1);
  await code.command('Treespine: Show Tree');
  await code.panel.locator('#message.reject').waitFor();
  await code.command('View: New Editor Group Above');
  await code.open('locks.tg');
  await code.page.locator('.tab', { hasText: 'locks.tree' }).click();
  await code.command('View: Close Primary Side Bar');
  await code.goTo(3, 9);
  await code.panel.locator('#message.accept').waitFor();
  for (const step of [1, 2, 3, 4]) {
    await code.panel.getByLabel('Next step').click();
    await code.panel.getByText(`Step ${step} of`).waitFor();
  }
  await code.page.locator('.tab', { hasText: 'locks.tree' }).click();
}

async function shoot(code: Workbench, theme: string): Promise<void> {
  await code.panel.locator(`body.vscode-${theme}`).waitFor();
  await code.until(code.page.locator('.monaco-hover', { hasText: 'spine' }), () => code.command('Show or Focus Hover'));
  await code.page.mouse.move(0, 0);
  await code.page.screenshot({ path: path.join(repository, `docs/images/vscode-${theme}.png`), animations: 'disabled' });
}

async function main(): Promise<void> {
  const code = new Workbench({ files, settings, viewport: { width: 1320, height: 660 }, scale: 1.5 });
  try {
    await code.start();
    await arrange(code);
    await shoot(code, 'light');
    await code.page.keyboard.press('Escape');
    await code.command('Preferences: Toggle between Light/Dark Themes');
    await shoot(code, 'dark');
  } catch (error) {
    await code.page.screenshot({ path: path.join(repository, 'dist/failure.png') });
    throw error;
  } finally {
    await code.stop();
  }
}

void main();
