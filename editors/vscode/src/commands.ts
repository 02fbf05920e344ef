import * as vscode from 'vscode';
import { cursorOf, isOurs, showError } from './editor';
import * as protocol from './protocol';
import type { Server } from './server';

export function convert(server: Server): Promise<void> {
  return atCursor(async (place) => {
    const conversions = await server.request(protocol.conversions, place);
    const choice = await vscode.window.showQuickPick(
      conversions.map(({ title, ...form }) => ({
        form,
        label: form.deterministic ? `${form.to}, deterministic` : form.to,
        description: title,
      })),
      { title: 'Convert to', matchOnDescription: true },
    );
    if (!choice) return;
    await openResult('Converting', (token) => server.request(protocol.convert, { ...place, ...choice.form }, token));
  });
}

export function generate(server: Server): Promise<void> {
  return atCursor(async (place) => {
    const count = await vscode.window.showInputBox({
      title: 'Generate examples',
      prompt: 'How many trees? The smallest come first.',
      value: '10',
      validateInput: (text) => (/^[1-9]\d{0,3}$/.test(text) ? undefined : 'Give a number from 1 to 9999.'),
    });
    if (!count) return;
    await openResult('Generating', (token) => server.request(protocol.generate, { ...place, count: Number(count) }, token));
  });
}

async function atCursor(command: (place: protocol.Place) => Promise<void>): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  try {
    if (!editor || !isOurs(editor.document)) throw new Error('Open a tree grammar or a fixture first.');
    await command(cursorOf(editor));
  } catch (error) {
    if (!(error instanceof vscode.CancellationError)) void showError(error);
  }
}

/** Opens what the server makes beside the editor, unsaved, so that nothing is overwritten. */
async function openResult(title: string, make: (token: vscode.CancellationToken) => Promise<protocol.NewDocument>) {
  const progress = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  const { languageId, text } = await vscode.window.withProgress(progress, (_, token) => make(token));
  const document = await vscode.workspace.openTextDocument({ language: languageId, content: text });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
}
