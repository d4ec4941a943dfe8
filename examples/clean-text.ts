// Check a frame's columns, and tidy its text with quinn's functions: volley run examples/clean-text.ts
import {
  col,
  type Session,
  singleSpace,
  snakeCaseColNames,
  uuid5,
  validatePresenceOfColumns,
  weekStartDate,
} from "volley";

export default async function cleanText(session: Session): Promise<void> {
  const signUps = session.createDataFrame(
    [
      ["  Ada   Moor ", "2024-03-07", 34],
      ["Ben  Oke", "2024-03-10", 16],
      ["   ", "2024-03-11", null],
    ],
    ["FullName", "Signed Up", "Age"],
  );
  validatePresenceOfColumns(signUps, ["FullName", "Signed Up"]);

  await signUps
    .transform(snakeCaseColNames)
    .filter(col("full_name").isNullOrBlank().not())
    .withColumn("full_name", singleSpace("full_name"))
    .withColumn("week", weekStartDate("signed_up", "Mon"))
    .withColumn("adult", col("age").nullBetween(18, null))
    .withColumn("key", uuid5("full_name"))
    .show({ truncate: false });
}
