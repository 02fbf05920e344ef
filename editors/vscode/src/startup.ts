// A bound file can be in any language, so the extension is active in every window.
// The server starts only at a sign that there is work for it.

import * as fs from 'node:fs';
import * as path from 'node:path';
import * as vscode from 'vscode';
import { configName, hasOwnLanguage } from './editor';
import type { Server } from './server';

const signs = ['**/*.{tg,cftg}', `**/${configName}`, '**/src/grammar.json'];

export function startWhenNeeded(server: Server): vscode.Disposable {
  const start = () => void server.ensureStarted();

  function lookAt(document: vscode.TextDocument) {
    if (server.wasStarted) return;
    if (hasOwnLanguage(document) || (document.uri.scheme === 'file' && isGoverned(path.dirname(document.uri.fsPath)))) start();
  }

  async function lookInFolders() {
    if (vscode.workspace.workspaceFolders?.some(({ uri }) => isGoverned(uri.fsPath))) start();
    for (const sign of signs) {
      if (server.wasStarted) return;
      const found = await vscode.workspace.findFiles(sign, '**/node_modules/**', 1);
      if (found.length > 0) start();
    }
  }

  const watchers = signs.map((sign) => vscode.workspace.createFileSystemWatcher(sign, false, true, true));
  vscode.workspace.textDocuments.forEach(lookAt);
  lookInFolders().catch(server.log);
  return vscode.Disposable.from(
    ...watchers,
    ...watchers.map((watcher) => watcher.onDidCreate(start)),
    vscode.workspace.onDidOpenTextDocument(lookAt),
    vscode.workspace.onDidChangeWorkspaceFolders(() => lookInFolders().catch(server.log)),
  );
}

/** Reports whether there is a treespine.toml in a folder or above it. */
function isGoverned(folder: string): boolean {
  if (fs.existsSync(path.join(folder, configName))) return true;
  return path.dirname(folder) !== folder && isGoverned(path.dirname(folder));
}
