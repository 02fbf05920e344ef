import * as vscode from 'vscode';
import { RequestType } from 'vscode-languageclient/node';
import { isFixture, isOurs, Latest, messageOf, placeOf, toRange } from './editor';
import { exportDrawing } from './export';
import type { Subject } from './export';
import type { PanelEvent, PanelState } from './messages';
import { page } from './page';
import type * as protocol from './protocol';
import type { Server } from './server';

const request = new RequestType<Subject & { step?: number }, protocol.Drawing | null, void>('treespine/tree');

/** Draws the tree under the cursor, beside the editor. There is at most one. */
export class TreePanel {
  private static current?: TreePanel;

  static show(server: Server, extension: vscode.Uri): void {
    if (TreePanel.current) TreePanel.current.panel.reveal(undefined, true);
    else TreePanel.current = new TreePanel(server, extension);
  }

  /** Exports what is at the editor's cursor, or else the panel's tree. The panel's folds are kept. */
  static export(server: Server): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const panel = TreePanel.current;
    if (!editor || !isOurs(editor.document)) return exportDrawing(server, panel?.subject);
    const { uri } = editor.document;
    const position = editor.selection.start;
    const folded = panel?.showsTreeAt(uri, position) ? panel.folded : [];
    return exportDrawing(server, { ...placeOf(uri, position), folded });
  }

  private readonly panel: vscode.WebviewPanel;
  private readonly redraw: Latest;
  private cursor?: { uri: vscode.Uri; position: vscode.Position; column?: vscode.ViewColumn };
  private drawing: protocol.Drawing | null = null;
  private step?: number;
  private folded: number[] = [];

  private constructor(
    private readonly server: Server,
    extension: vscode.Uri,
  ) {
    const showMessage = (error: unknown) => this.post({ message: messageOf(error), steps: 0 });
    this.redraw = new Latest(30, (token) => this.draw(token), showMessage);
    this.follow(vscode.window.activeTextEditor);

    const localResourceRoots = ['media', 'out'].map((folder) => vscode.Uri.joinPath(extension, folder));
    const where = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    this.panel = vscode.window.createWebviewPanel('treespine.tree', 'Tree', where, { enableScripts: true, localResourceRoots });
    const { webview } = this.panel;
    webview.html = page((folder, name) => webview.asWebviewUri(vscode.Uri.joinPath(extension, folder, name)).toString());

    const resources = vscode.Disposable.from(
      this.redraw,
      webview.onDidReceiveMessage((event: PanelEvent) => this.receive(event)),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      vscode.workspace.onDidChangeTextDocument((change) => this.edited(change)),
      // A change to its grammar shows as new diagnostics for the fixture.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => this.changed(uris)),
      server.onDidBind(() => this.follow(vscode.window.activeTextEditor)),
      server.onDidChangeState(this.redraw.schedule),
    );
    this.panel.onDidDispose(() => {
      resources.dispose();
      TreePanel.current = undefined;
    });
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isFixture(editor.document)) return;
    const { uri } = editor.document;
    const position = editor.selection.start;
    if (!this.showsTreeAt(uri, position)) {
      this.step = undefined;
      this.folded = [];
    }
    this.cursor = { uri, position, column: editor.viewColumn };
    this.redraw.schedule();
  }

  private shows(uri: vscode.Uri): boolean {
    return uri.toString() === this.cursor?.uri.toString();
  }

  private showsTreeAt(uri: vscode.Uri, position: vscode.Position): boolean {
    return this.shows(uri) && this.drawing !== null && toRange(this.drawing.range).contains(position);
  }

  private get subject(): Subject | undefined {
    return this.cursor && { ...placeOf(this.cursor.uri, this.cursor.position), folded: this.folded };
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    // An edit may give the nodes other numbers.
    if (this.shows(document.uri) && contentChanges.length > 0) this.folded = [];
    this.changed([document.uri]);
  }

  private changed(uris: readonly vscode.Uri[]): void {
    if (uris.some((uri) => this.shows(uri))) this.redraw.schedule();
  }

  private async draw(token: vscode.CancellationToken): Promise<void> {
    if (!this.panel.visible) return; // it says "ready" when it comes back
    const { subject } = this;
    this.drawing = subject ? await this.server.request(request, { ...subject, step: this.step }, token) : null;
    if (!this.drawing) {
      this.post({ message: 'Put the cursor in a complete tree to see it drawn.', steps: 0 });
      return;
    }
    const { svg, verdict, message, steps, step } = this.drawing;
    const number = Math.min(this.step ?? steps, steps);
    const cursor = JSON.stringify([subject?.textDocument, subject?.position]);
    this.post({ svg, verdict, message, steps, step: step && { ...step, number }, cursor, folded: this.folded });
  }

  private post(state: PanelState): void {
    void this.panel.webview.postMessage(state);
  }

  private async receive(event: PanelEvent): Promise<void> {
    switch (event.kind) {
      case 'step':
        this.step = event.number;
        this.redraw.schedule();
        break;
      case 'fold':
        this.folded = event.folded;
        this.redraw.schedule();
        break;
      case 'export':
        await exportDrawing(this.server, this.subject);
        break;
      case 'ready':
        this.redraw.schedule();
        break;
      case 'node':
        await this.reveal(this.cursor?.uri, this.drawing?.nodes[event.node]);
        break;
      case 'rule': {
        const rule = this.drawing?.step?.location;
        await this.reveal(rule && vscode.Uri.parse(rule.uri), rule?.range);
      }
    }
  }

  private async reveal(uri: vscode.Uri | undefined, range: protocol.Drawing['range'] | undefined): Promise<void> {
    if (!uri || !range) return;
    const showing = vscode.window.visibleTextEditors.find((editor) => editor.document.uri.toString() === uri.toString());
    await vscode.window.showTextDocument(uri, { viewColumn: showing?.viewColumn ?? this.cursor?.column, selection: toRange(range) });
  }
}
