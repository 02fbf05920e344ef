import * as vscode from 'vscode';
import { DidChangeConfigurationNotification, LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import type { RequestParam, RequestType } from 'vscode-languageclient/node';
import { findServer } from './binary';
import { BoundFiles } from './bound';
import { linkCodes } from './codes';
import { fixtureLanguage, grammarLanguage, messageOf, showError } from './editor';

/** The connection to `treespine lsp`, which lasts across restarts. */
export class Server {
  private client?: LanguageClient;
  private bound?: BoundFiles;
  private started = false;
  private transition = Promise.resolve();
  private readonly output = vscode.window.createOutputChannel('Treespine', { log: true });
  private readonly stateChanged = new vscode.EventEmitter<void>();
  private readonly boundChanged = new vscode.EventEmitter<void>();

  /** Fires when the server has started or stopped. */
  readonly onDidChangeState = this.stateChanged.event;

  /** Fires when the server has said which of the open files are bound. */
  readonly onDidBind = this.boundChanged.event;

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(
      this.stateChanged,
      this.boundChanged,
      vscode.workspace.onDidGrantWorkspaceTrust(() => (this.started ? this.restart() : undefined)),
      vscode.workspace.onDidChangeConfiguration(async (change) => {
        if (!this.started) return;
        if (change.affectsConfiguration('treespine.server')) await this.restart();
        else if (change.affectsConfiguration('treespine') && this.isRunning) {
          await this.client?.sendNotification(DidChangeConfigurationNotification.type, { settings: settings() });
        }
      }),
    );
  }

  get isRunning(): boolean {
    return this.client?.state === State.Running;
  }

  get wasStarted(): boolean {
    return this.started;
  }

  ensureStarted(): Promise<void> {
    return this.started ? this.transition : this.restart();
  }

  async request<P, R>(type: RequestType<P, R, void>, params: RequestParam<P>, token?: vscode.CancellationToken): Promise<R> {
    await this.ensureStarted();
    if (!this.client || !this.isRunning) throw new Error('The server is not running. Try "Treespine: Restart Server".');
    const result = await this.client.sendRequest(type, params, token);
    if (token?.isCancellationRequested) throw new vscode.CancellationError();
    return result;
  }

  readonly log = (error: unknown): void => this.output.warn(messageOf(error));

  restart(): Promise<void> {
    this.started = true;
    return (this.transition = this.stop().then(() => this.start()));
  }

  stop(): Promise<void> {
    return (this.transition = this.transition.then(() => this.client?.dispose()).catch(this.log));
  }

  private async start(): Promise<void> {
    this.client = undefined;
    this.bound?.dispose();
    try {
      this.client = this.newClient(findServer(this.context.extensionPath));
      this.bound = new BoundFiles(this.client, () => this.boundChanged.fire());
      this.client.onDidChangeState(() => this.stateChanged.fire());
      await this.client.start();
    } catch (error) {
      this.log(error);
      void showError(error, 'Open Settings').then((choice) => {
        if (choice) void vscode.commands.executeCommand('workbench.action.openSettings', 'treespine.server.path');
      });
    }
    this.stateChanged.fire();
  }

  private newClient(command: string): LanguageClient {
    const args = ['lsp', ...vscode.workspace.getConfiguration('treespine').get<string[]>('server.arguments', [])];
    this.output.info(`Starting ${command}`);
    return new LanguageClient(
      'treespine',
      'Treespine',
      { command, args, transport: TransportKind.stdio },
      {
        documentSelector: [grammarLanguage, fixtureLanguage].flatMap((language) => [
          { language, scheme: 'file' },
          { language, scheme: 'untitled' },
        ]),
        initializationOptions: settings,
        middleware: linkCodes,
        outputChannel: this.output,
      },
    );
  }
}

function settings() {
  const all = vscode.workspace.getConfiguration('treespine');
  return { validate: all.get('validate'), inlayHints: all.get('inlayHints'), checkWorkspace: all.get('checkWorkspace') };
}
