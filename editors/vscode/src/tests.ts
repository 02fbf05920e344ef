import * as vscode from 'vscode';
import type { Diagnostic } from 'vscode-languageclient/node';
import { configName, isFixture, Latest, messageOf, toRange } from './editor';
import * as protocol from './protocol';
import type { Server } from './server';

/**
 * Lists fixture files in the Testing view, with a test for each tree. A file's
 * results follow its diagnostics, so they are current without a run.
 */
export class FixtureTests implements vscode.Disposable {
  private readonly controller = vscode.tests.createTestController('treespine', 'Treespine');
  private readonly stale = new Set<vscode.TestItem>();
  private readonly following: Latest;
  private readonly resources: vscode.Disposable;

  constructor(private readonly server: Server) {
    const discovery = new Latest(200, (token) => this.discover(token), server.log);
    this.following = new Latest(400, (token) => this.follow(token), server.log);
    this.controller.refreshHandler = (token) => this.discover(token);
    this.controller.resolveHandler = async (file) => {
      if (file) await this.run(new vscode.TestRunRequest([file]), false);
    };
    const run = (request: vscode.TestRunRequest, token: vscode.CancellationToken) => this.run(request, true, token);
    this.controller.createRunProfile('Check', vscode.TestRunProfileKind.Run, run, true);

    const watcher = vscode.workspace.createFileSystemWatcher('**/*.{tree,trees,ptb,mrg,psd,json,xml,txt,toml}');
    this.resources = vscode.Disposable.from(
      this.controller,
      this.following,
      discovery,
      watcher,
      watcher.onDidCreate(discovery.schedule),
      watcher.onDidDelete(discovery.schedule),
      watcher.onDidChange((uri) => {
        if (uri.path.endsWith(`/${configName}`)) discovery.schedule();
      }),
      vscode.workspace.onDidRenameFiles(discovery.schedule),
      vscode.workspace.onDidDeleteFiles(discovery.schedule),
      vscode.workspace.onDidChangeWorkspaceFolders(discovery.schedule),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (isFixture(document)) discovery.schedule();
      }),
      server.onDidChangeState(discovery.schedule),
      vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.forEach((uri) => this.invalidate(uri))),
    );
  }

  dispose(): void {
    this.resources.dispose();
  }

  private async discover(token: vscode.CancellationToken): Promise<void> {
    if (!this.server.isRunning) return;
    const uris = await this.server.request(protocol.fixtureFiles, {}, token);
    this.controller.items.replace(uris.map((uri) => this.fileItem(vscode.Uri.parse(uri))));
  }

  private fileItem(uri: vscode.Uri): vscode.TestItem {
    let file = this.controller.items.get(uri.toString());
    if (!file) {
      file = this.controller.createTestItem(uri.toString(), vscode.workspace.asRelativePath(uri), uri);
      file.canResolveChildren = true;
      this.controller.items.add(file);
    }
    return file;
  }

  private invalidate(uri: vscode.Uri): void {
    const id = uri.toString();
    const isOpen = vscode.workspace.textDocuments.some((d) => isFixture(d) && d.uri.toString() === id);
    if (isOpen || this.controller.items.get(id)) {
      this.stale.add(this.fileItem(uri));
      this.following.schedule();
    }
  }

  private async follow(token: vscode.CancellationToken): Promise<void> {
    if (!this.server.isRunning) return;
    await this.run(new vscode.TestRunRequest([...this.stale], undefined, undefined, false, true), false, token);
    if (!token.isCancellationRequested) this.stale.clear();
  }

  /** A run that the user did not ask for leaves the messages to the diagnostics. */
  private async run(request: vscode.TestRunRequest, asked: boolean, token?: vscode.CancellationToken): Promise<void> {
    const chosen = new Set(request.include ?? [...this.controller.items].map(([, file]) => file));
    const excluded = new Set(request.exclude);
    const covers = (tests: Set<vscode.TestItem>, test: vscode.TestItem) => tests.has(test) || tests.has(test.parent ?? test);

    const run = this.controller.createTestRun(request, undefined, asked);
    for (const file of new Set([...chosen].map((test) => test.parent ?? test))) {
      try {
        for (const [test, problems] of await this.check(file, token)) {
          if (!covers(chosen, test) || covers(excluded, test)) continue;
          if (problems.length === 0) run.passed(test);
          else run.failed(test, asked ? problems.map((problem) => testMessage(test, problem)) : []);
        }
      } catch (error) {
        if (token?.isCancellationRequested) break;
        run.errored(file, new vscode.TestMessage(messageOf(error)));
      }
    }
    run.end();
  }

  /** Brings a file's tests up to date, and returns the problems of each and of the file itself. */
  private async check(file: vscode.TestItem, token?: vscode.CancellationToken) {
    const { fixtures, problems } = await this.server.request(protocol.fixtures, { textDocument: { uri: file.id } }, token);
    const results = new Map<vscode.TestItem, Diagnostic[]>();
    fixtures.forEach((fixture, index) => {
      const test = file.children.get(String(index)) ?? this.controller.createTestItem(String(index), '', file.uri);
      test.label = fixture.label.replaceAll('$(', '\\$(');
      test.range = toRange(fixture.range);
      results.set(test, fixture.problems);
    });
    file.children.replace([...results.keys()]);
    return results.set(file, problems);
  }
}

function testMessage(test: vscode.TestItem, { message, range }: Diagnostic): vscode.TestMessage {
  const result = new vscode.TestMessage(typeof message === 'string' ? message : message.value);
  result.location = test.uri && new vscode.Location(test.uri, toRange(range));
  return result;
}
