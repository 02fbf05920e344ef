// The explanations of the diagnostics' codes. They come from the server, so they need no network.

import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import { showError } from './editor';
import * as protocol from './protocol';
import type { Server } from './server';

const scheme = 'treespine-code';
const pageOf = (code: string) => vscode.Uri.from({ scheme, path: `/${code}` });

/** Links each diagnostic's code to its page, and opens that for the server's "Explain" action. */
export const linkCodes: Middleware = {
  handleDiagnostics(uri, diagnostics, next) {
    for (const diagnostic of diagnostics) {
      if (typeof diagnostic.code === 'string') diagnostic.code = { value: diagnostic.code, target: pageOf(diagnostic.code) };
    }
    next(uri, diagnostics);
  },
  executeCommand(command, args, next): unknown {
    return command === 'treespine.explainCode' ? openPage(String(args[0])) : next(command, args);
  },
};

export function provideCodePages(server: Server): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(scheme, {
    async provideTextDocumentContent(uri, token) {
      const all = await server.request(protocol.codes, {}, token);
      const help = all.find(({ code }) => uri.path === `/${code}`);
      return help && `${help.code}: ${help.title}\n\n${wrap(help.meaning)}\n\n${wrap(help.advice)}\n`;
    },
  });
}

function wrap(text: string): string {
  return text.replace(/(.{1,60})(?: |$)/g, '$1\n').trimEnd();
}

export async function chooseCode(server: Server): Promise<void> {
  try {
    const all = await server.request(protocol.codes, {});
    const items = all.map(({ code, title }) => ({ label: code, description: title }));
    const choice = await vscode.window.showQuickPick(items, { title: 'Explain a code', matchOnDescription: true });
    if (choice) await openPage(choice.label);
  } catch (error) {
    void showError(error);
  }
}

async function openPage(code: string): Promise<void> {
  await vscode.window.showTextDocument(pageOf(code), { viewColumn: vscode.ViewColumn.Beside, preview: true });
}
