/** HTML that is safe to show. Only `html` should make it. */
export class Markup {
  constructor(readonly text: string) {}
}

/** `false` and `undefined` show nothing, so that a part can be conditional. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

function toHtml(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "object") return content.map(toHtml).join("");
  if (content === false || content === undefined) return "";
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template whose values stay text, between tags and in quoted attributes, unless they are `Markup` themselves. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((text, part, at) => text + toHtml(values[at - 1]) + part));
}
