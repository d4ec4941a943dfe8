import type { Syntax } from "../plan/syntax.js";

export type Relation =
  | { readonly kind: "table"; readonly name: string }
  | { readonly kind: "values"; readonly rows: readonly (readonly Syntax[])[] }
  | { readonly kind: "aliased"; readonly input: Relation; readonly alias: string; readonly columns?: readonly string[] }
  | Select;

export interface Select {
  readonly kind: "select";
  readonly distinct: boolean;
  readonly items: readonly Syntax[];
  readonly from?: Relation;
  readonly where?: Syntax;
  readonly groupBy?: readonly Syntax[];
  readonly orderBy?: readonly Syntax[];
  readonly limit?: Syntax;
}
