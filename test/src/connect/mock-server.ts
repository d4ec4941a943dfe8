import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { promisify } from "node:util";
import * as grpc from "@grpc/grpc-js";
import { onTestFinished } from "vitest";
import { SERVICE } from "../../../src/connect/wire/protocol.js";

type Stream = grpc.ServerWritableStream<Buffer, Buffer>;

/** A loopback port that was free a moment ago. */
export async function unusedPort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Stands in for Spark as long as the test runs. A method with no handler gives an empty answer. */
export async function mockServer(
  handlers: Record<string, (call: Stream) => void> = {},
  credentials = grpc.ServerCredentials.createInsecure(),
) {
  const server = new grpc.Server();
  const calls: { method: string; request: Buffer; headers: Record<string, unknown> }[] = [];
  const same = (bytes: Buffer) => bytes;
  for (const method of ["Config", "ExecutePlan", "Interrupt", "ReleaseSession"]) {
    const handle = (call: Stream) => {
      calls.push({ method, request: call.request, headers: call.metadata.getMap() });
      if (method in handlers) return handlers[method](call);
      call.write(Buffer.alloc(0));
      call.end();
    };
    server.register(`/${SERVICE}/${method}`, handle, same, same, "serverStream");
  }
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", credentials);
  onTestFinished(() => server.forceShutdown());
  return { server, calls, port, remote: `sc://127.0.0.1:${port}` };
}

export function failing(code: grpc.status, details: string) {
  return (call: Stream) => void call.emit("error", { code, details });
}
