import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import * as vscode from 'vscode';

/** Returns the absolute path of the server, or throws an error that says what to do. */
export function findServer(extensionPath: string): string {
  const named = vscode.workspace.getConfiguration('treespine').get('server.path', '').trim();
  const candidates = named ? meanings(named) : [path.join(extensionPath, 'bin', 'treespine'), ...onPath('treespine')];
  const found = candidates.flatMap((file) => (process.platform === 'win32' ? [`${file}.exe`, file] : file)).find(canRun);
  if (found) return found;
  throw new Error(
    named
      ? `Treespine cannot run "${named}". Correct the setting treespine.server.path, or clear it to use the built-in server.`
      : 'Treespine has no server. Run "make install" in its repository, or name the binary in the setting treespine.server.path.',
  );
}

function meanings(named: string): string[] {
  if (/^~[/\\]/.test(named)) return [path.join(os.homedir(), named.slice(1))];
  if (path.isAbsolute(named)) return [named];
  if (path.basename(named) === named) return onPath(named);
  // Even in the user's own settings, a relative path names a program of the workspace.
  if (!vscode.workspace.isTrusted) throw new Error(`Treespine runs "${named}" only in a workspace that you trust.`);
  return (vscode.workspace.workspaceFolders ?? []).map((folder) => path.join(folder.uri.fsPath, named));
}

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return folders.map((folder) => path.join(folder, name));
}

function canRun(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
