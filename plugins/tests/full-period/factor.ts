import { abs, gcd, modPow } from "@rngcrush/core";

const TRIAL_LIMIT = 1000n;
const WITNESSES = 40;
const BATCH = 128;

/** Steps of Pollard's rho that are left. Counting steps, not seconds, gives every machine the same result. */
export interface Budget {
  steps: number;
}

/** A number's prime factors, each as often as it divides, and the composite ones that could not be split. */
export interface Factors {
  primes: bigint[];
  unsplit: bigint[];
}

let smallPrimes: bigint[] | undefined;

function trialDivisors(): bigint[] {
  if (smallPrimes) return smallPrimes;
  smallPrimes = [];
  for (let n = 2n; n < TRIAL_LIMIT; n++) if (smallPrimes.every((p) => n % p !== 0n)) smallPrimes.push(n);
  return smallPrimes;
}

/** Miller–Rabin on the first 40 primes. The first 13 are proved to be enough below 3·10^24 (Sorenson and Webster). */
export function isPrime(n: bigint): boolean {
  if (n < TRIAL_LIMIT) return trialDivisors().includes(n);
  let odd = n - 1n;
  while (odd % 2n === 0n) odd /= 2n;
  return trialDivisors()
    .slice(0, WITNESSES)
    .every((witness) => {
      let x = modPow(witness, odd, n);
      if (x === 1n) return true;
      for (let exponent = odd; exponent < n - 1n; exponent *= 2n, x = (x * x) % n) if (x === n - 1n) return true;
      return false;
    });
}

/** The root of a perfect power, which rho would take as long over as any other product of large primes. */
function perfectRoot(n: bigint): bigint | undefined {
  for (let k = 2n; TRIAL_LIMIT ** k < n; k++) {
    let root = BigInt(Math.ceil(Number(n) ** (1 / Number(k)) * (1 + 1e-9)));
    while (root ** k > n) root = ((k - 1n) * root + n / root ** (k - 1n)) / k;
    if (root ** k === n) return root;
  }
  return undefined;
}

/** A proper divisor of a composite n, by Brent's form of Pollard's rho; undefined once the budget is spent. */
function rho(n: bigint, budget: Budget): bigint | undefined {
  for (let c = 1n; budget.steps > 0; c++) {
    let [y, anchor, batchStart, divisor] = [2n, 2n, 2n, 1n];
    for (let batches = 1; divisor === 1n && budget.steps > 0; batches++, budget.steps -= BATCH) {
      if ((batches & (batches - 1)) === 0) anchor = y;
      batchStart = y;
      let product = 1n;
      for (let i = 0; i < BATCH; i++) product = (product * ((y = (y * y + c) % n) - anchor)) % n;
      divisor = gcd(product, n);
    }
    if (divisor === 1n) break;
    do divisor = gcd(abs((batchStart = (batchStart * batchStart + c) % n) - anchor), n);
    while (divisor === 1n);
    if (divisor < n) return divisor;
  }
  return undefined;
}

export function factor(n: bigint, budget: Budget): Factors {
  const found: Factors = { primes: [], unsplit: [] };
  for (const p of trialDivisors()) for (; n % p === 0n; n /= p) found.primes.push(p);
  const pending = n > 1n ? [n] : [];
  for (let part; (part = pending.pop());) {
    if (isPrime(part)) {
      found.primes.push(part);
      continue;
    }
    const divisor = perfectRoot(part) ?? rho(part, budget);
    if (divisor) pending.push(divisor, part / divisor);
    else found.unsplit.push(part);
  }
  return found;
}
