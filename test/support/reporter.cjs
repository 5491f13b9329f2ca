// Mocha's dot reporter, followed by one plain line of counts.
const { reporters } = require('mocha');

module.exports = class extends reporters.Dot {
  constructor(runner, options) {
    super(runner, options);
    // A stray is found after mocha has counted its test as passed; see hooks.ts.
    const passed = new WeakSet();
    runner.on('pass', (test) => passed.add(test));
    runner.on('fail', (test) => {
      if (passed.delete(test)) this.stats.passes -= 1;
    });
    runner.once('end', () => {
      const { passes, failures, pending } = this.stats;
      console.log(`${passes} passed, ${failures} failed${pending ? `, ${pending} skipped` : ''}`);
    });
  }
};
