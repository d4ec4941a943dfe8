// Ids, CASE, casts, dates, duplicates and sorting in one chain: volley run examples/dates-of-birth.ts
import { col, expr, F, type Session, when } from "volley";

export default async function datesOfBirth(session: Session): Promise<void> {
  const people = session
    .createDataFrame([
      ["Ines", "9", "4", "1999"],
      ["Omar", "30", "11", "74"],
      ["Tove", "2", "2", "8"],
      ["Omar", "30", "11", "74"],
    ])
    .toDF("name", "day", "month", "year");

  const year = col("year").cast("int");
  await people
    .repartition(3)
    .withColumn("id", F.monotonicallyIncreasingId())
    .withColumn("year", when(year.lt(21), year.plus(2000)).when(year.lt(100), year.plus(1900)).otherwise(year))
    .withColumn("dob", F.toDate(F.concatWs("/", "day", "month", "year"), "d/M/y"))
    .drop("day", "month", "year")
    .dropDuplicates(["name", "dob"])
    .sort(expr("dob desc"))
    .show();
}
