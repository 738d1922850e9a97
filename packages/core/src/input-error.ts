/** Bad input or usage: where it is, what is wrong and what would mend it. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** A path such as `items[3].size`, a line, a cell or an option. */
  readonly place: string;
  override readonly cause: string;
  readonly cure: string | undefined;

  constructor(place: string, cause: string, cure?: string) {
    super(`${place}: ${cause}${cure === undefined ? "" : `. ${cure}`}`);
    this.place = place;
    this.cause = cause;
    this.cure = cure;
  }
}
