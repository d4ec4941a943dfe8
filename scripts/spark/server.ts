// Runs a Spark Connect server until it is interrupted. Usage: npm run spark [-- PORT]
import { DEFAULT_PORT } from "../../src/connect/address.js";
import { startConnectServer } from "./connect-server.js";

let isInterrupted = false;
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.on(signal, () => {
    isInterrupted = true;
    void starting.then((server) => server.stop());
  });
}

console.error("Starting Spark with two executors, which takes about half a minute.");
const starting = startConnectServer(Number(process.argv[2] ?? DEFAULT_PORT));
const { address, ended } = await starting;
console.log(`Spark Connect is at ${address}. Stop it with Ctrl-C.`);
await ended;
if (!isInterrupted) throw new Error("Spark has ended by itself.");
