import { Redis } from "ioredis";

export const QUEUE = "rngcrush";
const CONNECT_MS = 4000;
const RECONNECT_MS = 300;

/** The address without its user, password or query: the only form that may be shown. */
export function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (
    !parsed ||
    !/^rediss?:$/.test(parsed.protocol) ||
    !parsed.hostname ||
    !/^\/?\d*$/.test(parsed.pathname) ||
    parsed.hash
  ) {
    // Nothing of it is echoed, since a password with a stray character is the likeliest cause.
    throw new Error(
      "--queue must be a URL such as redis://host:6379 or rediss://user:password@host:6380/0, its password percent-encoded",
    );
  }
  return `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
}

/** BullMQ makes its connections from this, and they try again for as long as they are open. */
export const connectionOf = (url: string) => ({
  url,
  maxRetriesPerRequest: null,
  retryStrategy: () => RECONNECT_MS,
});

/** Connects once and does not wait for a server that is not there, as BullMQ would. Returns the database's number. */
export async function checkReachable(url: string): Promise<number> {
  const address = addressOf(url);
  const client = new Redis(url, { lazyConnect: true, retryStrategy: null, maxRetriesPerRequest: 0 });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer in ${CONNECT_MS / 1000} s`)), CONNECT_MS);
      client.on("error", reject);
      client
        .connect()
        .then(() => client.ping())
        .then(resolve, reject);
    });
    return client.options.db ?? 0;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    const cause = /NOAUTH|WRONGPASS|invalid password/i.test(message)
      ? "it wants another user or password"
      : (code ?? message);
    throw new Error(`cannot reach Redis at ${address}: ${cause}`);
  } finally {
    clearTimeout(timer);
    client.disconnect();
  }
}

/** Closing waits for a server that may be gone, so it is given only a moment. */
export async function closeAll(
  ...parts: { close(): Promise<void>; disconnect(): Promise<void> }[]
): Promise<void> {
  const closed = Promise.allSettled(parts.map((part) => part.close()));
  if (!(await briefly(closed))) for (const part of parts) part.disconnect().catch(() => {});
}

/** Whether the work ended within a second. */
export function briefly(work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(false), 1000);
    void work.catch(() => {}).finally(() => (clearTimeout(timer), resolve(true)));
  });
}
