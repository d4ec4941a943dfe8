// Filter on many columns at once, and pick columns by rule, as tidy-tools does: volley run examples/filter-nulls.ts
import { cs, filterNull, type Session } from "volley";

export default async function filterNulls(session: Session): Promise<void> {
  const readings = session.createDataFrame(
    [
      ["north", "ok", 4.5, 11.0],
      ["south", " ", null, 14.5],
      ["east", "off", null, null],
    ],
    "station string, status string, temp_min double, temp_max double",
  );

  console.log("Rows with a gap anywhere:");
  await filterNull(readings).show();

  console.log("Rows with some temperature, without their status:");
  await readings
    .transform(filterNull, cs.startsWith("temp_"), { strict: true, invert: true })
    .select("station", cs.numeric())
    .show();
}
