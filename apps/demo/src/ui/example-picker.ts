import { html } from "@bp/io/internal";
import { dataAt, render } from "./dom.ts";

export interface Example<Kind> {
  readonly title: string;
  /** What the items and bins stand for. */
  readonly story: string;
  load(): Kind | Promise<Kind>;
}

/** A problem on its way into a page, from an example or a file. */
export interface Opened<Kind> {
  readonly title: string;
  readonly story: string;
  readonly problem: Kind;
  readonly warnings: readonly string[];
}

/** A row of buttons, of which the first is pressed at the start. */
export class ExamplePicker<Kind> {
  constructor(
    private readonly root: HTMLElement,
    private readonly examples: readonly Example<Kind>[],
    private readonly onOpen: (opened: Opened<Kind>) => void,
  ) {
    render(
      root,
      examples.map(({ title }, at) => html`<button type="button" data-example="${at}">${title}</button>`),
    );
    root.addEventListener("click", (event) => {
      const index = dataAt(event, "example");
      if (index !== undefined) void this.pick(index);
    });
    void this.pick(0);
  }

  /** Without an index, none is pressed. */
  press(index?: number): void {
    for (const [at, button] of [...this.root.children].entries()) button.ariaPressed = String(at === index);
  }

  private async pick(index: number): Promise<void> {
    const { title, story, load } = this.examples[index];
    this.press(index);
    this.onOpen({ title, story, problem: await load(), warnings: [] });
  }
}
