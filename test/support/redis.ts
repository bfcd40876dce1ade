import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;

/** A loopback port that nothing listens on. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

/** A real Redis on loopback, with a password and an append-only file. */
export async function startRedis() {
  const [port, password] = [await freePort(), "open-sesame"];
  const folder = mkdtempSync(join(tmpdir(), "rngcrush-redis-"));
  const flags = { port, bind: "127.0.0.1", dir: folder, appendonly: "yes", save: "", requirepass: password };
  async function launch() {
    const child = spawn(
      "redis-server",
      Object.entries(flags).flatMap(([flag, value]) => [`--${flag}`, String(value)]),
    );
    await new Promise((ready, failed) => {
      child.stdout.on("data", (text) => /Ready to accept/.test(String(text)) && ready(undefined));
      child.on("exit", () => failed(new Error("redis-server did not start")));
    });
    return child;
  }
  let server = await launch();
  const kill = () => (server.kill("SIGKILL"), once(server, "exit"));
  return {
    port,
    password,
    url: `redis://:${password}@127.0.0.1:${port}`,
    async restart() {
      await kill();
      server = await launch();
    },
    async stop() {
      await kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
