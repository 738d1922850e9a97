import { InputError } from "@bp/core";

/** A cause may also start with a file's name, whose case must stay. */
const FIRST_LETTER_OF_WORD = /^[a-z](?=[a-z]* )/;

/** A sentence or two for any failure. `withPlace` is for errors that are not shown beside their field. */
export function describeError(error: unknown, withPlace = true): string {
  if (!(error instanceof InputError)) return `Something went wrong: ${error instanceof Error ? error.message : error}`;
  const { place, cause, cure } = error;
  const fault = withPlace
    ? `${place}: ${cause}`
    : cause.replace(FIRST_LETTER_OF_WORD, (letter) => letter.toUpperCase());
  return `${fault}.${cure === undefined ? "" : ` ${cure}${/[.?]$/.test(cure) ? "" : "."}`}`;
}

export function clearError(form: HTMLFormElement): void {
  form.querySelector(".error")?.remove();
  for (const field of form.querySelectorAll("[aria-invalid]")) {
    field.removeAttribute("aria-invalid");
    field.removeAttribute("aria-describedby");
  }
}

/** Fields are named like the places of errors. The place may also be a part of the field, or the field a part of it. */
function fieldAt(form: HTMLFormElement, place: string): HTMLInputElement | undefined {
  const fields = [...form.querySelectorAll<HTMLInputElement>("[name]")];
  return (
    fields.find(({ name }) => name === place) ??
    fields.find(({ name }) => place.startsWith(`${name}[`) || name.startsWith(`${place}.`))
  );
}

/** Shows an error beside the field that caused it and moves there, or else shows it under the form's heading. */
export function showError(form: HTMLFormElement, error: unknown, reword = (text: string) => text): void {
  clearError(form);
  const field = error instanceof InputError ? fieldAt(form, error.place) : undefined;
  const textContent = reword(describeError(error, field === undefined));
  const message = Object.assign(document.createElement("p"), { className: "error", role: "alert", textContent });
  message.id = `${form.id}-error`;
  (field?.closest(".row, .fields") ?? form.querySelector("h2"))?.after(message);
  field?.setAttribute("aria-invalid", "true");
  field?.setAttribute("aria-describedby", message.id);
  field?.closest("details")?.setAttribute("open", "");
  field?.focus();
  message.scrollIntoView({ block: "nearest" });
}
