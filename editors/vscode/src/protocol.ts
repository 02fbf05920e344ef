// The server's own requests. docs/editors.md describes them.

import { NotificationType, RequestType } from 'vscode-languageclient/node';
import type { Diagnostic, Location, Position, Range, TextDocumentIdentifier } from 'vscode-languageclient/node';

export interface File {
  textDocument: TextDocumentIdentifier;
}

export interface Place extends File {
  position: Position;
}

export interface Status {
  grammar: string;
  class: string;
  cost: string;
}

export interface Step {
  rule: string;
  location: Location;
  form: string;
}

export interface Drawing {
  svg: string;
  range: Range;
  nodes: Record<string, Range>;
  verdict: 'accept' | 'reject' | 'unknown';
  message: string;
  steps: number;
  step?: Step;
}

export interface Fixture {
  label: string;
  range: Range;
  problems: Diagnostic[];
}

export interface Fixtures {
  fixtures: Fixture[];
  problems: Diagnostic[];
}

export interface Conversion {
  to: string;
  deterministic: boolean;
  title: string;
}

export interface NewDocument {
  languageId: string;
  text: string;
}

export type Kind = 'grammar' | 'fixture' | 'configuration';

export interface BoundFile {
  uri: string;
  kind: Kind;
}

export interface CodeHelp {
  code: string;
  title: string;
  meaning: string;
  advice: string;
}

export const didChangeOpenFiles = new NotificationType<{ uris: string[] }>('treespine/didChangeOpenFiles');
export const boundFiles = new NotificationType<{ files: BoundFile[] }>('treespine/boundFiles');
export const codes = new RequestType<object, CodeHelp[], void>('treespine/codes');
export const status = new RequestType<Place, Status | null, void>('treespine/status');
export const fixtureFiles = new RequestType<object, string[], void>('treespine/fixtureFiles');
export const fixtures = new RequestType<File, Fixtures, void>('treespine/fixtures');
export const conversions = new RequestType<File, Conversion[], void>('treespine/conversions');
export const convert = new RequestType<File & Omit<Conversion, 'title'>, NewDocument, void>('treespine/convert');
export const generate = new RequestType<Place & { count: number }, NewDocument, void>('treespine/generate');
