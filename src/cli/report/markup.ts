/** Text that is known to be HTML. Any other is escaped on its way into a page. */
export class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | number | false | readonly Content[];

/** A template tag. `false` stands for nothing. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((text, part, i) => text + render(contents[i - 1]) + part));
}

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false) return "";
  if (typeof content === "number") return String(Number(content.toFixed(2)));
  if (typeof content === "string") return content.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return content.map(render).join("");
}
