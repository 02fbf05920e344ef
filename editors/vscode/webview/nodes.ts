// The tree that a drawing shows, read back from its elements.

const svgNamespace = 'http://www.w3.org/2000/svg';

/** A node of the tree, or a gap that stands for hidden ones. */
export interface Node {
  /** Its place in the tree's preorder. */
  number: number;
  element: SVGGElement;
  depth: number;
  parent?: Node;
  children: Node[];
}

export class Nodes {
  /** In preorder. A triangle is part of the folded node above it, and is not among them. */
  private readonly all: Node[] = [];

  constructor(svg?: SVGSVGElement) {
    const elements = [...(svg?.querySelectorAll<SVGGElement>('[data-node]:not(.triangle)') ?? [])];
    elements.sort((a, b) => Number(a.dataset.node) - Number(b.dataset.node));
    const byNumber = new Map<string | undefined, Node>();
    for (const element of elements) {
      const parent = byNumber.get(element.dataset.parent);
      const node = { number: Number(element.dataset.node), element, depth: parent ? parent.depth + 1 : 0, parent, children: [] };
      parent?.children.push(node);
      byNumber.set(element.dataset.node, node);
      this.all.push(node);
    }
  }

  /** Returns the node of a number. For one that is hidden, it is the last that is drawn before it. */
  nearest(number: number): Node | undefined {
    return this.all.findLast((node) => node.number <= number);
  }

  get highlighted(): Node | undefined {
    return this.all.find((node) => node.element.classList.contains('highlighted'));
  }

  /** Returns the next word for a word, and otherwise the next node of the same depth. */
  beside(node: Node, direction: 1 | -1): Node | undefined {
    const row = this.all.filter((other) => (isWord(node) ? isWord(other) : other.depth === node.depth));
    return row[row.indexOf(node) + direction];
  }

  /** Returns a node with all that are drawn below it. */
  subtree(node: Node): Node[] {
    const from = this.all.indexOf(node);
    const to = this.all.findIndex((other, i) => i > from && other.depth <= node.depth);
    return this.all.slice(from, to < 0 ? undefined : to);
  }

  /** Returns the elements of a subtree, with the text below each triangle. */
  elementsOf(node: Node): Element[] {
    return this.subtree(node).flatMap(({ element, number }) => {
      const triangle = element.ownerSVGElement?.querySelector(`.triangle[data-parent="${number}"]`);
      return triangle ? [element, triangle] : [element];
    });
  }

  /** Returns a node's label, and in a sentence its words. */
  describe(node: Node): string {
    const label = textOf(node.element) + (isFolded(node) ? ' (folded)' : '');
    const words = this.elementsOf(node).filter((element) => element !== node.element && element.classList.contains('word'));
    return words.length === 0 ? label : `${label}: ${words.map(textOf).join(' ')}`;
  }

  /** Puts a button below each node that can be folded or unfolded. */
  addFoldButtons(): void {
    for (const node of this.all.filter(canFold)) {
      const box = node.element.querySelector('rect');
      if (!box) continue;
      const x = box.x.baseVal.value + box.width.baseVal.value / 2;
      const y = box.y.baseVal.value + box.height.baseVal.value + 3;
      const disc = document.createElementNS(svgNamespace, 'path');
      disc.setAttribute('d', `M${x} ${y}m-7 0a7 7 0 0 0 14 0a7 7 0 0 0-14 0m3.5 0h7${isFolded(node) ? 'm-3.5-3.5v7' : ''}`);
      disc.classList.add('fold');
      node.element.append(disc);
    }
  }
}

export function isFolded(node: Node): boolean {
  return node.element.classList.contains('folded');
}

export function canFold(node: Node): boolean {
  return node.element.classList.contains('node') && (node.children.length > 0 || isFolded(node));
}

function isWord(node: Node): boolean {
  return node.element.classList.contains('word');
}

function textOf(element: Element): string {
  return element.querySelector('text')?.textContent ?? '';
}
