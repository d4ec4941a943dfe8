// Usage: node udf.js volley|loop. Sums a JavaScript function of each row of orders.csv, and prints the sum.
import { createReadStream } from "node:fs";
import { argv, stdout } from "node:process";
import { createInterface } from "node:readline";

/** A check digit, as on a bank card. */
function checkDigit(account) {
  let sum = 0;
  for (let i = account.length - 1, doubles = true; i >= 0 && account[i] !== "-"; i--, doubles = !doubles) {
    const digit = (account.charCodeAt(i) - 48) * (doubles ? 2 : 1);
    sum += digit > 9 ? digit - 9 : digit;
  }
  return (10 - (sum % 10)) % 10;
}

async function withVolley() {
  const { F, Session, udf } = await import("volley");
  const orders = await Session.create().read.csv("orders.csv", { header: true });
  return (await orders.agg(F.sum(udf(checkDigit, "int")("Account"))).collectArrays())[0][0];
}

async function withLoop() {
  let sum = 0;
  let isHeader = true;
  for await (const line of createInterface({ input: createReadStream("orders.csv") })) {
    if (!isHeader) sum += checkDigit(line.slice(0, line.indexOf(",")));
    isHeader = false;
  }
  return sum;
}

stdout.write(`${await (argv[2] === "volley" ? withVolley() : withLoop())}\n`);
