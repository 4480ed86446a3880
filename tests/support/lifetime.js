// Clean-up for a test. node:test runs its own hooks first to last and stops at a failure, which
// would remove a directory under its daemon, or leave a second daemon running.
const stepsOfTest = new WeakMap();

async function unwind(steps) {
  const failures = [];
  for (const step of steps.reverse()) {
    try {
      await step();
    } catch (failure) {
      failures.push(failure);
    }
  }
  if (failures.length > 0) {
    throw failures[0];
  }
}

/** Runs `step` when the test ends, before the steps that were added earlier. */
export function atEnd(t, step) {
  if (!stepsOfTest.has(t)) {
    stepsOfTest.set(t, []);
    t.after(async () => {
      // A test that has failed already hides its hook's failure, which may hold the cause.
      await unwind(stepsOfTest.get(t)).catch((failure) => {
        console.error(failure.message);
        throw failure;
      });
    });
  }
  stepsOfTest.get(t).push(step);
}
