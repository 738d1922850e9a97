import { DRAWING_STYLE, isCoveringJson } from "@bp/io/internal";
import { CoverPage } from "./cover/cover-page.ts";
import { PackPage } from "./pack/pack-page.ts";
import { byId } from "./ui/dom.ts";
import { onFileChosen, onFileDropped } from "./ui/files.ts";

document.head.prepend(Object.assign(document.createElement("style"), { textContent: DRAWING_STYLE }));

const pages = { pack: new PackPage(), cover: new CoverPage() };
type PageName = keyof typeof pages;

const currentPage = (): PageName => (location.hash === "#cover" ? "cover" : "pack");

function showCurrentPage(): void {
  for (const name of Object.keys(pages)) {
    const isCurrent = name === currentPage();
    byId(`${name}-page`).hidden = !isCurrent;
    document.querySelector(`nav a[href="#${name}"]`)?.setAttribute("aria-current", isCurrent ? "page" : "false");
  }
}

async function open(file: File): Promise<void> {
  const input = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  if (isCoveringJson(input)) {
    location.hash = "cover";
    showCurrentPage();
  }
  await pages[currentPage()].reader.open(input);
}

addEventListener("hashchange", showCurrentPage);
showCurrentPage();
onFileDropped(open);
for (const name of Object.keys(pages)) onFileChosen(byId<HTMLInputElement>(`${name}-file`), open);
