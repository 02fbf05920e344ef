// Searches the workspace for a pattern, and lists the places.

import * as vscode from 'vscode';
import { RequestType } from 'vscode-languageclient/node';
import type { Location, Range } from 'vscode-languageclient/node';
import { cursorOf, isOurs, showError, toRange } from './editor';
import type { Place } from './protocol';
import type { Server } from './server';

interface Match {
  location: Location;
  text: string;
}

interface Problem {
  range: Range;
  isError: boolean;
  message: string;
}

interface Found {
  matches: Match[];
  truncated: boolean;
  problems: Problem[];
  unsearched: string[];
}

const findRequest = new RequestType<Partial<Place> & { pattern: string }, Found, void>('treespine/find');

/** A row of the list: a file with its matches, or one match. */
type Row = Match[] | Match;

/** The command that searches, and the view in the explorer that lists what it found. */
export class PatternSearch implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private pattern = '';
  private files: Match[][] = [];
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView('treespine.matches', { treeDataProvider: this, showCollapseAll: true });
  private readonly command = vscode.commands.registerCommand('treespine.find', (pattern: unknown) =>
    this.find(typeof pattern === 'string' ? pattern : undefined).catch((error: unknown) => {
      if (!(error instanceof vscode.CancellationError)) void showError(error);
    }),
  );

  constructor(private readonly server: Server) {}

  /** Asks for the pattern unless it is given, and asks again as long as that has a mistake. */
  private async find(given?: string): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const place = editor && isOurs(editor.document) ? cursorOf(editor) : {};
    let pattern = given ?? (await this.ask());
    while (pattern) {
      this.pattern = pattern;
      const params = { ...place, pattern };
      const progress = { title: 'Searching trees', location: vscode.ProgressLocation.Notification, cancellable: true };
      const found = await vscode.window.withProgress(progress, (_, token) => this.server.request(findRequest, params, token));
      const mistake = found.problems.find((problem) => problem.isError);
      if (!mistake) return this.show(found);
      pattern = await this.ask(mistake);
    }
  }

  /** showInputBox would keep a mistake's message hidden until the user types. */
  private ask(mistake?: Problem): Promise<string | undefined> {
    const box = vscode.window.createInputBox();
    box.title = 'Find trees by pattern';
    box.prompt = '_ is any subtree, /VB.*/ any label that fits, !P not, P & Q both, and ..P somewhere below.';
    box.placeholder = 'NP(_*, PP(_*))';
    box.value = this.pattern;
    box.ignoreFocusOut = true;
    if (mistake) {
      box.valueSelection = [mistake.range.start.character, mistake.range.end.character];
      // The message may quote the pattern, in which [a](b) must not become a link.
      box.validationMessage = mistake.message.replaceAll('](', ']\u200b(');
    }
    return new Promise((resolve) => {
      box.onDidChangeValue((text) => {
        if (text !== this.pattern) box.validationMessage = undefined;
      });
      box.onDidAccept(() => {
        resolve(box.value);
        box.hide();
      });
      box.onDidHide(() => {
        resolve(undefined);
        box.dispose();
      });
      box.show();
    });
  }

  private async show(found: Found): Promise<void> {
    const byFile = new Map<string, Match[]>();
    for (const match of found.matches) {
      const matches = byFile.get(match.location.uri) ?? [];
      matches.push(match);
      byFile.set(match.location.uri, matches);
    }
    this.files = [...byFile.values()];
    this.view.message = summary(this.pattern, found);
    this.changed.fire(undefined);
    await vscode.commands.executeCommand('setContext', 'treespine.searched', true);
    await vscode.commands.executeCommand('treespine.matches.focus');
  }

  getChildren(row?: Row): Row[] {
    if (!row) return this.files;
    return Array.isArray(row) ? row : [];
  }

  getTreeItem(row: Row): vscode.TreeItem {
    return Array.isArray(row) ? fileItem(row) : matchItem(row);
  }

  dispose(): void {
    this.command.dispose();
    this.view.dispose();
    this.changed.dispose();
  }
}

function fileItem(matches: Match[]): vscode.TreeItem {
  const item = new vscode.TreeItem(vscode.Uri.parse(matches[0]?.location.uri ?? ''), vscode.TreeItemCollapsibleState.Expanded);
  item.iconPath = vscode.ThemeIcon.File;
  item.description = String(matches.length);
  return item;
}

function matchItem({ location, text }: Match): vscode.TreeItem {
  const item = new vscode.TreeItem(text);
  const selection = toRange(location.range);
  item.description = `line ${String(selection.start.line + 1)}`;
  item.command = { title: 'Open', command: 'vscode.open', arguments: [vscode.Uri.parse(location.uri), { selection }] };
  return item;
}

function summary(pattern: string, { matches, truncated, problems, unsearched }: Found): string {
  const count = matches.length === 1 ? '1 match' : `${String(matches.length)} matches`;
  const sentences = [`${truncated ? 'The first ' : ''}${count} of ${pattern}`, ...problems.map((problem) => problem.message)];
  if (unsearched[0]) {
    const others = unsearched.length > 1 ? ` and ${String(unsearched.length - 1)} more` : '';
    sentences.push(`Some trees could not be searched, in ${vscode.workspace.asRelativePath(vscode.Uri.parse(unsearched[0]))}${others}`);
  }
  return sentences.join('. ');
}
