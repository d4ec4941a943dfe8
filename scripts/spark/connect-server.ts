import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ensurePyspark } from "./pyspark.js";

const HOST = "127.0.0.1";
const READY = /Spark Connect server started at: .*:(\d+)/;
const LOG_LINES = 40;

export interface ConnectServer {
  readonly address: string;
  readonly pid: number;
  /** Settles when the server has ended, for whatever reason. */
  readonly ended: Promise<unknown>;
  stop(): Promise<unknown>;
}

function sparkHome(python: string): string {
  const script = "from importlib.util import find_spec; print(find_spec('pyspark').submodule_search_locations[0])";
  return execFileSync(python, ["-c", script], { encoding: "utf8" }).trim();
}

/** Starts Spark Connect on loopback, with two executor processes. Port 0 takes any free one. */
export async function startConnectServer(
  port: number,
  extra: Readonly<Record<string, string>> = {},
): Promise<ConnectServer> {
  const home = sparkHome(ensurePyspark());
  const folder = mkdtempSync(join(tmpdir(), "volley-spark-"));
  const settings = {
    "spark.connect.grpc.binding.address": HOST,
    "spark.connect.grpc.binding.port": port,
    "spark.driver.memory": "3g",
    "spark.local.dir": folder,
    "spark.sql.shuffle.partitions": 4,
    "spark.ui.enabled": false,
    ...extra,
  };
  const server = spawn(
    join(home, "bin", "spark-submit"),
    [
      ...["--class", "org.apache.spark.sql.connect.service.SparkConnectServer"],
      ...["--master", "local-cluster[2,1,1024]"],
      ...Object.entries(settings).flatMap(([name, value]) => ["--conf", `${name}=${value}`]),
      "spark-internal",
    ],
    {
      cwd: folder,
      stdio: ["ignore", "ignore", "pipe"],
      env: {
        ...process.env,
        SPARK_HOME: home,
        SPARK_LOCAL_IP: HOST,
        SPARK_LOCAL_HOSTNAME: HOST,
        SPARK_SCALA_VERSION: "2.13",
      },
    },
  );
  // The executors of a server that was killed may still be writing there.
  const ended = once(server, "exit").finally(() => rm(folder, { recursive: true, maxRetries: 5 }).catch(console.warn));
  const stop = (): Promise<unknown> => {
    server.kill();
    return ended;
  };
  process.once("exit", () => server.kill());

  const log: string[] = [];
  return new Promise((resolve, reject) => {
    createInterface(server.stderr).on("line", (line) => {
      if (log.push(line) > LOG_LINES) log.shift();
      const [, bound] = READY.exec(line) ?? [];
      if (bound !== undefined) resolve({ address: `sc://${HOST}:${bound}`, pid: server.pid as number, ended, stop });
    });
    ended.then(() => reject(new Error(`Spark did not start. It needs Java 17 or newer.\n${log.join("\n")}`)), reject);
  });
}
