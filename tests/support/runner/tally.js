import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FILE = 'test-counts.json';

export class Tally {
  passed = 0;
  failed = 0;
  skipped = 0;

  add({ passed = 0, failed = 0, skipped = 0 }) {
    this.passed += passed;
    this.failed += failed;
    this.skipped += skipped;
    return this;
  }

  toString() {
    return `${this.passed} passed, ${this.failed} failed, ${this.skipped} skipped`;
  }

  save(buildDirectory) {
    writeFileSync(join(buildDirectory, FILE), JSON.stringify(this));
  }

  /** A build whose tests never ran counts as one failure. */
  static load(buildDirectory) {
    const path = join(buildDirectory, FILE);
    return new Tally().add(existsSync(path) ? JSON.parse(readFileSync(path)) : { failed: 1 });
  }
}
