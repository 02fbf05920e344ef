import * as path from 'node:path';
import * as vscode from 'vscode';
import * as lsp from 'vscode-languageclient/node';
import { boundKinds, hasOwnLanguage } from './editor';
import * as protocol from './protocol';

/** What a bound file gains. Its colours, folds, outline and formatter stay those of its language. */
const gainedMethods = [
  lsp.DidOpenTextDocumentNotification.method,
  lsp.DidChangeTextDocumentNotification.method,
  lsp.DidSaveTextDocumentNotification.method,
  lsp.DidCloseTextDocumentNotification.method,
  lsp.HoverRequest.method,
  lsp.CompletionRequest.method,
  lsp.CodeActionRequest.method,
];

/** These too, unless it is a treespine.toml. */
const treeMethods = [
  lsp.DefinitionRequest.method,
  lsp.ReferencesRequest.method,
  lsp.RenameRequest.method,
  lsp.InlayHintRequest.method,
  lsp.CodeLensRequest.method,
];

/**
 * Gives the client the open files in other languages, such as JSON, for as long as
 * the server says that they are bound. The server never gets the text of the rest.
 */
export class BoundFiles implements vscode.Disposable {
  private readonly resources: vscode.Disposable;
  private readonly registered = new Map<string, lsp.DynamicFeature<object>[]>();

  constructor(
    private readonly client: lsp.LanguageClient,
    private readonly changed: () => void,
  ) {
    this.resources = vscode.Disposable.from(
      client.onNotification(protocol.boundFiles, ({ files }) => this.update(files)),
      vscode.workspace.onDidOpenTextDocument(() => this.list()),
      vscode.workspace.onDidCloseTextDocument(() => this.list()),
      client.onDidChangeState(({ newState }) => {
        if (newState === lsp.State.Running) this.list();
        else this.forget();
      }),
    );
  }

  dispose(): void {
    this.resources.dispose();
    this.forget();
  }

  /** A client that stops drops its registrations itself. */
  private forget(): void {
    this.registered.clear();
    boundKinds.clear();
  }

  private list(): void {
    if (!this.client.isRunning()) return;
    const others = vscode.workspace.textDocuments.filter((d) => d.uri.scheme === 'file' && !d.isClosed && !hasOwnLanguage(d));
    const uris = others.map((document) => document.uri.toString());
    this.client.sendNotification(protocol.didChangeOpenFiles, { uris }).catch((error: unknown) => {
      this.client.warn('The open files were not listed.', error, false);
    });
  }

  private update(files: protocol.BoundFile[]): void {
    const kinds = new Map(files.map(({ uri, kind }) => [uri, kind]));
    for (const [uri, features] of this.registered) {
      if (kinds.has(uri)) continue;
      features.forEach((feature) => feature.unregister(uri));
      this.registered.delete(uri);
    }
    boundKinds.clear();
    for (const [uri, kind] of kinds) {
      boundKinds.set(uri, kind);
      if (!this.registered.has(uri)) this.register(uri, kind);
    }
    this.changed();
  }

  private register(uri: string, kind: protocol.Kind): void {
    const offered = this.client.initializeResult?.capabilities;
    const options: Record<string, unknown> = {
      [lsp.DidChangeTextDocumentNotification.method]: { syncKind: lsp.TextDocumentSyncKind.Incremental },
      [lsp.CompletionRequest.method]: offered?.completionProvider,
      [lsp.CodeActionRequest.method]: offered?.codeActionProvider,
      [lsp.RenameRequest.method]: offered?.renameProvider,
    };
    const documentSelector = [selectorOf(vscode.Uri.parse(uri))];
    const methods = kind === 'configuration' ? gainedMethods : [...gainedMethods, ...treeMethods];
    // The client has an overload for each method, and none for a list of them.
    const featureOf = this.client.getFeature.bind(this.client) as unknown as (method: string) => lsp.DynamicFeature<object>;
    for (const method of methods) {
      featureOf(method).register({ id: uri, registerOptions: { ...(options[method] as object | undefined), documentSelector } });
    }
    this.registered.set(uri, methods.map(featureOf));
  }
}

function selectorOf(file: vscode.Uri): lsp.DocumentFilter {
  const baseUri = vscode.Uri.joinPath(file, '..').toString();
  const pattern = path.posix.basename(file.path).replace(/[*?[\]{}]/g, '[$&]');
  return { scheme: 'file', pattern: { baseUri, pattern } };
}
