// What the tree panel's two halves say to each other.

export interface PanelState {
  /** Absent when there is no tree to draw, and `message` says why. */
  svg?: string;
  verdict?: string;
  message: string;
  steps: number;
  /** Absent while the whole derivation is shown. */
  step?: { number: number; rule: string; form: string };
  /** Differs whenever the editor's cursor has moved. */
  cursor?: string;
  /** The nodes that are folded, also those inside others. */
  folded?: number[];
}

export type PanelEvent =
  | { kind: 'ready' }
  | { kind: 'node'; node: string }
  | { kind: 'step'; number?: number }
  | { kind: 'fold'; folded: number[] }
  | { kind: 'export' }
  | { kind: 'rule' };
