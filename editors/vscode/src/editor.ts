// Small things that the features share.

import * as vscode from 'vscode';
import type { Range } from 'vscode-languageclient/node';
import type { Kind, Place } from './protocol';

export const grammarLanguage = 'treegrammar';
export const fixtureLanguage = 'treefixture';
export const configName = 'treespine.toml';

/** The open files in other languages that are bound, by URI. bound.ts keeps it. */
export const boundKinds = new Map<string, Kind>();

export function hasOwnLanguage(document: vscode.TextDocument): boolean {
  return document.languageId === grammarLanguage || document.languageId === fixtureLanguage;
}

export function kindOf(document: vscode.TextDocument): Kind | undefined {
  if (document.languageId === grammarLanguage) return 'grammar';
  if (document.languageId === fixtureLanguage) return 'fixture';
  return boundKinds.get(document.uri.toString());
}

export function isFixture(document: vscode.TextDocument): boolean {
  return kindOf(document) === 'fixture';
}

/** Reports whether a document is a grammar or a fixture, in any language. */
export function isOurs(document: vscode.TextDocument): boolean {
  return kindOf(document) === 'grammar' || isFixture(document);
}

export function placeOf(uri: vscode.Uri, { line, character }: vscode.Position): Place {
  return { textDocument: { uri: uri.toString() }, position: { line, character } };
}

export function cursorOf(editor: vscode.TextEditor): Place {
  return placeOf(editor.document.uri, editor.selection.active);
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Shows a failure as plain text: a notification would turn `[a](b)` in a label into a link. */
export function showError(error: unknown, ...choices: string[]): Thenable<string | undefined> {
  return vscode.window.showErrorMessage(messageOf(error).replaceAll('](', ']\u200b('), ...choices);
}

/** Runs a task shortly after it was last asked for, and cancels the run before. */
export class Latest implements vscode.Disposable {
  private timer?: NodeJS.Timeout;
  private running?: vscode.CancellationTokenSource;

  constructor(
    private readonly delayMs: number,
    private readonly task: (token: vscode.CancellationToken) => Promise<void>,
    private readonly failed: (error: unknown) => void,
  ) {}

  readonly schedule = (): void => {
    this.dispose();
    const { token } = (this.running = new vscode.CancellationTokenSource());
    this.timer = setTimeout(() => {
      this.task(token).catch((error: unknown) => {
        if (!token.isCancellationRequested) this.failed(error);
      });
    }, this.delayMs);
  };

  dispose(): void {
    clearTimeout(this.timer);
    this.running?.cancel();
  }
}
