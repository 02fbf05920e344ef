// The commands behind the walkthrough's buttons.

import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { promisify } from 'node:util';
import * as vscode from 'vscode';
import { findServer } from './binary';
import { configName, showError } from './editor';

/** Copies a grammar and its fixture into a folder of their own, and opens them. A file that is there is kept. */
export async function openExample(extensionPath: string): Promise<void> {
  const parent = await chooseFolder('Put the example here');
  if (!parent) return;
  try {
    const folder = path.join(parent, 'treespine-example');
    await fs.promises.cp(path.join(extensionPath, 'walkthrough', 'example'), folder, { recursive: true, force: false });
    const besideWalkthrough = { viewColumn: vscode.ViewColumn.Two, preview: false };
    for (const name of ['lists.tg', 'lists.tree']) {
      await vscode.window.showTextDocument(vscode.Uri.file(path.join(folder, name)), besideWalkthrough);
    }
  } catch (error) {
    void showError(error);
  }
}

/** Runs `treespine init` on a folder, and opens the treespine.toml that it writes. */
export async function setUpFolder(extensionPath: string): Promise<void> {
  const folder = await chooseFolder('Set up this folder');
  if (!folder) return;
  const title = 'Inferring grammars from the trees in this folder';
  const progress = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  const abort = new AbortController();
  try {
    await vscode.window.withProgress(progress, async (_, token) => {
      token.onCancellationRequested(() => abort.abort());
      await promisify(execFile)(findServer(extensionPath), ['init'], { cwd: folder, signal: abort.signal });
    });
    const config = path.join(folder, configName);
    if (fs.existsSync(config)) await vscode.window.showTextDocument(vscode.Uri.file(config));
    else void vscode.window.showInformationMessage('This folder needs no set-up.');
  } catch (error) {
    const printed = (error as { stderr?: string }).stderr?.trim();
    if (!abort.signal.aborted) void showError(printed?.length ? printed : error);
  }
}

async function chooseFolder(label: string): Promise<string | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 1) return folders[0]?.uri.fsPath;
  if (folders.length > 1) return (await vscode.window.showWorkspaceFolderPick({ placeHolder: label }))?.uri.fsPath;
  const chosen = await vscode.window.showOpenDialog({ canSelectFiles: false, canSelectFolders: true, openLabel: label });
  return chosen?.[0]?.fsPath;
}
