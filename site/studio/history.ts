/** How many steps can be undone. */
const DEPTH = 200;

/** Undo and redo over immutable values. */
export class History<T> {
  private past: T[] = [];
  private future: T[] = [];
  private gesture?: string;

  constructor(public present: T) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** A value pushed with the same gesture as the last one replaces it, so a whole drag is one step. */
  push(value: T, gesture?: string): void {
    if (gesture === undefined || gesture !== this.gesture) this.past = [...this.past.slice(1 - DEPTH), this.present];
    this.present = value;
    this.future = [];
    this.gesture = gesture;
  }

  undo(): void {
    this.shift(this.past, this.future);
  }

  redo(): void {
    this.shift(this.future, this.past);
  }

  private shift(from: T[], to: T[]): void {
    if (from.length === 0) return;
    to.push(this.present);
    this.present = from.pop() as T;
    this.gesture = undefined;
  }
}
