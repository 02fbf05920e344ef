import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import { fixtureLanguage, Latest, messageOf, placeOf, toRange } from './editor';
import type { PanelEvent, PanelState } from './messages';
import * as protocol from './protocol';
import type { Server } from './server';

/** Draws the tree under the cursor, beside the editor. There is at most one. */
export class TreePanel {
  private static current?: TreePanel;

  static show(server: Server, extension: vscode.Uri): void {
    if (TreePanel.current) TreePanel.current.panel.reveal(undefined, true);
    else TreePanel.current = new TreePanel(server, extension);
  }

  private readonly panel: vscode.WebviewPanel;
  private readonly redraw: Latest;
  private cursor?: { uri: vscode.Uri; position: vscode.Position; column?: vscode.ViewColumn };
  private drawing: protocol.Drawing | null = null;
  private step?: number;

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
    this.panel.webview.html = page(this.panel.webview, extension);

    const resources = vscode.Disposable.from(
      this.redraw,
      this.panel.webview.onDidReceiveMessage((event: PanelEvent) => this.receive(event)),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.changed([document.uri])),
      // A change to its grammar shows as new diagnostics for the fixture.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => this.changed(uris)),
      server.onDidChangeState(this.redraw.schedule),
    );
    this.panel.onDidDispose(() => {
      resources.dispose();
      TreePanel.current = undefined;
    });
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (editor?.document.languageId !== fixtureLanguage) return;
    const { uri } = editor.document;
    const position = editor.selection.start;
    if (!this.shows(uri) || !this.drawing || !toRange(this.drawing.range).contains(position)) this.step = undefined;
    this.cursor = { uri, position, column: editor.viewColumn };
    this.redraw.schedule();
  }

  private shows(uri: vscode.Uri): boolean {
    return uri.toString() === this.cursor?.uri.toString();
  }

  private changed(uris: readonly vscode.Uri[]): void {
    if (uris.some((uri) => this.shows(uri))) this.redraw.schedule();
  }

  private async draw(token: vscode.CancellationToken): Promise<void> {
    if (!this.panel.visible) return; // it says "ready" when it comes back
    const place = this.cursor && placeOf(this.cursor.uri, this.cursor.position);
    this.drawing = place ? await this.server.request(protocol.tree, { ...place, step: this.step }, token) : null;
    if (!this.drawing) {
      this.post({ message: 'Put the cursor in a complete tree to see it drawn.', steps: 0 });
      return;
    }
    const { svg, verdict, message, steps, step } = this.drawing;
    this.post({ svg, verdict, message, steps, step: step && { ...step, number: Math.min(this.step ?? steps, steps) } });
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

function page(webview: vscode.Webview, extension: vscode.Uri): string {
  const nonce = randomBytes(16).toString('hex');
  const asset = (...path: string[]) => webview.asWebviewUri(vscode.Uri.joinPath(extension, ...path)).toString();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <link rel="stylesheet" nonce="${nonce}" href="${asset('media', 'panel.css')}">
</head>
<body>
  <p id="message" role="status"></p>
  <main id="drawing"></main>
  <footer id="derivation" hidden>
    <div id="controls">
      <button id="back" aria-label="Previous step">‹</button>
      <input id="slider" type="range" min="1" aria-label="Derivation step">
      <button id="forward" aria-label="Next step">›</button>
      <span id="count"></span>
    </div>
    <button id="rule" title="Go to this rule"></button>
    <code id="form"></code>
  </footer>
  <script nonce="${nonce}" src="${asset('out', 'panel.js')}"></script>
</body>
</html>`;
}
