// Load CSV files by name and join them with null matching null, as ss-lib does: volley run examples/load-and-join.ts
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineFileCatalogue, joinNullSafe, type Session } from "volley";

/** It writes its own input. A cluster needs a folder that it can reach: `--param folder=PATH`. */
export default async function loadAndJoin(session: Session, params: { folder?: string } = {}): Promise<void> {
  const folder = params.folder ?? (await mkdtemp(join(tmpdir(), "volley-example-")));
  try {
    await writeInput(session, folder);
    const files = defineFileCatalogue({
      shelves: { filePath: `${folder}/shelves`, options: { header: true }, nickName: "Shelves" },
      stock: {
        filePath: `${folder}/stock`,
        options: { header: true, inferSchema: true },
        nickName: "Stock",
        printSchema: true,
      },
    });
    const shelves = await files.load(session, "shelves");
    const stock = await files.load(session, "stock");
    await joinNullSafe(shelves, stock, ["aisle", "bin"], "left").sort("label").show();
  } finally {
    if (params.folder === undefined) await rm(folder, { recursive: true });
  }
}

async function writeInput(session: Session, folder: string): Promise<void> {
  const shelves = session.sql("VALUES ('A', 'top', 'Bolts'), ('A', NULL, 'Loose'), ('B', 'top', 'Nuts')");
  const stock = session.sql("VALUES ('A', 'top', 40), ('A', NULL, 7)");
  await shelves.toDF("aisle", "bin", "label").write.csv(`${folder}/shelves`, { header: true });
  await stock.toDF("aisle", "bin", "pieces").write.csv(`${folder}/stock`, { header: true });
}
