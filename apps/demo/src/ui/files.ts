type FileListener = (file: File) => Promise<void>;

export function onFileChosen(input: HTMLInputElement, listener: FileListener): void {
  input.addEventListener("change", async () => {
    const [file] = input.files ?? [];
    // Choosing the same file again, once it is mended, must count as a change.
    input.value = "";
    if (file) await listener(file);
  });
}

/** Makes the whole page a target for files. */
export function onFileDropped(listener: FileListener): void {
  const { body } = document;
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    body.classList.add("dropping");
  });
  addEventListener("dragleave", () => body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    body.classList.remove("dropping");
    const [file] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    void listener(file);
  });
}

export function download(name: string, chunks: Iterable<string | Uint8Array>): void {
  const href = URL.createObjectURL(new Blob([...chunks] as BlobPart[]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
