import * as vscode from 'vscode';
import { convert, generate } from './commands';
import { TreePanel } from './panel';
import { Server } from './server';
import { showStatus } from './status';
import { FixtureTests } from './tests';

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (running = new Server(context));
  context.subscriptions.push(
    showStatus(server),
    new FixtureTests(server),
    vscode.commands.registerCommand('treespine.showTree', () => TreePanel.show(server, context.extensionUri)),
    vscode.commands.registerCommand('treespine.convert', () => convert(server)),
    vscode.commands.registerCommand('treespine.generate', () => generate(server)),
    vscode.commands.registerCommand('treespine.restart', () => server.restart()),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
