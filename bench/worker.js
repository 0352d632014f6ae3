// Measures one row in a process of its own, and prints the result as JSON.
import { measure, pollute } from "./measure.js";
import { rows } from "./rows/index.js";
import { scaling } from "./scaling.js";

const [name, flag] = process.argv.slice(2);
pollute();
const result = rows[name] ? measure(rows[name].make(), flag !== "--no-peers") : scaling[name]();
console.log(JSON.stringify(result));
