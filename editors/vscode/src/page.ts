import { randomBytes } from 'node:crypto';

/** Returns the tree panel's page. `asset` gives the address of a file of the extension. */
export function page(asset: (folder: string, name: string) => string): string {
  const nonce = randomBytes(16).toString('hex');
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <link rel="stylesheet" nonce="${nonce}" href="${asset('media', 'panel.css')}">
</head>
<body>
  <header>
    <p id="message" role="status"></p>
    <div id="tools" role="toolbar" aria-label="Drawing">
      <button id="smaller" aria-label="Zoom out" title="Zoom out (-)">−</button>
      <button id="scale" title="Actual size (1)">100%</button>
      <button id="larger" aria-label="Zoom in" title="Zoom in (+)">+</button>
      <button id="fit" title="Fit the whole tree (0)">Fit</button>
      <button id="unfold" title="Unfold all (U)" disabled>Unfold</button>
      <button id="export" title="Export as SVG, LaTeX or DOT (E)">Export…</button>
      <button id="help" aria-label="Keys" title="Keys (?)" aria-controls="keys" aria-expanded="false">?</button>
    </div>
  </header>
  <dl id="keys" hidden>
    <dt>Arrows</dt><dd>Select the parent, a child or a neighbour</dd>
    <dt>Enter</dt><dd>Go to the node's source</dd>
    <dt>Space, U</dt><dd>Fold or unfold the node; unfold all</dd>
    <dt>+ −, Ctrl+wheel</dt><dd>Zoom</dd>
    <dt>0, 1, Z</dt><dd>Fit the tree; actual size; fit the node's subtree</dd>
    <dt>Shift+arrows, drag</dt><dd>Pan</dd>
    <dt>P, N</dt><dd>Previous and next step</dd>
    <dt>E</dt><dd>Export</dd>
  </dl>
  <main id="drawing" tabindex="0" role="application" aria-label="Tree. Press ? for the keys."></main>
  <p id="selection" aria-live="polite"></p>
  <footer id="derivation" hidden>
    <div id="controls">
      <button id="back" aria-label="Previous step" title="Previous step (P)">‹</button>
      <input id="slider" type="range" min="1" aria-label="Derivation step">
      <button id="forward" aria-label="Next step" title="Next step (N)">›</button>
      <span id="count"></span>
    </div>
    <button id="rule" title="Go to this rule"></button>
    <code id="form"></code>
  </footer>
  <script nonce="${nonce}" src="${asset('out', 'panel.js')}"></script>
</body>
</html>`;
}
