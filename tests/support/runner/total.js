// Usage: node total.js BUILD_DIRECTORY...
// Adds up the latest runs of ./test in those directories.
import { Tally } from './tally.js';

const total = new Tally();
for (const directory of process.argv.slice(2)) {
  total.add(Tally.load(directory));
}
console.log(`${total}`);
