// Prints the licences of the crates in the binary: licences.ts TARGET

import { crates, licences } from "./bundle.ts";

const [target] = process.argv.slice(2) as [string];
process.stdout.write(licences(crates("Cargo.toml", target)));
