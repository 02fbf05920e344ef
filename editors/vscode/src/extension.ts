import * as vscode from 'vscode';
import { chooseCode, provideCodePages } from './codes';
import { convert, generate } from './commands';
import { PatternSearch } from './find';
import { TreePanel } from './panel';
import { Server } from './server';
import { startWhenNeeded } from './startup';
import { showStatus } from './status';
import { FixtureTests } from './tests';
import { openExample, setUpFolder } from './walkthrough';

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context));
  // A test controller puts the Testing view in the side bar, so it waits for the server.
  const firstStart = server.onDidChangeState(() => {
    firstStart.dispose();
    context.subscriptions.push(new FixtureTests(server));
  });
  context.subscriptions.push(
    showStatus(server),
    new PatternSearch(server),
    provideCodePages(server),
    startWhenNeeded(server),
    vscode.commands.registerCommand('treespine.showTree', () => TreePanel.show(server, context.extensionUri)),
    vscode.commands.registerCommand('treespine.export', () => TreePanel.export(server)),
    vscode.commands.registerCommand('treespine.convert', () => convert(server)),
    vscode.commands.registerCommand('treespine.generate', () => generate(server)),
    vscode.commands.registerCommand('treespine.explain', () => chooseCode(server)),
    vscode.commands.registerCommand('treespine.openExample', () => openExample(context.extensionPath)),
    vscode.commands.registerCommand('treespine.setUp', () => setUpFolder(context.extensionPath)),
    vscode.commands.registerCommand('treespine.restart', () => server.restart()),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
