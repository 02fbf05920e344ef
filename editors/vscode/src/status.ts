import * as path from 'node:path';
import * as vscode from 'vscode';
import { cursorOf, isOurs, kindOf, Latest } from './editor';
import * as protocol from './protocol';
import type { Server } from './server';

/** Keeps the grammar that holds at the cursor, and its class, in the status bar, and the file's kind in the menus' context. */
export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('grammar', vscode.StatusBarAlignment.Left);
  item.name = 'Treespine';

  function show(icon: string, text: string, tooltip: string, command?: string | vscode.Command) {
    Object.assign(item, { text: `$(${icon}) ${text.replaceAll('$(', '\\$(')}`, tooltip, command });
    item.show();
  }

  async function update(token: vscode.CancellationToken) {
    const editor = vscode.window.activeTextEditor;
    await vscode.commands.executeCommand('setContext', 'treespine.kind', editor && kindOf(editor.document));
    if (!editor || !isOurs(editor.document)) {
      item.hide();
      return;
    }
    if (!server.isRunning) {
      show('error', 'Treespine is not running', 'Restart the server', 'treespine.restart');
      return;
    }
    const status = await server.request(protocol.status, cursorOf(editor), token);
    if (!status) {
      show('warning', 'No grammar', 'Name one with @grammar. If there is one, the Problems view says what is wrong with it.');
      return;
    }
    const grammar = vscode.Uri.parse(status.grammar);
    const open = { title: 'Open the grammar', command: 'vscode.open', arguments: [grammar] };
    show('type-hierarchy-sub', `${path.posix.basename(grammar.path)}: ${status.class}`, status.cost, open);
  }

  const latest = new Latest(150, update, server.log);
  return vscode.Disposable.from(
    item,
    latest,
    server.onDidChangeState(latest.schedule),
    server.onDidBind(latest.schedule),
    vscode.window.onDidChangeActiveTextEditor(latest.schedule),
    vscode.window.onDidChangeTextEditorSelection(latest.schedule),
    vscode.languages.onDidChangeDiagnostics(latest.schedule),
  );
}
