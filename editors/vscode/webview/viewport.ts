// Zooming and panning. The drawing is resized, and its frame scrolls as any other does.

const largestScale = 4;
/** A pointer that moves further than this many pixels is dragging, and not clicking. */
const dragDistance = 4;
/** The room, in pixels, that is kept around a node that is brought into view. */
const margin = 32;

interface Point {
  x: number;
  y: number;
}

export class Viewport {
  private svg?: SVGSVGElement;
  private scale = 1;
  /** Until the user zooms, the scale follows the sizes of the tree and the frame. */
  private fitting = true;

  constructor(
    private readonly frame: HTMLElement,
    private readonly changed: (scale: number, fitting: boolean) => void,
  ) {
    new ResizeObserver(() => this.resize()).observe(frame);
    frame.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    frame.addEventListener('pointerdown', (event) => this.drag(event));
  }

  /** Replaces the drawing, and keeps the zoom and the place. */
  show(svg: SVGSVGElement): void {
    const { scrollLeft, scrollTop } = this.frame;
    this.svg = svg;
    this.frame.replaceChildren(svg);
    this.resize();
    this.frame.scrollTo(scrollLeft, scrollTop);
  }

  fit(): void {
    this.fitting = true;
    this.resize();
  }

  zoomBy(factor: number, subject?: Element): void {
    this.zoomTo(this.scale * factor, subject);
  }

  /** Sets the scale. A subject that is in view stays there; otherwise the middle of the frame does. */
  zoomTo(scale: number, subject?: Element): void {
    const frame = this.frame.getBoundingClientRect();
    const point = subject && middleOf(subject.getBoundingClientRect());
    if (!point || !contains(frame, point)) {
      this.zoomAround(scale, middleOf(frame));
      return;
    }
    this.zoomAround(scale, point);
    this.reveal(subject);
  }

  /** Keeps what is at a point of the window there, if the frame can scroll that far. */
  private zoomAround(scale: number, around: Point): void {
    if (!this.svg) return;
    const before = this.svg.getBoundingClientRect();
    this.fitting = false;
    this.scale = Math.min(Math.max(scale, this.scaleToFit(this.svg) / 2), largestScale);
    this.resize();
    const after = this.svg.getBoundingClientRect();
    const growth = after.width / before.width;
    this.panBy(
      after.left + (around.x - before.left) * growth - around.x,
      after.top + (around.y - before.top) * growth - around.y,
    );
  }

  /** Fills the frame with some elements, at no more than their actual size. */
  zoomOnto(elements: Element[]): void {
    const { width, height } = boundsOf(elements);
    const growth = Math.min((this.frame.clientWidth - margin) / width, (this.frame.clientHeight - margin) / height);
    this.zoomTo(Math.min(this.scale * growth, 1));
    const from = middleOf(this.frame.getBoundingClientRect());
    const to = middleOf(boundsOf(elements));
    this.panBy(to.x - from.x, to.y - from.y);
  }

  panBy(x: number, y: number): void {
    this.frame.scrollBy(x, y);
  }

  /** Pans as little as will show an element. */
  reveal(element: Element): void {
    const frame = this.frame.getBoundingClientRect();
    const box = element.getBoundingClientRect();
    const overhang = (before: number, after: number) => Math.min(before - margin, 0) || Math.max(margin - after, 0);
    this.panBy(
      overhang(box.left - frame.left, frame.left + this.frame.clientWidth - box.right),
      overhang(box.top - frame.top, frame.top + this.frame.clientHeight - box.bottom),
    );
  }

  private scaleToFit(svg: SVGSVGElement): number {
    const { width, height } = svg.viewBox.baseVal;
    // The outer size has the room of the scroll bars, which a fitted tree does without.
    return Math.min((this.frame.offsetWidth - 1) / width, (this.frame.offsetHeight - 1) / height, 1);
  }

  private resize(): void {
    if (!this.svg) return;
    if (this.fitting) this.scale = Math.max(this.scaleToFit(this.svg), 0.001);
    this.frame.classList.toggle('fitting', this.fitting);
    const { width, height } = this.svg.viewBox.baseVal;
    this.svg.setAttribute('width', String(width * this.scale));
    this.svg.setAttribute('height', String(height * this.scale));
    this.svg.style.setProperty('--scale', String(this.scale));
    this.changed(this.scale, this.fitting);
  }

  private wheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return; // a pinch comes with ctrlKey too
    event.preventDefault();
    const distance = Math.min(Math.max(event.deltaY, -30), 30); // a mouse sends far more than a touchpad
    this.zoomAround(this.scale * Math.exp(-distance / 120), event);
  }

  private drag(start: PointerEvent): void {
    const onScrollBar = start.target === this.frame && (start.offsetX >= this.frame.clientWidth || start.offsetY >= this.frame.clientHeight);
    if (start.button !== 0 || start.pointerType === 'touch' || onScrollBar) return;
    const { scrollLeft, scrollTop } = this.frame;
    const listening = new AbortController();
    const move = (event: PointerEvent) => {
      const x = event.x - start.x;
      const y = event.y - start.y;
      if (!this.frame.hasPointerCapture(start.pointerId) && Math.hypot(x, y) < dragDistance) return;
      // From here on the frame gets the pointer's events, so the drag ends in no click on a node.
      this.frame.setPointerCapture(start.pointerId);
      this.frame.scrollTo(scrollLeft - x, scrollTop - y);
    };
    window.addEventListener('pointermove', move, { signal: listening.signal });
    for (const end of ['pointerup', 'pointercancel']) {
      window.addEventListener(end, () => listening.abort(), { signal: listening.signal });
    }
  }
}

function middleOf({ x, y, width, height }: DOMRect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

function contains({ left, right, top, bottom }: DOMRect, { x, y }: Point): boolean {
  return left <= x && x <= right && top <= y && y <= bottom;
}

function boundsOf(elements: Element[]): DOMRect {
  const boxes = elements.map((element) => element.getBoundingClientRect());
  const left = Math.min(...boxes.map((box) => box.left));
  const top = Math.min(...boxes.map((box) => box.top));
  const right = Math.max(...boxes.map((box) => box.right));
  const bottom = Math.max(...boxes.map((box) => box.bottom));
  return new DOMRect(left, top, right - left, bottom - top);
}
