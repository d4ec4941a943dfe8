// Cast, rename and split columns in one chain, as toolbox-pyspark does: volley run examples/invoices.ts
import {
  F,
  mapCastColumnsToType,
  renameColumns,
  renameDatetimeColumns,
  type Session,
  splitDatetimeColumns,
} from "volley";

export default async function invoices(session: Session): Promise<void> {
  const lines = session.createDataFrame(
    [
      ["7001", "3", "11/28/2023 9:15", "4.25"],
      ["7002", "-1", "1/5/2024 16:40", "12"],
    ],
    ["InvoiceNo", "Quantity", "InvoiceDate", "UnitPrice"],
  );

  await lines
    .transform(mapCastColumnsToType, { int: ["Quantity"], float: ["UnitPrice"] })
    .withColumn("InvoiceDate", F.toTimestamp("InvoiceDate", "M/d/yyyy H:mm"))
    .transform(renameColumns, { stringFunction: "upper" })
    .transform(renameDatetimeColumns, { columns: "INVOICEDATE" })
    .transform(splitDatetimeColumns, { columns: "INVOICEDATETIME" })
    .show();
}
