import type { Amount, Size } from "@bp/core";
import type { DecimalMark } from "./number-cells.ts";
import type { TableOptions } from "./table.ts";

/** What settles an ambiguous table of items. A column is given by its header or by its number from 1. */
export interface ItemTableOptions extends TableOptions {
  /** With several resources, each has the column of its name. */
  readonly capacity?: Size;
  readonly fixedBins?: number;
  /** The workbook's sheet of items. */
  readonly sheet?: string;
  readonly idColumn?: string;
  readonly sizeColumn?: string;
  readonly countColumn?: string;
  readonly groupColumn?: string;
  /** Columns that play no part, whatever their names. */
  readonly ignoreColumns?: readonly string[];
  /** Rows that hold no item, by their numbers from 1. */
  readonly skipRows?: readonly number[];
  readonly decimal?: DecimalMark;
  /** The size of items that have none. */
  readonly defaultSize?: Amount;
}

export function resourcesOf({ capacity }: ItemTableOptions): string[] | undefined {
  return typeof capacity === "object" ? Object.keys(capacity) : undefined;
}
