// A spreadsheet runs a CSV cell that starts like a formula, unless an apostrophe comes first. Text that already has
// apostrophes there gets one more, so that taking one away always gives the original.
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
const SIGNED_NUMBER = /^-\d+(?:\.\d+)?$/;

export function guardFormula(text: string): string {
  return FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && guardFormula(text.slice(1)) === text ? text.slice(1) : text;
}
