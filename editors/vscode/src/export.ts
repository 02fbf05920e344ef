// Exports a tree, its derivation or an automaton for another program.

import * as vscode from 'vscode';
import { RequestType } from 'vscode-languageclient/node';
import { kindOf, showError } from './editor';
import type { NewDocument, Place } from './protocol';
import type { Server } from './server';

interface Kind {
  format: 'svg' | 'forest' | 'dot';
  derivation: boolean;
}

/** A tree or automaton, with the nodes that are folded in the panel. */
export type Subject = Place & { folded: number[] };

const request = new RequestType<Subject & Kind, NewDocument, void>('treespine/export');

const formats = [
  { format: 'svg', name: 'SVG', extension: 'svg' },
  { format: 'forest', name: 'LaTeX (forest)', extension: 'tex' },
  { format: 'dot', name: 'DOT (Graphviz)', extension: 'dot' },
] as const;

const treeChoices = [false, true].flatMap((derivation) =>
  formats.map((format) => ({ ...format, derivation, label: `${derivation ? 'Derivation' : 'Tree'} as ${format.name}` })),
);
const automatonChoice = { ...formats[2], derivation: false };

/** Asks for a format and a file, and writes the drawing there. */
export async function exportDrawing(server: Server, subject: Subject | undefined): Promise<void> {
  try {
    if (!subject) throw new Error('Put the cursor in a tree or an automaton first.');
    const source = await vscode.workspace.openTextDocument(vscode.Uri.parse(subject.textDocument.uri));
    const choice = kindOf(source) === 'grammar' ? automatonChoice : await vscode.window.showQuickPick(treeChoices, { title: 'Export' });
    if (!choice) return;

    const { format, derivation, extension, name } = choice;
    const progress = { title: 'Drawing', location: vscode.ProgressLocation.Notification, cancellable: true };
    const { text } = await vscode.window.withProgress(progress, (_, token) =>
      server.request(request, { ...subject, format, derivation }, token),
    );
    const target = await vscode.window.showSaveDialog({ defaultUri: beside(source, extension), filters: { [name]: [extension] } });
    if (target) await vscode.workspace.fs.writeFile(target, Buffer.from(text));
  } catch (error) {
    if (!(error instanceof vscode.CancellationError)) void showError(error);
  }
}

/** Returns the name of a document with another extension. */
function beside({ uri, isUntitled }: vscode.TextDocument, extension: string): vscode.Uri | undefined {
  return isUntitled ? undefined : uri.with({ path: `${uri.path.replace(/\.[^./]*$/, '')}.${extension}` });
}
